"""The matrices of the braid generators on the fusion trees of m equal anyons."""

from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.algebra.matrices import Matrix
from relcert.algebra.presentations import Json
from relcert.errors import Undecided

from .numbers import ONE, ZERO, Numbers
from .recognition import approximate, square_class, square_root
from .solving import solve

MOST_ENTRIES = 2_000_000  # rows times strands

Tree = tuple[
    Key, Key
]  # the charges w of the pairs and of an odd strand, and the running totals p from the unit


@dataclass(frozen=True)
class Generators:
    basis: list[Key]
    matrices: list[Matrix]  # <output|sigma|input>
    norms: list[Cyclotomic] | None  # squared lengths of the basis vectors, for which the matrices are unitary
    order: int
    twists: Json

    @classmethod
    def from_json(cls, value: Json) -> "Generators":
        read = partial(Cyclotomic.from_json, value["field"])
        matrices = [Matrix({j: read(x) for j, x in row} for row in rows) for rows in value["matrices"]]
        norms = value["norms"] and list(map(read, value["norms"]))
        return cls(list(map(tuple, value["basis"])), matrices, norms, value["field"], value["twists"])

    def to_json(self) -> Json:
        return {
            "dimension": len(self.basis),
            "basis": [list(labels) for labels in self.basis],
            "field": self.order,
            "matrices": [matrix.to_json(self.order) for matrix in self.matrices],
            "norms": None if self.norms is None else [x.to_json() for x in self.norms],
            "twists": self.twists,
        }

    def arrays(self) -> list[Any]:
        """In floating point, and unitary if the solution is."""
        size = len(self.basis)
        lengths = np.array([approximate(x).real ** 0.5 for x in self.norms] if self.norms else [1] * size)
        arrays = np.zeros((len(self.matrices), size, size), complex)
        for array, matrix in zip(arrays, self.matrices, strict=True):
            for i, row in enumerate(matrix.rows):
                array[i, list(row)] = list(map(approximate, row.values()))
        return list(arrays * lengths[:, None] / lengths)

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


def _trees(ring: FusionRing, a: int, b: int, m: int) -> dict[Key, Tree]:
    """By the paper's labels, in descending order. They are grown from the root, so none is a dead end."""
    charges = [ring.products[a][a]] * (m // 2) + [[a]] * (m % 2)
    reachable = [{0}]
    for choices in charges:
        reachable.append({q for p, w in product(reachable[-1], choices) for q in ring.products[p][w]})
    trees: list[Tree] = [((), (b,))]
    for choices, before in zip(charges[::-1], reachable[-2::-1], strict=True):
        steps = list(product(choices, before))
        trees = [((w, *ws), (p, *ps)) for ws, ps in trees for w, p in steps if ps[0] in ring.products[p][w]]
        if len(trees) * m > MOST_ENTRIES:
            raise Undecided(f"on {m} strands the limit is a dimension of {MOST_ENTRIES // m:,}")
    labelled = {(w[: m // 2] + p[2:-1] if m > 2 else ()): (w, p) for w, p in trees}
    return dict(sorted(labelled.items(), reverse=True))


class _Braiding:
    def __init__(self, ring: FusionRing, solution: Json, a: int) -> None:
        self.ring, self.a, self.numbers = ring, a, Numbers(solution["field"])
        listed = [self.numbers.of(Cyclotomic.from_json(solution["field"], x)) for x in solution["numbers"]]

        def table(keys: list[Key], positions: list[int] | None) -> dict[Key, int]:
            return {key: listed[k] for key, k in zip(keys, positions or (), strict=False)}

        self.f, self.inverse = (table(ring.sextuples, solution[key]) for key in ("F", "F_inverse"))
        self.r, self.norms = (
            table(ring.triples, solution["braiding"]["R"]),
            table(ring.triples, solution["norms"]),
        )
        self.three, self.four, self.across = cache(self._three), cache(self._four), cache(self._across)

    def _term(self, forward: Key, middle: int, back: Key) -> int:
        return self.numbers.product([self.f.get(forward, ZERO), middle, self.inverse.get(back, ZERO)])

    def _three(self, total: int, old: int, new: int) -> int:
        """sigma_2 on (a a)_old a."""
        a, block = self.a, (self.a, self.a, self.a, total)
        channels = self.ring.products[a][a]
        return self.numbers.sum(
            self._term((*block, old, z), self.r[a, a, z], (*block, new, z)) for z in channels
        )

    def _four(self, total: int, old: Key, new: Key) -> int:
        """sigma_2 on (a a)_old[0] (a a)_old[1]: part the second pair, and braid the first three strands."""
        a = self.a
        return self.numbers.sum(
            self._term(
                (new[0], a, a, total, c, new[1]),
                self.three(c, old[0], new[0]),
                (old[0], a, a, total, c, old[1]),
            )
            for c in self.ring.products[old[0]][a]
        )

    def _across(
        self, before: int, old: Key, between: int, after: int, is_pair: bool
    ) -> dict[tuple[Key, int], int]:
        """The exchange between two neighbours w, as the new w and the new total between them."""
        products, a = self.ring.products, self.a
        column: dict[tuple[Key, int], int] = {}
        for new in product(products[a][a], products[a][a] if is_pair else [a]):
            for middle in (p for p in products[before][new[0]] if after in products[p][new[1]]):
                column[new, middle] = self.numbers.sum(
                    self._term(
                        (before, *old, after, between, c),
                        self.four(c, old, new) if is_pair else self.three(c, old[0], new[0]),
                        (before, *new, after, middle, c),
                    )
                    for c in products[old[0]][old[1]]
                )
        return column

    def column(self, i: int, m: int, tree: Tree) -> dict[Tree, int]:
        (w, p), j = tree, (i - 1) // 2
        if i % 2:
            return {tree: self.r[self.a, self.a, w[j]]}
        changes = self.across(p[j], w[j : j + 2], p[j + 1], p[j + 2], i + 1 < m)
        return {
            ((*w[:j], *new, *w[j + 2 :]), (*p[: j + 1], q, *p[j + 2 :])): x for (new, q), x in changes.items()
        }

    def norm(self, m: int, tree: Tree) -> int:
        w, p = tree
        vertices = [*((self.a, self.a, x) for x in w[: m // 2]), *zip(p, w, p[1:], strict=False)]
        return self.numbers.product(self.norms[vertex] for vertex in vertices)


def generators_from(ring: FusionRing, solution: Json, a: int, b: int, m: int) -> Generators:
    trees, braiding = _trees(ring, a, b, m), _Braiding(ring, solution, a)
    position, values = {tree: k for k, tree in enumerate(trees.values())}, braiding.numbers.values
    matrices = []
    for i in range(1, m):
        rows: list[dict[int, Cyclotomic]] = [{} for _ in trees]
        for tree, column in position.items():
            for image, x in braiding.column(i, m, tree).items():
                rows[position[image]][column] = values[x]
        matrices.append(Matrix(rows))
    norms = [values[braiding.norm(m, tree)] for tree in position] if braiding.norms else None
    return Generators(list(trees), matrices, norms, solution["field"], solution["braiding"]["twists"])


def generators_of(ring: FusionRing, a: int, b: int, m: int) -> Generators:
    """From the solution that a claim would find by default. Nothing here is checked."""
    search = solve(ring)
    while True:
        try:
            next(search)
        except StopIteration as finished:
            return generators_from(ring, finished.value, a, b, m)
