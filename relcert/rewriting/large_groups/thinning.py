"""A short presentation for a stabiliser. Schreier's relators are so redundant that the long ones are dropped.

Dropping one too many can only make the group larger, so any bound on its order is still a bound.
"""

from collections import Counter

from relcert.budget import Search

from ..subgroups.shortening import shorten
from ..subgroups.simplification import eliminate_some, use_tiny_relators
from ..subgroups.tietze import Tietze

LETTERS_PER_GENERATOR = 60
FEWEST_HOLDERS = 3  # relators that are kept for each generator, however long


def thin(state: Tietze, generators: int, letters: int) -> Search[bool]:
    """Brings the presentation down to about so many generators and letters. False if that fails."""
    longest, count = 2 * state.length + 2 * letters, None
    while state.tiny or count != len(state.live):
        count = len(state.live)
        yield from use_tiny_relators(state, set())
        yield from shorten(state)
        if not state.tiny:
            _drop_long_relators(state, 2 * letters + LETTERS_PER_GENERATOR * len(state.live))
            if len(state.live) > generators:
                yield from eliminate_some(state, set(), 2 * state.length)
        if state.length > longest or len(state.relators) + len(state.involutions) < len(state.live):
            return False
    _drop_long_relators(state, letters)
    return 0 < len(state.live) <= 2 * generators


def _drop_long_relators(state: Tietze, allowed: int) -> None:
    holders = Counter[int]()
    for number, relator in sorted(state.relators.items(), key=lambda entry: len(entry[1])):
        generators = {letter >> 1 for letter in relator}
        allowed -= len(relator)
        if allowed < 0 and all(holders[g] >= FEWEST_HOLDERS for g in generators):
            del state.relators[number]
            state.length -= len(relator)
        else:
            holders.update(generators)
