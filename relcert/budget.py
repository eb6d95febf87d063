"""Searches run in slices, so that whoever calls them can share out the work and set its limits."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from typing import Any, NamedTuple, TypeVar

from .errors import Undecided

Found = TypeVar("Found")

# A search yields after each slice of work: some tens of milliseconds, but counted in operations and never
# by the clock, so that the same input gives the same certificate. It may yield a line of progress.
Search = Generator[str | None, None, Found]


class Pace(NamedTuple):
    """A search's part in the rounds of `take_turns`."""

    share: float = 1  # turns in each round; 0.25 is one turn in four rounds
    delay: int = 0  # rounds that pass before its first turn, unless all the others have ended


def take_turns(
    searches: Sequence[Search[Any]], done: Callable[[], bool] = lambda: False, paces: Sequence[Pace] = ()
) -> Search[Any]:
    """Runs a slice of each search in turn, until one returns something or `done()` holds."""
    paces = paces or [Pace()] * len(searches)
    due = {number: float(pace.delay) for number, pace in enumerate(paces)}  # the round of its next turn
    failures = []
    while due and not done():
        number = min(due, key=due.__getitem__)
        due[number] += 1 / paces[number].share
        progress = None
        try:
            progress = next(searches[number])
        except StopIteration as stop:
            if stop.value is not None:
                return stop.value
            del due[number]
        except Undecided as failure:
            failures.append(failure.with_traceback(None))  # whose frames hold the search's tables
            del due[number]
        if not done():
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
