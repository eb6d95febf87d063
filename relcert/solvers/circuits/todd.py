"""Fewer T gates for a commuting set: TODD (Heyfron and Campbell), in the faster form of Vandaele.

The axes are vectors p_j over GF(2), and the sum of their third tensor powers fixes the product up to a
Clifford. Adding z to the vectors in a set y, and adding z itself if the set is odd, keeps that sum just if
the sum of p_j p_j^T over y is z w^T + w z^T for some w, give or take z z^T. Two vectors whose sum is z then
cancel, if y holds just one.
"""

from collections import defaultdict
from itertools import combinations
from operator import xor
from random import Random

from relcert.budget import Search

from .paulis import Span, ones

WORK_PER_TURN = 30_000
SAMPLES = 12  # random sets y that are scored for each z, besides a basis
ENOUGH = 40  # useful z, among which the best is taken


class Todd:
    """Works until no move helps, or until `work` passes the allowance."""

    def __init__(self, axes: list[int], seed: int, allowance: int) -> None:
        self.span = Span()
        self.vectors = [self.span.coordinates(axis) for axis in axes]
        self.random, self.allowance = Random(seed), allowance
        self.work = self.reported = 0

    def run(self) -> Search[list[int]]:
        while self.work < self.allowance and (move := (yield from self.best_move())):
            z, chosen = move
            moved = [vector ^ z if chosen >> j & 1 else vector for j, vector in enumerate(self.vectors)]
            odd: set[int] = set()
            for vector in moved + [z] * (chosen.bit_count() & 1):
                odd ^= {vector}
            self.vectors = sorted(odd - {0})
        return [self.axis_of(vector) for vector in self.vectors]

    def axis_of(self, vector: int) -> int:
        axis = 0
        for place in ones(vector):
            axis ^= self.span.basis[place]
        return axis

    def squares(self) -> tuple[dict[int, int], list[int]]:
        """The span of the p p^T in reduced echelon form, by pivot; and the sets y on which their sum is zero.

        A row is the lower triangle of a matrix, above one bit for each vector that went into it.
        """
        count, rank = len(self.vectors), len(self.span.basis)
        rows: dict[int, int] = {}
        null = []
        for j, vector in enumerate(self.vectors):
            row = sum((vector & (2 << a) - 1) << a * rank for a in ones(vector)) << count | 1 << j
            for pivot, other in rows.items():
                if row >> pivot & 1:
                    row ^= other
            if row >> count:
                pivot = row.bit_length() - 1
                rows = {key: other ^ row if other >> pivot & 1 else other for key, other in rows.items()}
                rows[pivot] = row
            else:
                null.append(row)
        self.work += count * len(rows) // 2
        return rows, null

    def wedges(self, rows: dict[int, int]) -> list[list[int]]:
        """p w^T + w p^T, reduced by the rows, for each vector p and then 0, and each unit vector w."""
        count, rank = len(self.vectors), len(self.span.basis)
        units = [[0] * rank for _ in range(rank)]
        for b, a in combinations(range(rank), 2):
            place = count + a * rank + b
            units[a][b] = units[b][a] = 1 << place ^ rows.get(place, 0)
        found = []
        for vector in [*self.vectors, 0]:
            total = [0] * rank
            for a in ones(vector):
                total = list(map(xor, total, units[a]))
            found.append(total)
            self.work += rank * vector.bit_count() // 4
        return found

    def best_move(self) -> Search[tuple[int, int] | None]:
        count, (rows, null) = len(self.vectors), self.squares()
        pairs: dict[int, list[tuple[int, int]]] = defaultdict(
            list
        )  # by their sum; `count` is the zero vector
        for (i, first), (j, second) in combinations(enumerate([*self.vectors, 0]), 2):
            pairs[first ^ second].append((i, j))
        order, wedges = list(pairs), self.wedges(rows)
        self.random.shuffle(order)
        order.sort(key=lambda z: -len(pairs[z]))
        self.work += count * count
        best, useful = (0, 0, 0, 0), 0
        for z in order:
            i, j = pairs[z][0]
            sets = _kernel(list(map(xor, wedges[i], wedges[j])), count)
            self.work += 2 * len(wedges[i])
            if null or len(sets) >= len(pairs[z]):  # else they only exchange the members of pairs
                gain, chosen = self.best_set(null + sets, pairs[z])
                best, useful = max(best, (gain, -chosen.bit_count(), z, chosen)), useful + (gain > 0)
            if useful >= ENOUGH or self.work > self.allowance:
                break
            if self.work > self.reported + WORK_PER_TURN:
                self.reported = self.work
                yield f"shortening a set of {count} commuting T gates"
        return best[2:] if best[0] > 0 else None

    def best_set(self, basis: list[int], pairs: list[tuple[int, int]]) -> tuple[int, int]:
        """How many vectors fewer one of the sets y leaves, and that set."""
        count, sets = len(self.vectors), basis[: 4 * SAMPLES]
        for _ in range(SAMPLES if len(basis) > 1 else 0):
            sets.append(self.random.choice(sets) ^ self.random.choice(basis))
        self.work += len(sets) * (2 + len(pairs))

        def gain(chosen: int) -> int:
            is_odd = chosen.bit_count() & 1
            chosen |= is_odd << count  # the zero vector, which would become z
            split = sum((chosen >> i ^ chosen >> j) & 1 for i, j in pairs if j < count)
            own = [i for i, j in pairs if j == count]
            return 2 * split + ((chosen >> own[0] ^ is_odd) & 1 if own else -is_odd)

        best = max(sets, key=lambda chosen: (gain(chosen), -chosen.bit_count()))
        return gain(best), best


def _kernel(rows: list[int], tags: int) -> list[int]:
    """The sums of rows that are zero but for their lowest bits, the tags, and not zero there."""
    pivots: dict[int, int] = {}
    found = []
    for row in rows:
        while (length := row.bit_length()) in pivots:
            row ^= pivots[length]
        if length > tags:
            pivots[length] = row
        elif row:
            found.append(row)
    return found
