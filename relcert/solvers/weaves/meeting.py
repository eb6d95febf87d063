"""The shortest word near a given rotation, by meeting in the middle.

Up to phase a gate is a unit quaternion up to sign, and the operator norm is the Euclidean distance.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from relcert.algebra.presentations import Word, inverse
from relcert.budget import Search
from relcert.errors import Undecided

Array = Any

# Three orthonormal directions that no symmetry of the anyons singles out. The size of a quaternion's
# component along one does not depend on its sign, and changes by no more than the distance moved.
FRAME = np.linalg.qr(np.sqrt([[2, 3, 5], [7, 1, 11], [13, 31, 17], [37, 19, 1]]) % 1 - 0.4)[0]
CELL_BITS = 20  # for each of the three, in one key
PROBES_PER_TURN = 500_000


class FiniteImage(Exception):
    """Every one of the `size` rotations that the generators make has been tried."""

    def __init__(self, size: int) -> None:
        self.size = size


def quaternion(gate: Array) -> Array:
    """Of a multiple of a unitary matrix."""
    a, b = gate[0] / np.sqrt(np.linalg.det(gate) + 0j)
    return np.array([a.real, a.imag, b.real, b.imag])


def times(p: Array, q: Array) -> Array:
    """Either side may be a stack of rows."""
    (a, b), (c, d) = ((x[..., 0] + 1j * x[..., 1], x[..., 2] + 1j * x[..., 3]) for x in (p, q))
    first, second = a * c - b * d.conj(), a * d + b * c.conj()
    return np.stack([first.real, first.imag, second.real, second.imag], axis=-1)


@dataclass(frozen=True)
class Sphere:
    """The rotations whose shortest words have one length: each a parent in the last sphere times a letter."""

    points: Array
    fingerprints: Array
    parents: Array
    letters: Array


def _fingerprints(components: Array) -> Array:
    """Equal for equal rotations, unless rounding parts them, which only keeps a spare copy."""
    digits = (np.abs(components) * 2.0**31).astype(np.int64)
    return digits[:, 0] << 31 | digits[:, 1]


class Ball:
    """Letter 2g is generator g, and 2g + 1 its inverse."""

    def __init__(self, generators: list[Array]) -> None:
        letters = [either for q in generators for either in (q, q * [1, -1, -1, -1])]
        self.moves = [times(np.eye(4), letter) for letter in letters]
        one = np.eye(4)[:1]
        self.spheres = [Sphere(one, _fingerprints(one @ FRAME), np.zeros(1, int), np.full(1, -2))]

    @property
    def size(self) -> int:
        return sum(len(sphere.points) for sphere in self.spheres)

    def grow(self, limit: int) -> bool:
        """Adds a sphere, unless that might take the ball over the limit."""
        last, known = self.spheres[-1], [sphere.fingerprints for sphere in self.spheres[-2:]]
        parents = [np.flatnonzero(last.letters != letter ^ 1) for letter in range(len(self.moves))]
        if self.size + sum(map(len, parents)) > limit:
            return False
        found = [
            _fingerprints(last.points[chosen] @ (move @ FRAME[:, :2]))
            for chosen, move in zip(parents, self.moves, strict=True)
        ]
        firsts = np.unique(np.concatenate(known + found), return_index=True)[1] - sum(map(len, known))
        firsts = np.sort(firsts[firsts >= 0])
        letters = np.repeat(np.arange(len(self.moves), dtype=np.int8), [*map(len, parents)])[firsts]
        kept = np.concatenate(parents).astype(np.int32)[firsts]
        points = np.concatenate([last.points[kept[letters == x]] @ move for x, move in enumerate(self.moves)])
        self.spheres.append(Sphere(points, np.concatenate(found)[firsts], kept, letters))
        return True

    def word(self, radius: int, member: int) -> Word:
        letters = []
        for sphere in self.spheres[radius:0:-1]:
            letters.append(int(sphere.letters[member]))
            member = sphere.parents[member]
        return tuple(reversed(letters))


class Grid:
    """Some quaternions, sorted by cell so that those within `reach` of another are found at once."""

    def __init__(self, points: Array, reach: float) -> None:
        self.points = points
        self.reach = reach
        self.width = max(8 * reach, 2.0 ** (1 - CELL_BITS))  # most probes then stay inside one cell
        keys = self._keys(self._cells(np.abs(points @ FRAME)))
        self.order = np.argsort(keys)
        self.keys = keys[self.order]

    def _cells(self, coordinates: Array) -> Array:
        return (coordinates / self.width).astype(np.int64)

    def _keys(self, cells: Array) -> Array:
        return (cells[:, 0] << CELL_BITS | cells[:, 1]) << CELL_BITS | cells[:, 2]

    def near(self, probes: Array) -> list[tuple[float, int, int]]:
        """(distance, member, probe) for each pair within reach."""
        coordinates = np.abs(probes @ FRAME)
        low, high = self._cells((coordinates - self.reach).clip(0)), self._cells(coordinates + self.reach)
        straddles = (high > low) @ [4, 2, 1]
        pairs: list[tuple[float, int, int]] = []
        for corner, offsets in enumerate(product((0, 1), repeat=3)):
            asking = np.flatnonzero(straddles & corner == corner)
            keys = self._keys(low[asking] + offsets)
            order = np.argsort(keys)  # sorted probes keep the binary searches in the cache
            asking, keys = asking[order], keys[order]
            places: Array = np.searchsorted(self.keys, keys)
            while (hit := (places < len(self.keys)) & (self.keys.take(places, mode="clip") == keys)).any():
                asking, keys, members, places = (
                    asking[hit],
                    keys[hit],
                    self.order[places[hit]],
                    places[hit] + 1,
                )
                p, q = self.points[members], probes[asking]
                distances = np.minimum(np.linalg.norm(p - q, axis=1), np.linalg.norm(p + q, axis=1))
                close = distances <= self.reach
                pairs += zip(
                    *(column[close].tolist() for column in (distances, members, asking)), strict=True
                )
        return pairs


def shortest_word(
    generators: list[Array], target: Array, reach: float, limit: int
) -> Search[tuple[list[int], float]]:
    """The nearest of the shortest words within reach, and its distance.

    Such a word is A B^-1 for A and B in spheres of equal or neighbouring radius, with A near target B.
    """
    ball, moved = Ball(generators), times(target, np.eye(4))
    while len(ball.spheres[-1].points):
        radius = len(ball.spheres) - 1
        grid = Grid(ball.spheres[radius].points, reach)
        for other in range(max(radius - 1, 0), radius + 1):
            points, pairs = ball.spheres[other].points, []
            for start in range(0, len(points), PROBES_PER_TURN):
                near = grid.near(points[start : start + PROBES_PER_TURN] @ moved)
                pairs += [(distance, first, start + second) for distance, first, second in near]
                yield f"meeting in the middle among {ball.size:,} braids"
            if pairs:
                # Rounding keeps the choice between equally near words from resting on the last digits.
                distance, first, second = min(pairs, key=lambda pair: (round(pair[0], 10), pair[1:]))
                return [*ball.word(radius, first), *inverse(ball.word(other, second))], distance
        del grid
        if not ball.grow(limit):
            raise Undecided(
                f"no product of two of the {ball.size:,} shortest braids is within the tolerance; "
                "allow more with `by meet(max_braids = N)`"
            )
    raise FiniteImage(ball.size)
