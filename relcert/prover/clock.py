"""The time allowed for one claim."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

GRACE = 2.0  # seconds past the timeout at which a search that does not yield is interrupted


class OutOfTime(BaseException):
    """Not an Exception, so that no engine or library swallows it."""


class Clock:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._start = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def check(self, grace: float = 0) -> None:
        if self.elapsed > self.seconds + grace:
            raise OutOfTime

    @contextmanager
    def enforced(self) -> Iterator[None]:
        if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
            yield
            return
        previous = signal.signal(signal.SIGALRM, lambda *_: self.check(GRACE))
        timer = signal.setitimer(signal.ITIMER_REAL, min(self.seconds, 1e8) + GRACE, 0.5)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, *timer)
            signal.signal(signal.SIGALRM, previous or signal.SIG_DFL)
