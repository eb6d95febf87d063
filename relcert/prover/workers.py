"""Where tasks run: in this process, on a pool of local ones, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, Self

from relcert.errors import InputError

CONNECTION_SECONDS = 10


class WorkerLost(Exception):
    """The process that ran a task died, and so did the one that ran it again."""


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Runs tasks, which are functions with picklable arguments and results. Processes start on first use."""

    def __init__(self, jobs: int | None = 1, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("the number of jobs must be at least 1")
        self.is_remote = scheduler is not None
        self._client = _connect(scheduler) if scheduler is not None else None
        self._executor: Executor | None = self._client.get_executor(pure=False) if self._client else None
        self._calls: dict[Future[Any], tuple[Any, ...]] = {}
        # A cluster queues tasks itself, and may grow.
        self.capacity = jobs or (1_000 if self.is_remote else core_count())

    def submit(self, function: Callable[..., Any], *arguments: Any, alone: bool = False) -> Future[Any]:
        """`alone` says that nothing else can run meanwhile, so that a local process would gain nothing."""
        future: Future[Any] = Future()
        if not self.is_remote and (alone or self.capacity == 1):
            future.set_result(function(*arguments))
            return future
        try:
            self._executor = self._executor or _pool(self.capacity)
            future = self._executor.submit(function, *arguments)
        except BrokenProcessPool:
            self._executor = _pool(self.capacity)
            future = self._executor.submit(function, *arguments)
        self._calls[future] = (function, *arguments)
        return future

    def result(self, future: Future[Any]) -> Any:
        call = self._calls.pop(future, ())
        try:
            return future.result()
        except BrokenProcessPool:
            # One death fails every task of a pool, so each gets a process of its own for a second try.
            with _pool(1) as pool:
                try:
                    return pool.submit(*call).result()
                except BrokenProcessPool:
                    raise WorkerLost from None
        except Exception as error:
            if type(error).__module__.startswith(("distributed", "concurrent")):
                raise WorkerLost from None
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if isinstance(self._executor, ProcessPoolExecutor):
            for process in list((self._executor._processes or {}).values()) if self._calls else ():
                process.kill()
            self._executor.shutdown(cancel_futures=True)
        if self._client is not None:
            self._client.close()


def _pool(size: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(size, initializer=_follow_parent)


def _follow_parent() -> None:
    """Leaves Ctrl-C to the parent, and ends this process if the parent is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask", hint="install relcert with its `dask` extra") from None
    try:
        return Client(address, timeout=CONNECTION_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
