"""Finding a tower of sub-presentations, each of small index in the next. It bounds the order from above."""

from collections.abc import Iterator
from math import prod

from relcert.budget import Meter, Search

from .alphabets import Alphabet
from .enumeration import SLICE, Enumeration

Letters = tuple[int, ...]
Tower = list[Enumeration]  # from the bottom up; each one's subgroup is the whole of the one before
SETUP_WORK = 3_000  # per relator, in the enumeration's units


def tower_order(tower: Tower) -> int:
    return prod(level.live for level in tower)


class TowerSearch:
    """Goes down from the whole alphabet, dropping the last generator first, and backtracks."""

    def __init__(self, alphabet: Alphabet, strategy: str | None = None) -> None:
        self.alphabet = alphabet
        self.strategy = strategy
        self.generators = tuple(alphabet.generators)
        self._parts: dict[Letters, Alphabet] = {self.generators: alphabet}
        self._closed: dict[tuple[Letters, Letters], Enumeration] = {}
        self._too_few: dict[tuple[Letters, Letters], int] = {}
        self._failed: dict[Letters, int | None] = {}
        self._meter, self._attempts = Meter(SLICE), 0

    def find(self, max_cosets: int, below: int | None = None) -> Search[Tower | None]:
        """A tower whose enumerations all keep within the limit, and whose order is less than `below`."""
        self._failed = {}
        self._attempts = 20 + 2 * len(self.generators) ** 2  # the subsets are too many to try them all
        return (yield from self._descend(self.generators, max_cosets, below))

    def _descend(self, letters: Letters, max_cosets: int, below: int | None) -> Search[Tower | None]:
        if not letters:
            return [] if below is None or below > 1 else None
        failed = self._failed.get(letters, 0)
        if failed is None or (below is not None and below <= failed):
            return None
        tried = set()
        for subset in self._subsets(letters):
            if self._attempts <= 0:
                return None
            lower = yield from self._proper_closure(letters, subset, max_cosets)
            if lower is None or lower in tried or not self._may_be_finite(lower):
                continue
            tried.add(lower)
            if level := (yield from self.cosets(letters, lower, max_cosets)):
                tower = yield from self._descend(lower, max_cosets, below and -(-below // level.live))
                if tower is not None:
                    return [*tower, level]
        self._failed[letters] = below
        return None

    def _subsets(self, letters: Letters) -> Iterator[Letters]:
        for k in reversed(range(len(letters))):
            yield letters[:k] + letters[k + 1 :]
        yield from [(letter,) for letter in letters if self._may_be_finite((letter,))][:1]
        yield ()

    def _proper_closure(self, letters: Letters, subset: Letters, max_cosets: int) -> Search[Letters | None]:
        """Shortens the subset until it generates a proper subgroup, and gives all the letters in that."""
        while level := (yield from self.cosets(letters, subset, max_cosets)):
            if level.live > 1:
                return tuple(letter for letter in letters if level.end((letter,)) == 1)
            if not subset:
                return ()
            subset = subset[:-1]
        return None

    def _part(self, letters: Letters) -> Alphabet:
        if letters not in self._parts:
            self._parts[letters] = self.alphabet.restricted(letters)
        return self._parts[letters]

    def _may_be_finite(self, letters: Letters) -> bool:
        """A finite group has as many relators as generators, and constrains each generator."""
        part, inverse = self._part(letters), self.alphabet.inverses.letter
        others = [letter for letter in letters if inverse(letter) != letter]
        used = {letter for relator in part.relators for letter in relator.word}
        return len(part.relators) >= len(others) and all(x in used or inverse(x) in used for x in others)

    def cosets(self, letters: Letters, lower: Letters, max_cosets: int) -> Search[Enumeration | None]:
        """The cosets of what `lower` generates, in the sub-presentation on `letters`."""
        key = letters, lower
        if key not in self._closed and self._too_few.get(key, 0) < max_cosets:
            self._attempts -= 1
            enumeration = Enumeration(self._part(letters), [(letter,) for letter in lower], self.strategy)
            if (yield from enumeration.run(max_cosets)):
                self._closed[key] = enumeration
            self._too_few[key] = max_cosets
            setting_up = SETUP_WORK * (20 + len(enumeration.alphabet.relators))
            if self._meter.turn_is_over(enumeration.work % SLICE + setting_up):
                yield "looking for a chain of subgroups"
        return self._closed.get(key)
