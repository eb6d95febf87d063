"""Searches run in slices, so that whoever calls them can share out the work and set its limits."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from typing import Any, TypeVar

from .errors import Undecided

Found = TypeVar("Found")

# A search yields after each slice of work: some tens of milliseconds, but counted in operations and never
# by the clock, so that the same input gives the same certificate. It may yield a line of progress.
Search = Generator[str | None, None, Found]


def take_turns(searches: Sequence[Search[Any]], done: Callable[[], bool] = lambda: False) -> Search[Any]:
    """Runs a slice of each search in turn, until one returns something or `done()` holds."""
    running, failures = list(searches), []
    while running and not done():
        for search in list(running):
            try:
                progress = next(search)
            except StopIteration as stop:
                if stop.value is not None:
                    return stop.value
                running.remove(search)
                progress = None
            except Undecided as failure:
                failures.append(failure)
                running.remove(search)
                progress = None
            if done():
                return None
            yield progress
    if done():
        return None
    reason = "; ".join(dict.fromkeys(map(str, failures))) or "no engine could decide it"
    raise Undecided(reason, tuple(line for failure in failures for line in failure.details))


def limited(search: Search[Found], turns: int) -> Search[Found | None]:
    """The search, abandoned after some turns."""
    try:
        for _ in range(turns):
            yield next(search)
    except StopIteration as stop:
        found: Found = stop.value
        return found
    return None


def within(turns: int | None, search: Search[Found]) -> Search[Found | None]:
    """The search's result, or None if it gives up or needs more turns."""
    with suppress(Undecided), closing(search):
        return (yield from search if turns is None else limited(search, turns))
    return None


def after(turns: int, search: Search[Found]) -> Search[Found]:
    """Lets the likelier searches have some turns first."""
    yield from [None] * turns
    return (yield from search)
