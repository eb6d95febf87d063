"""Showing the progress of some work, and ending it when its time is up."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf

from relcert.budget import Found, Search, Turns

Progress = Callable[[str], None]

FIRST_REPORT = 2.0  # seconds
TICK = 0.1
GRACE = 0.3  # past its time, work that has not looked at the clock is interrupted


class OutOfTime(BaseException):
    """Not an Exception, so that no engine or library swallows it."""


def silence(message: str) -> None:
    """Progress that nobody watches."""


def time_limit_reached(seconds: float, state: str) -> str:
    return f"the time limit of {seconds:g} s was reached ({state}); raise --timeout"


class Clock:
    """The work keeps `name` and `state` up to date. A function as the state is called when that is wanted."""

    def __init__(self, name: str, state: str, progress: Progress, seconds: float = inf) -> None:
        self.name = name
        self.state: str | Callable[[], str] = state
        self.progress = progress
        self.seconds = seconds
        self.start = time.monotonic()
        self._next_report = FIRST_REPORT

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.start

    @property
    def doing(self) -> str:
        return self.state if isinstance(self.state, str) else self.state()

    def check(self, grace: float = 0) -> None:
        elapsed = self.elapsed
        if elapsed > self.seconds + grace:
            raise OutOfTime
        if elapsed > self._next_report:
            self._next_report = elapsed + min(elapsed, 10)
            self.progress(f"{self.name}: {self.doing} ({elapsed:.0f} s)")

    def run(self, search: Search[Found], also: Callable[[], None] = lambda: None) -> Found:
        """The search's result. After each slice the clock is checked, and then `also` is called."""
        for progress in (turns := Turns(search)):
            self.state = progress or self.state
            self.check()
            also()
        return turns.result

    @contextmanager
    def ticking(self, also: Callable[[], None] = lambda: None, tick: float = TICK) -> Iterator["Clock"]:
        """Checks the clock by a signal, in the midst of any Python code. Only the main thread can do so."""
        if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
            yield self
            return
        busy = False

        def on_tick(*_: object) -> None:
            nonlocal busy
            if not busy:  # a slow `progress` is not to be entered twice
                busy = True
                try:
                    also()
                    self.check(GRACE)
                finally:
                    busy = False

        begun = time.monotonic()
        previous = signal.signal(signal.SIGALRM, on_tick)
        delay, interval = signal.setitimer(signal.ITIMER_REAL, tick, tick)
        try:
            yield self
        finally:
            busy = True
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous or signal.SIG_DFL)
            if delay:  # the caller had an alarm of its own
                signal.setitimer(signal.ITIMER_REAL, max(delay - (time.monotonic() - begun), 1e-3), interval)
