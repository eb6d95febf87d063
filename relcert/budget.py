"""Searches run in slices, so that whoever calls them can share out the work and set its limits."""

import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from .errors import Undecided, Unsuited

Found = TypeVar("Found")

# A search yields after each slice of work: some tens of milliseconds, but counted in operations and never
# by the clock, so that the same input gives the same certificate. It may yield a line of progress.
Search = Generator[str | None, None, Found]

OUT_OF_MEMORY = "the search ran out of memory: the system refused it more"

_CORES = ContextVar("cores", default=1)


def cores() -> int:
    """How many the search in hand may keep busy. What it finds must not depend on this."""
    return _CORES.get()


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    token = _CORES.set(count)
    try:
        yield
    finally:
        _CORES.reset(token)


class Background(Generic[Found]):
    """A slice of compiled work, done on another core while other searches have their turns.

    Whoever starts it lets nothing see what it touches before `wait`. Then one core gives the same results.
    """

    def __init__(self, work: Callable[[], Found]) -> None:
        self._error: Exception | None = None
        self._thread: threading.Thread | None = None
        if cores() > 1:
            with suppress(RuntimeError):  # no room for a thread
                thread = threading.Thread(target=self._do, args=(work,), daemon=True)
                thread.start()
                self._thread = thread
        if self._thread is None:
            self._do(work)

    def _do(self, work: Callable[[], Found]) -> None:
        try:
            self._value = work()
        except Exception as error:
            self._error = error

    def wait(self) -> None:
        if self._thread is not None:
            self._thread.join()

    def result(self) -> Found:
        self.wait()
        try:
            if self._error is not None:
                raise self._error
            return self._value
        finally:
            self._error = None  # its traceback leads back here, and that cycle would hold the tables


class Meter:
    """Counts a search's work, to tell it when to yield."""

    def __init__(self, work_per_turn: int) -> None:
        self.work_per_turn, self.work = work_per_turn, 0

    def turn_is_over(self, more_work: int = 0) -> bool:
        """If it is, the next turn's count begins."""
        self.work += more_work
        if is_over := self.work > self.work_per_turn:
            self.work = 0
        return is_over


class Turns(Generic[Found]):
    """For a loop over the turns of a search. Once that has run to its end, `result` is what was found."""

    def __init__(self, search: Search[Found]) -> None:
        self._search = search

    def __iter__(self) -> Iterator[str | None]:
        self.result: Found = yield from self._search


class Pace(NamedTuple):
    """A search's part in the rounds of `take_turns`."""

    share: float = 1  # turns in each round; 0.25 is one turn in four rounds
    delay: int = 0  # rounds that pass before its first turn, unless all the others have ended


def take_turns(searches: Sequence[Search[Found | None]], paces: Sequence[Pace] = ()) -> Search[Found]:
    """Runs a slice of each search in turn, until one returns something."""
    paces = paces or [Pace()] * len(searches)
    due = {number: float(pace.delay) for number, pace in enumerate(paces)}  # the round of its next turn
    failures = []
    while due:
        number = min(due, key=due.__getitem__)
        due[number] += 1 / paces[number].share
        progress = None
        try:
            progress = next(searches[number])
        except StopIteration as stop:
            found: Found | None = stop.value
            if found is not None:
                return found
            del due[number]
        except Undecided as failure:
            failures.append(failure.with_traceback(None))  # whose frames hold the search's tables
            del due[number]
        except MemoryError:  # its tables go with it, and another search may need far less
            failures.append(Undecided(OUT_OF_MEMORY))
            del due[number]
        yield progress
    failures = [failure for failure in failures if not isinstance(failure, Unsuited)] or failures
    reason = "; ".join(dict.fromkeys(map(str, failures))) or "no engine could decide it"
    raise Undecided(reason, tuple(line for failure in failures for line in failure.details))


def until(done: Callable[[], bool], search: Search[Found]) -> Search[Found | None]:
    """The search, abandoned as soon as `done()` holds."""
    if done():
        return None
    for progress in (turns := Turns(search)):
        if not done():
            yield progress
        if done():
            return None
    return turns.result


def hastened(stride: int, search: Search[Found]) -> Search[Found]:
    """The search, with so many of its turns in each one."""
    yield from islice(turns := Turns(search), stride - 1, None, stride)
    return turns.result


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
