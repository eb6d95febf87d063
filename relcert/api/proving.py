"""Proving the claims of a spec in order, each with the earlier results that it may use."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from relcert.certificates.checker import Limits, Verdict
from relcert.certificates.storage import store
from relcert.grammar.spec import SpecData
from relcert.solvers.attempt import Progress, Task, attempt
from relcert.solvers.lemmas import possible_lemmas
from relcert.solvers.table import QUERIES

from .replaying import located
from .results import Result, accepted


@dataclass(frozen=True)
class Settings:
    timeout: float | None
    compress: bool
    limits: Limits
    progress: Progress


def prove(
    spec: SpecData, folder: Path | None, names: Iterable[str] | None, settings: Settings
) -> Iterator[Result]:
    verdicts: dict[str, Verdict] = {}
    lemmas = possible_lemmas(spec)
    wanted = set(names or [claim.name for claim in spec.claims])
    for claim in reversed(spec.claims):
        if claim.name in wanted:
            wanted.update(lemma.name for lemma in lemmas[claim.name])
    for claim in spec.claims:
        if claim.name not in wanted:
            continue
        earlier = tuple(
            (c, verdicts.get(c.name)) for c in lemmas[claim.name] if c.assumed or c.name in verdicts
        )
        timeout = settings.timeout or (QUERIES[claim.query].timeout if claim.query in QUERIES else 60)
        task = Task(
            claim,
            tuple(spec.declared.values()),
            earlier,
            timeout,
            settings.limits,
            folder and folder / ".work",
        )
        outcome = attempt(task, settings.progress)
        result = Result(claim.name, outcome.status, reason=outcome.reason)
        if outcome.verdict is not None:
            verdicts[claim.name] = outcome.verdict
            result = accepted(
                outcome.verdict, folder and store(folder, claim.name, outcome.text, settings.compress)
            )
        yield located(replace(result, notes=outcome.notes), claim)
