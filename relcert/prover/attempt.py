"""One claim, from the search to the checker's verdict. A task holds all that it needs, so it can travel."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from operator import length_hint
from pathlib import Path
from typing import Any

from relcert import compiling
from relcert.budget import OUT_OF_MEMORY, on_cores
from relcert.certificates.checker import LimitExceeded, Limits, Rejected, Verdict, verify
from relcert.certificates.records import Premise
from relcert.certificates.writing import certificate_lines
from relcert.errors import InputError, Undecided
from relcert.grammar.spec import Claim, to_json

from . import portfolio
from .clock import Clock, OutOfTime, time_limit_reached
from .clock import Progress as Progress
from .clock import silence as silence
from .comparing import require_comparable
from .garbage import Collector, rarely_collected
from .job import Answer, Job, Known
from .table import TACTICS

DEFAULT_TACTICS = sorted((t for t in TACTICS.values() if t.rank is not None), key=lambda t: (t.rank, t.name))


@dataclass(frozen=True)
class Task:
    claim: Claim
    declared: tuple[Any, ...]
    earlier: tuple[tuple[Claim, Verdict | None], ...]  # results with their verdicts; assumptions have none
    timeout: float
    limits: Limits
    workspace: Path | None
    survive_bugs: bool = False  # an engine's crash then leaves its claim unknown, and the others go on
    times_the_check: bool = False  # otherwise `timeout` is for the search alone
    megabytes: float | None = None  # only a watched attempt is held to it
    cores: int = 1


@dataclass(frozen=True)
class Outcome:
    status: str
    verdict: Verdict | None = None
    text: str = ""  # the certificate, if the checker accepted it
    reason: str = ""
    notes: tuple[str, ...] = ()


def attempt(task: Task, progress: Progress, publish: Callable[[Clock], None] = lambda _: None) -> Outcome:
    """`publish` keeps whoever watches from outside informed of the state and the time allowed."""
    claim, clock = task.claim, Clock(task.claim.name, "searching", progress, task.timeout)
    known = [_known(earlier, verdict) for earlier, verdict in task.earlier]
    job = Job(claim, task.declared, known, DEFAULT_TACTICS, task.workspace)
    publish(clock)
    with rarely_collected() as collector, on_cores(task.cores):
        try:
            with clock.ticking(lambda: publish(clock)):
                return _attempt(task, job, clock, collector, publish)
        except OutOfTime:
            details = job.details if isinstance(clock.state, str) else ()
            return Outcome("unknown", reason=time_limit_reached(task.timeout, clock.doing), notes=details)


def _attempt(
    task: Task, job: Job, clock: Clock, collector: Collector, publish: Callable[[Clock], None]
) -> Outcome:
    claim = task.claim
    try:
        found = _search(job, clock, collector)
        clock.state, clock.seconds = "writing the proof", task.timeout if task.times_the_check else inf
        publish(clock)
        if found.ruled_out is None:
            require_comparable(claim, to_json(found.value))
        lines = certificate_lines(
            claim.name, claim.question, claim.expected, found.value, found.conclusion, found.ruled_out
        )
    except Undecided as failure:
        return Outcome("unknown", reason=str(failure), notes=failure.details or job.details)
    except MemoryError:
        return Outcome("unknown", reason=OUT_OF_MEMORY)
    except InputError as error:
        raise InputError(error.message, error.span or claim.span, error.hint) from None
    except Exception as bug:
        if advice := compiling.lacking(bug):
            raise InputError(advice, claim.span) from None
        if not task.survive_bugs:
            raise
        import traceback

        frame = traceback.extract_tb(bug.__traceback__)[-1]
        place = f"{Path(frame.filename).name}:{frame.lineno}"
        return Outcome(
            "unknown", reason=f"a bug in relcert: {bug!r} at {place}; RELCERT_TRACEBACK=1 shows more"
        )
    return _checked(task, lines, found.notes, clock)


def _checked(task: Task, lines: list[str], notes: tuple[str, ...], clock: Clock) -> Outcome:
    unread = iter(lines)
    clock.state = lambda: f"checking the proof: record {len(lines) - length_hint(unread):,} of {len(lines):,}"
    verdicts = {earlier.name: verdict for earlier, verdict in task.earlier if verdict is not None}
    try:
        verdict = verify(unread, verdicts.__getitem__, task.limits)
    except LimitExceeded as limit:
        return Outcome("unknown", reason=f"a proof was found but not checked: {limit}")
    except Rejected as rejection:
        return Outcome(
            "rejected", reason=f"the checker refused the engine's proof, which is a bug: {rejection}"
        )
    return Outcome(verdict.status, verdict, "\n".join(lines) + "\n", notes=notes)


def _known(claim: Claim, verdict: Verdict | None) -> Known:
    if verdict is not None:
        return Known(claim, verdict.value, Premise("cite", (claim.name, verdict.digest), verdict.assumes))
    entry = claim.as_assumption()
    return Known(claim, entry["value"], Premise("assume", (claim.name,), [entry]))


def _search(job: Job, clock: Clock, collector: Collector) -> Answer:
    claim = job.claim
    search = portfolio.answer(job, TACTICS[claim.tactic] if claim.tactic else None)
    try:
        return clock.run(search, collector.collect_if_due)
    except Undecided:
        # The user's own assumption of this very question is the last resort.
        for known in job.known:
            if known.claim.question == claim.question:
                return Answer(known.value, known.fact)
        raise
    finally:
        search.close()
