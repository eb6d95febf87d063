"""Progress: one live bar on a terminal, and a line now and then anywhere else."""

import os
import re
import shutil
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from relcert.grammar.spec import Claim

BAR_WIDTH = 16
REFRESH = 0.25  # seconds

_REPORT = re.compile(r"(\S+): (.*) \(([0-9]+) s\)")


class Bar:
    """It shows the claim that last reported. Processes are forked meanwhile, so it writes unbuffered."""

    def __init__(self, limits: dict[str, float]) -> None:
        self.limits = limits  # of each claim, in order
        self.current: tuple[str, str, float] | None = None  # the claim, what it is doing, and when it began
        self.is_over = threading.Event()

    def line(self, name: str, doing: str, seconds: float) -> str:
        limit, number = self.limits[name], list(self.limits).index(name) + 1
        filled = min(BAR_WIDTH, round(BAR_WIDTH * seconds / limit))
        bar = f"[{'#' * filled:{BAR_WIDTH}}] {seconds:.0f} of {limit:g} s"
        return f"claim {number} of {len(self.limits)}, {name} {bar}: {doing}"

    def run(self) -> None:
        while not self.is_over.wait(REFRESH):
            if current := self.current:
                line = self.line(current[0], current[1], time.monotonic() - current[2])
                os.write(
                    2, f"\r\x1b[K{line[: shutil.get_terminal_size().columns - 1]}".encode(errors="replace")
                )


_bar: Bar | None = None


@contextmanager
def live_bar(claims: Iterable["Claim"], timeout: float | None) -> Iterator[None]:
    from relcert.prover.table import default_timeout

    global _bar
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield
        return
    _bar = bar = Bar({claim.name: timeout or default_timeout(claim.query) for claim in claims})
    threading.Thread(target=bar.run, daemon=True).start()
    try:
        yield
    finally:
        bar.is_over.set()
        clear_bar()
        _bar = None


def clear_bar() -> None:
    if _bar and _bar.current:
        _bar.current = None
        os.write(2, b"\r\x1b[K")


def show_progress(message: str) -> None:
    if _bar and (report := _REPORT.fullmatch(message)) and report[1] in _bar.limits:
        _bar.current = report[1], report[2], time.monotonic() - int(report[3])
        return
    clear_bar()
    print(message, file=sys.stderr, flush=True)
