"""When Python looks for garbage cycles.

A proof is millions of small containers that live until it is written. At its usual pace the collector would
spend a third of the time walking them.
"""

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager

FEWEST_NEW = 5_000_000  # containers that are worth a look during a search
LEFT_BEHIND = 200_000  # and after one
LONG_SECONDS = 1  # after this, even a few may hold large tables


class Collector:
    owed = False  # a search has ended since the last collection, and left much behind

    def __init__(self) -> None:
        self._allowed = FEWEST_NEW

    def collect_if_due(self) -> None:
        """Each time that the heap may have tripled, so that the cost stays in proportion."""
        if (new := gc.get_count()[0]) > self._allowed:
            self._allowed = max(self._allowed, self._allowed + 2 * (new - 2 * gc.collect()))


@contextmanager
def rarely_collected() -> Iterator[Collector]:
    """Where the collector was off already, clearing up waits for the next search, if there is one."""
    was_enabled, start = gc.isenabled(), time.monotonic()
    gc.disable()
    try:
        _clear_up()
        yield Collector()
    finally:
        Collector.owed = gc.get_count()[0] > LEFT_BEHIND or time.monotonic() - start > LONG_SECONDS
        if was_enabled:
            _clear_up()
            gc.enable()


def _clear_up() -> None:
    if Collector.owed:
        Collector.owed = False
        gc.collect()
