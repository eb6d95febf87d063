"""A code on a torus, as finitely many operators. A finite code has a torus of no dimensions."""

from collections import Counter, defaultdict
from itertools import product
from math import prod

from ..linear.products import Rows, read_rows
from ..proof import Proof
from ..shapes import Json, fields, integer, integers, label, require, sequence
from .vectors import FARTHEST

# The nonzero powers of X on the qudits 0..n-1, and of Z on the same qudits numbered n..2n-1.
Operator = dict[int, int]


def triangular(vectors: Rows) -> Rows:
    """A basis of the same lattice, by Euclid's algorithm: row k ends with a positive entry in column k."""
    rows = vectors.copy()
    for k in reversed(range(len(rows))):
        for j in range(k):
            while rows[j][k]:
                times = rows[k][k] // rows[j][k]
                rows[j], rows[k] = [a - times * b for a, b in zip(rows[k], rows[j], strict=True)], rows[j]
        require(rows[k][k] != 0, "the vectors of the torus are parallel or coplanar")
        rows[k] = [entry if rows[k][k] > 0 else -entry for entry in rows[k]]
    return rows


class FiniteCode:
    """Qudit q of cell c has the number q * cells + c, and the translates of a stabilizer likewise."""

    def __init__(self, proof: Proof) -> None:
        self.proof, data, torus = proof, proof.question["code"], sequence(proof.question["torus"])
        self.about = {"code": data, "torus": torus}
        is_signed = not torus and "phases" in data
        title, modulus, qudits, labels, listed, *phases = fields(
            data, "name", "d", "qudits", "labels", "stabilizers", *["phases"] * is_signed
        )
        for text in (title, *sequence(labels, len(sequence(listed)))):
            label(text)
        self.modulus, self.qudits = integer(modulus, 2), integer(qudits, 1)
        self.phases = integers(phases[0], 0, 2 * modulus, len(listed)) if is_signed else None
        basis = triangular(read_rows(torus, 0, integer(len(torus), 0, 4)))
        self.sides = [row[k] for k, row in enumerate(basis)]
        self.cells = prod(self.sides)
        # As many steps as there are cells lead back to the start, so the numbers can be kept small.
        self.twists = [[entry % self.cells for entry in row[:k]] for k, row in enumerate(basis)]
        self.n = self.qudits * self.cells
        proof.store(20 * self.cells * (qudits + sum(1 + len(terms) for terms in listed)))
        proof.spend((self.n * modulus.bit_length()) ** 2 // 64)
        sites = [site[::-1] for site in product(*map(range, reversed(self.sides)))]
        self.stabilizers = [self.operator(terms, site) for terms in listed for site in sites]
        self.columns = by_column(self.stabilizers)
        for row in self.stabilizers[:: self.cells]:
            require(not self.pairings(row, self.columns), "the stabilizers do not commute")

    def cell(self, site: list[int]) -> int:
        number = 0
        for k in reversed(range(len(site))):
            turns, coordinate = divmod(site[k], self.sides[k])
            site = [a - turns * b for a, b in zip(site[:k], self.twists[k], strict=True)]
            number = number * self.sides[k] + coordinate
        return number

    def operator(self, terms: Json, shift: tuple[int, ...] = (0, 0, 0)) -> Operator:
        """From a list of [component, the cell's coordinates..., power]."""
        powers = Counter[int]()
        for term in sequence(terms):
            component, *site, power = integers(term, -FARTHEST, FARTHEST, len(self.sides) + 2)
            cell = self.cell([a + b for a, b in zip(site, shift, strict=False)])
            powers[integer(component, 0, 2 * self.qudits) * self.cells + cell] += integer(
                power, 1, self.modulus
            )
        return {column: power % self.modulus for column, power in powers.items() if power % self.modulus}

    def pairings(self, operator: Operator, columns: dict[int, list[tuple[int, int]]]) -> dict[int, int]:
        """The nonzero [P, Q] = P_X . Q_Z - P_Z . Q_X with this operator Q, for each P in `columns`."""
        totals = Counter[int]()
        for column, power in operator.items():
            partner, sign = (column + self.n, -1) if column < self.n else (column - self.n, 1)
            self.proof.spend(1 + len(columns[partner]))
            for number, entry in columns[partner]:
                totals[number] += sign * entry * power
        return {number: total % self.modulus for number, total in totals.items() if total % self.modulus}

    def is_css(self) -> bool:
        return all(len({column < self.n for column in row}) < 2 for row in self.stabilizers)


def by_column(operators: list[Operator]) -> dict[int, list[tuple[int, int]]]:
    columns = defaultdict(list)
    for number, operator in enumerate(operators):
        for column, power in operator.items():
            columns[column].append((number, power))
    return columns


def size(modulus: int, n: int, dimension: int) -> dict[str, Json]:
    k, power = 0, 1
    while power < dimension:
        k, power = k + 1, power * modulus
    return {"dimension": dimension, "n": n, "k": k if power == dimension else None}
