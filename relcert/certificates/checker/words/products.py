"""Reducing many similar words, by remembering the product of each irreducible word with each letter."""

from collections.abc import Iterator

from .automaton import Automaton
from .theory import Word

KEPT_ENTRIES = 4_000_000  # a larger table is forgotten between two comparisons


class Products:
    """The irreducible words met so far, as a tree. Each is named by the position of its row in `table`.

    A row holds the word without its last letter, its state in the automaton, and for each letter what the
    word followed by that letter reduces to, or 0 if that is not yet known.
    """

    def __init__(self, automaton: Automaton, letters: int) -> None:
        self.automaton = automaton
        self.unknown = [0] * letters
        self.table: list[int] = []

    def join(self, first: Word, second: Word) -> bool:
        """Whether `Automaton.reduce` takes the two to the same word: the same rules apply, in that order."""
        if not 0 < len(self.table) <= KEPT_ENTRIES:
            self.table = [0, 0, *self.unknown]  # the empty word, at position 2
        return self.reduce(first) == self.reduce(second)

    def reduce(self, word: Word) -> int:
        table, step, rule_at = self.table, self.automaton.step, self.automaton.rule_at
        row, unread, work = 2, iter(word), len(word)
        waiting: list[tuple[int, Iterator[int]]] = []  # an entry being worked out, and what follows it
        while True:
            for letter in unread:
                if product := table[row + letter]:
                    row = product
                elif (state := step[table[row - 1]][letter]) in rule_at:
                    left, right = rule_at[state]
                    waiting.append((row + letter, unread))
                    for _ in range(len(left) - 1):
                        row = table[row - 2]
                    unread, work = iter(right), work + len(left) + len(right)
                    break
                else:
                    table += row, state
                    table[row + letter] = product = len(table)
                    row = product
                    table += self.unknown
                    work += len(self.unknown)
                    if work > 100_000:
                        work = self.account(work)
            else:
                if not waiting:
                    self.automaton.proof.spend(work)
                    return row
                entry, unread = waiting.pop()
                table[entry] = row
            if work > 100_000:
                work = self.account(work)

    def account(self, work: int) -> int:
        proof = self.automaton.proof
        proof.limits.enforce("memory", proof.memory + len(self.table))
        proof.spend(work)
        return 0
