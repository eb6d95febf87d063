"""Multipliers: the automata that relate each accepted word u to the accepted word for u x."""

from array import array
from collections.abc import Iterator
from typing import Any

from relcert.algebra.presentations import Presentation, Word, inverse, period
from relcert.budget import Search
from relcert.certificates.records import Lemma

from .automata import Automaton, Operations
from .differences import Differences, Row

CHECKER_PAD = -1


def by_difference(
    operations: Operations, acceptor: Automaton, rows: list[Row], ends: list[int]
) -> Search[dict[int, Automaton]]:
    """For each of the ends, the pairs of accepted words whose differences lead to it."""
    width, finish = operations.width, operations.width**2 - 1
    edges = [[(a * width + b, target) for (a, b), target in row.items()] for row in rows]
    for end in ends:
        edges[end].append((finish, len(edges)))
        edges.append([(finish, len(edges))])
    pairs = Automaton.of(edges, [0] * len(rows) + [end + 1 for end in ends])
    accepted = operations.diagonal(acceptor)
    pairs = yield from operations.product((yield from operations.product(accepted, pairs)), accepted)
    pairs = yield from operations.minimised(pairs)
    found = {}
    for end in ends:
        part = yield from operations.minimised((yield from operations.trimmed(pairs, end + 1)))
        found[end] = part._replace(marks=array("i", map(bool, part.marks)))
    return found


def unmatched(acceptor: Automaton, matched: Automaton, pad: int) -> Iterator[Word]:
    """Accepted words that the other automaton lacks, shortest first: one for each way to leave it."""
    accepted = [list(acceptor.edges(state)) for state in range(acceptor.states)]
    found: list[tuple[int, int, Word]] = [(0, 0, ())]
    seen = {(0, 0)}
    for state, other, word in found:
        moves = dict(matched.edges(other))
        for letter, target in accepted[state]:
            if letter not in moves:
                yield word if letter == pad else (*word, letter)
            elif letter != pad and (target, moves[letter]) not in seen:
                seen.add((target, moves[letter]))
                found.append((target, moves[letter], (*word, letter)))


def table(operations: Operations, automaton: Automaton) -> list[list[int]]:
    """The automaton as the checker reads it, which adds the final state after the others."""
    end, states = automaton.marks.index(1), automaton.states
    number = [*range(end), states - 1, *range(end, states - 1)]
    letter = [*range(operations.pad), CHECKER_PAD]
    pair = [(a, b) for a in letter for b in letter]
    flat = [0] * (3 * len(automaton.labels))
    flat[0::3] = [pair[label][0] for label in automaton.labels]
    flat[1::3] = [pair[label][1] for label in automaton.labels]
    flat[2::3] = [number[target] for target in automaton.targets]
    first = automaton.first
    return [flat[3 * first[state] : 3 * first[state + 1]] for state in range(states) if state != end]


def justified(
    differences: Differences,
    rows: list[Row],
    multiplier: list[list[int]],
    letter: int,
    lemmas: dict[Lemma, None],
) -> tuple[list[list[int]], list[Word]]:
    """The multiplier's table, with a difference for each state. It adds the lemmas that its edges need.

    A state is split if it is reached with two words for its difference.
    """
    states, number = [(0, 0)], {(0, 0): 0}
    letters, result = [*range(differences.pad), differences.pad], []
    for state, difference in states:
        row = multiplier[state].copy()
        for place in range(0, len(row), 3):
            a, b = letters[row[place]], letters[row[place + 1]]
            if row[place + 2] == len(multiplier):
                lemma, row[place + 2] = differences.joining((letter,), differences.words[difference]), -1
            else:
                target = row[place + 2], rows[difference][a, b]
                lemma = differences.rung(difference, a, b, target[1])
                row[place + 2] = number.setdefault(target, len(states))
                if row[place + 2] == len(states):
                    states.append(target)
            if lemma.left != lemma.right:
                lemmas[lemma] = None
        result.append(row)
    for row in result:
        row[2::3] = [len(states) if target < 0 else target for target in row[2::3]]
    return result, [differences.words[difference] for _, difference in states]


class Products:
    """Products of multipliers along words, numbered as the checker numbers them."""

    def __init__(self, operations: Operations, multipliers: list[Automaton]) -> None:
        self.operations = operations
        self.steps: list[
            tuple[int, int, Automaton | None]
        ] = []  # None, for one that relates only equal words
        self._factors: list[Automaton | None] = [*multipliers, None]
        self._numbers: dict[Word, int] = {(letter,): letter for letter in range(len(multipliers))}
        self._numbers[()] = len(multipliers)

    def satisfy(self, presentation: Presentation) -> Search[bool]:
        """Whether every relator leads from each accepted word back to it."""
        for word in sorted({left + inverse(right): 0 for _, left, right in presentation.axioms}, key=len):
            if word:
                left, right, product = yield from self._halves(word)
                if not self.operations.is_diagonal(product):
                    return False
                self._add(left, right, None)
        return True

    def _halves(self, word: Word) -> Search[tuple[int, int, Automaton]]:
        middle = _middle(word)
        left = yield from self._number(word[:middle])
        right = yield from self._number(word[middle:])
        first, second = self._factors[left], self._factors[right]
        assert first is not None
        return left, right, (yield from self.operations.product(first, second)) if second else first

    def _number(self, word: Word) -> Search[int]:
        if word not in self._numbers:
            left, right, product = yield from self._halves(word)
            product = yield from self.operations.minimised((yield from self.operations.determinised(product)))
            self._numbers[word] = self._add(left, right, product)
        return self._numbers[word]

    def _add(self, left: int, right: int, product: Automaton | None) -> int:
        self.steps.append((left, right, product))
        self._factors.append(product)
        return len(self._factors) - 1

    def to_json(self) -> list[Any]:
        return [
            [left, right, product and table(self.operations, product)] for left, right, product in self.steps
        ]


def _middle(word: Word) -> int:
    """Where to halve a word: a power between two of its roots, so that the halves have parts in common."""
    root = length if (length := period(word)) < len(word) else 1
    return max(1, len(word) // root // 2 * root)
