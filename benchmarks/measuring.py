"""Timing and tables for the benchmarks. Each is run from the root, as `python -m benchmarks.NAME`."""

import os
import subprocess
import sys
import tempfile
import time
from statistics import geometric_mean
from typing import NamedTuple


class Process(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    code: int
    output: str


def run_process(*command, stdin=os.devnull):
    with tempfile.TemporaryFile("w+") as output, open(stdin) as source:
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdin=source, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        cpu = usage.ru_utime + usage.ru_stime
        return Process(wall, cpu, usage.ru_maxrss / 1024, child.returncode, output.read())


def run_relcert(*arguments):
    """A whole run of the command, which must prove everything."""
    process = run_process(sys.executable, "-m", "relcert", *arguments)
    if process.code != 0:
        raise SystemExit(f"relcert {' '.join(map(str, arguments))} exited {process.code}:\n{process.output}")
    return process


def best_of(repeats, function):
    """The least CPU time of some calls, and the last one's result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = function()
        times.append(time.process_time() - start)
    return min(times), result


def mean_ratio(ours, theirs):
    return geometric_mean(a / b for a, b in zip(ours, theirs, strict=True))


def print_table(columns, rows):
    def cell(entry):
        if isinstance(entry, float):
            return f"{entry:,.0f}" if entry >= 100 else f"{entry:.3g}"
        return f"{entry:,}" if isinstance(entry, int) else str(entry)

    for row in (columns, ["---"] * len(columns), *rows):
        print("| " + " | ".join(map(cell, row)) + " |")
    print(flush=True)
