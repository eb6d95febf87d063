"""Schreier's presentation of the stabiliser of point 0, numbered as the checker numbers it."""

from collections import Counter
from collections.abc import Iterable

from relcert.algebra.finite_groups.actions import Images, degree_of, orbit_of_point
from relcert.algebra.presentations import Presentation, Word, inverse
from relcert.certificates.records import Record, Theory


class Stabiliser:
    """Generator k is the loop through edges[k], which goes there and back by a breadth-first tree."""

    def __init__(self, group: Presentation, images: Images) -> None:
        self.group, self.images, self.degree = group, images, degree_of(images)
        orbit = orbit_of_point(images, 0, [(letter,) for letter in range(len(images))])
        self._homeward = {
            p: by[1] ^ 1 if by else -1 for p, by in zip(orbit.points, orbit.origins, strict=True)
        }
        self.edges: list[tuple[int, int]] = []
        self._labels = [[-1] * self.degree for _ in images]
        for point in range(self.degree):
            for letter in range(0, len(images), 2):
                end = images[letter][point]
                if self._homeward[point] != letter and self._homeward[end] != letter + 1:
                    self._labels[letter][point] = 2 * len(self.edges)
                    self._labels[letter + 1][end] = 2 * len(self.edges) + 1
                    self.edges.append((point, letter))

    def record(self, theory: Theory) -> Record:
        return Record("stabiliser", theory.action(self.images))

    def rewritten(self, word: Word, point: int = 0) -> Word:
        """The Schreier generators met on reading the word from the point."""
        labels = []
        for letter in word:
            if (label := self._labels[letter][point]) >= 0:
                labels.append(label)
            point = self.images[letter][point]
        return tuple(labels)

    def relators(self) -> list[Word]:
        cycles = [left + inverse(right) for _, left, right in self.group.relations]
        return [self.rewritten(cycle, point) for point in range(self.degree) for cycle in cycles]

    def way_home(self, point: int) -> Word:
        word = []
        while point:
            word.append(self._homeward[point])
            point = self.images[word[-1]][point]
        return tuple(word)

    def loop(self, generator: int) -> Word:
        point, letter = self.edges[generator]
        return (*inverse(self.way_home(point)), letter, *self.way_home(self.images[letter][point]))


def exponent_sums(word: Iterable[int]) -> dict[int, int]:
    """By generator, of a word in a group's letters."""
    sums: Counter[int] = Counter()
    for letter in word:
        sums[letter >> 1] += -1 if letter & 1 else 1
    return sums
