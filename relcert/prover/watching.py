"""Attempts in a process of their own, so that their limits hold whatever an engine does."""

import gc
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from .attempt import Outcome, Task, attempt
from .clock import Clock, Progress, time_limit_reached
from .workers import CAN_FORK, Call, Overrun, WorkerLost, Workers


def submit(workers: Workers, task: Task, progress: Progress, watched: bool, alone: bool) -> Call:
    """Begins the attempt. Unless `watched`, it may run in this process, where only a signal stops it."""
    if workers.is_remote and watched:
        return workers.submit(attempt_watched, replace(task, cores=1), progress)
    if workers.is_remote or not CAN_FORK or (not watched and (alone or workers.capacity == 1)):
        return workers.submit(attempt, task, progress, alone=alone)
    most_bytes = task.megabytes and task.megabytes * 10**6
    return workers.submit_watched(_in_worker, task, listener=progress, most_bytes=most_bytes)


def outcome_of(workers: Workers, call: Call) -> Outcome:
    task: Task = call.arguments[0]
    try:
        outcome: Outcome = workers.result(call)
    except WorkerLost:
        return Outcome("unknown", reason="its worker died repeatedly, perhaps for want of memory")
    except Overrun as overrun:
        memory = (
            f"the memory limit of {task.megabytes or 0:,g} MB was reached ({overrun.state}); raise --memory"
        )
        return Outcome(
            "unknown", reason=time_limit_reached(task.timeout, overrun.state) if overrun.of_time else memory
        )
    return outcome


def attempt_watched(task: Task, progress: Progress) -> Outcome:
    """As `attempt`, but no loop can overrun the task's time or memory."""
    with Workers() as workers:
        return outcome_of(workers, submit(workers, task, progress, watched=True, alone=True))


def _in_worker(task: Task, tell: Callable[[Any], None]) -> Outcome:
    from .processes import Status

    gc.disable()  # each attempt clears up after the one before, so the last need not
    told = Status()

    def publish(clock: Clock) -> None:
        nonlocal told
        if (status := Status(clock.doing[:1000], clock.start + clock.seconds)) != told:
            told = status
            tell(status)

    return attempt(task, tell, publish)
