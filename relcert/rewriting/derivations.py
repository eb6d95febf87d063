"""Building lemmas step by step."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class OnDemand(dict[Key, Value]):
    """A table whose entries are made at their first use. A lemma kept in one is written only once."""

    def __init__(self, make: Callable[[Key], Value]) -> None:
        self.make = make

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self.make(key)
        return value


class Derivation:
    """A word being rewritten, with the steps so far."""

    def __init__(self, theory: Theory, start: Sequence[int]) -> None:
        self.theory = theory
        self.start = tuple(start)
        self.word = list(start)
        self.steps: list[Step] = []

    def apply(self, lemma: Lemma, position: int = 0) -> "Derivation":
        end = position + len(lemma.left)
        if position < 0 or tuple(self.word[position:end]) != lemma.left:
            raise ValueError(f"{lemma.left} does not occur at {position} in {self.word}")
        if lemma.left != lemma.right:
            self.word[position:end] = lemma.right
            self.steps.append((position, lemma))
        return self

    def apply_all(self, steps: Iterable[Step], offset: int = 0) -> "Derivation":
        for position, lemma in steps:
            self.apply(lemma, position + offset)
        return self

    def cancel(self) -> "Derivation":
        """Freely reduces the word of a group. Defined letters are left alone."""
        word, letters, position = self.word, self.theory.presentation.letter_count, 0
        while position + 1 < len(word):
            if word[position] < letters and word[position + 1] == word[position] ^ 1:
                self.apply(self.theory.cancellation(word[position]), position)
                position = max(position - 1, 0)
            else:
                position += 1
        return self

    def insert_cancelling(self, word: Word, position: int) -> "Derivation":
        """Puts word word^-1 at the position, in a group."""
        for offset, letter in enumerate(word):
            self.apply(self.theory.cancellation(letter).reversed, position + offset)
        return self

    def lemma(self) -> Lemma:
        """start = the word now."""
        return derived(self.theory, self.start, tuple(self.word), tuple(self.steps))


def derived(theory: Theory, left: Word, right: Word, steps: Sequence[Step]) -> Lemma:
    """left = right by the steps. One step that rewrites the whole word is that lemma already."""
    if len(steps) == 1 and steps[0][1].left == left:
        return steps[0][1]
    return Derived(theory, left, right, steps)


def changing(steps: Iterable[Step]) -> list[Step]:
    """Without the steps that leave the word as it is."""
    return [step for step in steps if step[1].left != step[1].right]


def backwards(steps: Sequence[Step]) -> list[Step]:
    """The steps that undo these."""
    return [(position, lemma.reversed) for position, lemma in reversed(steps)]


def chained(first: Lemma, *rest: Lemma) -> Lemma:
    """u = w, from u = v and v = w."""
    return Derivation(first.theory, first.left).apply_all((0, lemma) for lemma in (first, *rest)).lemma()


def side_by_side(theory: Theory, lemmas: Iterable[Lemma]) -> Lemma:
    """u1 u2 ... = v1 v2 ..."""
    left, right, steps = list[int](), list[int](), list[Step]()
    for lemma in lemmas:
        steps += [(len(right), lemma)] if lemma.left != lemma.right else []
        left += lemma.left
        right += lemma.right
    return Derived(theory, tuple(left), tuple(right), steps)


def restated(lemma: Lemma, left: Lemma, right: Lemma) -> Lemma:
    """u' = v', from u = v, u = u' and v = v'."""
    return Derived(lemma.theory, left.right, right.right, [(0, left.reversed), (0, lemma), (0, right)])
