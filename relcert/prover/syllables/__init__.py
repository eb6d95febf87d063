"""Rewriting modulo a finite subgroup: Pauli rotations, and completeness theorems by Reidemeister-Schreier."""

from typing import Any

from relcert.algebra.presentations import Presentation
from relcert.budget import Search
from relcert.rewriting.goals import Goals

from ..domain import Domain, Tactic, lazy
from ..job import Answer, Job
from . import syntax
from .models import declared_models

# With no tactic named, it is tried only on matrices up to this size, and after the quick engines.
DEFAULT_DIMENSION = 4
HEAD_START = 2


def applies(job: Job, presentation: Presentation) -> bool:
    """Whether it is worth trying unasked. This loads nothing."""
    return any(1 < model.dimension <= DEFAULT_DIMENSION for model, _ in declared_models(job, presentation))


def _settle(job: Job, goals: Goals, **options: Any) -> Search[None]:
    if job.claim.tactic != syntax.NAME:
        if not applies(job, goals.theory.presentation):
            return
        yield from (None for _ in range(HEAD_START))
    yield from lazy(f"{__name__}.equations", "settle")(job, goals, **options)


def _normal_form(job: Job, **options: Any) -> Search[Answer | None]:
    if job.claim.tactic != syntax.NAME:  # then the least word is wanted, which this is not
        return None
    found: Answer = yield from lazy(f"{__name__}.rotations", "normal_form")(job, **options)
    return found


def _injective(job: Job, **options: Any) -> Search[Answer | None]:
    if job.claim.tactic != syntax.NAME and not applies(job, job.subject["map"].source):
        return None
    found: Answer | None = yield from lazy(f"{__name__}.schreier", "prove_injective")(job, **options)
    return found


DOMAIN = Domain(
    tactics=(
        Tactic(
            syntax.NAME,
            {"normal_form": _normal_form, "injective": _injective},
            _settle,
            syntax.options,
            rank=19,
        ),
    )
)
