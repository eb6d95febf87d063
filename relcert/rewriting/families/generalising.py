"""From a derivation at particular indices to one for all indices that stand in the same relations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from relcert.algebra.conditions import (
    Formula,
    Point,
    Term,
    all_of,
    at_least_zero,
    composed,
    difference,
    shifted,
    substitution,
    unit,
    value,
)
from relcert.algebra.families import Schema, Symbol
from relcert.algebra.presentations import Relation, Word
from relcert.certificates.records import Lemma, Theory
from relcert.rewriting.transplanting import records_of, transplanted

from .members import Member, Origin

Use = tuple[Schema, list[Term]]  # a schema, and a term for each of its variables


class Case(NamedTuple):
    condition: Formula
    generators: list[Any]
    relations: list[Use]
    lemma: Lemma


def index_terms(claimed: Schema, point: Point) -> dict[int, Term]:
    """For each value of an index in the claim, the first term that has it."""
    indices = [index for word in claimed.words for symbol in word for index in symbol.indices]
    return {value(index, point): index for index in reversed(indices)}


def generalised(
    lemma: Lemma, member: Member, sources: Mapping[Lemma, tuple[Schema, Point]], claimed: Schema, point: Point
) -> Case:
    """`sources` says which instance of which schema each relation and earlier lemma is."""
    used = [record for record in records_of(lemma) if isinstance(record, Lemma) and record in sources]
    relations = tuple(Relation(sources[premise][0].name, premise.left, premise.right) for premise in used)
    theory = Theory(replace(member.presentation, relations=relations))
    reading = _Reading(member, claimed, point)
    uses = []
    for premise in used:
        schema, at = sources[premise]
        uses.append((schema, reading.terms(at)))
        reading.match((premise.left, premise.right), reading.instance(schema, at))
    reading.match((lemma.left, lemma.right), claimed.words)
    generators = [
        [origin.schema, reading.terms(origin.point)] if position in reading.symbols else None
        for position, origin in enumerate(member.generators.values())
    ]
    axioms = {premise: theory.axiom(position) for position, premise in enumerate(used)}
    return Case(all_of(dict.fromkeys(reading.needs)), generators, uses, transplanted(lemma, theory, axioms))


class _Reading:
    def __init__(self, member: Member, claimed: Schema, point: Point) -> None:
        self.member = member
        self.width = claimed.width
        self.known = index_terms(claimed, point) or {0: (0,) * (1 + claimed.width)}
        self.origins: list[Origin] = list(member.generators.values())
        self.symbols: dict[int, Symbol] = {}
        self.needs: list[Formula] = []

    def terms(self, point: Point) -> list[Term]:
        """An index that the claim does not mention keeps its distance from the nearest that it does."""
        terms = []
        for index in point[len(self.member.parameters) :]:
            nearest = min((abs(index - known), known) for known in self.known)[1]
            terms.append(shifted(self.known[nearest], index - nearest))
        return terms

    def instance(self, schema: Schema, point: Point) -> list[list[Symbol]]:
        values = [
            *(unit(place, self.width) for place in range(1 + schema.parameter_count)),
            *self.terms(point),
        ]
        self.needs.append(substitution(schema.hypothesis, values))
        return [
            [
                symbol._replace(indices=tuple(composed(index, values) for index in symbol.indices))
                for symbol in word
            ]
            for word in schema.words
        ]

    def match(self, words: Sequence[Word], written: Sequence[Sequence[Symbol]]) -> None:
        family = self.member.family
        for word, symbols in zip(words, written, strict=True):
            for letter, symbol in zip(word, symbols, strict=True):
                generator = letter >> 1 if family.kind == "group" else letter
                if generator not in self.symbols:
                    number, point = self.origins[generator]
                    self.symbols[generator] = self.instance(family.generators[number], point)[0][0]
                for ours, theirs in zip(self.symbols[generator].indices, symbol.indices, strict=True):
                    self.needs += [
                        at_least_zero(difference(ours, theirs)),
                        at_least_zero(difference(theirs, ours)),
                    ]
