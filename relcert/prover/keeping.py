"""Long computations that one claim leaves for the next claims in its process."""

import threading
from collections.abc import Callable, Hashable
from typing import Any

from relcert.budget import Found, Search

MOST_KEPT = 2
FEWEST_TURNS = 2  # of a search that is worth the memory


class _Kept(threading.local):
    def __init__(self) -> None:
        self.results: dict[Hashable, tuple[Any, int]] = {}  # with the turns taken; the last used last


_KEPT = _Kept()


def kept(key: Hashable, search: Callable[[], Search[Found]]) -> Search[Found]:
    """What the search returns, which the key must determine and which may hold no record.

    A kept result still takes as many turns, at no cost. Otherwise a different engine could win, and a
    certificate would depend on which claims had run before it.
    """
    results = _KEPT.results
    if key in results:
        results[key] = results.pop(key)
        found: Found = results[key][0]
        yield from [None] * results[key][1]
        return found
    running, turns = search(), 0
    try:
        while True:
            yield next(running)
            turns += 1
    except StopIteration as stop:
        found = stop.value
    if turns >= FEWEST_TURNS:
        results[key] = found, turns
        if len(results) > MOST_KEPT:
            del results[next(iter(results))]
    return found


def forget() -> None:
    _KEPT.results.clear()
