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
THOROUGH_EVERY = 16


class Collector:
    """With the collector off, all that a search makes is in the youngest generation."""

    owed = False  # a search has left much behind, and nobody has cleared up yet
    until_thorough = THOROUGH_EVERY

    def __init__(self) -> None:
        self._allowed = FEWEST_NEW

    def collect_if_due(self) -> None:
        """Each time that the heap may have tripled, so that the cost stays in proportion."""
        if (new := gc.get_count()[0]) > self._allowed:
            self._allowed = max(self._allowed, self._allowed + 2 * (new - 2 * gc.collect()))
            Collector.until_thorough = 0  # what survived is old now

    @classmethod
    def clear_up(cls) -> None:
        """Mostly the young alone, since what earlier claims keep for later ones may be large."""
        if cls.owed:
            is_thorough = cls.until_thorough == 0
            cls.owed, cls.until_thorough = False, THOROUGH_EVERY if is_thorough else cls.until_thorough - 1
            gc.collect(2 if is_thorough else 1)


@contextmanager
def rarely_collected() -> Iterator[Collector]:
    """Where the collector was off already, clearing up waits for the next search, if there is one."""
    was_enabled, start = gc.isenabled(), time.monotonic()
    gc.disable()
    try:
        Collector.clear_up()
        yield Collector()
    finally:
        Collector.owed = gc.get_count()[0] > LEFT_BEHIND or time.monotonic() - start > LONG_SECONDS
        if was_enabled:
            Collector.clear_up()
            gc.enable()
