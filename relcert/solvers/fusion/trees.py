"""The numbering of a ring's vertices, F-symbols and R-symbols, as arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from relcert.algebra.fusion_rings import FusionRing

Array = Any  # a numpy array, of whatever shape and type


def ranges(starts: Array, sizes: Array) -> Array:
    """All the integers of some ranges, one range after another."""
    offsets = (starts - sizes.cumsum() + sizes).repeat(sizes)
    return offsets + np.arange(len(offsets))


def run_starts(ordered: Array) -> Array:
    """Where each run of equal entries begins."""
    is_new = np.ones(len(ordered), bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return is_new.nonzero()[0]


def spread(columns: Sequence[Array], starts: Array, sizes: Array) -> list[Array]:
    """Each row of the columns, once with each integer of its range."""
    return [*(column.repeat(sizes) for column in columns), ranges(starts, sizes).astype(np.int32)]


class Trees:
    """A vertex is one copy of c in a b. A symbol takes a source tree of vertices to a target tree.

    F takes (p, q), which is (a b)_e c, to (r, s), which is a (b c)_f. R takes a vertex of a b to one of b a.
    Symbols 0..first_r-1 are F and the rest up to `one` are R, matrix after matrix and row after row.
    """

    def __init__(self, ring: FusionRing, braided: bool) -> None:
        self.ring, self.braided = ring, braided
        counts = ring.rules.astype(np.int32)
        self._counts, self._joined = counts, counts.sum(axis=2)
        self.vertex = np.cumsum(counts, dtype=np.int32).reshape(counts.shape) - counts  # the first copy
        self.triples = np.argwhere(counts).repeat(counts[counts > 0], axis=0)
        self.outer, self.copies = self.triples[:, 2], counts[*self.triples.T]
        self.copy = np.arange(len(self.triples)) - self.vertex[*self.triples.T]
        p, q, r, s = self._f_keys()
        self.sextuples = np.array([*self.triples[p, :2].T, *self.triples[q, 1:].T, *self.outer[[p, r]]]).T
        self.first_r = len(p)
        every = np.arange(len(self.triples) * braided)
        source, target = self.between([every], *self.triples[every][:, [1, 0, 2]].T)
        # R has vertex 0, which joins two units and is never rescaled, for the second of each tree.
        self.keys = np.hstack([[p, q, r, s], [source, 0 * source, target, 0 * source]]).T
        self.one = len(self.keys)
        self.corners = self.keys[:, [2, 3, 0, 1]]  # the scales of two multiply a symbol, and of two divide it
        self._index_blocks(source)

    def joining(self, columns: Sequence[Array], a: Array, b: Array) -> list[Array]:
        """Each row of the columns, once with each vertex that joins its a and b."""
        return spread(columns, self.vertex[a, b, 0], self._joined[a, b])

    def between(self, columns: Sequence[Array], a: Array, b: Array, c: Array) -> list[Array]:
        """Each row of the columns, once with each copy of its c in its a b."""
        return spread(columns, self.vertex[a, b, c], self._counts[a, b, c])

    def _f_keys(self) -> Array:
        labels, outer = self.triples, self.outer
        p, c = np.indices((len(labels), self.ring.rank), np.int32).reshape(2, -1)
        p, c, q = self.joining([p, c], outer[p], c)
        order = np.lexsort([outer[q], c, labels[p, 1], labels[p, 0]])
        p, q, c = p[order], q[order], c[order]
        p, q, r = self.joining([p, q], labels[p, 1], c)
        return self.between([p, q, r], labels[p, 0], outer[r], outer[q])

    def _index_blocks(self, r_sources: Array) -> None:
        matrix = np.ravel_multi_index(self.sextuples[:, :4].T, (self.ring.rank,) * 4)
        starts = np.hstack([run_starts(matrix), self.first_r + run_starts(r_sources - self.copy[r_sources])])
        entries = np.diff(starts, append=self.one)
        self.blocks = list(map(range, starts.tolist(), (starts + entries).tolist()))
        self.block_start = starts.repeat(entries)
        self.size = np.rint(np.sqrt(entries)).astype(int).repeat(entries)  # of the matrix that each is in
        self.row, self.column = np.divmod(np.arange(self.one) - self.block_start, self.size)
        p, q, r, s = self.keys[: self.first_r].T
        self._row_start, self._column = np.zeros((2, len(self.triples), len(self.triples)), np.int32)
        self._row_start[p, q] = (np.arange(self.one) - self.column)[: self.first_r]
        self._column[r, s] = self.column[: self.first_r]
        self._r_row_start = self.first_r + np.cumsum(self.copies) - self.copies

    def f(self, p: Array, q: Array, r: Array, s: Array) -> Array:
        return self._row_start[p, q] + self._column[r, s]

    def r(self, source: Array, target: Array) -> Array:
        return self._r_row_start[source] + self.copy[target]

    def mirror(self, vertices: Array) -> Array:
        """The same copy of c in b a."""
        a, b, c = self.triples[vertices].T
        return self.vertex[b, a, c] + self.copy[vertices]

    def loop(self, a: Array) -> Array:
        """F[a,a*,a,a,1,1]."""
        dual, vertex = np.array(self.ring.dual)[a], self.vertex
        return self.f(vertex[a, dual, 0], vertex[0, a, a], vertex[dual, a, 0], vertex[a, 0, a])

    def variable(self, key: Sequence[int]) -> int:
        """Of a key of F or of R, as the ring writes it."""
        if len(key) < 6:
            a, b, c, i, j = (*key, 0, 0)[:5]
            return int(self.r(self.vertex[a, b, c] + i, self.vertex[b, a, c] + j))
        a, b, c, d, e, f, *copies = key
        return int(self.f(*self.vertex[[a, e, b, a], [b, c, c, f], [e, d, f, d]] + (copies or 0)))

    def unit_entries(self) -> dict[int, int]:
        """An F-matrix with the unit among its first three labels is the identity."""
        x = np.flatnonzero((self.sextuples[:, :3] == 0).any(axis=1))
        return dict(zip(x.tolist(), (self.row[x] == self.column[x]).astype(int).tolist(), strict=True))
