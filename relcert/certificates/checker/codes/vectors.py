"""Vectors and matrices over R = Z_d[x^±1, y^±1]. A matrix is a list of rows, and acts on the right."""

from collections import defaultdict

from ..proof import Proof
from ..shapes import Json, integer, integers, require, sequence

Term = tuple[int, int, int]  # (component, i, j) stands for x^i y^j in that component
Vector = dict[Term, int]  # coefficients lie in 1..d-1

FARTHEST = 2**31  # of an exponent; among larger ones, terms could be chosen to collide in a dictionary


def read_site(data: Json) -> list[int]:
    return integers(data, -FARTHEST, FARTHEST, 2)


class Ring:
    def __init__(self, proof: Proof, modulus: int) -> None:
        self.proof, self.modulus = proof, modulus

    def vector(self, data: Json, components: int) -> Vector:
        """From a list of [component, i, j, coefficient]."""
        terms = [integers(term, length=4) for term in sequence(data)]
        integers([exponent for term in terms for exponent in term[1:3]], -FARTHEST, FARTHEST)
        vector = {(integer(k, 0, components), i, j): integer(c, 1, self.modulus) for k, i, j, c in terms}
        require(len(vector) == len(terms), "a vector repeats a term")
        return vector

    def matrix(self, data: Json, components: int, height: int | None = None) -> list[Vector]:
        return [self.vector(row, components) for row in sequence(data, height)]

    def sum(self, *products: tuple[Vector, list[Vector]]) -> Vector:
        """The sum of vector times matrix over the pairs."""
        total: Vector = defaultdict(int)
        for vector, rows in products:
            self.proof.spend(4 * sum(len(rows[k]) for k, _, _ in vector))
            for (k, i, j), scale in vector.items():
                before = len(total)
                for (component, u, v), coefficient in rows[k].items():
                    total[component, i + u, j + v] += scale * coefficient
                self.proof.store(len(total) - before)
        reduced = {term: c % self.modulus for term, c in total.items() if c % self.modulus}
        self.proof.store(-len(total))
        return reduced

    def apply(self, vector: Vector, rows: list[Vector]) -> Vector:
        return self.sum((vector, rows))


def moved(vector: Vector, shifts: list[list[int]]) -> Vector:
    """Each component times a monomial of its own."""
    return {(k, i + shifts[k][0], j + shifts[k][1]): c for (k, i, j), c in vector.items()}


def units(count: int) -> list[Vector]:
    return [{(k, 0, 0): 1} for k in range(count)]


def adjoint(rows: list[Vector], width: int) -> list[Vector]:
    """The transpose, with x and y inverted."""
    columns: list[Vector] = [{} for _ in range(width)]
    for number, row in enumerate(rows):
        for (k, i, j), coefficient in row.items():
            columns[k][number, -i, -j] = coefficient
    return columns
