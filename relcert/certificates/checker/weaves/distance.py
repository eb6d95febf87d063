"""The distance, up to phase, between a braid's unitary matrix and a gate, bounded with exact arithmetic."""

from fractions import Fraction
from functools import reduce
from math import lcm

from ..braids.crossings import read_crossings
from ..fusion.braids import Generators, read_generators
from ..fusion.numbers import conjugate, fraction, is_positive
from ..proof import Fact, Proof
from ..shapes import Json, fields, require, sequence, truth
from ..words.cyclotomic import ZERO, Field, Matrix, Number, identity

Entries = list[Number]  # of a 2 x 2 matrix, row by row

MINUS_ONE: Number = (1, -1)


def entries(matrix: Matrix) -> Entries:
    return [row.get(column, ZERO) for row in matrix for column in (0, 1)]


def read_target(data: Json) -> tuple[Field, Entries]:
    order, matrix = fields(data, "field", "matrix")
    field = Field(order)
    return field, entries(field.read_matrix(matrix, 2))


def inner_product(field: Field, first: Entries, second: Entries) -> Number:
    return reduce(field.add, map(field.multiply, [conjugate(field, x) for x in first], second))


def sign(field: Field, x: Number) -> int:
    """Of a real number."""
    return 0 if x == ZERO else 1 if is_positive(field, x) else -1


def braid_matrix(proof: Proof, generators: Generators, word: list[int]) -> Entries:
    """An inverse is taken as the adjugate. They differ by the determinant, which is a phase."""
    field, matrix = generators.field, identity(2)
    letters = dict(enumerate(generators.matrices, 1))
    for i, generator in enumerate(generators.matrices, 1):
        a, b, c, d = entries(generator)
        letters[-i] = [{0: d, 1: field.multiply(MINUS_ONE, b)}, {0: field.multiply(MINUS_ONE, c), 1: a}]
    for i in word:
        matrix = field.product(matrix, letters[i])
        proof.spend(
            8 * field.degree**2 * (1 + max(abs(c) for x in entries(matrix) for c in x).bit_length() // 64)
        )
    return entries(matrix)


class Overlap:
    """|tr(T^dagger U)|^2 = (rational + radical sqrt(radicand)) / scale, for unitary T and U.

    T is the target over its length, and U[i][j] is braid[i][j] sqrt(norms[i] / norms[j]). The radicand is
    the product of the two norms; times its root, the trace is diagonal sqrt(radicand) + off_diagonal.
    """

    def __init__(self, field: Field, target: Entries, braid: Entries, norms: list[Number]) -> None:
        length = inner_product(field, target[:2], target[:2])
        require(length != ZERO, "the target is zero")
        require(length == inner_product(field, target[2:], target[2:]), "the target's rows differ in length")
        require(inner_product(field, target[:2], target[2:]) == ZERO, "the target's rows are not orthogonal")
        diagonal = inner_product(field, target[::3], braid[::3])
        off_diagonal = inner_product(field, target[1:3], [*map(field.multiply, braid[1:3], norms)])
        self.field = field
        self.radicand = field.multiply(*norms)
        self.scale = field.multiply(length, self.radicand)
        parts = [diagonal, off_diagonal]
        self.rational = inner_product(field, parts, [field.multiply(diagonal, self.radicand), off_diagonal])
        self.radical = inner_product(field, parts, parts[::-1])

    def compare(self, bound: Fraction) -> int:
        """The sign of bound - distance, for bound >= 0. The distance is sqrt(2 - |tr(T^dagger U)|)."""
        if bound**2 > 2:
            return 1
        field, times, threshold = self.field, self.field.multiply, (2 - bound**2) ** 2
        x = field.add(
            self.rational, times(self.scale, field.number(threshold.denominator, [-threshold.numerator]))
        )
        y = self.radical
        # x + y sqrt(radicand) has the sign of x |x| + y |y| radicand, as squaring keeps the order of sizes.
        first, second = times(x, x), times(times(y, y), self.radicand)
        signed = [
            times(square, field.number(1, [sign(field, root)])) for square, root in ((first, x), (second, y))
        ]
        return sign(field, field.add(*signed))


def weave(proof: Proof, question: Json, solution: Json, word: Json, bounds: Json) -> Fact:
    """The braid's matrix is multiplied out exactly, and its distance from the gate is compared with both."""
    keys = "query", "fusion", "anyon", "charge", "target", "tolerance", "any_braid"
    _, fusion, anyon, charge, target, tolerance, any_braid = fields(question, *keys)
    space = {"query": "braid_generators", "fusion": fusion, "anyon": anyon, "charge": charge, "strands": 3}
    fact = proof.item(solution, Fact)
    proof.require_fact(solution, space, fact.value)
    generators, crossings = read_generators(fact), read_crossings(word, 3)
    norms = generators.norms or []
    require(len(norms) == 2, "the braids do not act on one qubit by unitary matrices")
    require(truth(any_braid) or crossings[::2] == crossings[1::2], "the braid is not a weave")
    low, high = map(fraction, sequence(bounds, 2))
    require(0 <= low <= high <= fraction(tolerance), "the bounds do not lie between 0 and the tolerance")
    target_field, gate = read_target(target)
    field = Field(lcm(generators.field.order, target_field.order))
    proof.spend(30 * field.degree**2 + (field.order**2 + target_field.order**2) // 8)
    lifted = [field.lift(x, generators.field) for x in braid_matrix(proof, generators, crossings) + norms]
    overlap = Overlap(field, [field.lift(x, target_field) for x in gate], lifted[:4], lifted[4:])
    require(overlap.compare(low) <= 0, "the distance is below its lower bound")
    require(overlap.compare(high) >= 0, "the distance is above its upper bound")
    return Fact(
        {**question, "query": "weave"}, {"word": crossings, "bounds": bounds, "generators": fact.value}
    )
