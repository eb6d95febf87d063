"""Whether a product of some words determines its factors: the test of Sardinas and Patterson."""

from collections.abc import Sequence
from itertools import combinations

from relcert.algebra.presentations import Word
from relcert.budget import Search


def overhangs(code: Sequence[Word]) -> Search[set[Word] | None]:
    """By how much one product can run ahead of another that starts differently. None if two can meet."""
    found, pending = set[Word](), list(combinations(code, 2))
    while pending:
        short, long = sorted(pending.pop(), key=len)
        if short == long:
            return None
        if long[: len(short)] == short and (rest := long[len(short) :]) not in found:
            found.add(rest)
            pending += [(rest, word) for word in code]
            if len(found) % 100 == 0:
                yield f"decoding: {len(found):,} overhangs"
    return found
