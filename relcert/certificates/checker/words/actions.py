"""Right actions on finite sets."""

from collections.abc import Sequence
from typing import NamedTuple

from ..proof import Proof
from ..shapes import Json, integer, integers, require, sequence
from .theory import Distinct, Theory, Word


class Action(NamedTuple):
    """Letter x sends point p to images[x][p], and equal words act alike."""

    theory: Theory
    degree: int
    images: list[list[int]]

    def move(self, points: Sequence[int], word: Word) -> list[int]:
        moved = list(points)
        for letter in word:
            image = self.images[letter]
            moved = [image[point] for point in moved]
        return moved


def action(proof: Proof, of: Json, degree: Json, images: Json) -> Action:
    """Maps that satisfy every axiom satisfy every consequence of the axioms."""
    theory = proof.item(of, Theory)
    proof.store(integer(degree, 1))
    tables = [integers(image, 0, degree, degree) for image in sequence(images, theory.letters)]
    checked, points = Action(theory, degree, tables), range(degree)
    for left, right in theory.axioms:
        proof.spend(degree * (len(left) + len(right) + 1))
        require(checked.move(points, left) == checked.move(points, right), "the action breaks a relation")
    return checked


def distinct_by_action(proof: Proof, of: Json, point: Json, left: Json, right: Json) -> Distinct:
    """Words that send a point to different places are different elements."""
    acting = proof.item(of, Action)
    theory, start = acting.theory, [integer(point, 0, acting.degree)]
    require(acting.move(start, theory.word(left)) != acting.move(start, theory.word(right)), "they act alike")
    return Distinct(theory, left, right)
