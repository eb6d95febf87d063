"""One claim, from the search to the checker's verdict. A task holds all that it needs, so it can travel."""

import gc
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relcert.certificates.checker import LimitExceeded, Limits, Rejected, Verdict, verify
from relcert.certificates.records import Premise
from relcert.certificates.writing import certificate_lines
from relcert.errors import InputError, Undecided
from relcert.grammar.spec import Claim, to_json

from . import portfolio
from .clock import Clock, OutOfTime
from .comparing import require_comparable
from .job import Answer, Job, Known
from .table import TACTICS

Progress = Callable[[str], None]

FIRST_REPORT = 2.0  # seconds
_DEFAULT_TACTICS = sorted((t for t in TACTICS.values() if t.rank is not None), key=lambda t: (t.rank, t.name))


@dataclass(frozen=True)
class Task:
    claim: Claim
    declared: tuple[Any, ...]
    earlier: tuple[tuple[Claim, Verdict | None], ...]  # results with their verdicts; assumptions have none
    timeout: float
    limits: Limits
    workspace: Path | None
    survive_bugs: bool = False  # an engine's crash then leaves its claim unknown, and the others go on


@dataclass(frozen=True)
class Outcome:
    status: str
    verdict: Verdict | None = None
    text: str = ""  # the certificate, if the checker accepted it
    reason: str = ""
    notes: tuple[str, ...] = ()


def silence(message: str) -> None:
    """Progress that nobody watches."""


def attempt(task: Task, progress: Progress) -> Outcome:
    start = time.monotonic()
    outcome = _attempt(task, progress)
    if time.monotonic() - start > 1:  # a long search leaves large tables behind, held by cycles of lemmas
        gc.collect()
    return outcome


def _attempt(task: Task, progress: Progress) -> Outcome:
    claim = task.claim
    known = [_known(earlier, verdict) for earlier, verdict in task.earlier]
    job = Job(claim, task.declared, known, _DEFAULT_TACTICS, task.workspace)
    try:
        found = _search(job, Clock(task.timeout), progress)
        if found.ruled_out is None:
            require_comparable(claim, to_json(found.value))
        lines = certificate_lines(
            claim.name, claim.question, claim.expected, found.value, found.conclusion, found.ruled_out
        )
    except Undecided as failure:
        return Outcome("unknown", reason=str(failure), notes=failure.details or job.details)
    except MemoryError:
        return Outcome("unknown", reason="the search ran out of memory")
    except InputError as error:
        raise InputError(error.message, error.span or claim.span, error.hint) from None
    except Exception as bug:
        if not task.survive_bugs:
            raise
        frame = traceback.extract_tb(bug.__traceback__)[-1]
        place = f"{Path(frame.filename).name}:{frame.lineno}"
        return Outcome(
            "unknown", reason=f"a bug in relcert: {bug!r} at {place}; RELCERT_TRACEBACK=1 shows more"
        )
    verdicts = {earlier.name: verdict for earlier, verdict in task.earlier if verdict is not None}
    try:
        verdict = verify(lines, verdicts.__getitem__, task.limits)
    except LimitExceeded as limit:
        return Outcome("unknown", reason=f"a proof was found but not checked: {limit}")
    except Rejected as rejection:
        return Outcome(
            "rejected", reason=f"the checker refused the engine's proof, which is a bug: {rejection}"
        )
    return Outcome(verdict.status, verdict, "\n".join(lines) + "\n", notes=found.notes)


def _known(claim: Claim, verdict: Verdict | None) -> Known:
    if verdict is not None:
        return Known(claim, verdict.value, Premise("cite", (claim.name, verdict.digest), verdict.assumes))
    entry = claim.as_assumption()
    return Known(claim, entry["value"], Premise("assume", (claim.name,), [entry]))


def _search(job: Job, clock: Clock, progress: Progress) -> Answer:
    claim = job.claim
    search = portfolio.answer(job, TACTICS[claim.tactic] if claim.tactic else None)
    state, next_report = "searching", FIRST_REPORT
    try:
        with clock.enforced():
            while True:
                state = next(search) or state
                clock.check()
                if clock.elapsed > next_report:
                    progress(f"{claim.name}: {state} ({clock.elapsed:.0f} s)")
                    next_report = clock.elapsed + min(clock.elapsed, 10)
    except StopIteration as stop:
        found: Answer = stop.value
        return found
    except OutOfTime:
        raise Undecided(
            f"the time limit of {clock.seconds:g} s was reached ({state}); raise --timeout"
        ) from None
    except Undecided:
        # The user's own assumption of this very question is the last resort.
        for known in job.known:
            if known.claim.question == claim.question:
                return Answer(known.value, known.fact)
        raise
    finally:
        search.close()
