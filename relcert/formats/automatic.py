"""Writing a word acceptor in kbmag's format for finite automata."""

import re
from collections.abc import Sequence

from relcert.algebra.presentations import Json

_IDENTIFIER = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def _involutions(group: Json) -> set[int]:
    """The generators with a relation a^2 = 1, perhaps within a chain such as a^2 = b^3 = 1."""
    equations = [
        (tuple(u), tuple(v))
        for _, left, right in group["relations"]
        for u, v in ((left, right), (right, left))
    ]
    trivial = {(*u, *(x ^ 1 for x in reversed(v))) for u, v in equations} | {()}
    while more := {u for u, v in equations if v in trivial} - trivial:
        trivial |= more
    return {word[0] >> 1 for word in trivial if len(word) == 2 and word[0] == word[1]}


def kbmag_acceptor(group: Json, ranking: Sequence[int], rows: Sequence[Sequence[int | None]]) -> str:
    """The alphabet is in order of rank, with one letter for a generator whose square is a relator.

    An inverse is named by the other case of its generator, if that is free, as is usual with kbmag.
    """
    generators = group["generators"]
    if not all(map(_IDENTIFIER.fullmatch, generators)):
        generators = [f"g{k + 1}" for k in range(len(generators))]
    names = [
        name for g in generators for name in (g, f"{g}^-1" if g.swapcase() in generators else g.swapcase())
    ]
    involutions = _involutions(group)
    letters = [x for k, x in enumerate(ranking) if x >> 1 not in involutions or x ^ 1 not in ranking[:k]]
    order, numbers, table = [0], {None: 0, 0: 1}, []
    for state in order:  # kbmag numbers the states from 1, breadth first in the order of its alphabet
        targets = [rows[state][letter] for letter in letters]
        for target in targets:
            if target is not None and target not in numbers:
                numbers[target] = len(numbers)
                order.append(target)
        table.append([numbers[target] for target in targets])
    transitions = ",\n      ".join(f"[{','.join(map(str, row))}]" for row in table)
    return f"""_RWS.wa := rec(
  isFSA := true,
  alphabet := rec(
    type := "identifiers",
    size := {len(letters)},
    format := "dense",
    names := [{",".join(names[x & ~1 if x >> 1 in involutions else x] for x in letters)}]
  ),
  states := rec(type := "simple", size := {len(table)}),
  flags := ["DFA","minimized","BFS","accessible","trim"],
  initial := [1],
  accepting := [1..{len(table)}],
  table := rec(
    format := "dense deterministic",
    numTransitions := {sum(target > 0 for row in table for target in row)},
    transitions := [
      {transitions}
    ]
  )
);
"""
