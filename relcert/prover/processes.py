"""A forked process that runs calls for its parent, which can end it whatever it is doing.

The process leads a group of its own. Its threads and children are measured with it, and end with it.
"""

import fcntl
import gc
import importlib
import io
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple, NoReturn

_PAGE_BYTES = os.sysconf("SC_PAGE_SIZE")
_imported_by_children: list[str] = []  # the parent imports these before its next fork, for all later children


class Status(NamedTuple):
    """What a call last said of itself."""

    state: str = "starting"
    deadline: float = inf  # by time.monotonic, which all processes share


class Ending(NamedTuple):
    value: Any = None
    error: BaseException | None = None
    modules: Iterable[str] = ()


class Channel:
    """One end of a pipe of pickles."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor = descriptor

    def send(self, message: object) -> None:
        self.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))

    def receive(self) -> Any:
        return pickle.loads(self.read())

    def write(self, data: bytes) -> None:
        """A short message is one write, so a signal handler may send one too."""
        unsent = memoryview(len(data).to_bytes(8) + data)
        while unsent:
            unsent = unsent[os.write(self.descriptor, unsent) :]

    def read(self) -> bytearray:
        return self._read(int.from_bytes(self._read(8)))

    def _read(self, size: int) -> bytearray:
        data = bytearray()
        while len(data) < size:
            if not (piece := os.read(self.descriptor, min(size - len(data), 1 << 20))):
                raise EOFError
            data += piece
        return data


class RememberingChannel(Channel):
    """An object is sent once, and later messages refer to it: claims share their spec's declarations."""

    def __init__(self, descriptor: int) -> None:
        super().__init__(descriptor)
        self._buffer = io.BytesIO()
        self._pickler = pickle.Pickler(self._buffer, pickle.HIGHEST_PROTOCOL)
        self._unpickler = pickle.Unpickler(self._buffer)

    def send(self, message: object) -> None:
        self._refill(b"")
        self._pickler.dump(message)
        self.write(self._buffer.getvalue())

    def receive(self) -> Any:
        self._refill(self.read())
        return self._unpickler.load()

    def _refill(self, data: bytes | bytearray) -> None:
        self._buffer.seek(0)
        self._buffer.truncate()
        self._buffer.write(data)
        self._buffer.seek(0)


class Process:
    """It runs `function(*arguments, tell=...)` if asked to listen, and else `function(*arguments)`."""

    def __init__(self, siblings: Iterable["Process"]) -> None:
        while _imported_by_children:
            with suppress(Exception):
                importlib.import_module(_imported_by_children.pop())
        calls, replies, lifeline = os.pipe(), os.pipe(), os.pipe()
        self._own_ends, its_ends = (calls[1], replies[0], lifeline[1]), (calls[0], replies[1], lifeline[0])
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()  # or the child would write it again
        self.pid = os.fork()
        if self.pid == 0:
            _serve(*its_ends, [end for process in (self, *siblings) for end in process._own_ends])
        with suppress(OSError):
            os.setpgid(self.pid, self.pid)  # as the child does: neither waits for the other
        for end in its_ends:
            os.close(end)
        self._calls, self._replies = RememberingChannel(calls[1]), Channel(replies[0])
        self.status = Status()

    def fileno(self) -> int:
        return self._replies.descriptor

    def begin(self, function: Callable[..., Any], arguments: tuple[Any, ...], listens: bool) -> None:
        self.status = Status()
        with suppress(BrokenPipeError):  # its death shows at the next read
            self._calls.send((function, arguments, listens))

    def receive(self) -> str | Ending | None:
        """A line of progress or the call's end, if it was not a status. EOFError if the process has died."""
        message: str | Status | Ending = self._replies.receive()
        if isinstance(message, Status):
            self.status = message
            return None
        if isinstance(message, Ending):
            _imported_by_children.extend(message.modules)
        return message

    def is_late(self, seconds: float = 0) -> bool:
        return time.monotonic() > self.status.deadline + seconds

    def has_died(self) -> bool:
        """Its children may still hold its pipe open."""
        return hasattr(os, "waitid") and bool(
            os.waitid(os.P_PID, self.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
        )

    def uses_more_than(self, most_bytes: float) -> bool:
        """Of resident memory, in its whole group. Linux alone can tell."""
        group = []
        for name in filter(str.isdigit, os.listdir("/proc")):
            with suppress(OSError):
                group += [name] if os.getpgid(int(name)) == self.pid else []
        if sum(map(_resident_bytes, group)) <= most_bytes:
            return False
        return len(group) == 1 or sum(map(_proportional_bytes, group)) > most_bytes

    def end(self) -> None:
        with suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
        with suppress(OSError):
            os.waitpid(self.pid, 0)
        for end in self._own_ends:
            os.close(end)


def _resident_bytes(pid: str) -> int:
    with suppress(OSError), open(f"/proc/{pid}/statm") as file:
        return int(file.read().split()[1]) * _PAGE_BYTES
    return 0


def _proportional_bytes(pid: str) -> int:
    """Slower to read, but it divides a page among the processes that share it."""
    with suppress(OSError), open(f"/proc/{pid}/smaps_rollup") as file:
        return sum(1024 * int(line.split()[1]) for line in file if line.startswith("Pss:"))
    return 0


def _serve(calls: int, replies: int, lifeline: int, parents_ends: Iterable[int]) -> NoReturn:
    try:
        os.setpgid(0, 0)
        for end in parents_ends:
            os.close(end)
        _follow_parent(lifeline)
        gc.freeze()  # the collector would copy every page that it shares with the parent
        incoming, outgoing = RememberingChannel(calls), Channel(replies)
        while True:
            _answer(incoming, outgoing)
    finally:
        os._exit(1)  # never into the parent's code


def _follow_parent(lifeline: int) -> None:
    """Nothing is written to this pipe. When its other end closes, the system signals the whole group."""
    on_signal = signal.SIG_DFL if sys.platform == "linux" else lambda *_: os._exit(1)  # Linux's default kills
    signal.signal(signal.SIGIO, on_signal)
    with suppress(OSError):
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _answer(incoming: Channel, outgoing: Channel) -> None:
    known = set(sys.modules)
    function, arguments, listens = incoming.receive()
    try:
        value = function(*arguments, tell=outgoing.send) if listens else function(*arguments)
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        outgoing.send(Ending(value, None, [name for name in list(sys.modules) if name not in known]))
    except Exception as error:
        import traceback

        error.add_note("In its worker:\n" + "".join(traceback.format_tb(error.__traceback__)))
        try:
            pickle.loads(pickle.dumps(error))
        except Exception:
            error = RuntimeError("".join(traceback.format_exception(error)))
        outgoing.send(Ending(error=error))
