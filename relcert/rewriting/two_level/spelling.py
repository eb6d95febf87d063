"""A word in any unitary letters for a given matrix.

Among the letters, the presentation's abbreviations and their short products, some are monomial and some are
one syllable. The latter, after monomial words, give every syllable, and those reduce the matrix to a
monomial. That is spelled from a table with a word for each possible last row, next to last row, and so on.
"""

import heapq
from itertools import count, product

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.errors import Undecided

from .columns import Column, Product, applied, columns_of, descent, inverse_of, inverted, monomial_of
from .gate_sets import GateSet
from .gates import Gate, basic_gates, parent
from .normal_words import require_short
from .unitaries import Monomial, Syllable, identity

SHORT_WORDS = 2_000  # a matrix that is a product of two of these gets that word
WINDOW = 8
WORK_PER_TURN = 1_000
HINT = "a `let` in the presentation that names such a word would serve"


class Speller:
    def __init__(self, gates: GateSet) -> None:
        self.gates, self.ring, self.size = gates, gates.ring, gates.size
        self.short: dict[Column, Word] = {}  # by their keys
        self._inverses = [inverted(self.ring, letter) for letter in gates.letters]
        self._undone: dict[Column, Word] = {}  # by the keys of their inverses
        self.monomials: dict[Monomial, Word] = {}
        self.syllables: dict[
            Syllable, tuple[Word, Monomial]
        ] = {}  # the word is the monomial times the syllable
        # Entry (r, source, power) undoes that row r, and keeps the later rows of the identity.
        self.table: dict[tuple[int, int, int], tuple[Word, Monomial]] = {}
        self._candidates: list[tuple[int, int, Word, Word, Monomial, Monomial]] = []
        self._tried: set[Monomial] = set()
        self._ticket = count()

    def word_for(self, target: Product) -> Search[Word]:
        if not self.short:
            yield from self._prepare()
        undoing = inverted(self.ring, target)
        state, backwards = columns_of(self.ring, undoing), list[int]()
        if len(target.syllables) <= 4 * self.size:
            for number, (column, word) in enumerate(self.short.items(), 1):
                if (rest := self._undone.get(applied(self.ring, undoing, column))) is not None:
                    return word + rest
                if number % 200 == 0:
                    yield None
        for pivot in reversed(range(self.size)):
            for syllable in descent(self.ring, state, pivot):
                if syllable not in self.syllables:
                    raise Undecided(
                        f"no word was found that mixes just the rows {syllable[0]} and {syllable[1]}", (HINT,)
                    )
                word, monomial = self.syllables[syllable]
                state[:] = [applied(self.ring, Product(monomial, (syllable,)), column) for column in state]
                backwards += reversed(word)
                require_short(len(backwards))
                yield f"synthesising, after {len(backwards):,} letters"
        start = yield from self._undoing(monomial_of(self.ring, state))
        return (yield from self._shortened([*start, *backwards[::-1]]))

    def _shortened(self, unread: list[int]) -> Search[Word]:
        """Replaces a few letters at a time by a shorter word with their matrix, from the right."""
        backwards: list[int] = []
        while unread:
            backwards.append(unread.pop())
            column = self.gates.generic
            # Keys of inverses grow by a letter on the left as the window grows to the right.
            for length, letter in enumerate(backwards[: -WINDOW - 1 : -1], 1):
                column = applied(self.ring, self._inverses[letter], column)
                if (word := self._undone.get(column)) is not None and len(word) < length:
                    unread += word
                    del backwards[-length:]
                    break
            if len(unread) % 100 == 0:
                yield f"shortening a word of {len(unread) + len(backwards):,} letters"
        return tuple(backwards[::-1])

    def _prepare(self) -> Search[None]:
        gates, letters = self.gates, range(len(self.gates.letters))
        self.short = self._ball(gates.letters)
        yield None
        inverses = self._ball(self._inverses)
        self._undone = {column: word[::-1] for column, word in inverses.items()}
        seeds: list[Word] = [(letter,) for letter in letters]
        seeds += gates.presentation.abbreviations.values()
        single = []
        for word in seeds:
            single += self._take(word)
            yield "seeking words for monomial and two-level matrices"
        for letter, word in product(letters, list(self.monomials.values())):
            if gates.letters[letter].syllables:
                for power in (0, 1, 2, 4):
                    single += self._take((letter, *word * power, letter))
                yield None
        self._spread(single)
        for monomial, word in self.monomials.items():
            self._offer(word, (), monomial, identity(self.size))

    def _ball(self, letters: list[Product]) -> dict[Column, Word]:
        words: dict[Column, Word] = {self.gates.generic: ()}
        frontier = list(words)
        for column in frontier:
            for letter, factor in enumerate(letters if len(frontier) < SHORT_WORDS else ()):
                if (image := applied(self.ring, factor, column)) not in words:
                    words[image] = (letter, *words[column])
                    frontier.append(image)
        return words

    def _take(self, word: Word) -> list[tuple[Word, Product]]:
        """Notes a word if it is monomial, and returns it if it is one syllable."""
        ring, found = self.ring, self.gates.evaluate(word)
        if len(found.syllables) > 1:
            columns = columns_of(ring, inverted(ring, found))
            found = inverse_of(ring, columns) if sum(c.exponent > 0 for c in columns) <= 2 else found
        if not found.syllables and len(word) < len(self.monomials.get(found.monomial, (*word, 0))):
            self.monomials[found.monomial] = word
        return [(word, found)] if len(found.syllables) == 1 else []

    def _spread(self, single: list[tuple[Word, Product]]) -> None:
        """The shortest word for each syllable, as one of these and then monomial words."""
        pending = sorted((len(word), word, found.monomial, found.syllables[0]) for word, found in single)
        while pending:
            _, word, monomial, syllable = heapq.heappop(pending)
            if syllable not in self.syllables:
                self.syllables[syllable] = word, monomial
                for factor, more in self.monomials.items():
                    passed, image = self.ring.pushed(syllable, factor)
                    entry = (len(word + more), word + more, self.ring.product(monomial, passed), image)
                    heapq.heappush(pending, entry)

    def _offer(self, first: Word, second: Word, left: Monomial, right: Monomial) -> None:
        heapq.heappush(
            self._candidates, (len(first) + len(second), next(self._ticket), first, second, left, right)
        )

    def _undoing(self, monomial: Monomial) -> Search[Word]:
        """A word for the inverse."""
        word: Word = ()
        while row := _last_row(monomial):
            while row not in self.table:
                if not self._candidates:
                    raise Undecided("no word was found for a monomial matrix that is needed", (HINT,))
                self._extend()
                if len(self._candidates) % WORK_PER_TURN == 0:
                    yield "seeking words for monomial matrices"
            word, monomial = word + self.table[row][0], self.ring.product(monomial, self.table[row][1])
        return word

    def _extend(self) -> None:
        """Sifts the shortest candidate one step. A new entry's products with the others are candidates."""
        _, _, first, second, left, right = heapq.heappop(self._candidates)
        word, monomial = first + second, self.ring.product(left, right)
        row, undone = _last_row(monomial), _last_row(self.ring.inverse(monomial))
        if row is None or undone is None or monomial in self._tried:
            return
        self._tried.add(monomial)
        if undone not in self.table:
            self.table[undone] = word, monomial
            for other, factor in self.table.values():
                self._offer(word, other, monomial, factor)
                self._offer(other, word, factor, monomial)
        elif row in self.table:
            self._offer(word, self.table[row][0], monomial, self.table[row][1])


def _last_row(monomial: Monomial) -> tuple[int, int, int] | None:
    """The last row that is not the identity's, with its source and power."""
    rows = zip(range(len(monomial.sources)), *monomial, strict=True)
    return max((row for row in rows if row[1:] != (row[0], 0)), default=None)


def gate_words(gates: GateSet) -> Search[dict[Gate, Word]]:
    """A word for each basic gate: a letter, or a conjugate of an earlier gate, or whatever can be found."""
    speller = Speller(gates)
    words: dict[Gate, Word] = {}
    for gate in sorted(basic_gates(gates.size), key=lambda gate: gate.kind != "swap"):
        if gate in gates.gate_letters:
            words[gate] = (gates.gate_letters[gate],)
        elif found := parent(gate):
            words[gate] = words[found[0]] + words[found[1]] + words[found[0]]
        else:
            words[gate] = yield from speller.word_for(gate.product(gates.size))
    return words
