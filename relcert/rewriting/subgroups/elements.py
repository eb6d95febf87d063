"""Enumerating the elements that some words generate, given a way to recognise equal ones."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.models import Model
from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Word
from relcert.budget import Search, within
from relcert.certificates.records import Theory
from relcert.errors import Undecided

from ..completion.system import Completion
from ..goals import Pair
from .tables import Move

WORK_PER_TURN = 2_000
MEAN_LENGTH = 30
MAX_RULES = 50_000
MEGABYTES = 200
# (elements enumerated, turns for each proof attempted) in successive rounds of guessing.
ROUNDS = ((60, 30), (500, 100), (4_000, 400), (30_000, 1_600))


class Multiplier(Protocol):
    """Names elements, so that words with the same name are equal, or have equal matrices."""

    work: int

    @property
    def one(self) -> Hashable: ...

    def times(self, element: Any, word: Word) -> Hashable: ...


@dataclass
class ReducedWords:
    """A rewriting system need not be complete to show some words equal."""

    completion: Completion
    work: int = 0
    one: Word = ()

    def times(self, element: Word, word: Word) -> Word:
        self.work += 1 + (len(element) + len(word)) // 30
        return self.completion.reduced(element + word)


class Recognisers:
    """Some models, and a rewriting system that is completed a little further in each round."""

    def __init__(self, theory: Theory, models: Sequence[Model]) -> None:
        order = WordOrder.shortlex(theory.presentation.letter_count)
        self._completion: Completion | None = Completion(theory, order, MAX_RULES, MEGABYTES)
        self._rows, self._turns = [Rows(model) for model in models], 2

    def improved(self) -> Search[list[Multiplier]]:
        try:
            for _ in range(self._turns):
                if self._completion and not self._completion.is_convergent:
                    self._completion.advance()
                    yield f"completion: {self._completion.rule_count:,} rules"
        except Undecided:
            self._completion = None
        self._turns *= 3
        return [*([ReducedWords(self._completion)] if self._completion else []), *self._rows]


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

    def relations(self, size: int, words: int, longest: int) -> Search[list[Pair]]:
        """Grows, and gives that many collisions, and the first repeating powers of some words."""
        yield from within(None, self.grow(size))
        powers = yield from within(None, self._repeating_powers(words, longest))
        return [*self.collisions[:size], *(powers or ())]

    def _repeating_powers(self, words: int, longest: int) -> Search[list[Pair]]:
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


class Cosets:
    """The products f(v) d of the ball's elements with coset representatives, for `find_table`."""

    def __init__(self, ball: Ball) -> None:
        self.ball, self._products, self._count = ball, dict[Hashable, Move](), 0

    def locate(self, word: Word, representatives: Sequence[Word]) -> Search[Move | None]:
        """The representatives only ever gain more."""
        multiplier, products = self.ball.multiplier, self._products
        for coset in range(self._count, len(representatives)):
            for element, factor in self.ball.words.items():
                product = multiplier.times(element, representatives[coset])
                if product not in products or len(factor) < len(products[product][0]):
                    products[product] = (factor, coset)
                if turn_is_over(multiplier):
                    yield f"looking for cosets: {coset}"
        self._count = len(representatives)
        return products.get(multiplier.times(multiplier.one, word))
