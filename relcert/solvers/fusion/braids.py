"""The matrices of the braid generators on the fusion trees of m equal anyons."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from operator import itemgetter
from typing import Any

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.algebra.matrices import Matrix
from relcert.algebra.numbers import ONE, ZERO, Numbers
from relcert.algebra.presentations import Json
from relcert.errors import Undecided

from .recognition import approximate, is_positive, square_class, square_root
from .trees import Trees

MOST_ENTRIES = 2_000_000  # rows times strands

# A tree is a vertex for each strand. Where strands i and i + 1 are a pair, vertex i joins them and vertex
# i + 1 joins the pair to the strands before. Otherwise vertex i joins strand i to those before.
Tree = tuple[int, ...]
Move = dict[Tree, list[tuple[Tree, int]]]


@dataclass(frozen=True)
class Generators:
    basis: list[Key]
    matrices: list[Matrix]  # <output|sigma|input>
    norms: list[Cyclotomic] | None  # squared lengths of the basis vectors, for which the matrices are unitary
    order: int
    twists: Json
    copies: Json = None  # with multiplicities: for each basis vector, which copy each vertex is

    @classmethod
    def from_json(cls, value: Json) -> "Generators":
        read = partial(Cyclotomic.from_json, value["field"])
        matrices = [Matrix({j: read(x) for j, x in row} for row in rows) for rows in value["matrices"]]
        norms = value["norms"] and list(map(read, value["norms"]))
        basis = list(map(tuple, value["basis"]))
        return cls(basis, matrices, norms, value["field"], value["twists"], value.get("copies"))

    def to_json(self) -> Json:
        return {
            "dimension": len(self.basis),
            "basis": [list(labels) for labels in self.basis],
            "field": self.order,
            "matrices": [matrix.to_json(self.order) for matrix in self.matrices],
            "norms": None if self.norms is None else [x.to_json() for x in self.norms],
            "twists": self.twists,
        } | ({} if self.copies is None else {"copies": self.copies})

    def arrays(self) -> list[Any]:
        """In floating point, and unitary if the solution is."""
        size = len(self.basis)
        lengths = np.array([approximate(x).real ** 0.5 for x in self.norms] if self.norms else [1] * size)
        arrays = np.zeros((len(self.matrices), size, size), complex)
        for array, matrix in zip(arrays, self.matrices, strict=True):
            for i, row in enumerate(matrix.rows):
                array[i, list(row)] = list(map(approximate, row.values()))
        return list(arrays * lengths[:, None] / lengths)

    def has_unitaries_of(self, other: "Generators") -> bool:
        """Whether the two are the same matrices in their orthonormal bases, exactly."""
        if self.basis != other.basis or self.norms is None or other.norms is None:
            return False
        ratios = [mine / theirs for mine, theirs in zip(self.norms, other.norms, strict=True)]
        for mine, theirs in zip(self.matrices, other.matrices, strict=True):
            for i, j in product(range(len(self.basis)), repeat=2):
                x, y = mine[i, j], theirs[i, j]  # y should be x sqrt(ratios[i] / ratios[j])
                if x * x * ratios[i] != y * y * ratios[j] or (x and not is_positive(y / x)):
                    return False
        return True

    def normalised(self) -> "Generators":
        """In the orthonormal basis, if the field holds the square roots that it needs; else unchanged."""
        numbers = Numbers(self.order)
        norms = list(map(numbers.of, self.norms or ()))
        ratios = {x: numbers.values[x] / numbers.values[norms[0]] for x in set(norms)}
        if not ratios or any(map(square_class, ratios.values())):
            return self
        roots = {x: square_root(ratio) for x, ratio in ratios.items()}
        lengths = Matrix.diagonal([roots[x] for x in norms])
        matrices = [lengths * matrix * lengths.inverse() for matrix in self.matrices]
        return replace(self, matrices=matrices, norms=[numbers.values[ONE]] * len(norms))


def _basis(trees: Trees, a: int, b: int, m: int) -> list[tuple[Key, Tree]]:
    """Each with the paper's labels, in their descending order. Grown from the root, so none is a dead end."""
    ring, vertices = trees.ring, trees.triples.tolist()
    pairs: list[tuple[Tree, int]] = [((v,), c) for v, (x, y, c) in enumerate(vertices) if x == y == a]
    groups: list[list[tuple[Tree, int]]] = [pairs] * (m // 2) + [[((), a)]] * (m % 2)
    reachable = [{0}]
    for choices in groups:
        reachable.append({q for p, (_, w) in product(reachable[-1], choices) for q in ring.products[p][w]})
    grown: list[tuple[Tree, int]] = [((), b)]  # each with the charge of the strands before it
    for choices, before in zip(groups[::-1], reachable[-2::-1], strict=True):
        steps = defaultdict(list)
        for (pair, w), (v, (p, y, total)) in product(choices, enumerate(vertices)):
            if y == w and p in before:
                steps[total].append(((*pair, v), p))
        grown = [(head + tree, p) for tree, total in grown for head, p in steps[total]]
        if len(grown) * m > MOST_ENTRIES:
            raise Undecided(f"on {m} strands the limit is a dimension of {MOST_ENTRIES // m:,}")
    labelled = [
        (tuple(vertices[v][2] for v in (tree[:-1:2] + tree[3:-1:2] if m > 2 else ())), tree)
        for tree, _ in sorted(grown)
    ]
    return sorted(labelled, key=itemgetter(0), reverse=True)


class _Braiding:
    def __init__(self, trees: Trees, solution: Json) -> None:
        self.numbers = Numbers(solution["field"])
        self.listed = [
            self.numbers.of(Cyclotomic.from_json(solution["field"], x)) for x in solution["numbers"]
        ]
        self.pair: Move = defaultdict(list)
        self.part: Move = defaultdict(list)
        self.turn: Move = defaultdict(list)
        keys = trees.keys.tolist()
        for (p, q, r, s), x, y in zip(keys, solution["F"], solution["F_inverse"], strict=False):
            self.pair[p, q].append(((r, s), self.listed[x]))
            self.part[r, s].append(((p, q), self.listed[y]))
        for (p, _, r, _), x in zip(keys[trees.first_r :], solution["braiding"]["R"], strict=True):
            self.turn[p,].append(((r,), self.listed[x]))
        self.exchanged = cache(self._exchanged)

    def _exchanged(self, window: Tree) -> dict[Tree, int]:
        """Of one vertex, its two strands. Of three or four, a pair's last strand and the next."""
        parted = [0, 2][: len(window) // 2]
        moves = [(0, self.turn)]
        if parted:
            middle = [(1, self.pair), (1, self.turn), (1, self.part)]
            moves = [*((j, self.part) for j in parted), *middle, *((j, self.pair) for j in parted)]
        vector = {window: ONE}
        for j, move in moves:
            end, moved = j + 1 + (move is not self.turn), defaultdict[Tree, int](lambda: ZERO)
            for tree, x in vector.items():
                for new, y in move[tree[j:end]]:
                    image = tree[:j] + new + tree[end:]
                    moved[image] = self.numbers.add(moved[image], self.numbers.multiply(x, y))
            vector = moved
        return vector

    def column(self, i: int, tree: Tree) -> dict[Tree, int]:
        start, end = (i - 1, i) if i % 2 else (i - 2, i + 2)
        return {tree[:start] + new + tree[end:]: x for new, x in self.exchanged(tree[start:end]).items()}


def generators_from(ring: FusionRing, solution: Json, a: int, b: int, m: int) -> Generators:
    trees = Trees(ring, braided=True)
    basis, braiding = _basis(trees, a, b, m), _Braiding(trees, solution)
    position, numbers = {tree: k for k, (_, tree) in enumerate(basis)}, braiding.numbers
    matrices = []
    for i in range(1, m):
        rows: list[dict[int, Cyclotomic]] = [{} for _ in basis]
        for tree, column in position.items():
            for image, x in braiding.column(i, tree).items():
                rows[position[image]][column] = numbers.values[x]
        matrices.append(Matrix(rows))
    w = [braiding.listed[k] for k in solution["norms"] or ()]
    norms = [numbers.values[numbers.product(w[v] for v in tree)] for tree in position] if w else None
    copies = [trees.copy[list(tree)].tolist() for tree in position] if ring.has_multiplicities else None
    labels = [labels for labels, _ in basis]
    return Generators(labels, matrices, norms, solution["field"], solution["braiding"]["twists"], copies)
