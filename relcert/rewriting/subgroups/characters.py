"""Weights on the edges of an action that every relation respects."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from math import gcd
from typing import NamedTuple

from relcert.algebra.finite_groups.actions import Images, degree_of, moved, orbit_of_point
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Meter, Search
from relcert.certificates.records import Record, Theory

Vector = Mapping[int, int]  # by column

WORK_PER_TURN = 150_000


class Character(NamedTuple):
    modulus: int  # 0 for the integers
    weights: Vector

    def value(self, vector: Vector) -> int:
        total = sum(self.weights.get(column, 0) * entry for column, entry in vector.items())
        return total % self.modulus if self.modulus else total


def characters(rows: Sequence[Vector], columns: Iterable[int], torsion: bool) -> Search[list[Character]]:
    """Those that vanish on the rows: enough to detect each vector of infinite order modulo them, or with
    `torsion` each vector outside their span. The integer ones come first."""
    rows, columns = sorted(rows, key=len), list(columns)
    free, exponent = yield from _solutions(rows, columns, 0)
    if not torsion or exponent == 1:
        return free
    finite, _ = yield from _solutions(rows, columns, exponent)
    return free + finite


def _solutions(
    rows: Sequence[Vector], columns: list[int], modulus: int
) -> Search[tuple[list[Character], int]]:
    """Generators of the solutions, and the product of the pivots, which kills the cokernel's torsion.

    Row by row, Euclid's algorithm leaves one solution of the earlier rows that fails the new one.
    """
    solutions = {column: {column: 1} for column in columns}
    users = {column: {column} for column in columns}  # the solutions that have had an entry there
    pivots, meter = 1, Meter(WORK_PER_TURN)
    for row in rows:
        touched = sorted({key for column in row for key in users[column] if key in solutions})
        values = {key: value for key in touched if (value := Character(modulus, solutions[key]).value(row))}
        meter.work += (len(touched) + 1) * (len(row) + 5)
        while len(values) > 1:
            least = min(values, key=lambda key: (abs(values[key]), len(solutions[key])))
            for key in [key for key in values if key != least]:
                scale, values[key] = divmod(values[key], values[least])
                _add_multiple(solutions[key], -scale, solutions[least], modulus)
                for column in solutions[least]:
                    users[column].add(key)
                meter.work += 2 * len(solutions[least]) * (1 + scale.bit_length() // 64)
                if not values[key]:
                    del values[key]
        for key, value in values.items():
            pivots *= abs(value)
            _add_multiple(solutions[key], modulus // gcd(modulus, value) - 1, dict(solutions[key]), modulus)
            if not solutions[key]:
                del solutions[key]
        if meter.turn_is_over():
            yield "looking for an abelian quotient"
    return [Character(modulus, weights) for weights in solutions.values()], pivots


def _add_multiple(total: dict[int, int], scale: int, vector: Vector, modulus: int) -> None:
    for column, entry in vector.items():
        updated = total.get(column, 0) + scale * entry
        total[column] = updated % modulus if modulus else updated
        if not total[column]:
            del total[column]


def support(presentation: Presentation, letters: Iterable[int]) -> frozenset[int]:
    """The least set with these letters in which each axiom has both sides or neither.

    Sending the other letters to a zero is a homomorphism. In a group there are none.
    """
    if presentation.is_group:
        return frozenset(range(presentation.letter_count))
    found, size = set(letters), -1
    while size != len(found):
        size = len(found)
        for _, left, right in presentation.relations:
            if found.issuperset(left) or found.issuperset(right):
                found.update(left + right)
    return frozenset(found)


class Graph:
    """The edges of an action whose letters are `alive`, as columns."""

    def __init__(self, theory: Theory, images: Images, alive: Set[int]) -> None:
        self.theory, self.presentation, self.images, self.alive = theory, theory.presentation, images, alive
        self.degree = degree_of(images)
        self.letters = [letter for letter in self.presentation.letter_of.values() if letter in alive]
        # Adding a potential changes no loop's weight, so the edges of a tree may weigh nothing.
        orbit = orbit_of_point(images, 0, [(letter,) for letter in self.letters])
        origins = filter(None, orbit.origins)
        self._tree = {self.letters[k] * self.degree + orbit.points[earlier] for earlier, k in origins}
        edges = (letter * self.degree + point for letter in self.letters for point in range(self.degree))
        self.columns = [edge for edge in edges if edge not in self._tree]

    def difference(self, point: int, left: Word, right: Word = ()) -> Vector:
        """The edges that one word crosses from the point, less those of the other."""
        crossed: Counter[int] = Counter()
        for word, sign in ((left, 1), (right, -1)):
            here = point
            for letter in word:
                there = self.images[letter][here]
                if self.presentation.is_group and letter & 1:
                    crossed[(letter - 1) * self.degree + there] -= sign
                else:
                    crossed[letter * self.degree + here] += sign
                here = there
        return {edge: count for edge, count in crossed.items() if count and edge not in self._tree}

    def relations(self) -> list[Vector]:
        pairs = [(u, v) for _, u, v in self.presentation.relations if self.alive >= set(u)]
        rows = (self.difference(point, *pair) for pair in pairs for point in range(self.degree))
        return list({frozenset(row.items()): row for row in rows if row}.values())

    def record(self, character: Character) -> Record:
        weights = [
            [
                character.value(self.difference(point, (letter,))) if letter in self.alive else None
                for point in range(self.degree)
            ]
            for letter in range(len(self.images))
        ]
        action = self.theory.action(self.images)
        return Record("weights", action, character.modulus, weights)

    def paths(self, start: int, steps: Sequence[Word]) -> dict[int, Word]:
        """For each point that the steps reach, the positions of some that lead there."""
        usable = [position for position, step in enumerate(steps) if self.alive >= set(step)]
        orbit = orbit_of_point(self.images, start, [steps[position] for position in usable])
        return {point: tuple(usable[k] for k in orbit.route(n)[::-1]) for n, point in enumerate(orbit.points)}

    def loops(self, start: int, steps: Sequence[Word]) -> Iterator[Word]:
        """Sequences of steps that return to the start. If any such has a weight, one of these has."""
        outward = self.paths(start, steps)
        moves = [(k, step) for k, step in enumerate(steps) if self.alive >= set(step)]
        edges = [(point, k, moved(self.images, point, step)) for point in outward for k, step in moves]
        homeward: dict[int, Word] = {start: ()}
        size = 0
        while size != len(homeward):
            size = len(homeward)
            for point, position, end in edges:
                if end in homeward and point not in homeward:
                    homeward[point] = (position, *homeward[end])
        return ((*outward[point], k, *homeward[end]) for point, k, end in edges if end in homeward)
