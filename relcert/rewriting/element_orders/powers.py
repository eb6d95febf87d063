"""Finding two equal powers of a word, or a conjugate of a power whose own powers are all reduced."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, Protocol

from relcert.algebra.presentations import Word, inverse, substituted
from relcert.budget import Meter, Search
from relcert.certificates.records import Derived, Lemma

from ..derivations import chained, changing

LETTERS_PER_TURN = 100_000
LONGEST_POWER = 2_000  # reduced powers that outgrow this many letters, and the word's own, are given up


class Reducing(Protocol):
    def reduced(self, word: Word) -> Word: ...

    def reduction(self, word: Word) -> Lemma: ...


class Axis(NamedTuple):
    """The lemma says that w^exponent conjugator = conjugator root. Every power of the root is reduced."""

    exponent: int
    conjugator: Word
    root: Word
    lemma: Lemma


class Repeat(NamedTuple):
    """w^high = w^low. In a group, the first repeat has low = 0."""

    high: int
    low: int

    def sooner(self) -> list["Repeat"]:
        """If the powers repeat any sooner, they do so in one of these ways. The order is the checker's."""
        period, primes = self.high - self.low, list[int]()
        for divisor in range(2, period + 1):
            if period % divisor == 0 and all(divisor % prime for prime in primes):
                primes.append(divisor)
        shorter = [Repeat(self.low + period // prime, self.low) for prime in primes]
        return shorter + [Repeat(self.high - 1, self.low - 1)] * (self.low > 0)

    def sides(self, word: Word) -> tuple[Word, Word]:
        return word * self.high, word * self.low


def find_repeat(system: Reducing, word: Word, highest: int) -> Search[tuple[Repeat, Lemma] | None]:
    """The first two powers, up to the highest, that reduce alike."""
    power, meter = Word(), Meter(LETTERS_PER_TURN)
    exponents = {power: 0}
    for exponent in range(1, highest + 1):
        power = system.reduced(power + word)
        if (low := exponents.setdefault(power, exponent)) < exponent:
            lemma = chained(_reduction(system, word, exponent), _reduction(system, word, low).reversed)
            return Repeat(exponent, low), lemma
        if len(power) > LONGEST_POWER + len(word):
            break
        if meter.turn_is_over(len(power) + len(word) + 20):
            yield f"reducing the first {exponent:,} powers"
    return None


def _reduction(system: Reducing, word: Word, exponent: int) -> Lemma:
    """word^exponent = its reduced form, by the steps that `find_repeat` takes."""
    lemmas = [system.reduction(())]
    for _ in range(exponent):
        lemmas.append(system.reduction(lemmas[-1].right + word))
    return Derived(lemmas[0].theory, word * exponent, lemmas[-1].right, changing((0, x) for x in lemmas))


def find_axis(
    system: Reducing, word: Word, highest: int, stays_reduced: Callable[[Word], bool], is_group: bool
) -> Search[Axis | None]:
    """A high power's normal form is often periodic in the middle. The conjugator leads there."""
    far = Word()
    for _ in range(4 * highest if is_group else 0):
        far = system.reduced(far + word)
        if len(far) > LONGEST_POWER + 4 * len(word):
            break
    for conjugator in dict.fromkeys([(), far[: len(far) // 2], far[: len(far) // 8]]):
        conjugate, root = system.reduced(inverse(conjugator) + word + conjugator), Word()
        for exponent in range(1, highest + 1):
            root = system.reduced(root + conjugate)
            if not root or len(root) > LONGEST_POWER + len(word):
                break
            if stays_reduced(root):
                sides = word * exponent + conjugator, conjugator + root
                lemma = chained(system.reduction(sides[0]), system.reduction(sides[1]).reversed)
                return Axis(exponent, conjugator, root, lemma)
        yield "looking for an element of infinite order"
    return None


def short_products(generators: Sequence[Word], most: int) -> Iterator[tuple[Word, Word]]:
    """Some products of the generators, each as its factors' positions and as a word."""
    positions = range(len(generators))
    choices: list[Word] = [(k,) for k in positions]
    if len(generators) > 1:
        choices += [tuple(positions), *(pair for pair in product(positions, repeat=2) if pair[0] < pair[1])]
        choices += [(j, j, k) for j in positions for k in positions if j != k]
        choices += [(j, k, j, k, k) for j in positions for k in positions if j != k]
    for factors in choices[:most]:
        yield factors, substituted(factors, generators)
