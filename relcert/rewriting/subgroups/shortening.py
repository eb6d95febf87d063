"""Shortening relators by exchanging a piece of one for the rest of another."""

import heapq
from collections import defaultdict
from collections.abc import Iterator

from relcert.algebra.presentations import Word, period
from relcert.budget import Search

from .tietze import Product, Tietze

INDEXED_LETTERS = 60_000  # the shortest relators, up to this many letters, are used on the others
LONGEST_EXPLORED = 300


class Pieces:
    """Finds the products with relators that lengthen a cyclic word by at most `slack`."""

    def __init__(self, state: Tietze, slack: int) -> None:
        self.state, self.slack = state, slack
        self.letters = 0
        self._by_start: dict[Word, list[tuple[Word, int, int, int]]] = defaultdict(list)
        self._sizes: list[int] = []  # of the keys; rounded, so that each position needs few look-ups

    def add(self, number: int) -> None:
        relator = self.state.relators[number]
        size = max(1, (len(relator) - self.slack + 1) // 2)
        spare = max(0, size.bit_length() - 2)
        size = min(size >> spare << spare, 48)
        if size not in self._sizes:
            self._sizes = sorted([*self._sizes, size], reverse=True)
        turns = period(relator)
        for sign, word in enumerate((self.state.inverse(relator), relator)):
            doubled = word + word
            for start in range(turns):
                self._by_start[doubled[start : start + size]].append((doubled, start, number, sign))
        self.letters += turns
        self.state.work += 2 * turns

    def products(self, word: Word, unless: int = -1) -> Iterator[Product]:
        """By any relator but `unless`."""
        doubled, sizes = word + word, [size for size in self._sizes if size <= len(word)]
        for turn in range(len(word)):
            self.state.work += len(sizes)
            for size in sizes:
                for other, start, number, sign in self._by_start.get(doubled[turn : turn + size], ()):
                    self.state.work += 1
                    if number == unless or (turn and doubled[turn - 1] == other[start - 1]):
                        continue  # the latter is met one letter earlier
                    length = len(other) // 2
                    needed = (length - self.slack + 1) // 2
                    if needed <= len(word) and doubled[turn : turn + needed] == other[start : start + needed]:
                        yield Product(turn, number, start if sign else -start % length, sign)


def shorten(state: Tietze) -> Search[None]:
    """One pass in which each relator is reduced by the shorter ones. Repeats vanish."""
    pieces = Pieces(state, -1)
    for number in sorted(state.relators, key=lambda number: len(state.relators[number])):
        while number in state.relators and (by := next(pieces.products(state.relators[number]), None)):
            state.multiply(number, by)
            if state.turn_is_over():
                yield progress(state)
        if number in state.relators and pieces.letters < INDEXED_LETTERS:
            pieces.add(number)
        if state.turn_is_over():
            yield progress(state)


def explore(state: Tietze, slack: int, words: int, budget: int) -> Search[bool]:
    """Searches for a shorter form of each relator, longest first, through words that may be longer.

    It meets at most `words` for each relator and `budget` in all. True if it left any shorter but not empty,
    which may make more possible.
    """
    improved, pieces = False, None
    for number in sorted(state.relators, key=lambda number: -len(state.relators[number])):
        while budget > 0 and 0 < len(state.relators.get(number, ())) <= LONGEST_EXPLORED:
            pieces = pieces or _all_pieces(state, slack)
            path, met = yield from _descent(state, pieces, number, words)
            budget -= met
            if not path:
                break
            for by in path:
                state.multiply(number, by)
            improved, pieces = improved or number in state.relators, None
            budget -= state.length // 20
    return improved


def _all_pieces(state: Tietze, slack: int) -> Pieces:
    pieces = Pieces(state, slack)
    for number in sorted(state.relators, key=lambda number: len(state.relators[number])):
        if pieces.letters < INDEXED_LETTERS // 10:
            pieces.add(number)
    return pieces


def _least_turn(word: Word) -> Word:
    least, doubled = min(word, default=0), word + word
    return min((doubled[k : k + len(word)] for k, letter in enumerate(word) if letter == least), default=())


def _descent(state: Tietze, pieces: Pieces, number: int, words: int) -> Search[tuple[list[Product], int]]:
    """The products that lead to the shortest word met, and how many were met."""
    start = best = state.relators[number]
    parents: dict[Word, tuple[Word, Product]] = {}
    seen, queue, met = {_least_turn(start)}, [(len(start), 0, start)], 0
    while queue and best and met < words:
        word = heapq.heappop(queue)[2]
        for by in pieces.products(word, number):
            found = state.product(word, by)
            met += 1
            state.work += len(found)
            if (key := _least_turn(found)) not in seen:
                seen.add(key)
                parents[found] = (word, by)
                heapq.heappush(queue, (len(found), met, found))
                best = min(best, found, key=len)
        if state.turn_is_over():
            yield progress(state)
    path = []
    while best != start:
        best, by = parents[best]
        path.append(by)
    return path[::-1], met


def progress(state: Tietze) -> str:
    return f"Tietze moves: {len(state.live):,} generators, {len(state.relators):,} relators"
