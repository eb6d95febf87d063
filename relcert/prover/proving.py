"""Proving the claims of some specs, each as soon as the earlier results that it may use are in."""

import os
from collections import deque
from collections.abc import Collection, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from relcert import compiling
from relcert.certificates.checker import Folder, Limits, Rejected, Verdict, verify
from relcert.certificates.checker.files import read_lines
from relcert.certificates.storage import store
from relcert.errors import InputError
from relcert.grammar.diagnostics import choices
from relcert.grammar.spec import Claim, SpecData

from . import keeping, watching
from .attempt import Outcome, Task
from .clock import Clock, Progress, silence
from .lemmas import possible_lemmas
from .replaying import staleness
from .results import Finding
from .table import QUERIES, default_timeout
from .workers import Call, Workers, core_count

Target = tuple[SpecData, Path | None]  # a spec, and the folder for its certificates if they are to be kept


@dataclass(frozen=True)
class Settings:
    limits: Limits
    timeout: float | None = None  # for a claim's search and check; each query has a default for its search
    compress: bool = False
    force: bool = False  # search again even where a valid certificate is stored
    progress: Progress = silence
    survive_bugs: bool = False
    megabytes: float | None = None  # for each claim

    def __post_init__(self) -> None:
        if self.timeout is not None and not self.timeout > 0:
            raise InputError("the timeout must be a positive number of seconds")
        if self.megabytes is not None and not self.megabytes > 0:
            raise InputError("the memory limit must be a positive number of megabytes")
        if self.megabytes is not None and not os.path.exists("/proc/self/statm"):
            raise InputError("a memory limit needs Linux")

    @property
    def has_limits(self) -> bool:
        return self.timeout is not None or self.megabytes is not None


@dataclass(eq=False)
class Entry:
    """A claim on its way to a result."""

    claim: Claim
    spec: SpecData
    folder: Path | None
    lemmas: list["Entry"] = field(default_factory=list)  # assumptions among them
    result: Finding | None = None
    verdict: Verdict | None = None

    def __post_init__(self) -> None:
        self.as_lemma = self.claim, self.verdict  # one object, so that a worker is sent it once

    def with_all_lemmas(self) -> set["Entry"]:
        found, pending = {self}, [self]
        while pending:
            fresh = [
                lemma for lemma in pending.pop().lemmas if lemma not in found and not lemma.claim.assumed
            ]
            found.update(fresh)
            pending += fresh
        return found


def prove(
    targets: Sequence[Target], names: Collection[str] | None, settings: Settings, workers: Workers
) -> Iterator[Finding]:
    """The results in the order of the claims; with `names`, of those claims alone."""
    entries = [entry for spec, folder in targets for entry in _entries(spec, folder)]
    chosen = entries if names is None else _named(entries, names)
    _prepare_folders(chosen)
    if compiling.runs_uncompiled():
        settings.progress(compiling.NOTICE)
    try:
        if names is None:
            yield from _run(entries, settings, workers)
        else:
            yield from (_prove_alone(entry, entries, settings, workers) for entry in chosen)
    finally:
        keeping.forget()


def _entries(spec: SpecData, folder: Path | None) -> list[Entry]:
    entries = {claim.name: Entry(claim, spec, folder) for claim in spec.statements}
    for name, lemmas in possible_lemmas(spec).items():
        entries[name].lemmas = [entries[lemma.name] for lemma in lemmas]
    return [entry for entry in entries.values() if not entry.claim.assumed]


def _named(entries: list[Entry], names: Collection[str]) -> list[Entry]:
    """A name without indices stands for all the instances of its claim."""

    def answers_to(entry: Entry) -> tuple[str, str]:
        return entry.claim.name, entry.claim.name.partition("[")[0]

    known = dict.fromkeys(name for entry in entries for name in answers_to(entry))
    for name in names:
        if name not in known:
            raise InputError(f"there is no claim named `{name}`", hint=choices(name, known, "the claims are"))
    return [entry for entry in entries if any(name in names for name in answers_to(entry))]


def _prepare_folders(entries: list[Entry]) -> None:
    """Fails now, rather than after a long search."""
    owners: dict[tuple[Path, str], Entry] = {}
    for entry in entries:
        if entry.folder is not None:
            owner = owners.setdefault((entry.folder.absolute(), entry.claim.name), entry)
            if owner is not entry:
                message = f"{owner.spec.path} also has a claim `{entry.claim.name}`"
                raise InputError(message, entry.claim.span, f"both would be written to {entry.folder}")
    for folder in {folder for folder, _ in owners}:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
        if not os.access(folder, os.W_OK):
            raise InputError(f"cannot write in the folder {folder}")


