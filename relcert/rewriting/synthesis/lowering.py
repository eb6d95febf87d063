"""The induction of Bian's completeness proof, run on a word whose matrix is the identity.

The prefixes of such a word carry each row of the identity along a closed path. Wherever the path's level
peaks, a square of the Main Lemma replaces the peak by a lower path. When the level is 0 throughout, no mixer
touches that row's index, and the next row has its turn.
"""

from itertools import groupby

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma, Theory
from relcert.errors import Undecided

from ..derivations import Derivation
from ..goals import Search
from .collection import Collection
from .conjugation import Alphabet, OnDemand
from .gates import Gate, phases, power
from .recognition import Layout, recognise, relations
from .rows import Entry, Row, matrix_of, multiply, normal_word, odd_indices, residue, unit_row
from .squares import Squares

MAX_STEPS = 5_000_000
STEPS_PER_TURN = 200_000


class Synthesiser:
    """Derivations in one theory of U(n). They share their lemmas."""

    def __init__(self, theory: Theory, layout: Layout, max_steps: int = MAX_STEPS) -> None:
        self.theory = theory
        self.layout = layout
        self.max_steps = max_steps  # for one equation
        self.alphabet = Alphabet(theory, layout)
        self.squares = Squares(self.alphabet)
        self._powers = OnDemand(self._power)

    @classmethod
    def of(cls, theory: Theory, max_steps: int = MAX_STEPS) -> "Synthesiser | None":
        layout = recognise(theory.presentation)
        return cls(theory, layout, max_steps) if layout else None

    def matrix(self, word: Word) -> list[Row]:
        return matrix_of(self.layout.size, self._gates(self._shortened(word).right))

    def agrees(self, left: Word, right: Word) -> bool:
        return self.matrix(left) == self.matrix(right)

    def is_sound(self) -> bool:
        """Whether the matrices satisfy any relations that the presentation has beyond C1-C19."""
        standard = {frozenset(map(self.layout.word, sides)) for sides in relations(self.layout.size)}
        return all(self.agrees(*sides) for sides in self.layout.positions if frozenset(sides) not in standard)

    def normalise(self, word: Word) -> Search[Lemma]:
        """word = its normal form."""
        gates = yield from normal_word(self.matrix(word))
        return (yield from self._connect(word, self.layout.word(gates)))

    def equate(self, left: Word, right: Word) -> Search[Lemma | None]:
        """left = right, or None if their matrices differ."""
        if not self.agrees(left, right):
            return None
        return (yield from self._connect(left, right))

    def _gates(self, word: Word) -> list[Gate]:
        return [self.alphabet.gates[letter] for letter in word]

    def _power(self, run: tuple[int, int]) -> Lemma:
        """A run of one letter as at most three gates."""
        (letter, count), alphabet = run, self.alphabet
        derivation = Derivation(self.theory, [letter] * count)
        if letter not in alphabet.gates:  # an inverse letter of a group
            generator = alphabet.gates[letter ^ 1]
            undoing = power(generator, -1)
            for position in reversed(range(count)):
                derivation.apply(self.squares.cancellations[generator].reversed, position)
                derivation.apply(self.theory.cancellation(letter ^ 1), position + len(undoing))
        mixers = self.squares.collect(derivation)
        for position in range(mixers - 2, -1, -2):
            derivation.apply(self.squares.merges[(alphabet.gates[derivation.word[0]],) * 2], position)
        self.squares.collect(derivation)
        return derivation.lemma()

    def _shortened(self, word: Word) -> Lemma:
        derivation, position = Derivation(self.theory, word), 0
        for letter, run in groupby(word):
            whole, part = divmod(sum(1 for _ in run), 8)
            for count in [8] * whole + [part] * bool(part):
                lemma = self._powers[letter, count]
                derivation.apply(lemma, position)
                position += len(lemma.right)
        return derivation.lemma()

    def _connect(self, left: Word, right: Word) -> Search[Lemma]:
        """left = (left right^-1) right = right."""
        derivation = Derivation(self.theory, left)
        if left == right:
            return derivation.lemma()
        derivation.apply(self._shortened(left))
        shortening, position = self._shortened(right), len(derivation.word)
        for gate in reversed(self._gates(shortening.right)):
            cancellation = self.squares.cancellations[gate]
            derivation.apply(cancellation.reversed, position)
            position += len(cancellation.left) - 1
        loop, spent = tuple(derivation.word[:position]), 0
        for index in reversed(range(self.layout.size)):
            descent = _Descent(self.squares, loop, unit_row(self.layout.size, index))
            while not descent.run(min(STEPS_PER_TURN, self.max_steps - spent + 1)):
                if spent + len(descent.derivation.steps) > self.max_steps:
                    raise Undecided(
                        f"the derivation passed {self.max_steps:,} steps; "
                        "raise that with `by exact_synthesis(max_steps = N)`"
                    )
                yield f"lowering row {index}, after {spent + len(descent.derivation.steps):,} steps"
            lemma = descent.derivation.lemma()
            derivation.apply(lemma)
            loop, spent = lemma.right, spent + len(descent.derivation.steps)
        return derivation.apply(shortening.reversed).lemma()


class _Descent:
    """Removes the peaks from one row's path. Along the mixers that are `passed`, its level never falls."""

    def __init__(self, squares: Squares, loop: Word, row: Row) -> None:
        self.squares = squares
        self.derivation = Derivation(squares.alphabet.theory, loop)
        self.collection = Collection(squares.alphabet, self.derivation)
        self.row = row  # after the passed mixers
        self.passed: list[tuple[Gate, Entry, Entry]] = []  # each with the two entries before it

    def run(self, steps: int) -> bool:
        """Works for about so many steps, and tells whether it has finished."""
        stop = len(self.derivation.steps) + steps
        while len(self.derivation.steps) < stop:
            if len(self.passed) == self.collection.mixers and not self.collection.take_mixer():
                return True
            self._advance()
        return False

    def _gate(self, position: int) -> Gate:
        return self.squares.alphabet.gates[self.derivation.word[position]]

    def _advance(self) -> None:
        """Passes the next mixer, unless it lowers the level or merges with the last one that it touches."""
        passed, position = self.passed, len(self.passed)
        gate = self._gate(position)
        place = next((p for p in reversed(range(position)) if passed[p][0].touches(gate)), None)
        merges = place is not None and {gate.j, gate.k} == {passed[place][0].j, passed[place][0].k}
        if place is None or not (merges or self._lowers(gate)):
            passed.append((gate, self.row[gate.j], self.row[gate.k]))
            multiply(self.row, gate)
            return
        self.collection.move_left(position, place + 1)
        self._retreat(place + 1)
        if merges:
            self.collection.replace(place, self.squares.merges[passed[place][0], gate])
        else:
            self._exchange(place)
        self._retreat(min(place, len(passed)))

    def _retreat(self, position: int) -> None:
        while len(self.passed) > position:
            gate, first, second = self.passed.pop()
            self.row[gate.j], self.row[gate.k] = first, second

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
            self._retreat(place)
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
