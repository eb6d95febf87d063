"""One member of a family, remembering which schema each generator and relation came from."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from relcert.algebra.conditions import Point, value
from relcert.algebra.families import Family, Schema, Symbol
from relcert.algebra.presentations import Presentation, Relation, Word
from relcert.errors import InputError, Undecided

MOST_INSTANCES = 200_000


class Origin(NamedTuple):
    schema: int
    point: Point


class Member:
    """With `indices`, only the generators whose indices are among them, and the relations among those."""

    def __init__(self, family: Family, parameters: Point, indices: Collection[int] | None = None) -> None:
        self.family = family
        self.parameters = parameters
        self.generators: dict[str, Origin] = {}
        self.is_whole = True
        for origin in self._origins(family.generators):
            symbol = family.generators[origin.schema].words[0][0]
            if indices is None or all(value(index, origin.point) in indices for index in symbol.indices):
                self.generators.setdefault(symbol.name_at(origin.point), origin)
            else:
                self.is_whole = False
        self._free = Presentation(family.name, family.kind, tuple(self.generators))
        self.relations = self.equations(family.relations)
        self.presentation = replace(self._free, relations=tuple(relation for relation, _ in self.relations))

    def _origins(self, schemas: Sequence[Schema]) -> list[Origin]:
        origins = []
        for number, schema in enumerate(schemas):
            for point in schema.points(self.parameters):
                origins.append(Origin(number, point))
                if len(origins) > MOST_INSTANCES:
                    raise Undecided(
                        f"the smallest open case has over {MOST_INSTANCES:,} generators or relations"
                    )
        return origins

    def equations(self, schemas: Sequence[Schema]) -> list[tuple[Relation, Origin]]:
        """The instances of the schemas that lie within these generators."""
        found = []
        for origin in self._origins(schemas):
            schema = schemas[origin.schema]
            if self.is_whole or self.stranger(schema, origin.point) is None:
                found.append((Relation(schema.name, *self.sides(schema, origin.point)), origin))
        return found

    def stranger(self, schema: Schema, point: Point) -> str | None:
        """A letter of the instance that is not among these generators."""
        names = (symbol.name_at(point) for word in schema.words for symbol in word)
        return next((name for name in names if name not in self.generators), None)

    def sides(self, schema: Schema, point: Point) -> tuple[Word, Word]:
        if stranger := self.stranger(schema, point):
            where = assignment(self.family, schema, point)
            of = f" in the relation {schema.name}" if schema.name else ""
            message = f"`{stranger}`{of} is not a generator of {self.family.name} when {where}"
            raise InputError(message, hint="a `where` clause can rule these indices out")

        def word(symbols: Sequence[Symbol]) -> Word:
            return tuple(self._free.letter_of[symbol.name_at(point)] + symbol.inverted for symbol in symbols)

        return word(schema.words[0]), word(schema.words[1])


def assignment(family: Family, schema: Schema, point: Point) -> str:
    names = [*family.parameters, *(variable.name for variable in schema.variables)]
    return ", ".join(f"{name} = {chosen}" for name, chosen in zip(names, point, strict=True))
