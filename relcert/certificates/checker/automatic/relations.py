"""Automata that read two words side by side, and so relate words to words."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from ..proof import Proof
from ..shapes import Json, integers, require, sequence

State = TypeVar("State", bound=Hashable)
Edge = tuple[int, int, int]  # a letter of the first word, a letter of the second, and the next state
Triple = tuple[int, int, int | None]

PAD = -1  # read in place of a letter, after the end of a word


class Relation:
    """It relates u to v if, padded to some common length, they label a path from state 0 to the state `end`.

    That state is added here. Its one edge is a loop that reads padding, so any longer padding does as well.
    """

    def __init__(self, rows: list[list[Edge]]) -> None:
        self.end = len(rows)
        self.rows = [*rows, [(PAD, PAD, self.end)]]
        self.by_first: list[dict[int, list[tuple[int, int]]]] = [{} for _ in self.rows]
        for row, grouped in zip(self.rows, self.by_first, strict=True):
            for first, second, target in row:
                grouped.setdefault(first, []).append((second, target))


def read_relation(letters: int, data: Json) -> Relation:
    """Each state's edges are listed one after another, as a, b, target, a, b, target, ..."""
    require(sequence(data) != [], "an automaton has no states")
    rows = []
    for row in map(sequence, data):
        firsts, seconds = integers(row[0::3], PAD, letters), integers(row[1::3], PAD, letters)
        rows.append(list(zip(firsts, seconds, integers(row[2::3], 0, len(data) + 1), strict=True)))
    return Relation(rows)


def equality(letters: int) -> Relation:
    return Relation([[(PAD, PAD, 1), *((letter, letter, 0) for letter in range(letters))]])


def reachable(proof: Proof, starts: Iterable[State], following: Callable[[State], list[State]]) -> set[State]:
    found = frontier = set(starts)
    while frontier:
        layer: set[State] = set()
        for state in frontier:
            layer.update(ends := following(state))
            proof.spend(8 * len(ends) + 8)
            proof.limits.enforce("memory", 32 * (len(found) + len(layer)))
        frontier = layer - found
        found |= frontier
    return found


def require_within(proof: Proof, first: Relation, second: Relation, whole: Relation, complaint: str) -> None:
    """If `first` relates u to v, and `second` v to w, then `whole` relates u to w.

    The three read any u, v and w together. Where `whole` has no edge to follow, it falls into the state None.
    """
    moves: dict[int | None, dict[tuple[int, int], int]] = {None: {}}
    moves.update((state, {(a, c): end for a, c, end in row}) for state, row in enumerate(whole.rows))

    def following(states: Triple) -> list[Triple]:
        edges, onward, move = first.rows[states[0]], second.by_first[states[1]], moves[states[2]].get
        proof.spend(len(edges))
        return [(p, q, move((a, c))) for a, b, p in edges if b in onward for c, q in onward[b]]

    start: Triple = (0, 0, 0)
    for p, q, r in reachable(proof, [start], following):
        if p == first.end and q == second.end:
            require(moves[r].get((PAD, PAD)) == whole.end, complaint)
