"""Finite automata on words and on pairs of words.

Words end in padding, which is the letter after the alphabet's last; `width` counts it too. The label of a
pair (a, b) is a * width + b. A final state is reached by padding alone, and has a loop that reads more.
"""

from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from relcert.budget import Search

from . import kernels

WORK_PER_TURN = 4_000_000
NO_STATE = -1

Edge = tuple[int, int]  # a label and a target


class Automaton(NamedTuple):
    """State s has the edges first[s] to first[s + 1]. State 0 is the start, and final states have a mark."""

    first: "array[int]"
    labels: "array[int]"
    targets: "array[int]"
    marks: "array[int]"

    @classmethod
    def of(cls, rows: Iterable[Iterable[Edge]], marks: Sequence[int]) -> "Automaton":
        ordered = [sorted(row) for row in rows]
        return cls(
            array("i", accumulate(map(len, ordered), initial=0)),
            array("i", [label for row in ordered for label, _ in row]),
            array("i", [target for row in ordered for _, target in row]),
            array("i", marks),
        )

    @property
    def states(self) -> int:
        return len(self.marks)

    def edges(self, state: int) -> Iterable[Edge]:
        span = slice(self.first[state], self.first[state + 1])
        return zip(self.labels[span], self.targets[span], strict=True)


class TooManyStates(Exception):
    pass


class TooMuchWork(Exception):
    pass


class Operations:
    """Operations on automata over one alphabet, with an account of their work."""

    def __init__(self, letter_count: int, most_states: int, most_work: int) -> None:
        self.pad, self.width = letter_count, letter_count + 1
        self.most_states, self.most_work = most_states, most_work
        self.work = 0
        self.progress = "looking for an automatic structure"
        self._turn_ends = WORK_PER_TURN

    def spend(self, work: int) -> Search[None]:
        self.work += work
        if self.work > self.most_work:
            raise TooMuchWork
        while self.work >= self._turn_ends:
            self._turn_ends += WORK_PER_TURN
            yield self.progress

    def _built(self, construction: kernels.Construction) -> Search[Automaton]:
        finished = False
        while not finished:
            work, states, finished = construction.advance(WORK_PER_TURN // 8)
            if states > self.most_states:
                raise TooManyStates
            yield from self.spend(work + 2_000)
        return Automaton(*construction.arrays())

    def trimmed(self, automaton: Automaton, mark: int = 0) -> Search[Automaton]:
        """Without the states that lead to no final state, or to none with this mark."""
        yield from self.spend(4 * len(automaton.labels))
        return (yield from self._built(kernels.Quotient(automaton, kernels.useful_states(automaton, mark))))

    def minimised(self, automaton: Automaton) -> Search[Automaton]:
        """The automaton is deterministic and trimmed. Equal languages give equal arrays."""
        classes, count = automaton.marks[:], 0
        while count < (count := kernels.refine(automaton, classes)):
            yield from self.spend(len(automaton.labels) + 8 * automaton.states)
        return (yield from self._built(kernels.Quotient(automaton, classes)))

    def product(self, left: Automaton, right: Automaton) -> Search[Automaton]:
        """It relates u to w if `left` relates u to some v, and `right` v to w. It is trimmed."""
        return (yield from self.trimmed((yield from self._built(kernels.Product(left, right, self.width)))))

    def determinised(self, automaton: Automaton) -> Search[Automaton]:
        """The automaton is trimmed, and has one final state."""
        end = automaton.marks.index(1)
        return (yield from self._built(kernels.Subsets(automaton, 1, self.width**2, end, NO_STATE)))

    def first_words(self, automaton: Automaton, fatal: int = NO_STATE) -> Search[Automaton]:
        """A deterministic automaton for the first words of the pairs, unless they can lead to `fatal`."""
        end = automaton.marks.index(1)
        return (yield from self._built(kernels.Subsets(automaton, self.width, self.width, end, fatal)))

    def diagonal(self, automaton: Automaton) -> Automaton:
        """It relates each word of the automaton to itself."""
        return automaton._replace(labels=array("i", [label * (self.width + 1) for label in automaton.labels]))

    def is_diagonal(self, automaton: Automaton) -> bool:
        return all(label % (self.width + 1) == 0 for label in set(automaton.labels))
