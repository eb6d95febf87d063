"""Reducing words: a factor is replaced if the word differences lead to a smaller equal one."""

from array import array

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma

from . import kernels
from .automata import NO_STATE, Automaton, Edge, Operations
from .differences import Differences, Row

START, END, REDUCIBLE = range(3)
LESS, GREATER, SHORTER = range(3)  # how the second word compares with the first so far
REDUCIBLE_MARK = 2


def comparing(differences: Differences, rows: list[Row]) -> list[list[Edge]]:
    """The edges of an automaton that reads u beside any v, and can reach REDUCIBLE if v is less and equal.

    A difference d has the three states 3 d + LESS, GREATER and SHORTER. The words part only once, and their
    lengths differ by at most 2, as they do when u has no reducible proper factor.
    """
    pad, width = differences.pad, differences.pad + 1
    rank = {letter: place for place, letter in enumerate(differences.completion.order.letters)}
    finish = [(width * width - 1, END)]
    edges = [[(a * (width + 1), START) for a in range(pad)] + finish, finish, []]
    edges += [[] for _ in range(3 * len(rows) - 3)]
    for state, row in enumerate(rows):
        less, greater, shorter = edges[3 * state : 3 * state + 3]
        for (a, b), target in row.items():
            label = a * width + b
            if b == pad and len(differences.words[target]) <= 1:
                for source in (less, greater, shorter) if state else (edges[START],):
                    source.append((label, 3 * target + SHORTER if target else REDUCIBLE))
            elif pad not in (a, b) and (state or a != b):
                if state or rank[b] < rank[a]:
                    less.append((label, 3 * target + LESS if target else REDUCIBLE))
                if target:  # even after LESS: sets that differ only by such weaker states are then the same
                    for source in (less, greater) if state else (edges[START],):
                        source.append((label, 3 * target + GREATER))
    return edges


def irreducible_words(operations: Operations, edges: list[list[Edge]]) -> Search[Automaton]:
    """The smallest acceptor of the words that the comparing automaton cannot reduce."""
    marks = [0, 1, REDUCIBLE_MARK] + [0] * (len(edges) - 3)
    useful = yield from operations.trimmed(Automaton.of(edges, marks))
    fatal = useful.marks.index(REDUCIBLE_MARK) if REDUCIBLE_MARK in useful.marks else NO_STATE
    return (yield from operations.minimised((yield from operations.first_words(useful, fatal))))


class Reducer:
    """Takes any word to an equal one that the acceptor accepts, in at most quadratic time."""

    def __init__(
        self, differences: Differences, rows: list[Row], edges: list[list[Edge]], acceptor: Automaton
    ) -> None:
        self._differences, self._rows = differences, rows
        width = differences.pad + 1
        table = array("i", [NO_STATE]) * (acceptor.states * width)
        for state in range(acceptor.states):
            for letter, target in acceptor.edges(state):
                table[state * width + letter] = target
        entering: list[list[Edge]] = [[] for _ in edges]
        for state, row in enumerate(edges):
            for label, target in row:
                entering[target].append((label, state))
        self._kernel = kernels.Reducer(table, Automaton.of(entering, [0] * len(edges)), width, REDUCIBLE)
        self._rules: dict[Word, Lemma] = {}

    def reduced(self, word: Word, log: list[tuple[int, Word, Word]] | None = None) -> Word:
        form: Word = self._kernel.reduce(word, log)
        return form

    def reduction(self, word: Word) -> Lemma:
        """word = its reduced form."""
        log: list[tuple[int, Word, Word]] = []
        form = self.reduced(word, log)
        steps = [(position, self._rule(old, new)) for position, old, new in log]
        return Derived(self._differences.theory, word, form, steps)

    def _rule(self, old: Word, new: Word) -> Lemma:
        if old not in self._rules:
            differences, rows = self._differences, self._rows
            self._rules[old] = differences.ladder(old, new, lambda d, a, b: rows[d][a, b], differences.rung)
        return self._rules[old]
