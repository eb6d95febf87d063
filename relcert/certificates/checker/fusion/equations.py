"""The polynomial equations on F and R. Each function yields those that fail: the labels, and the residue."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from ..proof import Proof
from .numbers import Residues
from .rings import Key, Ring, Table

Failures = Iterator[tuple[Key, int]]


class Equations:
    """F[a,b,c,d,e,f] is the coefficient of a (b c)_f in (a b)_e c, with total charge d.

    The tables hold every admissible entry. No equation has more than rank + 1 terms, or degree above 3.
    """

    def __init__(self, proof: Proof, ring: Ring, residues: Residues, f: Table) -> None:
        self.proof, self.ring, self.residues = proof, ring, residues
        self.f = self.reduced(f)
        self.rows: dict[Key, list[tuple[int, int]]] = defaultdict(list)
        for key, x in self.f.items():
            self.rows[key[:5]].append((key[5], x))

    def reduced(self, table: Table) -> dict[Key, int]:
        return {key: self.residues.of[x] for key, x in table.items()}

    def failures(self, place: Key, totals: dict[Key, int]) -> Failures:
        self.proof.spend(len(totals) * self.ring.rank * self.residues.cost)
        modulus = self.residues.modulus
        return ((place + key, total) for key, total in totals.items() if total % modulus)

    def unit(self) -> Failures:
        """An F-symbol with the unit among its first three labels is 1."""
        return self.failures((), {key: x - 1 for key, x in self.f.items() if 0 in key[:3]})

    def pentagon(self) -> Failures:
        """The two ways from ((a b)_f c)_g d to a (b (c d)_l)_k, with total charge e, agree."""
        rows, ring = self.rows, self.ring
        for (a, b, f), c, d in product(ring.triples(), ring.labels, ring.labels):
            totals: dict[Key, int] = defaultdict(int)
            for g in ring.products[f][c]:
                for e in ring.products[g][d]:
                    for h, x in rows[a, b, c, g, f]:
                        for k, y in rows[a, h, d, e, g]:
                            xy = x * y
                            for m, z in rows[b, c, d, k, h]:
                                totals[e, g, k, m] += xy * z
                    for m, x in rows[f, c, d, e, g]:
                        for k, y in rows[a, b, m, e, f]:
                            totals[e, g, k, m] -= x * y
            yield from self.failures((a, b, c, d, f), totals)

    def hexagon(self, braiding: Table) -> Failures:
        """Taking c past a and then b is taking it past a b. `braiding` is R, or the inverse of R[b,a,c]."""
        r, rows = self.reduced(braiding), self.rows
        for (a, c, b, d, e), row in list(rows.items()):
            totals: dict[Key, int] = {(g,): r[c, a, e] * x * r[c, b, g] for g, x in row}
            for f, x in rows[c, a, b, d, e]:
                for g, y in rows[a, b, c, d, f]:
                    totals[g,] -= x * r[c, f, d] * y
            yield from self.failures((a, b, c, d, e), totals)

    def inverse(self, transposed: Table) -> Failures:
        """Each F-matrix, times the transpose of that in the other table, is the identity."""
        other = self.reduced(transposed)
        for (a, b, c, d, e), row in self.rows.items():
            others = [g for g in self.ring.products[a][b] if d in self.ring.products[g][c]]
            totals: dict[Key, int] = {
                (g,): sum(x * other[a, b, c, d, g, f] for f, x in row) - (g == e) for g in others
            }
            yield from self.failures((a, b, c, d, e), totals)


def swapped(table: Table) -> Table:
    return {(b, a, c): x for (a, b, c), x in table.items()}
