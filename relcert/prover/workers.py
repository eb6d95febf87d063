"""Where calls run: in this process, in local ones that it watches, or on a Dask cluster."""

import os
import select
import time
from collections import deque
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from relcert.errors import InputError

from .clock import GRACE, Progress

if TYPE_CHECKING:
    from .processes import Process

CONNECTION_SECONDS = 10
LAST_GRACE = 2 * GRACE  # past its deadline, a call that no signal could interrupt is killed
CAN_FORK = hasattr(os, "fork")
SOLO_SECONDS = 0.1  # a second watched process starts no sooner: small claims are done before it would help
WATCH_SECONDS = 0.05  # between two looks at a process,
MEMORY_WATCH_SECONDS = 0.004  # and under a limit on its memory, which can grow by gigabytes a second


class WorkerLost(Exception):
    """The process that ran a call died, and so did the one that ran it again."""


class Overrun(Exception):
    """The call was ended from outside, at its deadline or else for its memory."""

    def __init__(self, of_time: bool, state: str) -> None:
        super().__init__(of_time, state)
        self.of_time, self.state = of_time, state


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(eq=False)
class Call:
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    listener: Progress | None = None
    most_bytes: float | None = None
    future: Any = None  # where an executor has it
    tries: int = 0
    ended: bool = False
    value: Any = None
    error: BaseException | None = None

    def done(self) -> bool:
        return self.ended or (self.future is not None and self.future.done())


class Workers:
    """Runs functions with picklable arguments and results. Processes start on first use, and are kept."""

    def __init__(self, jobs: int | None = 1, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("the number of jobs must be at least 1")
        self.is_remote = scheduler is not None
        self._client = _connect(scheduler) if scheduler is not None else None
        self._executor = self._client.get_executor(pure=False) if self._client else None
        # A cluster queues calls itself, and may grow.
        self.capacity = jobs or (1_000 if self.is_remote else core_count())
        self._begun = time.monotonic()
        self._queue: deque[Call] = deque()
        self._idle: list[Process] = []
        self._busy: dict[Process, Call] = {}

    def submit(self, function: Callable[..., Any], *arguments: Any, alone: bool = False) -> Call:
        """`alone` says that nothing else can run meanwhile, so that a local process would gain nothing."""
        call = Call(function, arguments)
        if not self.is_remote and (alone or self.capacity == 1):
            call.value, call.ended = function(*arguments), True
        elif self.is_remote or not CAN_FORK:
            self._executor = self._executor or _spawning_pool(self.capacity)
            call.future = self._executor.submit(function, *arguments)
        else:
            self._queue.append(call)
            self._dispatch()
        return call

    def submit_watched(
        self, function: Callable[..., Any], *arguments: Any, listener: Progress, most_bytes: float | None
    ) -> Call:
        """In a local process. Its keyword `tell` takes a line for the listener, or a `processes.Status`."""
        call = Call(function, arguments, listener, most_bytes)
        self._queue.append(call)
        self._dispatch()
        return call

    def wait(self, calls: Collection[Call]) -> None:
        """Until one of them is done."""
        if futures := [call.future for call in calls if call.future is not None]:
            from concurrent.futures import FIRST_COMPLETED, wait

            wait(futures, return_when=FIRST_COMPLETED)
        while not any(call.done() for call in calls):
            self._dispatch()
            self.watch(self.watch_seconds)

    def result(self, call: Call) -> Any:
        self.wait([call])
        if call.error is not None:
            raise call.error
        try:
            return call.value if call.future is None else call.future.result()
        except Exception as error:
            if type(error).__module__.startswith(("distributed", "concurrent")):
                raise WorkerLost from None
            raise

    @property
    def watch_seconds(self) -> float:
        return MEMORY_WATCH_SECONDS if any(call.most_bytes for call in self._busy.values()) else WATCH_SECONDS

    def watch(self, seconds: float = 0) -> None:
        """Hears the local processes, waiting so long at most, and ends those that are over a limit."""
        if not self._busy:
            return
        pipes = select.poll()
        for process in self._busy:
            pipes.register(process, select.POLLIN)
        talking = {descriptor for descriptor, _ in pipes.poll(1000 * seconds)}
        for process, call in list(self._busy.items()):
            if call.most_bytes and process.uses_more_than(call.most_bytes):
                self._lose(process, Overrun(False, process.status.state))
            elif process.fileno() in talking:
                self._hear(process, call)
            elif process.is_late(LAST_GRACE):
                self._lose(process, Overrun(True, process.status.state))
            elif process.has_died():
                self._lose(process, WorkerLost())

    def _dispatch(self) -> None:
        while self._queue and len(self._busy) < self.capacity:
            from .processes import Process

            if self._busy and self._queue[0].listener and time.monotonic() < self._begun + SOLO_SECONDS:
                return
            try:
                process = self._idle.pop() if self._idle else Process(self._busy)
            except OSError as error:
                raise InputError(f"cannot start a worker process: {error.strerror}") from None
            call = self._busy[process] = self._queue.popleft()
            call.tries += 1
            process.begin(call.function, call.arguments, call.listener is not None)

    def _hear(self, process: "Process", call: Call) -> None:
        try:
            message = process.receive()
        except EOFError:
            self._lose(process, WorkerLost())
            return
        if isinstance(message, str):
            if call.listener:
                call.listener(message)
        elif message is not None:
            del self._busy[process]
            call.value, call.error, call.ended = message.value, message.error, True
            # An interrupted call may have left threads or half an import behind, and a large one its memory.
            if process.is_late(GRACE) or (call.most_bytes and process.uses_more_than(call.most_bytes / 3)):
                process.end()
            else:
                self._idle.append(process)

    def _lose(self, process: "Process", error: Exception) -> None:
        call = self._busy.pop(process)
        process.end()
        if isinstance(error, WorkerLost) and call.tries < 2:
            self._queue.appendleft(call)
        else:
            call.error, call.ended = error, True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in [*self._busy, *self._idle]:
            process.end()
        if self._client is not None:
            self._client.close()
        elif self._executor is not None:
            self._executor.shutdown(cancel_futures=True)


def _spawning_pool(size: int) -> Any:
    from concurrent.futures import ProcessPoolExecutor

    return ProcessPoolExecutor(size)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask", hint="install relcert with its `dask` extra") from None
    try:
        return Client(address, timeout=CONNECTION_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
