"""Following a row along the mixers of a word, and rewriting the word on the way."""

from random import Random

from relcert.algebra.presentations import Word

from ..derivations import Derivation
from .collection import Collection
from .gates import Gate, phases
from .rows import Entry, Row, multiply, odd_indices, residue, turned, unit_row
from .squares import Squares


class Path:
    """Mixers are passed from left to right, and one merges with the last that it touches whenever it can."""

    def __init__(self, squares: Squares, word: Word, row: Row) -> None:
        self.squares = squares
        self.derivation = Derivation(squares.alphabet.theory, word)
        self.collection = Collection(squares.alphabet, self.derivation)
        self.row = row  # after the passed mixers
        self.passed: list[tuple[Gate, Entry, Entry]] = []  # each with the two entries before it

    def advance(self) -> bool:
        """Deals with the next mixer, if there is one."""
        passed, position = self.passed, len(self.passed)
        if position == self.collection.mixers and not self.collection.take_mixer():
            return False
        gate = self._gate(position)
        place = next((p for p in reversed(range(position)) if passed[p][0].touches(gate)), None)
        if place is None:
            self._pass(gate)
        elif {gate.j, gate.k} == {passed[place][0].j, passed[place][0].k}:
            self.collection.move_left(position, place + 1)
            self.collection.replace(place, self.squares.merges[passed[place][0], gate])
            self.retreat(place)
        else:
            self._meet(place, gate)
        return True

    def retreat(self, position: int) -> None:
        while len(self.passed) > position:
            gate, first, second = self.passed.pop()
            self.row[gate.j], self.row[gate.k] = first, second

    def _gate(self, position: int) -> Gate:
        return self.squares.alphabet.gates[self.derivation.word[position]]

    def _pass(self, gate: Gate) -> None:
        self.passed.append((gate, self.row[gate.j], self.row[gate.k]))
        multiply(self.row, gate)

    def _meet(self, place: int, gate: Gate) -> None:
        """The next mixer has one index in common with the one at the place."""
        self._pass(gate)


class LoopFinder(Path):
    """Notices when the last passed mixers have a monomial product: a generic row then returns to itself."""

    def __init__(self, squares: Squares, word: Word) -> None:
        random, size = Random(0), squares.alphabet.layout.size
        # No unitary matrix divides such numerators by (1 + i)^200, so no height becomes negative.
        super().__init__(squares, word, [Entry(random.getrandbits(60) | 1, 0, 200) for _ in range(size)])
        self.visited = {self._unordered_row(): 0}  # the number of mixers passed, in that order
        self.loop_start: int | None = None

    def retreat(self, position: int) -> None:
        super().retreat(position)
        self.loop_start = None
        while len(self.visited) > position + 1:
            self.visited.popitem()

    def _unordered_row(self) -> frozenset[Entry]:
        return frozenset(turned(entry, -residue(entry)) for entry in self.row)

    def _pass(self, gate: Gate) -> None:
        super()._pass(gate)
        first = self.visited.setdefault(self._unordered_row(), len(self.passed))
        self.loop_start = first if first < len(self.passed) else None


class Descent(Path):
    """Removes the peaks from a unit row's path, so that along the passed mixers its level never falls."""

    def __init__(self, squares: Squares, word: Word, index: int) -> None:
        super().__init__(squares, word, unit_row(squares.alphabet.layout.size, index))

    def _meet(self, place: int, gate: Gate) -> None:
        if not self._lowers(gate):
            self._pass(gate)
            return
        self.collection.move_left(len(self.passed), place + 1)
        self.retreat(place + 1)
        self._exchange(place)
        self.retreat(place)

    def _lowers(self, gate: Gate) -> bool:
        first, second = self.row[gate.j], self.row[gate.k]
        if first.height != second.height or (residue(first) - residue(second) - gate.power) % 2:
            return False
        return first.height == max(entry.height for entry in self.row)

    def _exchange(self, place: int) -> None:
        """The mixer at the place makes an odd entry, and the next one pairs it with a third."""
        gate, first, second = self.passed[place]
        row = self.row
        if first.height == second.height:  # it keeps the level: make it a fall and a rise
            self.retreat(place)
            self.collection.replace(place, self.squares.splits[gate])
            row = self.row.copy()
            multiply(row, self._gate(place))
            place += 1
            multiply(row, self._gate(place))
        rising, falling = self._gate(place), self._gate(place + 1)
        indices = sorted({rising.j, rising.k, falling.j, falling.k})
        fourth = self._fourth(place, [index for index in odd_indices(row) if index not in indices])
        diagonal = phases(
            *((index, residue(row[indices[0]]) - residue(row[index])) for index in [*indices, fourth])
        )
        self.collection.replace(place, self.squares.exchanges[rising, falling, fourth, tuple(diagonal)])

    def _fourth(self, place: int, odd: list[int]) -> int:
        """Odd entries come in pairs, so there is a fourth. With a well chosen one, two new mixers cancel."""
        if len(odd) > 1:
            before = (self._gate(place + 1), range(place - 1, -1, -1))
            after = (self._gate(place), range(place + 2, self.collection.mixers))
            for (gate, positions), (other, _) in ((before, after), (after, before)):
                index = gate.k if gate.j in (other.j, other.k) else gate.j
                neighbours = (g for g in map(self._gate, positions) if index in (g.j, g.k))
                if (neighbour := next(neighbours, None)) and neighbour.other_index(index) in odd:
                    return neighbour.other_index(index)
        return odd[0]
