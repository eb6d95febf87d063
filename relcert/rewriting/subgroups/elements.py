"""Enumerating the elements that some words generate, given a way to recognise equal ones."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from relcert.algebra.models import Model
from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.errors import Undecided

from ..goals import Pair

WORK_PER_TURN = 2_000
MEAN_LENGTH = 30
LONGEST_ENTRY = 400  # bits; the entries of finitely many matrices stay small


class Multiplier(Protocol):
    """Names elements, so that words with the same name are equal, or have equal matrices."""

    work: int

    @property
    def one(self) -> Hashable: ...

    def times(self, element: Any, word: Word) -> Hashable: ...


@dataclass
class ReducedWords:
    """A rewriting system need not be complete to show some words equal."""

    completion: Any
    work: int = 0
    one: Word = ()

    def times(self, element: Word, word: Word) -> Word:
        self.work += 1 + (len(element) + len(word)) // 30
        reduced: Word = self.completion.reduced(element + word)
        return reduced


class Rows:
    """A matrix is the numbers of its rows, so that each row is multiplied by each letter only once."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.work = 0
        self.rows = list(model.evaluate(()).rows)
        self.one = tuple(range(model.dimension))
        self._numbers = {self._key(row): number for number, row in enumerate(self.rows)}
        self._moves: list[dict[int, int]] = [{} for _ in model.letter_matrices]

    def _key(self, row: dict[int, Any]) -> Hashable:
        key = tuple((column, *row[column].to_json()) for column in sorted(row))
        if any(number.bit_length() > LONGEST_ENTRY for entry in key for number in entry):
            raise Undecided(f"the entries of the products in {self.model.name} grow without end")
        return key

    def move(self, number: int, letter: int) -> int:
        if number not in self._moves[letter]:
            from relcert.algebra.matrices import add_multiple

            total: dict[int, Any] = {}
            for middle, entry in self.rows[number].items():
                add_multiple(total, entry, self.model.letter_matrices[letter].rows[middle])
            row = {column: entry for column, entry in total.items() if entry}
            self.work += 2 + 2 * len(row)
            self._moves[letter][number] = self._numbers.setdefault(self._key(row), len(self.rows))
            if self._moves[letter][number] == len(self.rows):
                self.rows.append(row)
        return self._moves[letter][number]

    def times(self, element: Sequence[int], word: Word) -> tuple[int, ...]:
        self.work += 1 + len(element) * len(word) // 50
        for letter in word:
            element = [self.move(number, letter) for number in element]
        return tuple(element)

    def closure(self, most: int) -> Search[list[list[int]]]:
        """How each letter moves the rows of all products."""
        done = 0
        while done < len(self.rows):
            for letter in range(len(self._moves)):
                self.move(done, letter)
            done += 1
            if done > most:
                raise Undecided(
                    f"the products in {self.model.name} have over {most:,} different rows, so they may be "
                    "infinitely many; raise `by counting(max_rows = N)`"
                )
            if turn_is_over(self):
                yield f"multiplying out {self.model.name}: {done:,} rows"
        return [[moves[number] for number in range(done)] for moves in self._moves]


def turn_is_over(multiplier: Multiplier) -> bool:
    over = multiplier.work > WORK_PER_TURN
    multiplier.work *= not over
    return over


class Ball:
    """The shortlex-least word, in letters that stand for `images`, for each of the nearest elements."""

    def __init__(self, multiplier: Multiplier, images: Sequence[Word]) -> None:
        self.multiplier, self.images = multiplier, images
        self.words: dict[Hashable, Word] = {multiplier.one: ()}
        self.collisions: list[Pair] = []  # words of one element; the first's proper factors are all least
        self._elements = [multiplier.one]
        self._least: set[Word] = {()}
        self._done = self._letters = 0

    @property
    def is_whole(self) -> bool:
        return self._done == len(self._elements)

    def grow(self, size: int) -> Search[None]:
        """Where the elements are few for their length, it stops short of that many."""
        while not self.is_whole and len(self._elements) < size and self._letters < MEAN_LENGTH * size:
            element = self._elements[self._done]
            self._done += 1
            for letter, image in enumerate(self.images):
                word = (*self.words[element], letter)
                if word[1:] not in self._least:
                    continue
                product = self.multiplier.times(element, image)
                self.multiplier.work += len(word) // 30
                if product in self.words:
                    self.collisions.append((word, self.words[product]))
                else:
                    self.words[product] = word
                    self._least.add(word)
                    self._letters += len(word)
                    self._elements.append(product)
            if turn_is_over(self.multiplier):
                yield f"enumerating: {len(self._elements):,} elements"

    def repeating_powers(self, words: int, longest: int) -> Search[list[Pair]]:
        """For the first few words, the first two powers that are one element, if they are short enough."""
        pairs = []
        for word in list(self.words.values())[1 : words + 1]:
            image = tuple(letter for factor in word for letter in self.images[factor])
            power, exponents = self.multiplier.one, dict[Hashable, int]()
            while power not in exponents and len(exponents) * len(word) <= longest:
                exponents[power] = len(exponents)
                power = self.multiplier.times(power, image)
            if power in exponents:
                pairs.append((word * len(exponents), word * exponents[power]))
            if turn_is_over(self.multiplier):
                yield None
        return pairs
