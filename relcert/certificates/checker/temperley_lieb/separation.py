"""Telling words apart by their planar diagrams."""

from typing import NamedTuple

from ..proof import Proof
from ..shapes import Json, integer, integers, require
from ..words.theory import Distinct, Theory, Word
from .matchings import MOST_STRANDS, join

LOOP = 0


class Diagrams(NamedTuple):
    """Letter x is U_i for i = images[x], or a loop if that is 0, and equal words have equal diagrams."""

    theory: Theory
    strands: int
    images: list[int]

    def evaluate(self, word: Word) -> tuple[bytearray, int]:
        """The diagram and its loops, which count only if some letter is one. Either way it is a monoid."""
        partners, loops = bytearray(reversed(range(2 * self.strands))), 0
        for letter in reversed(word):
            i = self.images[letter]
            loops += 1 if i == LOOP else join(partners, i - 1, i)
        return partners, loops if LOOP in self.images else 0


def diagrams(proof: Proof, of: Json, strands: Json, images: Json) -> Diagrams:
    """Diagrams that satisfy every axiom satisfy every consequence of the axioms."""
    theory = proof.item(of, Theory)
    checked = Diagrams(
        theory, strands, integers(images, 0, integer(strands, 1, MOST_STRANDS + 1), theory.letters)
    )
    for left, right in theory.axioms:
        proof.spend(strands + theory.letters + len(left) + len(right))
        require(checked.evaluate(left) == checked.evaluate(right), "the diagrams break a relation")
    return checked


def distinct_by_diagrams(proof: Proof, of: Json, left: Json, right: Json) -> Distinct:
    """Words with different diagrams are different elements."""
    drawn = proof.item(of, Diagrams)
    theory = drawn.theory
    require(drawn.evaluate(theory.word(left)) != drawn.evaluate(theory.word(right)), "the diagrams are equal")
    return Distinct(theory, left, right)
