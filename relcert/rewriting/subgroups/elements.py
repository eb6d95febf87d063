"""Enumerating the elements that some words generate, given a way to recognise equal ones."""

from collections.abc import Sequence

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.models import Model
from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Word, substituted
from relcert.budget import Meter, Search, within
from relcert.certificates.records import Theory
from relcert.errors import Undecided

from ..completion.system import Completion
from ..goals import Pair
from ..least_words import LeastWords
from .tables import Move

WORK_PER_TURN = 2_000
MEAN_LENGTH = 30
MAX_RULES = 50_000
MEGABYTES = 200
# (elements enumerated, turns for each proof attempted) in successive rounds of guessing.
ROUNDS = ((60, 30), (500, 100), (4_000, 400), (30_000, 1_600))


class ReducedWords(Meter):
    """A rewriting system need not be complete to show some words equal."""

    one: Word = ()

    def __init__(self, completion: Completion) -> None:
        super().__init__(WORK_PER_TURN)
        self.completion = completion

    def times(self, element: Word, word: Word) -> Word:
        self.work += 1 + (len(element) + len(word)) // 30
        return self.completion.reduced(element + word)


# Each names elements, so that words with the same name are equal, or have equal matrices.
Multiplier = ReducedWords | Rows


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


class Ball(LeastWords[Word]):
    """In letters that stand for `images`."""

    def __init__(self, multiplier: Multiplier, images: Sequence[Word]) -> None:
        super().__init__(multiplier.one, range(len(images)), self._product)
        self.multiplier, self.images = multiplier, images

    def _product(self, element: Word, letter: int) -> Word:
        self.multiplier.work += (len(self.words[element]) + 1) // 30
        return self.multiplier.times(element, self.images[letter])

    def grow(self, size: int) -> Search[None]:
        """Where the elements are few for their length, it stops short of that many."""
        while not self.is_whole and len(self.words) < size and self.length < MEAN_LENGTH * size:
            self.multiply_next()
            if self.multiplier.turn_is_over():
                yield f"enumerating: {len(self.words):,} elements"

    def relations(self, size: int, words: int, longest: int) -> Search[list[Pair]]:
        """Grows, and gives that many collisions, and the first repeating powers of some words."""
        yield from within(None, self.grow(size))
        powers = yield from within(None, self._repeating_powers(words, longest))
        return [*self.collisions[:size], *(powers or ())]

    def _repeating_powers(self, words: int, longest: int) -> Search[list[Pair]]:
        """For the first few words, the first two powers that are one element, if they are short enough."""
        pairs = []
        for word in list(self.words.values())[1 : words + 1]:
            image = substituted(word, self.images)
            power, exponents = self.multiplier.one, dict[Word, int]()
            while power not in exponents and len(exponents) * len(word) <= longest:
                exponents[power] = len(exponents)
                power = self.multiplier.times(power, image)
            if power in exponents:
                pairs.append((word * len(exponents), word * exponents[power]))
            if self.multiplier.turn_is_over():
                yield None
        return pairs


class Cosets:
    """The products f(v) d of the ball's elements with coset representatives, for `find_table`."""

    def __init__(self, ball: Ball) -> None:
        self.ball, self._products, self._count = ball, dict[Word, Move](), 0

    def locate(self, word: Word, representatives: Sequence[Word]) -> Search[Move | None]:
        """The representatives only ever gain more."""
        multiplier, products = self.ball.multiplier, self._products
        for coset in range(self._count, len(representatives)):
            for element, factor in self.ball.words.items():
                product = multiplier.times(element, representatives[coset])
                if product not in products or len(factor) < len(products[product][0]):
                    products[product] = (factor, coset)
                if multiplier.turn_is_over():
                    yield f"looking for cosets: {coset}"
        self._count = len(representatives)
        return products.get(multiplier.times(multiplier.one, word))
