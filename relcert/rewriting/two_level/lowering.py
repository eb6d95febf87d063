"""The induction of Bian's completeness proof, run on a word whose matrix is the identity.

The prefixes of such a word carry each row of the identity along a closed path. Wherever the path's level
peaks, a square of the Main Lemma replaces the peak by a lower path. When the level is 0 throughout, no mixer
touches that row's index, and what is left lies in a smaller group.
"""

from itertools import groupby

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory
from relcert.errors import Undecided

from ..derivations import Derivation
from .conjugation import Alphabet, OnDemand
from .gates import Gate, power
from .paths import Descent, LoopFinder, Path
from .recognition import Layout, recognise, relations
from .rows import Row, matrix_of, normal_word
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
        self._steps = 0  # of the present equation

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
        self._steps = 0
        derivation.apply((yield from self._contract(tuple(derivation.word[:position]))))
        return derivation.apply(shortening.reversed).lemma()

    def _contract(self, word: Word) -> Search[Lemma]:
        """Rids a word of its mixers, if its matrix is monomial. Inner loops go first, being cheaper."""
        path = LoopFinder(self.squares, word)
        while (yield from self._advance(path)):
            if (start := path.loop_start) is not None:
                loop = tuple(path.derivation.word[start : len(path.passed)])
                descent = Descent(self.squares, loop, max(max(gate.j, gate.k) for gate in self._gates(loop)))
                while (yield from self._advance(descent)):
                    pass
                rest = yield from self._contract(tuple(descent.derivation.word))
                path.collection.replace(start, descent.derivation.apply(rest).lemma())
                path.retreat(start)
        return path.derivation.lemma()

    def _advance(self, path: Path) -> Search[bool]:
        before, steps = self._steps, len(path.derivation.steps)
        going = path.advance()
        self._steps += len(path.derivation.steps) - steps
        if self._steps > self.max_steps:
            raise Undecided(
                f"the derivation passed {self.max_steps:,} steps; "
                "raise that with `by exact_synthesis(max_steps = N)`"
            )
        if self._steps // STEPS_PER_TURN > before // STEPS_PER_TURN:
            yield f"lowering levels, after {self._steps:,} steps"
        return going
