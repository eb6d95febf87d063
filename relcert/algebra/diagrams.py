"""Planar diagrams: the basis of the Temperley-Lieb algebra."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import comb
from operator import index
from typing import Self

from relcert.errors import InputError


@cache
def catalan(n: int) -> int:
    return comb(2 * n, n) // (n + 1)


def half_diagram_count(strands: int, through: int) -> int:
    """The ways to join all but `through` of some points in pairs, with no arc crossing or enclosing those."""
    arcs = (strands - through) // 2
    return comb(strands, arcs) - (comb(strands, arcs - 1) if arcs else 0)


def bracket_partners(text: str) -> tuple[int, ...]:
    """The position of each bracket's mate."""
    partners, opened = [0] * len(text), []
    for point, bracket in enumerate(text):
        if bracket == "(":
            opened.append(point)
        elif bracket == ")" and opened:
            partners[point] = opened.pop()
            partners[partners[point]] = point
        else:
            raise InputError(f"`{bracket}` at position {point} neither opens nor closes a pair of brackets")
    if opened:
        raise InputError(f"the bracket at position {opened[-1]} is not closed")
    return tuple(partners)


def whole_number(value: object, what: str, low: int = 0, high: int | None = None) -> int:
    """An integer of Python or numpy, with low <= it <= high."""
    try:
        number = index(value)  # type: ignore[arg-type]
    except TypeError:
        raise InputError(f"{what} is an integer, not {value!r}") from None
    if number < low or (high is not None and number > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {high}"
        raise InputError(f"{what} is {allowed}, not {number}")
    return number


@dataclass(frozen=True)
class PlanarDiagram:
    """Strands that join 2n points in pairs without crossing, and some closed loops.

    The points go round the box: 0 to n - 1 along the top from the left, then n to 2n - 1 along the bottom
    from the right. `partners[p]` is the other end of the strand at p.
    """

    partners: tuple[int, ...]
    loops: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "partners", tuple(whole_number(p, "a point") for p in self.partners))
        object.__setattr__(self, "loops", whole_number(self.loops, "the number of loops"))
        try:
            is_planar = bracket_partners(self.brackets) == self.partners
        except InputError:
            is_planar = False
        if not is_planar:
            raise InputError("a planar diagram joins its points in pairs, and no two strands cross")

    @classmethod
    def _trusted(cls, partners: Iterable[int], loops: int = 0) -> Self:
        diagram = object.__new__(cls)
        diagram.__dict__.update(partners=tuple(partners), loops=loops)
        return diagram

    @classmethod
    def from_brackets(cls, text: str) -> Self:
        """From a bracket for each point, in which mates are partners."""
        return cls._trusted(bracket_partners(text))

    @classmethod
    def from_word(cls, strands: int, word: Sequence[int] = ()) -> Self:
        """The product of the generators U_i, for i in the word. The empty word is the identity."""
        partners, loops = list(reversed(range(2 * whole_number(strands, "the number of strands")))), 0
        for letter in reversed(word):
            i = whole_number(letter, f"a generator on {strands} strands", 1, strands - 1)
            p, q = partners[i - 1], partners[i]
            loops += p == i
            partners[p], partners[q] = q, p
            partners[i - 1], partners[i] = i, i - 1
        return cls._trusted(partners, loops)

    @classmethod
    def from_matrix(cls, matrix: Sequence[Sequence[int]]) -> Self:
        """From a connection matrix, or from one triangle of it."""
        size = len(matrix)
        if size % 2 or any(len(row) != size or not set(row) <= {0, 1} for row in matrix):
            raise InputError("a connection matrix has 2n rows of 2n zeros and ones")
        points, partners = _points_of_nodes(size // 2), [0] * size
        for node in range(size):
            joined = [other for other in range(size) if matrix[node][other] or matrix[other][node]]
            if len(joined) != 1:
                raise InputError(f"node {node + 1} is connected to {len(joined)} nodes, not to one")
            partners[points[node]] = points[joined[0]]
        return cls(tuple(partners))

    @classmethod
    def unrank(cls, strands: int, rank: int) -> Self:
        """The diagram at this position, from 0, in the lexicographic order of `partners`."""
        last = catalan(whole_number(strands, "the number of strands")) - 1
        partners = [0] * (2 * strands)
        waiting = [(0, strands, whole_number(rank, f"a rank on {strands} strands", 0, last))]
        while waiting:
            low, pairs, rank = waiting.pop()
            for inside in range(pairs):
                beyond = pairs - 1 - inside
                if rank < catalan(inside) * catalan(beyond):
                    mate = low + 2 * inside + 1
                    partners[low], partners[mate] = mate, low
                    inner, outer = divmod(rank, catalan(beyond))
                    waiting += [(low + 1, inside, inner), (mate + 1, beyond, outer)]
                    break
                rank -= catalan(inside) * catalan(beyond)
        return cls._trusted(partners)

    @classmethod
    def all(cls, strands: int) -> Iterator[Self]:
        """Every diagram without loops, in the order of their ranks. The identity is the last."""
        return map(cls._trusted, _matchings(0, 2 * whole_number(strands, "the number of strands")))

    @property
    def strands(self) -> int:
        return len(self.partners) // 2

    @property
    def through(self) -> int:
        """How many strands join the top to the bottom."""
        return sum(partner >= self.strands for partner in self.partners[: self.strands])

    @property
    def brackets(self) -> str:
        return "".join("(" if point < partner else ")" for point, partner in enumerate(self.partners))

    @property
    def rank(self) -> int:
        """The inverse of `unrank`. Loops are left out."""
        total, waiting = 0, [(0, self.strands, 1)]
        while waiting:
            low, pairs, weight = waiting.pop()
            if pairs:
                mate = self.partners[low]
                inside = (mate - low) // 2
                beyond = pairs - 1 - inside
                total += weight * sum(catalan(k) * catalan(pairs - 1 - k) for k in range(inside))
                waiting += [(low + 1, inside, weight * catalan(beyond)), (mate + 1, beyond, weight)]
        return total

    def matrix(self) -> list[list[int]]:
        """The symmetric connection matrix. Its nodes are the bottom points from the left, then the top."""
        points = _points_of_nodes(self.strands)
        return [[int(self.partners[point] == other) for other in points] for point in points]

    def word(self) -> list[int]:
        """The Jones normal form without its loops: runs i, i - 1, ..., j, with i and j both rising."""
        n, last = self.strands, 2 * self.strands - 1
        columns = [min(partner, last - partner) for partner in self.partners]
        highs = [column for column in range(n) if columns[column] < column]
        lows = [column for column in range(n) if columns[last - column] > column]
        return [i for high, low in zip(highs, lows, strict=True) for i in range(high, low, -1)]

    def __mul__(self, lower: "PlanarDiagram") -> Self:
        """This diagram stacked on top of the other."""
        if not isinstance(lower, PlanarDiagram):
            return NotImplemented
        n, size = self.strands, len(self.partners)
        if lower.strands != n:
            raise InputError(f"these diagrams have different numbers of strands, {n} and {lower.strands}")
        ends, loops = [*self.partners, *(size + p for p in lower.partners)], self.loops + lower.loops
        for column in range(n):
            p, q = ends[size - 1 - column], ends[size + column]
            loops += p == size + column
            ends[p], ends[q] = q, p
        return self._trusted((end % size for end in ends[:n] + ends[size + n :]), loops)


def _points_of_nodes(strands: int) -> list[int]:
    return [*range(2 * strands - 1, strands - 1, -1), *range(strands)]


def _matchings(low: int, high: int) -> Iterator[tuple[int, ...]]:
    if low == high:
        yield ()
    for mate in range(low + 1, high, 2):
        for inside in _matchings(low + 1, mate):
            for beyond in _matchings(mate + 1, high):
                yield (mate, *inside, low, *beyond)
