"""Counting the words that hold none of some forbidden factors."""

from collections.abc import Iterable

from relcert.algebra.presentations import Word

from .paths import count_paths, counts_by_length


class NormalWords:
    """The automaton of irreducible words. A state is a proper prefix of a left side."""

    def __init__(self, letter_count: int, left_sides: Iterable[Word]) -> None:
        forbidden = set(left_sides)
        prefixes = {left[:size] for left in forbidden for size in range(1, len(left) + 1)}
        moves: list[list[int | None]] = []  # None where the word becomes reducible
        states: list[tuple[Word, int]] = [((), 0)]  # each with the state of its longest proper suffix
        for word, fallback in states:
            row: list[int | None] = moves[fallback].copy() if word else [0] * letter_count
            for letter, suffix in enumerate(row):
                longer = (*word, letter)
                if longer in forbidden:
                    row[letter] = None
                elif suffix is not None and longer in prefixes:
                    row[letter] = len(states)
                    states.append((longer, suffix))
            moves.append(row)
        self.successors = [[state for state in row if state is not None] for row in moves]

    def count(self) -> int | str:
        return count_paths(self.successors)

    def counts_by_length(self, longest: int) -> list[int]:
        return counts_by_length(self.successors, longest)
