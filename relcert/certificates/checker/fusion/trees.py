"""The vertices of a fusion ring, and the pairs of fusion trees that F-symbols and R-symbols relate."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from ..proof import Proof
from ..shapes import require
from .rings import Key, Ring, Table


class Vertex(NamedTuple):
    """One of the copies of c in a b, counted from 0."""

    a: int
    b: int
    c: int
    copy: int


class Trees:
    """A tree is a tuple of vertices, by number. The key of a symbol is its source tree, then its target.

    F takes (p, q), which is (a b)_e c, to (r, s), which is a (b c)_f. R takes a vertex of a b to one of b a.
    """

    def __init__(self, proof: Proof, ring: Ring) -> None:
        proof.store(10 * ring.total)
        self.ring, products = ring, ring.products
        self.vertices = [Vertex(a, b, c, i) for a, b, c in ring.triples() for i in range(products[a][b][c])]
        self.number = {tuple(vertex): v for v, vertex in enumerate(self.vertices)}
        self.outer = outer = [vertex.c for vertex in self.vertices]
        self.joining: list[list[list[int]]] = [[[] for _ in ring.labels] for _ in ring.labels]
        for v, (a, b, _, _) in enumerate(self.vertices):
            self.joining[a][b].append(v)
        self.f_keys: list[Key] = []
        self.largest = 1  # the size of an F-matrix
        for a, b, c in product(ring.labels, repeat=3):
            # By associativity there are as many targets as sources.
            proof.store(2 * sum(len(self.joining[outer[p]][c]) for p in self.joining[a][b]))
            sources = self.by_charge((p, q) for p in self.joining[a][b] for q in self.joining[outer[p]][c])
            targets = self.by_charge((r, s) for r in self.joining[b][c] for s in self.joining[a][outer[r]])
            for d in sorted(sources):
                proof.store(len(sources[d]) ** 2)
                self.f_keys += [source + target for source, target in product(sources[d], targets[d])]
                self.largest = max(self.largest, len(sources[d]))

    def by_charge(self, trees: Iterable[Key]) -> dict[int, list[Key]]:
        groups = defaultdict(list)
        for tree in trees:
            groups[self.outer[tree[-1]]].append(tree)
        return groups

    def r_keys(self) -> list[Key]:
        """They are fewer than the F-symbols F[1,a,b,c], which have been counted."""
        require(self.ring.commutative, "rules that are not commutative have no braiding")
        copies = ((v, a, b, c, self.ring.products[a][b][c]) for v, (a, b, c, _) in enumerate(self.vertices))
        return [(v, self.number[b, a, c, i]) for v, a, b, c, count in copies for i in range(count)]

    def of_four(self, first: Iterable[int]) -> Iterator[Key]:
        """The trees ((a b) c) d, for a among the given labels."""
        onward = [[v for vertices in row for v in vertices] for row in self.joining]
        pairs = ((p, q) for a in first for p in onward[a] for q in onward[self.outer[p]])
        return ((p, q, r) for p, q in pairs for r in onward[self.outer[q]])

    def loop(self, a: int) -> Key:
        """The key of F[a,a*,a,a,1,1]."""
        dual = self.ring.dual[a]
        return tuple(self.number[*v, 0] for v in ((a, dual, 0), (0, a, a), (dual, a, 0), (a, 0, a)))

    def unit_entries(self) -> dict[Key, int]:
        """An F-matrix with the unit among its first three labels is the identity."""
        entries = {}
        for key in self.f_keys:
            p, q, r, s = (self.vertices[v] for v in key)
            if 0 in (p.a, p.b, q.b):
                entries[key] = int(p.copy + q.copy == r.copy + s.copy)  # a vertex with the unit has one copy
        return entries

    def written(self, key: Key) -> Key:
        """A key as the user gives it: (a, b, c, d, e, f) or (a, b, c), and with multiplicities the copies."""
        p, q, *target = vertices = [self.vertices[v] for v in key]
        labels = (p.a, p.b, q.b, q.c, p.c, target[0].c) if target else (p.a, p.b, p.c)
        return labels + (tuple(v.copy for v in vertices) if self.ring.multiplicity > 1 else ())

    def placed(self, table: Table, keys: list[Key]) -> Table:
        """A table with written keys, by vertices."""
        found = (
            {key: table[written] for key in keys if (written := self.written(key)) in table} if table else {}
        )
        require(len(found) == len(table), "the fusion rules do not allow a given symbol")
        return found
