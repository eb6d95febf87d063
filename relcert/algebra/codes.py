"""Pauli stabilizer codes: finite ones, and those with the translations of a square or cubic lattice.

With w qudits in a cell, a Pauli operator has 2w components over Z_d: the X parts, then the Z parts. A finite
code is one cell of a lattice with no dimensions. The phase p stands for exp(i pi p / d) X^a Z^b.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from relcert.errors import InputError

from .laurent import Polynomial, Site
from .linear import bezout
from .presentations import Json

Vector = tuple[tuple[int, ...], ...]  # the terms (component, the cell's coordinates..., power), in order
Row = dict[int, int]  # on n qudits: the nonzero powers of X in the columns below n, and of Z from n on

LARGEST_DIMENSION = 1_000_000  # of one qudit
MOST_QUDITS = 100  # in a cell
MOST_STABILIZERS = 400
LARGEST_FINITE_CODE = 20_000  # qudits, and as many stabilizers


@dataclass(frozen=True)
class Code:
    name: str
    modulus: int
    qudits: int
    labels: tuple[str, ...]
    stabilizers: tuple[Vector, ...]
    dimensions: int = 2
    phases: tuple[int, ...] | None = None  # that bind; only a finite code has them
    written_phases: tuple[int, ...] | None = None  # that do not bind, and so may deserve a warning

    @classmethod
    def finite(
        cls, name: str, modulus: int, qudits: int, rows: Sequence[Row], phases: Iterable[int] | None = None
    ) -> "Code":
        """By default each has the least phase at which its power d is 1; on a qubit, X Z stands for Y."""
        if not 2 <= modulus <= LARGEST_DIMENSION:
            raise InputError(f"the dimension of a qudit lies between 2 and {LARGEST_DIMENSION:,}")
        if not (1 <= qudits <= LARGEST_FINITE_CODE and 1 <= len(rows) <= LARGEST_FINITE_CODE):
            raise InputError(f"a finite code has from 1 to {LARGEST_FINITE_CODE:,} qudits and stabilizers")
        rows = [reduced(row, modulus) for row in rows]
        if phases is None:
            overlaps = (overlap(row, row, qudits) for row in rows)
            phases = (count % 4 if modulus == 2 else count * (modulus - 1) % 2 for count in overlaps)
        labels = tuple(f"S{number}" for number in range(1, len(rows) + 1))
        return cls(name, modulus, qudits, labels, tuple(tuple(row.items()) for row in rows), 0, tuple(phases))

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "d": self.modulus,
            "qudits": self.qudits,
            "labels": list(self.labels),
            "stabilizers": [list(map(list, stabilizer)) for stabilizer in self.stabilizers],
            **({} if self.phases is None else {"phases": list(self.phases)}),
        }


class Torus:
    """The lattice modulo some vectors. Its cells fill a box, and are numbered with x running fastest."""

    def __init__(self, vectors: Sequence[Sequence[int]]) -> None:
        self.basis = basis = [list(vector) for vector in vectors]
        for axis in reversed(range(len(basis))):
            for other in range(axis + 1):
                basis[other] = [-entry if basis[other][axis] < 0 else entry for entry in basis[other]]
            for other in (other for other in range(axis) if basis[other][axis]):
                a, b = basis[axis][axis], basis[other][axis]
                divisor, s, t = bezout(a, b)
                pairs = list(zip(basis[axis], basis[other], strict=True))
                basis[axis] = [s * p + t * q for p, q in pairs]
                basis[other] = [(b * p - a * q) // divisor for p, q in pairs]
        self.sides = [vector[axis] for axis, vector in enumerate(basis)]
        self.cells = prod(self.sides)  # 0 if the vectors are dependent

    def sites(self) -> list[Site]:
        return [site[::-1] for site in product(*map(range, self.sides[::-1]))]

    def cell(self, site: Sequence[int]) -> int:
        number = 0
        for axis, side in reversed(list(enumerate(self.sides))):
            turns, rest = divmod(site[axis], side)
            site = [entry - turns * step for entry, step in zip(site, self.basis[axis], strict=True)]
            number = number * side + rest
        return number

    def rows(self, code: Code) -> list[Row]:
        """Each stabilizer at each cell. Qudit q of cell c has the number q * cells + c."""
        rows = []
        for stabilizer, shift in product(code.stabilizers, self.sites()):
            row = Counter[int]()
            for component, *site, power in stabilizer:
                moved = [a + b for a, b in zip(site, shift, strict=True)]
                row[component * self.cells + self.cell(moved)] += power
            rows.append(reduced(row, code.modulus))
        return rows

    def terms(self, entries: Sequence[int]) -> list[list[int]]:
        """An operator as a certificate has it, from its entry in every column."""
        sites = self.sites()
        return [
            [column // self.cells, *sites[column % self.cells], power]
            for column, power in enumerate(entries)
            if power
        ]


def reduced(row: Mapping[int, int], modulus: int) -> Row:
    return {column: power % modulus for column, power in sorted(row.items()) if power % modulus}


def overlap(left: Mapping[int, int], right: Mapping[int, int], qudits: int) -> int:
    """How often a Z of the left operator passes an X of the right, as their product is put in order."""
    return sum(power * left.get(column + qudits, 0) for column, power in right.items() if column < qudits)


def product_phase(factors: Iterable[tuple[int, Row, int]], qudits: int, modulus: int) -> tuple[int, Row]:
    """The phase and the row of a product of operators, each given by its phase, its row and its exponent."""
    total, so_far = 0, Counter[int]()
    for phase, row, times in factors:
        total += times * (phase + (times - 1) * overlap(row, row, qudits) + 2 * overlap(so_far, row, qudits))
        so_far.update({column: times * power for column, power in row.items()})
    return total % (2 * modulus), reduced(so_far, modulus)


def is_css(rows: Iterable[Row], qudits: int) -> bool:
    """Whether each row is all X or all Z."""
    return all(not row or min(row) >= qudits or max(row) < qudits for row in rows)


def first_clash(code: Code) -> tuple[int, int] | None:
    """The first stabilizer of a finite code that fails to commute with an earlier one, and that one."""
    holders: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for number, stabilizer in enumerate(code.stabilizers):
        pairings = Counter[int]()
        for column, power in stabilizer:
            for earlier, entry in holders[(column + code.qudits) % (2 * code.qudits)]:
                pairings[earlier] += entry * (power if column < code.qudits else -power)
        for earlier in reduced(pairings, code.modulus):
            return number, earlier
        for column, power in stabilizer:
            holders[column].append((number, power))
    return None


def as_vector(parts: Sequence[Polynomial], modulus: int, dimensions: int) -> Vector:
    terms = (
        (k, *site[:dimensions], c % modulus) for k, part in enumerate(parts) for site, c in part.terms.items()
    )
    return tuple(sorted(term for term in terms if term[-1]))


def failing_shift(first: Sequence[Polynomial], second: Sequence[Polynomial], modulus: int) -> Site | None:
    """The shortest shift of the first operator that does not commute with the second."""
    qudits, form = len(first) // 2, Polynomial.of(0)
    for x, z in enumerate(range(qudits, 2 * qudits)):
        for left, right, sign in ((first[x], second[z], 1), (first[z], second[x], -1)):
            if left.terms and right.terms:
                form += left.bar() * right * sign
    shifts = [site for site, coefficient in form.terms.items() if coefficient % modulus]
    return min(shifts, key=lambda site: (sum(map(abs, site)), [-i for i in site]), default=None)
