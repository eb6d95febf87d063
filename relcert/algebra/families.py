"""Presentations whose generators and relations have variable indices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .conditions import Formula, Point, Term, all_of, at_least_zero, difference, is_true, unit, value
from .presentations import Json


class Symbol(NamedTuple):
    stem: str
    indices: tuple[Term, ...]
    inverted: bool

    def name_at(self, point: Point) -> str:
        indices = ",".join(str(value(index, point)) for index in self.indices)
        return f"{self.stem}[{indices}]" if indices else self.stem


class Variable(NamedTuple):
    name: str
    low: Term
    high: Term


@dataclass(frozen=True)
class Schema:
    """Words for each choice of the variables. Terms are over the family's parameters, then the variables."""

    name: str
    parameter_count: int
    variables: tuple[Variable, ...]
    condition: Formula
    words: tuple[tuple[Symbol, ...], ...]  # one of one letter for a generator; two for an equation
    # Each named word that was expanded, with the condition under which it is defined.
    needs: tuple[tuple[str, Formula], ...] = field(default=(), compare=False)

    @property
    def width(self) -> int:
        return self.parameter_count + len(self.variables)

    @property
    def hypothesis(self) -> Formula:
        """The parameters are natural numbers, the variables are in range, and the condition holds."""
        terms = [unit(1 + position, self.width) for position in range(self.parameter_count)]
        for position, (_, low, high) in enumerate(self.variables, 1 + self.parameter_count):
            terms += [
                difference(unit(position, self.width), low),
                difference(high, unit(position, self.width)),
            ]
        return all_of([*map(at_least_zero, terms), self.condition])

    def points(self, start: Sequence[int]) -> Iterator[Point]:
        """Every choice of the variables, given the parameters."""
        if len(start) < self.width:
            _, low, high = self.variables[len(start) - self.parameter_count]
            for chosen in range(value(low, start), value(high, start) + 1):
                yield from self.points((*start, chosen))
        elif is_true(self.condition, start):
            yield tuple(start)

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "variables": self.variables,
            "condition": self.condition,
            "words": self.words,
        }


@dataclass(frozen=True)
class Family:
    name: str
    kind: Literal["group", "monoid"]
    parameters: tuple[str, ...]
    generators: tuple[Schema, ...]
    relations: tuple[Schema, ...]

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "kind": self.kind,
            "parameters": self.parameters,
            "generators": [schema.to_json() for schema in self.generators],
            "relations": [schema.to_json() for schema in self.relations],
        }
