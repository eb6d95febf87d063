"""Orbits, by breadth-first search."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from copy import copy
from typing import Any, Generic, TypeVar

Point = TypeVar("Point")

LARGEST_BATCH = 8_192  # points that are moved at once


class Orbit(Generic[Point]):
    """The points that the generators reach from the seeds, numbered as they are met.

    `act(generator, point)` moves one point. A subclass that moves many at once overrides `moved` instead,
    and `keys` if its points cannot be hashed.
    """

    def __init__(self, seeds: Iterable[Point], generators: Sequence[Any], act: Callable[..., Point]) -> None:
        self.generators, self.act = generators, act
        self.points: list[Point] = []
        self.numbers: dict[Hashable, int] = {}  # by key
        self.images: list[list[int]] = [[] for _ in generators]  # by generator, of the first `done` points
        self.origins: list[
            tuple[int, int] | None
        ] = []  # the Schreier tree: an earlier point, and a generator
        self.done = 0
        self.add(list(seeds))

    def moved(self, points: Sequence[Point]) -> Sequence[Point]:
        """The images under the first generator, then those under the second, and so on."""
        return [self.act(generator, point) for generator in self.generators for point in points]

    def keys(self, points: Sequence[Point]) -> Iterable[Hashable]:
        return points

    def __len__(self) -> int:
        return len(self.points)

    @property
    def is_whole(self) -> bool:
        return self.done == len(self.points)

    def add(self, seeds: Sequence[Point]) -> list[int]:
        """The numbers of these points. Those that are new become seeds."""
        numbers = []
        for seed, key in zip(seeds, self.keys(seeds) if len(seeds) else (), strict=True):
            numbers.append(self.numbers.setdefault(key, len(self.points)))
            if numbers[-1] == len(self.points):
                self.points.append(seed)
                self.origins.append(None)
        return numbers

    def grow(self, most: int = LARGEST_BATCH) -> None:
        """Moves so many of the points that are waiting, by one generator after another."""
        points, numbers, start = self.points, self.numbers, self.done
        batch = points[start : start + most]
        self.done += len(batch)
        if not batch or not len(self.generators):
            return
        moved, found = self.moved(batch), list[int]()
        for place, key in enumerate(self.keys(moved)):
            found.append(number := numbers.setdefault(key, len(points)))
            if number == len(points):
                points.append(copy(moved[place]))  # a view would keep all of `moved` alive
                self.origins.append((start + place % len(batch), place // len(batch)))
        for generator, images in enumerate(self.images):
            images += found[generator * len(batch) : (generator + 1) * len(batch)]

    def close(self, limit: int, batch: int = LARGEST_BATCH) -> bool:
        """Whether the orbit has at most so many points. Batches of 1 number them as the checker does."""
        while not self.is_whole and len(self.points) <= limit:
            self.grow(batch)
        return len(self.points) <= limit

    def route(self, number: int) -> list[int]:
        """The generators that lead from a seed to the point, the last one first."""
        generators = []
        while origin := self.origins[number]:
            number, generator = origin
            generators.append(generator)
        return generators
