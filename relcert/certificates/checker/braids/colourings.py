"""Artin's action: the strands carry elements of a group, and at a crossing one conjugates the other."""

from collections.abc import Callable
from typing import NamedTuple

from ..proof import Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.theory import Distinct, Theory, Word
from .crossings import read_crossings

Element = list[int]  # a reduced word of a free group, or the four entries of a matrix


class Group(NamedTuple):
    product: Callable[[Element, Element], Element]
    inverse: Callable[[Element], Element]


class Braiding(NamedTuple):
    """Letter x acts as crossings[x], and equal words act alike on the colours from any group."""

    theory: Theory
    strands: int
    crossings: list[int]

    def move(self, group: Group, start: list[Element], word: Word) -> list[Element]:
        colours = start.copy()
        for letter in word:
            i = abs(self.crossings[letter])
            x, y = colours[i - 1], colours[i]
            if self.crossings[letter] > 0:
                colours[i - 1], colours[i] = group.product(group.product(x, y), group.inverse(x)), x
            else:
                colours[i - 1], colours[i] = y, group.product(group.inverse(y), group.product(x, y))
        return colours


def free_group(proof: Proof) -> Group:
    def product(x: Element, y: Element) -> Element:
        proof.limits.enforce("word_length", len(x) + len(y))
        proof.spend(len(x) + len(y))
        proof.store(len(x) + len(y))
        cancelled = 0
        while cancelled < min(len(x), len(y)) and x[-1 - cancelled] == -y[cancelled]:
            cancelled += 1
        return x[: len(x) - cancelled] + y[cancelled:]

    return Group(product, lambda x: [-letter for letter in reversed(x)])


def special_linear_group(modulus: int) -> Group:
    def product(x: Element, y: Element) -> Element:
        return [
            (x[row] * y[column] + x[row + 1] * y[column + 2]) % modulus for row in (0, 2) for column in (0, 1)
        ]

    return Group(product, lambda x: [x[3], -x[1], -x[2], x[0]])


def braiding(proof: Proof, of: Json, strands: Json, crossings: Json) -> Braiding:
    """Each axiom's two sides move free generators alike, and so they do the elements of any group."""
    theory = proof.item(of, Theory)
    checked = Braiding(theory, strands, read_crossings(crossings, strands, theory.letters))
    proof.store(20 * strands)
    group, start = free_group(proof), [[generator] for generator in range(1, strands + 1)]
    for left, right in theory.axioms:
        before = proof.memory
        proof.spend(strands)
        agree = checked.move(group, start, left) == checked.move(group, start, right)
        require(agree, "the crossings break a relation")
        proof.store(before - proof.memory)
    return checked


def distinct_by_braiding(
    proof: Proof, of: Json, modulus: Json, matrices: Json, left: Json, right: Json
) -> Distinct:
    """Words that move the same matrices of SL(2, Z/modulus) differently are different elements."""
    acting = proof.item(of, Braiding)
    theory, group = acting.theory, special_linear_group(integer(modulus, 2))
    start = [integers(matrix, 0, modulus, 4) for matrix in sequence(matrices, acting.strands)]
    require(all((a * d - b * c) % modulus == 1 for a, b, c, d in start), "a determinant is not 1")
    proof.spend(16 * len(theory.word(left) + theory.word(right)) * (1 + modulus.bit_length() // 256) ** 2)
    require(
        acting.move(group, start, left) != acting.move(group, start, right), "they move the matrices alike"
    )
    return Distinct(theory, left, right)
