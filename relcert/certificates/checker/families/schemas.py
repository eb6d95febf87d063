"""Families of presentations, and words with variable indices."""

from itertools import groupby
from typing import NamedTuple

from ..shapes import Json, canonical, fields, label, name, quoted, require, sequence, truth
from .arithmetic import Formula, Term, at_most, read_formula, read_term, spell_formula, spell_term, unit

MOST_VARIABLES = 50


class Symbol(NamedTuple):
    """A letter whose indices are terms."""

    stem: str
    indices: tuple[Term, ...]
    inverted: bool


class Schema:
    """Some words for each choice of variables within their ranges that meets the condition.

    Terms are over the family's parameters, then these variables. A range mentions only earlier variables.
    """

    def __init__(self, data: Json, parameters: list[str], is_group: bool) -> None:
        caption, variables, condition, words = fields(data, "name", "variables", "condition", "words")
        label(caption)
        self.size = len(canonical(data))
        self.names = [*parameters, *(name(sequence(variable, 3)[0]) for variable in sequence(variables))]
        require(len(set(self.names)) == len(self.names), "two variables share a name")
        self.width, self.names = len(self.names), list(map(quoted, self.names))
        require(self.width <= MOST_VARIABLES, f"a schema has more than {MOST_VARIABLES} variables")
        self.ranges: list[tuple[Term, Term]] = []
        self.stated_condition = read_formula(condition, self.width)
        bounds = []
        for position, (_, *ends) in enumerate(variables, 1 + len(parameters)):
            low, high = (read_term(end, self.width) for end in ends)
            require(not any(low[position:] + high[position:]), "a range mentions a later variable")
            self.ranges.append((low, high))
            bounds += [at_most(low, unit(position, self.width)), at_most(unit(position, self.width), high)]
        natural = [(">=", unit(position, self.width)) for position in range(1, 1 + len(parameters))]
        self.condition: Formula = ("and", [*natural, *bounds, self.stated_condition])
        self.words = [
            [self.symbol(letter, is_group) for letter in sequence(word)] for word in sequence(words)
        ]

    def symbol(self, data: Json, is_group: bool) -> Symbol:
        stem, indices, inverted = sequence(data, 3)
        require("[" not in name(stem), "the stem of a generator has no indices of its own")
        require(is_group or inverted is False, "a monoid has no inverses")
        return Symbol(
            stem, tuple(read_term(index, self.width) for index in sequence(indices)), truth(inverted)
        )

    def spell(self, word: list[Symbol]) -> str:
        powers = []
        for (stem, indices, inverted), run in groupby(word):
            exponent = len(list(run)) * (-1 if inverted else 1)
            written = ",".join(spell_term(index, self.names) for index in indices)
            powers.append(
                quoted(stem) + (f"[{written}]" if indices else "") + ("" if exponent == 1 else f"^{exponent}")
            )
        return " ".join(powers) or "1"

    def __str__(self) -> str:
        text = " = ".join(map(self.spell, self.words))
        variables = zip(self.names[self.width - len(self.ranges) :], self.ranges, strict=True)
        for ends, run in groupby(variables, lambda variable: variable[1]):
            low, high = (spell_term(end, self.names) for end in ends)
            text += f" for {', '.join(variable for variable, _ in run)} in {low}..{high}"
        if self.stated_condition != ("and", []):
            text += f" where {spell_formula(self.stated_condition, self.names)}"
        return text


class Family:
    """For each choice of natural numbers as parameters, a presentation: the instances of the schemas."""

    def __init__(self, data: Json) -> None:
        title, kind, parameters, generators, relations = fields(
            data, "name", "kind", "parameters", "generators", "relations"
        )
        require(kind in ("group", "monoid"), "a family is of groups or of monoids")
        self.data, self.name, self.is_group = data, quoted(title), kind == "group"
        self.parameters = [name(parameter) for parameter in sequence(parameters)]
        self.generators = self.read_schemas(generators)
        for schema in self.generators:
            (symbol,) = sequence(sequence(schema.words, 1)[0], 1)
            require(not symbol.inverted, "a generator is not an inverse")
        self.relations = self.read_equations(relations)
        self.valid = self.relations.copy()  # the `family` rule adds equations that are known to hold

    def read_schemas(self, data: Json) -> list[Schema]:
        return [Schema(schema, self.parameters, self.is_group) for schema in sequence(data)]

    def read_equations(self, data: Json) -> list[Schema]:
        schemas = self.read_schemas(data)
        require(all(len(schema.words) == 2 for schema in schemas), "an equation has two sides")
        return schemas


def statement(question: Json, value: Json) -> list[str]:
    _, data, equations = fields(question, "query", "family", "equations")
    family = Family(data)
    claimed, parameters = list(map(str, family.read_equations(equations))), map(quoted, family.parameters)
    scope = f"for all {', '.join(parameters)}, in {family.name}, "
    if not truth(value):
        scope = f"it is false that {scope}" + "all of these hold: " * (len(claimed) != 1)
    generators, relations = ("; ".join(map(str, part)) for part in (family.generators, family.relations))
    definition = f"{family.name} is the {data['kind']} < {generators} | {relations} >"
    return [scope + "; ".join(claimed), f"{definition}, and its parameters are natural numbers from 0"]
