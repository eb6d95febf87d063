"""Translation-invariant Pauli stabilizer codes on the square lattice.

With w qudits in a cell, a Pauli operator is 2w Laurent polynomials over Z_d: the X parts, then the Z parts.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from .laurent import Polynomial, Site
from .presentations import Json

Vector = tuple[tuple[int, int, int, int], ...]  # the terms (component, i, j, coefficient), in order

LARGEST_DIMENSION = 1_000_000  # of one qudit
MOST_QUDITS = 100  # in a cell
MOST_STABILIZERS = 400


@dataclass(frozen=True)
class Code:
    name: str
    modulus: int
    qudits: int
    labels: tuple[str, ...]
    stabilizers: tuple[Vector, ...]

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "d": self.modulus,
            "qudits": self.qudits,
            "labels": list(self.labels),
            "stabilizers": [list(map(list, stabilizer)) for stabilizer in self.stabilizers],
        }


def as_vector(parts: Sequence[Polynomial], modulus: int) -> Vector:
    terms = ((k, i, j, c % modulus) for k, part in enumerate(parts) for (i, j), c in part.terms.items())
    return tuple(sorted(term for term in terms if term[3]))


def failing_shift(first: Sequence[Polynomial], second: Sequence[Polynomial], modulus: int) -> Site | None:
    """The shortest shift of the first operator that does not commute with the second."""
    qudits, form = len(first) // 2, Polynomial.of(0)
    for x, z in enumerate(range(qudits, 2 * qudits)):
        for left, right, sign in ((first[x], second[z], 1), (first[z], second[x], -1)):
            if left.terms and right.terms:
                form += left.bar() * right * sign
    shifts = [site for site, coefficient in form.terms.items() if coefficient % modulus]
    return min(shifts, key=lambda site: (abs(site[0]) + abs(site[1]), -site[0], -site[1]), default=None)
