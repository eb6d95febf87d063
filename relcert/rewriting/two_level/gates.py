"""One- and two-level gates, and a short presentation of the group that they generate."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

from .columns import Product
from .unitaries import GAUSSIAN, Monomial, Ring, Syllable, identity


class Gate(NamedTuple):
    """Build one with `phase`, `swap` or `mixer`. The first two are the monomial gates."""

    kind: Literal["phase", "swap", "mixer"]
    j: int
    k: int

    def name(self, ring: Ring) -> str:
        """As in the libraries."""
        if self.kind == "phase":
            return f"{ring.letters[0]}[{self.j}]"
        return f"{'X' if self.kind == 'swap' else ring.letters[1]}[{self.j},{self.k}]"

    def product(self, size: int) -> Product:
        if self.kind == "mixer":
            return Product(identity(size), (Syllable(self.j, self.k, 0),))
        sources, powers = map(list, identity(size))
        sources[self.j], sources[self.k], powers[self.j] = self.k, self.j, int(self.kind == "phase")
        return Product(Monomial(tuple(sources), tuple(powers)))


Equation = tuple[Sequence[Gate], Sequence[Gate]]


def phase(j: int) -> Gate:
    return Gate("phase", j, j)


def swap(j: int, k: int | None = None) -> Gate:
    """Of j and k > j, which is j + 1 by default."""
    return Gate("swap", j, j + 1 if k is None else k)


def mixer(j: int, k: int) -> Gate:
    return Gate("mixer", j, k)


def all_gates(size: int) -> list[Gate]:
    pairs = combinations(range(size), 2)
    return [*map(phase, range(size)), *(kind(j, k) for j, k in pairs for kind in (swap, mixer))]


def basic_gates(size: int) -> list[Gate]:
    """The generators of the short presentation: all but the swaps of indices that are not neighbours."""
    mixers = (mixer(j, k) for j, k in combinations(range(size), 2))
    return [*map(phase, range(size)), *map(swap, range(size - 1)), *mixers]


def parent(gate: Gate) -> tuple[Gate, Gate] | None:
    """A swap x and a gate g with gate = x g x. Following these leads to phase(0) or mixer(0, 1)."""
    kind, j, k = gate
    if kind == "phase" and j:
        return swap(j - 1), phase(j - 1)
    if kind == "mixer" and k > 1:
        return (swap(j - 1), mixer(j - 1, k)) if j else (swap(k - 1), mixer(0, k - 1))
    return None


def scalar(ring: Ring, j: int = 0, k: int = 1) -> list[Gate]:
    """The inverse of a mixer's square."""
    return [phase(j), phase(k)] * ring.square


def inverse(ring: Ring, gate: Gate) -> list[Gate]:
    if gate.kind == "mixer":
        return [gate, *scalar(ring, gate.j, gate.k)]
    return [gate] * (ring.order - 1 if gate.kind == "phase" else 1)


def sign_change(ring: Ring) -> tuple[list[Gate], list[Gate]]:
    """The a and b with h a = b h, for h = mixer(0, 1). One is a swap and the other a sign."""
    sign = [phase(1)] * ring.degree
    return (sign, [swap(0)]) if ring is GAUSSIAN else ([swap(0)], sign)


def splitting(ring: Ring) -> Equation:
    """One mixer is two on the same indices."""
    h, first, second = mixer(0, 1), [phase(0)], [phase(1)]
    if ring is GAUSSIAN:
        return [h, *second * 3], [*second, h, *second, h]
    return [*first * 6, h, *first * 3, *second * 5], [h, *first * 2, h]


ROWS, COLUMNS = [mixer(0, 1), mixer(2, 3)], [mixer(0, 2), mixer(1, 3)]


def is_presented(ring: Ring, size: int) -> bool:
    """Whether the relations below are known to be complete."""
    return ring is GAUSSIAN or size <= 4


def relations(ring: Ring, size: int) -> Iterator[Equation]:
    """Instances of Bian and Selinger's relations, or of Greylyn's, and the braid relations of the swaps."""
    z, h, swaps = phase(0), mixer(0, 1), [*map(swap, range(size - 1))]
    yield [z] * ring.order, []
    yield from (([x, x], []) for x in swaps)
    yield from (([x, y, x], [y, x, y]) for x, y in pairwise(swaps))
    for gate in basic_gates(size):
        if found := parent(gate):
            yield [gate, found[0]], found
    commuting = [(x, y) for x, y in combinations(swaps, 2) if x.k < y.j] + [(z, x) for x in swaps[1:]]
    commuting += [(z, phase(1)), (h, phase(2)), (h, mixer(2, 3)), *((h, x) for x in swaps[2:])]
    yield from (([a, b], [b, a]) for a, b in commuting if b.k < size)
    if size > 1:
        before, after = sign_change(ring)
        yield [h, *before], [*after, h]
        yield [h, z, phase(1)], [z, phase(1), h]
        yield [h, h, *scalar(ring)], []
        yield splitting(ring)
    if size > 3:
        yield ROWS + COLUMNS, COLUMNS + ROWS