def _prove_alone(entry: Entry, entries: list[Entry], settings: Settings, workers: Workers) -> Finding:
    """Uses the lemmas that are stored. The others are searched for only if that is not enough."""
    needed = entry.with_all_lemmas()
    lemmas = [other for other in entries if other in needed and other is not entry]
    for lemma in lemmas:
        if lemma.result is None:
            with _meanwhile(lemma, "checking its certificate", settings, workers):
                _reuse(lemma, settings.limits)
    untried = [lemma for lemma in lemmas if lemma.result is None]
    query = QUERIES.get(entry.claim.query)
    if not (untried and query and query.needs_lemmas):
        (result,) = _run([entry], settings, workers)
        if result.status != "unknown" or not untried:
            return result
    settings.progress(f"{entry.claim.name}: proving the earlier claims that it may use")
    *_, result = _run([*untried, entry], settings, workers)
    return result


def _run(entries: list[Entry], settings: Settings, workers: Workers) -> Iterator[Finding]:
    unfinished = set(entries)
    awaited = {entry: [lemma for lemma in entry.lemmas if lemma in unfinished] for entry in entries}
    waiting, unreported = list(entries), deque(entries)
    running: dict[Call, Entry] = {}

    def is_ready(entry: Entry) -> bool:
        while awaited[entry] and awaited[entry][-1] not in unfinished:
            awaited[entry].pop()
        return not awaited[entry]

    while unreported:
        ready = list(islice(filter(is_ready, waiting), 2))
        if ready and len(running) < workers.capacity:
            entry = ready[0]
            waiting.remove(entry)
            with _meanwhile(entry, "checking its certificate", settings, workers):
                reused = not settings.force and _reuse(entry, settings.limits, settings.compress)
            if reused:
                unfinished.remove(entry)
            else:
                task, alone = _task(entry, settings, workers), len(ready) == 1 and not running
                watched = settings.has_limits or (settings.survive_bugs and not workers.is_remote)
                running[watching.submit(workers, task, settings.progress, watched, alone)] = entry
        else:
            workers.wait(running)
        for call in [call for call in running if call.done()]:
            entry, outcome = running.pop(call), watching.outcome_of(workers, call)
            with _meanwhile(entry, "storing its certificate", settings, workers):
                _finish(entry, outcome, settings)
            unfinished.remove(entry)
        while unreported and unreported[0] not in unfinished and (result := unreported.popleft().result):
            yield result


def _task(entry: Entry, settings: Settings, workers: Workers) -> Task:
    return Task(
        entry.claim,
        tuple(entry.spec.declared.values()),
        tuple(lemma.as_lemma for lemma in entry.lemmas if lemma.claim.assumed or lemma.verdict),
        settings.timeout or default_timeout(entry.claim.query),
        settings.limits,
        entry.folder / ".work" if entry.folder and not workers.is_remote else None,
        settings.survive_bugs,
        settings.timeout is not None,
        settings.megabytes,
        1 if workers.is_remote else min(workers.capacity, core_count()),
    )


def _meanwhile(
    entry: Entry, state: str, settings: Settings, workers: Workers
) -> AbstractContextManager[Clock]:
    """While this process is busy, progress is still shown and the workers' limits are still enforced."""
    return Clock(entry.claim.name, state, settings.progress).ticking(workers.watch, workers.watch_seconds)


def _accept(entry: Entry, verdict: Verdict, path: Path | None, notes: tuple[str, ...] = ()) -> None:
    entry.result = Finding.accepted(entry.claim, verdict, path, notes)
    # Later tasks carry this verdict, so it shares the claim's question and drops its text.
    entry.verdict = verdict._replace(question=entry.claim.question, statement=[])
    entry.as_lemma = entry.claim, entry.verdict


def _finish(entry: Entry, outcome: Outcome, settings: Settings) -> None:
    name, folder = entry.claim.name, entry.folder
    if outcome.verdict is None:
        entry.result = Finding.on(entry.claim, outcome.status, reason=outcome.reason, notes=outcome.notes)
        return
    compress = settings.compress or (folder is not None and (folder / f"{name}.cert.gz").exists())
    _accept(entry, outcome.verdict, folder and store(folder, name, outcome.text, compress), outcome.notes)


def _reuse(entry: Entry, limits: Limits, compress: bool = False) -> bool:
    """Takes the stored certificate if it is still valid for the claim, and cites only its present lemmas."""
    claim = entry.claim
    file = entry.folder and Folder(entry.folder, limits).locate(claim.name)
    # Where the statement names no order, the value depends on the tactic, which may have changed.
    value_is_open = "order" in claim.subject and claim.subject["order"] is None
    if not entry.folder or not file or value_is_open or (compress and not file.endswith(".gz")):
        return False
    verdicts = {lemma.claim.name: lemma.verdict for lemma in entry.lemmas if lemma.verdict}
    try:
        verdict = verify(read_lines(entry.folder / file, limits), verdicts.__getitem__, limits)
    except Rejected:
        return False
    # A refutation is found again for the sake of its notes, which say where the claim fails.
    if verdict.status == "refuted" or verdict.name != claim.name or staleness(verdict, claim, entry.spec):
        return False
    _accept(entry, verdict, entry.folder / file)
    return True
