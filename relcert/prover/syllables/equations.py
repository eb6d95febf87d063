"""Equations, and with them `homomorphism`, by rewriting modulo a finite subgroup."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals

from ..job import Job
from ..words.models import separate
from .obligations import simplified_relations
from .setting import MAX_STEPS, Unsuited, candidate_models, choose, require_proper, start
from .syntax import NAME


def settle(
    job: Job,
    goals: Goals,
    model: Model | None = None,
    finite: tuple[Subgroup, ...] = (),
    max_steps: int = MAX_STEPS,
) -> Search[None]:
    presentation, asked = goals.theory.presentation, job.claim.tactic == NAME
    try:
        setting = yield from choose(job, candidate_models(job, presentation, model), finite)
        if not asked:
            require_proper(setting)
    except Unsuited:
        if asked:
            raise
        return
    pairs = [pair for pair in goals.open_in_own_letters() if setting.residues.agrees(*pair)]
    if len(pairs) < len(goals.open_in_own_letters()):
        yield from separate(job, goals, setting.model)
    if not pairs or (goals.distinct and job.claim.query != "unequal"):
        return
    system = yield from start(job, setting, list(goals.lemmas))
    if unproved := (yield from system.settle(goals, pairs, max_steps)):
        details = yield from simplified_relations(system, unproved, {})
        job.details = job.details or details
        raise Undecided(
            f"rewriting modulo a subgroup of order {setting.subgroup.order:,} did not derive it;"
            f" add a stepping stone, or raise `by {NAME}(max_steps = N)`",
            details,
        )
