"""Exact F and R for a quantum group, from its Clebsch-Gordan coefficients, after Ardonne and Slingerland.

Each vertex is an embedding of modules, and an F-symbol is the inner product of two trees of them. That is
computed only where the first label is a generator. The pentagon equations give the other symbols.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import lcm

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.algebra.numbers import ONE, ZERO, Numbers
from relcert.algebra.presentations import Json
from relcert.algebra.root_systems import RootSystem, moved
from relcert.budget import Search
from relcert.errors import Undecided

from .characters import exact_character, real_characters
from .modules import Embedding, Module, Number, Scalars, TensorProduct, Vector
from .recognition import approximate, turns
from .trees import Trees
from .unitarity import SquareClasses, Symbols

MAX_SYMBOLS = 1_000_000
MAX_DIMENSION = 1000  # of a module


def largest_module(ring: FusionRing) -> int:
    assert ring.algebra
    return max(map(RootSystem(*ring.algebra[:2]).weyl_dimension, ring.weights))


def quantum_group_solution(
    ring: FusionRing, braided: bool = True, max_symbols: int = MAX_SYMBOLS, max_dimension: int = MAX_DIMENSION
) -> Search[Json]:
    """An exact unitary solution, as the value of `f_symbols`."""
    for what, size, option, limit in (
        ("F-symbols", round(ring.tree_count(3)), "max_symbols", max_symbols),
        ("dimensions in its largest module", largest_module(ring), "max_dimension", max_dimension),
    ):
        if size > limit:
            raise Undecided(f"{ring.name} has {size:,} {what}; raise `by clebsch_gordan({option} = {limit})`")
    trees = Trees(ring, braided)
    vertices = Vertices(trees)
    yield from vertices.build()
    recursion = Recursion(trees, vertices)
    yield from recursion.run()
    entries = [recursion.rows[p, q].get((r, s), ZERO) for p, q, r, s in trees.keys[: trees.first_r].tolist()]
    entries += [vertices.r_symbol(p, r) for p, _, r, _ in trees.keys[trees.first_r :].tolist()]
    symbols = Symbols(trees, vertices.numbers, entries)
    symbols.norms = vertices.norms
    yield "inverting the F-matrices"
    dimensions = exact_character(ring, real_characters(ring)[0], vertices.scalars.order)
    return symbols.to_json(dimensions, [Fraction(h or 0) % 1 for h in ring.twists])


class Vertices:
    """The embeddings, each divided by a scale that leaves a square-free norm, to keep numbers small."""

    def __init__(self, trees: Trees) -> None:
        ring = trees.ring
        assert ring.algebra
        self.trees, self.roots = trees, RootSystem(*ring.algebra[:2])
        self.shifted_level = ring.algebra[2] + self.roots.dual_coxeter_number
        self.scalars = Scalars(2 * max(self.roots.lengths) * self.shifted_level)
        phases = [self._turns(v) for v in range(len(trees.triples))] + [Fraction(h or 0) for h in ring.twists]
        self.numbers = Numbers(lcm(2 * self.scalars.order, *(h.denominator for h in phases if trees.braided)))
        self.modules: list[Module] = []
        self.embeddings: list[Embedding] = []
        self.scales: list[int] = []
        self.norms: list[int] = []
        self._left, self._right = cache(self._left_tree), cache(self._right_tree)

    def _turns(self, v: int) -> Fraction:
        """The phase with which R takes the part of a highest vector along b's own to the head."""
        _, b, c = (self.trees.ring.weights[label] for label in self.trees.triples[v])
        return Fraction(self.roots.form(moved(c, -1, b), b), 2 * self.roots.scale * self.shifted_level)

    def _number(self, x: Number) -> int:
        return self.numbers.of(Cyclotomic(self.scalars.order, x))

    def build(self) -> Search[None]:
        ring = self.trees.ring
        for weight in ring.weights:
            yield f"the module {list(weight)}"
            self.modules.append(Module(self.roots, self.scalars, weight))
        for a, b, c in ring.triples:
            yield f"{len(self.embeddings):,} of {len(self.trees.triples):,} vertices"
            self.embeddings += TensorProduct(self.modules[a], self.modules[b]).embeddings(self.modules[c])
        yield from self._remove_squares()

    def _remove_squares(self) -> Search[None]:
        """A vertex's square is its norm times a power of q. Scaling that power away makes F real."""
        small, q = Numbers(self.scalars.order), zeta(self.scalars.order)
        classes, squares = SquareClasses(small), [Cyclotomic(q.order, e.norm) for e in self.embeddings]
        exponents = [int(turns(approximate(x)) * q.order) for x in squares]
        sizes = [small.of(x * q ** (q.order - n)) for x, n in zip(squares, exponents, strict=True)]
        integers = [small.of((q**n - q**-n) / (q - q**-1)) for n in range(2, q.order // 4 + 1)]
        parts = {}
        for x in dict.fromkeys([*integers, *sorted(sizes, key=small.height)]):
            yield "normalising the vertices"
            root, chosen = classes.split(x)
            parts[x] = small.values[root], small.values[small.product(classes.radicands[k] for k in chosen)]
        self.scales = [
            self.numbers.of(parts[x][0] * zeta(2 * q.order) ** n)
            for x, n in zip(sizes, exponents, strict=True)
        ]
        self.norms = [self.numbers.of(parts[x][1]) for x in sizes]

    def _left_tree(self, p: int, q: int) -> Vector:
        """The head of the highest vector of (a b) c."""
        head, terms = self.embeddings[p].head, self.embeddings[q].vector.items()
        return self.scalars.collected(((y, z), c * k) for (x, z), c in terms for y, k in head(x).items())

    def _right_tree(self, r: int, s: int) -> Vector:
        """The covector that reads, from such a head, the coordinate of this tree a (b c)."""
        b, c, inner = (self.modules[label] for label in self.trees.triples[r])
        embedding, scale = self.embeddings[r], self.scalars.inverse(self.embeddings[r].norm)
        parts = (
            (k * inner.reciprocals[x] * scale, embedding.image(x))
            for x, k in self.embeddings[s].reader.items()
        )
        return TensorProduct(b, c).dual(self.scalars.combination(parts))

    def _rescaled(self, x: int, source: Key, target: Key) -> int:
        numbers, scales = self.numbers, self.scales
        return numbers.product(
            [x, *(scales[v] for v in target), *(numbers.inverse(scales[v]) for v in source)]
        )

    def f_symbol(self, p: int, q: int, r: int, s: int) -> int:
        return self._rescaled(
            self._number(self.scalars.dot(self._left(p, q), self._right(r, s))), (p, q), (r, s)
        )

    def r_symbol(self, source: int, target: int) -> int:
        head = {x: c for (x, y), c in self.embeddings[source].vector.items() if not y}
        x = self._number(self.scalars.dot(head, self.embeddings[target].reader))
        return self._rescaled(
            self.numbers.multiply(x, self.numbers.phase(self._turns(source))), (source,), (target,)
        )


class Recursion:
    """F for a summand of g b as first label, from F for the generator g and for b."""

    def __init__(self, trees: Trees, vertices: Vertices) -> None:
        self.trees, self.vertices, self.numbers = trees, vertices, vertices.numbers
        self.rows: dict[Key, dict[Key, int]] = defaultdict(dict)
        self._inverse_rows: dict[Key, list[tuple[int, int]]] = defaultdict(list)  # by p and target tree
        self._onward = [np.flatnonzero(trees.triples[:, 0] == a).tolist() for a in range(trees.ring.rank)]

    def run(self) -> Search[None]:
        trees, generators = self.trees, self.trees.ring.generators
        for x, entry in trees.unit_entries().items():
            p, q, r, s = trees.keys[x].tolist()
            self.rows[p, q][r, s] = ONE if entry else ZERO
        direct = trees.keys[np.flatnonzero(np.isin(trees.sextuples[:, 0], generators))].tolist()
        for done, key in enumerate(direct):
            self._compute(*key)
            if done % 20 == 0:
                yield f"{done:,} of {len(direct):,} inner products"
        known, outer = [0, *generators], trees.outer.tolist()
        for b in known:
            for p in (p for g in generators for p in self._onward[g] if trees.triples[p, 1] == b):
                if outer[p] not in known:
                    known.append(outer[p])
                    for q in self._onward[outer[p]]:
                        yield f"the symbols of {len(known)} of {trees.ring.rank} labels"
                        self.rows |= {(q, r): self._row(p, q, r) for r in self._onward[outer[q]]}

    def _compute(self, p: int, q: int, r: int, s: int) -> None:
        numbers, w = self.numbers, self.vertices.norms
        self.rows[p, q][r, s] = x = self.vertices.f_symbol(p, q, r, s)
        ratio = numbers.product([w[r], w[s], numbers.inverse(w[p]), numbers.inverse(w[q])])
        self._inverse_rows[p, r, s].append((q, numbers.multiply(numbers.conjugate(x), ratio)))

    def _row(self, p: int, q: int, r: int) -> dict[Key, int]:
        """Round the pentagon the long way: three moves forward, and one back."""
        add, multiply, rows = self.numbers.add, self.numbers.multiply, self.rows
        ends: dict[Key, int] = defaultdict(lambda: ZERO)
        for (s, t), x in rows[p, q].items():
            for (u, outer), y in rows[t, r].items():
                xy = multiply(x, y)
                for (inner, middle), z in rows[s, u].items():
                    ends[inner, middle, outer] = add(ends[inner, middle, outer], multiply(xy, z))
        row: dict[Key, int] = defaultdict(lambda: ZERO)
        for (inner, middle, outer), x in ends.items():
            for v, y in self._inverse_rows[p, middle, outer]:
                row[inner, v] = add(row[inner, v], multiply(x, y))
        return row
