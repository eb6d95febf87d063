"""Word differences: the elements u^-1 v, for beginnings u and v of two equal words that have one length."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import zip_longest

from relcert.algebra.presentations import Word, inverse
from relcert.certificates.records import Derived, Lemma, Step

from ..completion.system import Completion
from ..derivations import Derivation, chained, changing

Row = dict[tuple[int, int], int]  # (a, b) leads from d to the difference a^-1 d b


class Differences:
    """A growing set of differences, as reduced words of a completion that stands still meanwhile.

    Its rules are not confluent, so equal differences may have different words. Where that shows, the missing
    equation is put in `discoveries`, for the completion to learn.
    """

    def __init__(self, completion: Completion, words: Iterable[Word] = ()) -> None:
        self.completion, self.theory = completion, completion.theory
        self.pad = self.theory.presentation.letter_count
        self.spelling: list[Word] = [*((letter,) for letter in range(self.pad)), ()]  # of letters and padding
        self.reduced, self.reduction = cache(completion.reduced), cache(completion.reduction)
        self.joining = cache(self._joining)
        self.words: list[Word] = []
        self.number: dict[Word, int] = {}
        self.discoveries: list[Lemma] = []
        self._steps: dict[tuple[int, int, int], int] = {}
        self._settled: set[int] = set()  # the wrong ends of paths that a discovery has put right
        for word in [(), *self.spelling, *words]:
            self.add(word)

    def __len__(self) -> int:
        return len(self.words)

    def add(self, word: Word) -> int:
        word = self.reduced(word)
        if word not in self.number:
            self.number[word] = len(self.words)
            self.words.append(word)
        return self.number[word]

    def add_inverses(self) -> None:
        for word in self.words.copy():
            self.add(inverse(word))

    def follow(self, left: Word, right: Word, end: Word, reason: Callable[[], Lemma]) -> None:
        """Adds the differences of two words, given the reason that left end = right."""
        state, steps = 0, self._steps
        for a, b in zip_longest(left, right, fillvalue=self.pad):
            try:
                state = steps[state, a, b]
            except KeyError:
                state = self._add_step(state, a, b)
        if state not in self._settled and self.words[state] != self.reduced(end):
            self._settled.add(state)
            path = self.ladder(left, right, lambda *edge: self._steps[edge], self._step_lemma)
            self._discover(chained(path, reason().reversed), len(left))

    def _add_step(self, state: int, a: int, b: int) -> int:
        before, after = self.spelling[a], self.words[state] + self.spelling[b]
        target = self._steps[state, a, b] = self.add(inverse(before) + after)
        if self.reduced(before + self.words[target]) != self.reduced(after):
            self.discoveries.append(self._step_lemma(state, a, b, target))
        return target

    def _step_lemma(self, state: int, a: int, b: int, target: int) -> Lemma:
        """a d' = d b, where d' is what a^-1 d b reduces to."""
        before, after = self.spelling[a], self.words[state] + self.spelling[b]
        steps = [(len(before), self.reduction(inverse(before) + after).reversed)]
        steps += [(0, self.theory.cancellation(letter)) for letter in before]
        return Derived(self.theory, before + self.words[target], after, steps)

    def _discover(self, lemma: Lemma, shared: int) -> None:
        """From p u = p v, with so many letters in p, discovers u = v."""
        undo = inverse(lemma.left[:shared])
        derivation = Derivation(self.theory, lemma.left[shared:]).insert_cancelling(undo, 0)
        derivation.apply(lemma, shared)
        for position in reversed(range(shared)):
            derivation.apply(self.theory.cancellation(undo[position]), position)
        self.discoveries.append(derivation.lemma())

    def ladder(
        self,
        left: Word,
        right: Word,
        step: Callable[[int, int, int], int],
        rung: Callable[[int, int, int, int], Lemma],
    ) -> Lemma:
        """left d = right, for the difference d at which their path ends. Each rung says a d' = d b."""
        state, rungs = 0, list[Step]()
        for position, (a, b) in enumerate(zip_longest(left, right, fillvalue=self.pad)):
            target = step(state, a, b)
            rungs.append((min(position, len(left)), rung(state, a, b, target)))
            state = target
        return Derived(self.theory, left + self.words[state], right, changing(reversed(rungs)))

    def rows(self) -> list[Row]:
        """By difference, all the edges that the rules can show: those where a d' and d b reduce alike."""
        arriving: dict[Word, dict[int, int]] = {}
        for target, word in enumerate(self.words):
            for a, before in enumerate(self.spelling):
                rival = arriving.setdefault(self.reduced(before + word), {}).setdefault(a, target)
                if rival != target:
                    self._discover(self.joining(before + word, before + self.words[rival]), len(before))
        return [
            {
                (a, b): target
                for b, after in enumerate(self.spelling)
                for a, target in arriving.get(self.reduced(word + after), {}).items()
                if a != self.pad or b != self.pad
            }
            for word in self.words
        ]

    def rung(self, state: int, a: int, b: int, target: int) -> Lemma:
        """a d' = d b, for an edge of the rows."""
        return self.joining(self.spelling[a] + self.words[target], self.words[state] + self.spelling[b])

    def _joining(self, left: Word, right: Word) -> Lemma:
        """left = right, for words that reduce alike."""
        halves = [(0, self.reduction(left)), (0, self.reduction(right).reversed)]
        return Derived(self.theory, left, right, changing(halves))

    def renewed(self) -> "Differences":
        """Teaches the completion the discoveries, after which this object must not be used."""
        self.completion.add(self.discoveries)
        return Differences(self.completion, self.words)
