"""Injective maps and faithful models."""

from collections.abc import Iterator
from math import lcm

from ..proof import Fact, Proof
from ..shapes import Json, integer, require, sequence
from ..words.cyclotomic import Field, lifted
from ..words.equations import Map, separated
from ..words.models import Model
from ..words.theory import Equation, Theory, Word

Move = tuple[Word, int]  # the word written, and the next coset


def injective(mapping: Map, value: bool = True) -> Fact:
    return Fact({"query": "injective", "map": mapping.data}, value)


def faithful(model: Model, value: bool = True) -> Fact:
    return Fact({"query": "faithful", "model": model.data}, value)


def require_derived(theory: Theory, wanted: Iterator[Equation], lemmas: Json) -> None:
    """One lemma for each equation whose sides differ, in order."""
    unequal = [(left, right) for left, right in wanted if left != right]
    for (left, right), number in zip(unequal, sequence(lemmas, len(unequal)), strict=True):
        theory.require_equation(number, left, right)


class Transducer:
    """Reads letters of the target and writes words of the source. Its states are called cosets."""

    def __init__(self, mapping: Map, table: Json) -> None:
        self.mapping, self.size = mapping, len(sequence(table))
        require(self.size > 0, "there is no coset")
        self.rows = [[self.move(entry) for entry in sequence(row, mapping.target.letters)] for row in table]

    def move(self, entry: Json) -> Move | None:
        if entry is None:
            return None
        word, coset = sequence(entry, 2)
        return self.mapping.source.extended_word(word), integer(coset, 0, self.size)

    def run(self, proof: Proof, coset: int, word: Word) -> tuple[Word, int | None]:
        """What is written, and the last coset. A run that meets no move writes nothing and ends nowhere."""
        proof.spend(len(word) + 1)
        written: Word = []
        for letter in word:
            move = self.rows[coset][letter]
            if move is None:
                return [], None
            proof.store(len(move[0]))
            written += move[0]
            coset = move[1]
        return written, coset

    def conditions(self, proof: Proof) -> Iterator[Equation]:
        for letter, image in enumerate(self.mapping.images):
            written, end = self.run(proof, 0, image)
            require(end == 0, "the image of a letter leaves the first coset")
            yield written, [letter]
        for coset in range(self.size):
            for axiom in self.mapping.target.axioms:
                (left, end), (right, other_end) = (self.run(proof, coset, side) for side in axiom)
                require(end == other_end, "the sides of an axiom lead to different cosets")
                yield left, right


def reidemeister_schreier(proof: Proof, of: Json, table: Json, definitions: Json, lemmas: Json) -> Fact:
    """The table h translates words of the target back into the source (Bian's theorem for monoids).

    By (a), reading f(x) from coset 0 returns there and writes a word equal to x. By (b), the sides of each
    axiom of the target, read from any coset, end alike and write equal words; so do any two equal words.
    Hence f(v) = f(w) gives v = h(f(v)) = h(f(w)) = w.
    """
    mapping = proof.item(of, Map)
    for number in sequence(definitions):  # cited only so that trimming keeps the table's defined letters
        mapping.source.equation(number)
    require_derived(mapping.source, Transducer(mapping, table).conditions(proof), lemmas)
    return injective(mapping)


def injective_composite(proof: Proof, of: Json, first: Json, second: Json, facts: Json, lemmas: Json) -> Fact:
    """The map equals one injective map after another on each letter, and so on each word."""
    mapping, inner, outer = (proof.item(number, Map) for number in (of, first, second))
    require(mapping.source is inner.source, "the first map has another source")
    require(inner.target is outer.source, "the maps do not compose")
    require(outer.target is mapping.target, "the second map has another target")
    for factor, fact in zip((inner, outer), sequence(facts, 2), strict=True):
        proof.require_fact(fact, *injective(factor))
    composite = (outer.apply(proof, image) for image in inner.images)
    require_derived(mapping.target, zip(mapping.images, composite, strict=True), lemmas)
    return injective(mapping)


def not_injective(proof: Proof, of: Json, distinct: Json, lemma: Json) -> Fact:
    """Two distinct words have equal images."""
    mapping = proof.item(of, Map)
    left, right = separated(proof, mapping.source, distinct)
    mapping.target.require_equation(lemma, mapping.apply(proof, left), mapping.apply(proof, right))
    return injective(mapping, False)


def faithful_by_embedding(proof: Proof, of: Json, along: Json, larger: Json, facts: Json) -> Fact:
    """Each letter has the matrix of its image. So words with equal matrices have images with equal matrices,
    which are equal as the larger model is faithful, and then the words are equal as the map is injective.
    """
    model, mapping, outer = proof.item(of, Model), proof.item(along, Map), proof.item(larger, Model)
    require(model.theory is mapping.source, "the model is not of the map's source")
    require(outer.theory is mapping.target, "the larger model is not of the map's target")
    for claimed, fact in zip((injective(mapping), faithful(outer)), sequence(facts, 2), strict=True):
        proof.require_fact(fact, *claimed)
    field = Field(lcm(model.field.order, outer.field.order))
    for matrix, image in zip(model.letters, mapping.images, strict=True):
        product = outer.evaluate(proof, image)
        proof.spend(sum(map(len, matrix + product)) * field.order * field.degree)
        agree = lifted(matrix, model.field, field) == lifted(product, outer.field, field)
        require(agree, "a letter and its image have different matrices")
    return faithful(model)


def not_faithful(proof: Proof, of: Json, distinct: Json) -> Fact:
    """Two distinct words have equal matrices."""
    model = proof.item(of, Model)
    require(model.agrees(proof, *separated(proof, model.theory, distinct)), "the matrices differ")
    return faithful(model, False)
