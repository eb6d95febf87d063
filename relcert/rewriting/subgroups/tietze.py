"""A presentation of a stabiliser under Tietze transformations, which are logged for the checker."""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from typing import Any, NamedTuple

from relcert.algebra.presentations import Word, freely_reduced, inverse, turned
from relcert.budget import Meter
from relcert.certificates.records import Lemma, Record, Theory

from .stabilisers import Stabiliser

WORK_PER_TURN = 60_000


class Product(NamedTuple):
    """A word is turned, and multiplied by a turned relator, or with sign 1 by the inverse of that."""

    turn: int
    other: int
    other_turn: int
    sign: int


class Tietze(Meter):
    """Relators keep their numbers, and are cyclically reduced. An involution's square is not among them,
    and its inverse letter is never written."""

    def __init__(self, start: Stabiliser) -> None:
        super().__init__(WORK_PER_TURN)
        self.start = start
        self.moves: list[list[Any]] = []
        self.live = set(range(len(start.edges)))
        self.involutions: set[int] = set()
        self.relators: dict[int, Word] = {}  # without the empty ones
        self.length = 0  # of them all
        self.tiny: list[int] = []  # relators that have shrunk to one or two letters
        self._count = 0
        self._costs: dict[int, int] = {}
        self._introduced: list[Word] = []
        self._holders: dict[int, set[int]] = defaultdict(set)  # the relators that have held each generator
        self._opposite = [letter ^ 1 for letter in range(2 * len(start.edges))]
        for relator in start.relators():
            self._append(relator)

    def record(self, theory: Theory) -> Record:
        return Record("tietze", self.start.record(theory), self.moves)

    def fork(self) -> "Tietze":
        """A copy to be transformed in another way."""
        other = copy(self)
        vars(other).update({key: copy(part) for key, part in vars(self).items() if key != "start"})
        other._holders.update({generator: set(numbers) for generator, numbers in self._holders.items()})
        return other

    def meaning(self, word: Iterable[int]) -> Word:
        """The element of the whole group."""
        product: list[int] = []
        first = len(self.start.edges)
        for letter in word:
            generator = letter >> 1
            factor = self.start.loop(generator) if generator < first else self._introduced[generator - first]
            product += inverse(factor) if letter & 1 else factor
        return freely_reduced(product)

    def cost_of_keeping(self, generator: int) -> int:
        """Short words make the better generators, and then early ones."""
        if generator not in self._costs:
            self._costs[generator] = (len(self.meaning([2 * generator])) << 32) + generator
        return self._costs[generator]

    def inverse(self, word: Word) -> Word:
        return tuple(map(self._opposite.__getitem__, reversed(word)))

    def reduced(self, word: Iterable[int]) -> Word:
        """Cyclically."""
        opposite, kept = self._opposite, [-1]
        for letter in word:
            if kept[-1] == opposite[letter]:
                kept.pop()
            else:
                kept.append(opposite[letter ^ 1])
        self.work += len(kept) // 2 + 4
        first, last = 1, len(kept) - 1
        while first < last and kept[first] == opposite[kept[last]]:
            first, last = first + 1, last - 1
        return tuple(kept[first : last + 1])

    def product(self, word: Word, by: Product) -> Word:
        factor = turned(self.relators[by.other], by.other_turn)
        return self.reduced(turned(word, by.turn) + (self.inverse(factor) if by.sign else factor))

    def all_relators(self) -> list[Word]:
        return [(2 * g, 2 * g) for g in sorted(self.involutions)] + list(self.relators.values())

    def _store(self, number: int, word: Word) -> None:
        self.length += len(word) - len(self.relators[number])
        self.relators[number] = word
        for letter in set(word):
            self._holders[letter >> 1].add(number)
        if not word:
            del self.relators[number]
        elif len(word) <= 2:
            self.tiny.append(number)

    def _append(self, word: Word) -> None:
        self.relators[self._count] = ()
        self._store(self._count, self.reduced(word))
        self._count += 1

    def _holding(self, generator: int) -> list[int]:
        return sorted(number for number in self._holders[generator] if number in self.relators)

    def multiply(self, number: int, by: Product) -> None:
        self.moves.append(["multiply", number, *by])
        self._store(number, self.product(self.relators[number], by))

    def occurrences(self, generator: int) -> int:
        held = map(self.relators.__getitem__, self._holding(generator))
        return sum(word.count(2 * generator) + word.count(2 * generator + 1) for word in held)

    def eliminate(self, number: int, turn: int) -> None:
        """Removes the generator at that position of the relator, its only one there."""
        self.moves.append(["eliminate", number, turn])
        relator = turned(self.relators[number], turn)
        first, rest = relator[0], relator[1:]
        generator, values = first >> 1, {first: inverse(rest), first ^ 1: rest}
        self.live.remove(generator)
        for holder in self._holding(generator):
            held = self.relators[holder]
            self._store(holder, self.reduced([new for x in held for new in values.get(x, (x,))]))
        del self._holders[generator]
        if generator in self.involutions:
            self.involutions.remove(generator)
            self._append(rest + rest)

    def involution(self, number: int) -> None:
        """The relator is a generator's square."""
        self.moves.append(["involution", number])
        generator = self.relators[number][0] >> 1
        self.involutions.add(generator)
        self._opposite[2 * generator] = 2 * generator
        for holder in self._holding(generator):
            self._store(holder, self.reduced(self.relators[holder]))

    def introduce(self, word: Word) -> tuple[int, int]:
        """A new generator for the word, and the number of the relator that says so."""
        self.moves.append(["introduce", word])
        generator = len(self._opposite) // 2
        self._introduced.append(self.meaning(word))
        self._opposite += [2 * generator + 1, 2 * generator]
        self.live.add(generator)
        self._append((2 * generator + 1, *word))
        return generator, self._count - 1

    def adjoin(self, word: Word, lemma: Lemma) -> int:
        """The lemma says that the word's meaning is 1. Returns the new relator's number."""
        self.moves.append(["adjoin", word, lemma])
        self._append(word)
        return self._count - 1
