"""Long computations that one claim leaves for the next claims in its process."""

import threading
from collections.abc import Callable, Hashable
from typing import Any

from relcert.budget import Found, Search, Turns

MOST_KEPT = 2
FEWEST_TURNS = 2  # of a search that is worth the memory


class _Kept(threading.local):
    def __init__(self) -> None:
        self.results: dict[Hashable, tuple[Any, int]] = {}  # with the turns taken; the last used last
        self.lasting: dict[Hashable, tuple[Any, int]] = {}


_KEPT = _Kept()


def kept(key: Hashable, search: Callable[[], Search[Found]], lasting: bool = False) -> Search[Found]:
    """What the search returns, which the key must determine. No claim may change it for the next.

    A kept result still takes as many turns, at no cost. Otherwise a different engine could win, and a
    certificate would depend on which claims had run before it. The latest `lasting` result outlives `forget`.
    """
    results, most = (_KEPT.lasting, 1) if lasting else (_KEPT.results, MOST_KEPT)
    if key in results:
        results[key] = results.pop(key)
        found: Found = results[key][0]
        yield from [None] * results[key][1]
        return found
    running, turns = Turns(search()), 0
    for progress in running:
        yield progress
        turns += 1
    if turns >= FEWEST_TURNS:
        results[key] = running.result, turns
        if len(results) > most:
            del results[next(iter(results))]
    return running.result


def forget() -> None:
    _KEPT.results.clear()
