"""Compiling hot loops with numba, and telling the user when that happens. Importing this loads no numba."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

MESSAGE = "compiling the search engines; later runs use the cache"


class _Compilations:
    def __init__(self) -> None:
        self.depth = 0  # a kernel compiles those that it calls
        self.started = 0.0
        self.seconds = 0.0
        self.announce: Callable[[str], None] | None = None
        self.announced = False

    def begin(self) -> None:
        if self.depth == 0:
            self.started = time.monotonic()
        self.depth += 1

    def tell(self) -> None:
        if self.announce and not self.announced:
            self.announced = True
            self.announce(MESSAGE)

    def end(self) -> None:
        self.depth -= 1
        if self.depth == 0:
            self.seconds += time.monotonic() - self.started


_COMPILATIONS = _Compilations()


def seconds_spent() -> float:
    """In loading numba, reading its cache and compiling."""
    return _COMPILATIONS.seconds + (time.monotonic() - _COMPILATIONS.started if _COMPILATIONS.depth else 0)


@contextmanager
def announced_to(announce: Callable[[str], None]) -> Iterator[None]:
    previous, _COMPILATIONS.announce = _COMPILATIONS.announce, announce
    try:
        yield
    finally:
        _COMPILATIONS.announce = previous


@cache
def _numba() -> Any:
    _COMPILATIONS.begin()
    try:
        import numba
        from numba.core import event
    finally:
        _COMPILATIONS.end()

    class Listener(event.Listener):  # type: ignore[misc]
        def __init__(self, start: Callable[[], None], end: Callable[[], None]) -> None:
            self.start, self.end = start, end

        def on_start(self, _: Any) -> None:
            self.start()

        def on_end(self, _: Any) -> None:
            self.end()

    event.register("numba:compiler_lock", Listener(_COMPILATIONS.begin, _COMPILATIONS.end))  # the cache too
    event.register("numba:compile", Listener(_COMPILATIONS.tell, lambda: None))
    return numba


def kernel(function: Function) -> Function:
    """Compiles a function, keeping the result on disk. The cache notices edits to its own file only."""
    return cast(Function, _numba().njit(cache=True, nogil=True)(function))


def borrowing_kernel(function: Function) -> Function:
    """A kernel that makes no array, and so can skip the reference counts that dominate short calls."""
    return cast(Function, _numba().njit(cache=True, nogil=True, _nrt=False)(function))


def inner_kernel(function: Function) -> Function:
    """A borrowing kernel that only kernels call. It needs no Python wrapper, and so compiles sooner."""
    return cast(Function, _numba().extending.register_jitable(_nrt=False)(function))
