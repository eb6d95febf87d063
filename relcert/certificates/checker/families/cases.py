"""Proving an equation for all indices: derivations in ordinary presentations, and cases that cover all."""

from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, Rejected, fields, integer, require, same, sequence
from ..words.theory import Theory, Word
from .arithmetic import (
    Formula,
    Term,
    at_most,
    combination,
    consequence,
    follows,
    negated,
    opposite,
    read_term,
    substituted,
    unit,
)
from .schemas import Family, Schema, Symbol


class Case(NamedTuple):
    """Wherever the condition holds, the two sides of the equation are words of the family, and equal."""

    family: Family
    equation: Json
    condition: Formula


class Cover(NamedTuple):
    """The hypothesis of the equation implies one of the conditions of its cases, so the equation holds."""

    family: Family
    equation: Json
    hypothesis: Formula
    conditions: list[Formula]


class Reading:
    """Reads an ordinary presentation within a family, and collects what that needs of the indices."""

    def __init__(self, proof: Proof, family: Family, theory: Theory, width: int) -> None:
        self.proof, self.family, self.theory, self.width = proof, family, theory, width
        self.needs: list[Formula] = []
        self.symbols: list[Symbol | None] = []

    def instance(self, data: Json, schemas: list[Schema]) -> list[list[Symbol]]:
        """The words of [schema, a term for each of its variables], whose condition is then needed."""
        position, terms = sequence(data, 2)
        schema = schemas[integer(position, 0, len(schemas))]
        values = [unit(place, self.width) for place in range(1 + len(self.family.parameters))]
        values += [read_term(term, self.width) for term in sequence(terms, len(schema.ranges))]
        self.proof.store((schema.size + 1) * (self.width + 1))
        self.needs.append(substituted(schema.condition, values))
        return [
            [
                letter._replace(indices=tuple(combination(t, values) for t in letter.indices))
                for letter in word
            ]
            for word in schema.words
        ]

    def match(self, word: Word, symbols: list[Symbol]) -> None:
        """Needs the ordinary word to read as these symbols."""
        require(len(word) == len(symbols), "a word differs in length from its schema")
        for letter, symbol in dict.fromkeys(zip(word, symbols, strict=True)):
            generator, inverted = divmod(letter, 2) if self.theory.is_group else (letter, 0)
            meant = self.symbols[generator]
            if meant is None or (meant.stem, inverted) != (symbol.stem, symbol.inverted):
                raise Rejected("a letter differs from its schema")
            for ours, theirs in zip(meant.indices, symbol.indices, strict=True):
                self.needs += [at_most(ours, theirs), at_most(theirs, ours)]


def family(proof: Proof, data: Json, facts: Json) -> Family:
    """Equations that hold throughout the same family may be used as its relations are."""
    read = Family(data)
    for number in sequence(facts):
        question, value = proof.item(number, Fact)
        query, of, equations = fields(question, "query", "family", "equations")
        require(query == "equal_for_all" and value is True and same(of, data), "not a lemma of this family")
        read.valid += read.read_equations(equations)
    return read


def family_case(
    proof: Proof, of: Json, equation: Json, within: Json, generators: Json, relations: Json, lemma: Json
) -> Case:
    """Where each generator reads as one of the family's and each relation as an instance of the family's,
    the reading is a homomorphism, and carries the lemma over. A generator with no reading goes to 1."""
    indexed, theory = proof.item(of, Family), proof.item(within, Theory)
    require(theory.is_group == indexed.is_group, "a group and a monoid are mixed")
    (claimed,) = indexed.read_equations([equation])
    reading = Reading(proof, indexed, theory, claimed.width)
    for data in sequence(generators, len(theory.generators)):
        reading.symbols.append(None if data is None else reading.instance(data, indexed.generators)[0][0])
    for relation, data in zip(theory.relations, sequence(relations, len(theory.relations)), strict=True):
        for word, symbols in zip(relation, reading.instance(data, indexed.valid), strict=True):
            reading.match(word, symbols)
    for word, symbols in zip(theory.equation(lemma), claimed.words, strict=True):
        reading.match(theory.word(word), symbols)
    return Case(indexed, equation, ("and", reading.needs))


def family_cover(proof: Proof, of: Json, equation: Json, cases: Json, tree: Json) -> Cover:
    """Each split, t >= 0 or t < 0, is exhaustive; at each leaf the hypothesis fails or a case applies."""
    indexed = proof.item(of, Family)
    (claimed,) = indexed.read_equations([equation])
    conditions = []
    for number in sequence(cases):
        case = proof.item(number, Case)
        require(case.family is indexed and same(case.equation, equation), "a case of another equation")
        conditions.append(case.condition)
    pending: list[tuple[Json, list[Term]]] = [(tree, [])]
    while pending:
        node, path = pending.pop()
        if "split" in node:
            term, above, below = fields(node, "split", "yes", "no")
            split = read_term(term, claimed.width)
            pending += [(above, [*path, split]), (below, [*path, opposite(split)])]
            continue
        derived, case = fields(node, "derived", "case")
        known = {*path, *(consequence(data, path, claimed.width) for data in sequence(derived))}
        wanted = negated(claimed.condition) if case is None else conditions[integer(case, 0, len(conditions))]
        proof.spend(100 * len(wanted[1]))
        require(follows(wanted, known.__contains__), "a side condition does not follow in its case")
    return Cover(indexed, equation, claimed.condition, conditions)


def for_all(proof: Proof, of: Json, covers: Json) -> Fact:
    """Each equation has cases that cover it."""
    indexed = proof.item(of, Family)
    covered = [proof.item(number, Cover) for number in sequence(covers)]
    require(all(cover.family is indexed for cover in covered), "a cover in another family")
    equations = [cover.equation for cover in covered]
    return Fact({"query": "equal_for_all", "family": indexed.data, "equations": equations}, True)
