"""The polynomial equations on F and R, for every multiplicity.

Each function follows one tree along two routes, and gives the difference of the results: a coefficient for
each final tree, all of which must be 0. Entries are integers, or anything else that adds and multiplies.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..proof import Proof
from ..words.cyclotomic import Field
from .numbers import Residues
from .rings import Key, Table
from .trees import Trees

Move = dict[
    Key, list[tuple[Key, Any]]
]  # a linear map: for each tree, the trees and coefficients of its image
Difference = dict[Key, Any]


def forward(table: Mapping[Key, Any]) -> Move:
    move: Move = {}
    for key, x in table.items():
        move.setdefault(key[: len(key) // 2], []).append((key[len(key) // 2 :], x))
    return move


def backward(table: Mapping[Key, Any]) -> Move:
    """The table of an inverse has the same keys as that of the map, so it leads from targets to sources."""
    return forward({key[len(key) // 2 :] + key[: len(key) // 2]: x for key, x in table.items()})


def pentagon(f: Move, tree: Key) -> Difference:
    """From ((a b) c) d to a (b (c d)), in three moves and in two."""
    p, q, r = tree
    totals: Difference = defaultdict(int)
    for (s, t), x in f[p, q]:
        for (u, outer), y in f[t, r]:
            xy = x * y
            for (inner, middle), z in f[s, u]:
                totals[inner, middle, outer] += xy * z
    for (inner, s), x in f[q, r]:
        for (middle, outer), y in f[p, s]:
            totals[inner, middle, outer] -= x * y
    return totals


def hexagon(f: Move, r: Move, tree: Key) -> Difference:
    """From (c a) b to a (b c): c passes a b at once, or a and then b."""
    p, q = tree
    totals: Difference = defaultdict(int)
    for (s,), x in r[p,]:
        for (t, outer), y in f[s, q]:
            for (inner,), z in r[t,]:
                totals[inner, outer] -= x * y * z
    for (s, t), x in f[p, q]:
        for (u,), y in r[t,]:
            for end, z in f[s, u]:
                totals[end] += x * y * z
    return totals


def round_trip(moves: Iterable[Move], tree: Key, left: Any = 1, right: Any = 1) -> Difference:
    """The moves, one after another and times `left`, lead back to the tree times `right`."""
    totals: Difference = {tree: left}
    for move in moves:
        vector, totals = totals, defaultdict(int)
        for source, x in vector.items():
            for target, y in move[source]:
                totals[target] += x * y
    totals[tree] -= right
    return totals


class Evaluator:
    """Evaluates equations on the numbers of some tables. No term may have more than `degree` factors."""

    def __init__(self, proof: Proof, trees: Trees, field: Field, degree: int, *tables: Table) -> None:
        self.proof, self.trees, self.degree = proof, trees, degree
        # A sum runs over at most one label and three copies, and an equation has two sides.
        terms = (trees.ring.rank + 1) * trees.ring.multiplicity**3
        self.residues = Residues(field, (x for table in tables for x in table.values()), degree, terms)
        proof.spend(
            trees.largest**3 * self.residues.cost
        )  # one tree's work, which is counted only afterwards

    def reduced(self, table: Table) -> dict[Key, int]:
        return {key: self.residues.of[x] for key, x in table.items()}

    def failures(self, differences: Iterable[Difference]) -> Iterator[int]:
        """The residues that are not 0."""
        modulus, cost = self.residues.modulus, self.trees.largest * self.residues.cost
        for totals in differences:
            self.proof.spend(len(totals) * cost)
            for total in totals.values():
                if total % modulus:
                    yield total

    def unit(self, f: Table) -> Iterator[int]:
        entries = self.trees.unit_entries().items()
        return self.failures([{key: self.residues.of[f[key]] - x for key, x in entries}])

    def pentagons(self, f: Table, first: Iterable[int]) -> Iterator[int]:
        move = forward(self.reduced(f))
        return self.failures(pentagon(move, tree) for tree in self.trees.of_four(first))

    def hexagons(self, f: Table, r: Table, is_inverse: bool = False) -> Iterator[int]:
        move, crossing = forward(self.reduced(f)), (backward if is_inverse else forward)(self.reduced(r))
        return self.failures(hexagon(move, crossing, tree) for tree in move)

    def inverses(self, table: Table, inverse: Table) -> Iterator[int]:
        moves = forward(self.reduced(table)), backward(self.reduced(inverse))
        return self.failures(round_trip(moves, tree) for tree in moves[0])

    def pivotal(self, bends: Table, pivots: Table) -> Iterator[int]:
        """Three bends take a vertex round to itself, times t_c / (t_a t_b). The degree is 5."""
        moves, t = [forward(self.reduced(bends))] * 3, self.reduced(pivots)
        vertices = enumerate(self.trees.vertices)
        return self.failures(round_trip(moves, (v,), t[a,] * t[b,], t[c,]) for v, (a, b, c, _) in vertices)


def bends(trees: Trees, f: Table) -> Table:
    """F[a,b,c*,1], as a map from the vertices (a, b, c) to the vertices (b, c*, a*)."""
    return {(p, r): x for (p, q, r, _), x in f.items() if trees.outer[q] == 0}


def holds(failures: Iterator[int]) -> bool:
    return next(failures, None) is None
