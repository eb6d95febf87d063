"""Finding the letters that have inverses, and moving them across an equation."""

from collections.abc import Iterable

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

from ..derivations import backwards


class Inverses:
    """Pairs of letters that cancel. In a monoid the second of a pair may be defined for the purpose."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.cancellations: dict[int, Lemma] = {}  # x -> the lemma x x' = 1
        if theory.presentation.is_group:
            self.cancellations = {x: theory.cancellation(x) for x in range(theory.presentation.letter_count)}

    def __contains__(self, letter: int) -> bool:
        return letter in self.cancellations

    def letter(self, letter: int) -> int:
        return self.cancellations[letter].left[1]

    def word(self, word: Word) -> Word:
        return tuple(self.cancellations[letter].left[1] for letter in reversed(word))

    def cancelling(self, word: Word, position: int = 0) -> list[Step]:
        """The steps that remove word word^-1 at the position."""
        return [(position + k, self.cancellations[word[k]]) for k in reversed(range(len(word)))]

    def freely_reduce(self, word: Iterable[int]) -> tuple[list[Step], Word]:
        steps: list[Step] = []
        kept: list[int] = []
        for letter in word:
            if kept and self.cancellations[kept[-1]].left[1] == letter:
                steps.append((len(kept) - 1, self.cancellations[kept.pop()]))
            else:
                kept.append(letter)
        return steps, tuple(kept)

    def shell(self, word: Word) -> int:
        """How many letters at each end of a freely reduced word cancel around the back."""
        count = 0
        while 2 * count + 1 < len(word) and self.letter(word[count]) == word[-1 - count]:
            count += 1
        return count

    def inverted(self, lemma: Lemma) -> Lemma:
        """u^-1 = v^-1, from u = v."""
        left, right = self.word(lemma.left), self.word(lemma.right)
        inserted = backwards(self.cancelling(lemma.right, len(left)))
        return Derived(
            self.theory, left, right, [*inserted, (len(left), lemma.reversed), *self.cancelling(left)]
        )

    def relator(self, lemma: Lemma) -> Lemma:
        """u v^-1 = 1, from u = v."""
        word = lemma.left + self.word(lemma.right)
        return Derived(self.theory, word, (), [(0, lemma), *self.cancelling(lemma.right)])

    def isolated(self, lemma: Lemma, start: int, end: int) -> Lemma:
        """y = x^-1 v z^-1, from x y z = v, where y lies between the two positions."""
        before, middle, after = self.word(lemma.left[:start]), lemma.left[start:end], lemma.left[end:]
        inserted = backwards([*self.cancelling(before), *self.cancelling(after, len(middle))])
        right = before + lemma.right + self.word(after)
        return Derived(self.theory, middle, right, [*inserted, (start, lemma)])

    def turned(self, lemma: Lemma, count: int) -> Lemma:
        """y x = 1, from x y = 1, where x has that many letters."""
        if count in (0, len(lemma.left)):
            return lemma
        front, back = lemma.left[:count], lemma.left[count:]
        if count <= len(back):
            cancelling, position = self.cancelling(self.word(front)), count
            inserted = backwards(cancelling)
        else:
            cancelling, position = self.cancelling(back), len(back)
            inserted = backwards(self.cancelling(back, len(lemma.left)))
        return Derived(self.theory, back + front, (), [*inserted, (position, lemma), *cancelling])

    def abbreviate(self, word: Word) -> Lemma:
        """new letter = word. Another new letter is its inverse."""
        definition = self.theory.define(word)
        self.define_inverse(definition)
        return definition

    def define_inverse(self, definition: Lemma) -> Lemma:
        opposite = self.theory.define(self.word(definition.right))
        self.pair_names(definition, opposite, self)
        return opposite

    def pair_names(self, one: Lemma, other: Lemma, below: "Inverses") -> None:
        """From x = w and y = w^-1, where `below` inverts the letters of w, makes x and y cancel."""
        for first, second in ((one, other), (other, one)):
            steps = [(1, second), (0, first), *below.cancelling(first.right)]
            self.cancellations[first.left[0]] = Derived(self.theory, first.left + second.left, (), steps)

    def discover(self, equations: Iterable[Lemma]) -> None:
        """A letter is a unit if, but for other units, it begins a word equal to a unit and also ends one."""
        oriented = [either for lemma in equations for either in (lemma, lemma.reversed)]
        oriented.sort(key=lambda lemma: len(lemma.left) + len(lemma.right))
        right: dict[int, Lemma] = {}  # x r = 1
        left: dict[int, Lemma] = {}  # l x = 1
        count = -1
        while count < len(self.cancellations):
            count = len(self.cancellations)
            for lemma in oriented:
                places = [k for k, letter in enumerate(lemma.left) if letter not in self]
                if places and all(letter in self for letter in lemma.right):
                    first, last = lemma.left[places[0]], lemma.left[places[-1]]
                    right.setdefault(first, self._right_inverse(lemma, places[0]))
                    left.setdefault(last, self._left_inverse(lemma, places[-1]))
                    for letter in (first, last):
                        if letter not in self and letter in left and letter in right:
                            self._pair(right[letter], left[letter])

    def _right_inverse(self, lemma: Lemma, place: int) -> Lemma:
        """x r v^-1 p = 1, from p x r = v."""
        prefix, value = lemma.left[:place], lemma.right
        undo = self.word(prefix)
        steps = [*backwards(self.cancelling(undo)), (place, lemma), *self.cancelling(value, place)]
        return Derived(
            self.theory, lemma.left[place:] + self.word(value) + prefix, (), steps + self.cancelling(undo)
        )

    def _left_inverse(self, lemma: Lemma, place: int) -> Lemma:
        """q v^-1 r x = 1, from r x q = v."""
        suffix, undo = lemma.left[place + 1 :], self.word(lemma.right)
        word = suffix + undo + lemma.left[: place + 1]
        steps = [*backwards(self.cancelling(suffix, len(word))), (len(suffix) + len(undo), lemma)]
        return Derived(
            self.theory, word, (), steps + self.cancelling(undo, len(suffix)) + self.cancelling(suffix)
        )

    def _pair(self, right: Lemma, left: Lemma) -> None:
        """From x r = 1 and l x = 1 comes r x = l x r x = 1."""
        letter, word = right.left[0], right.left[1:]
        if len(word) == 1 and word[0] not in self:
            other, forwards = word[0], right
        else:
            definition = self.theory.define(word)
            other = definition.left[0]
            forwards = Derived(self.theory, (letter, other), (), [(1, definition), (0, right)])
        steps = [(0, left.reversed), (len(left.left) - 1, forwards), (0, left)]
        self.cancellations[other] = Derived(self.theory, (other, letter), (), steps)
        self.cancellations[letter] = forwards

    def identify(self, square: Lemma) -> Lemma:
        """From x x = 1: makes x its own inverse, and returns the lemma that spells the old inverse as x."""
        letter = square.left[0]
        other = self.letter(letter)
        steps = [(1, square.reversed), (0, self.cancellations.pop(other))]
        self.cancellations[letter] = square
        return Derived(self.theory, (other,), (letter,), steps)
