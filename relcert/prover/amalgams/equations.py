"""Equations, almost-normal forms and injective maps, by rewriting modulo finite subgroups."""

from collections.abc import Sequence
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Word
from relcert.budget import Search, within
from relcert.errors import InputError, Undecided, Unsuited
from relcert.rewriting.amalgams.embeddings import table_by_model
from relcert.rewriting.goals import Goals
from relcert.rewriting.subgroups.obligations import Obligations

from ..job import Answer, Job, equal_form
from ..portfolio import map_record
from ..words.models import separate
from . import ONE
from .models import candidate_models, pulled_back, sound_residues
from .rewriters import choose, on_theory


def normal_form(job: Job, tactic: str, model: Model | None = None, **options: Any) -> Search[Answer]:
    presentation = job.subject["presentation"]
    choice = yield from choose(job, tactic, candidate_models(job, presentation, model), True, **options)
    rewriter = yield from choice.start(job.lemmas(presentation))
    lemma, notes = rewriter.normal_form(job.subject["word"])
    return equal_form(lemma, *notes)


def settle(
    job: Job, goals: Goals, tactic: str, asked: bool = True, model: Model | None = None, **options: Any
) -> Search[None]:
    choice = yield from choose(
        job, tactic, candidate_models(job, goals.theory.presentation, model), asked, **options
    )
    pairs = [pair for pair in goals.open_in_own_letters() if choice.residues.agrees(*pair)]
    if len(pairs) < len(goals.open_in_own_letters()):
        yield from within(None, separate(job, goals, choice.model))
    if not pairs or (goals.distinct and job.claim.query != "unequal"):
        return
    rewriter = yield from choice.start(goals.lemmas)
    details = tuple((yield from rewriter.settle(goals, pairs, {})))
    if any(map(goals.is_open, pairs)):
        job.details = job.details or details
        reason = f"rewriting modulo a subgroup of order {rewriter.order:,} did not derive it"
        raise Undecided(f"{reason}; {choice.advice}", details)


def injective(
    job: Job,
    tactic: str,
    asked: bool = True,
    model: Model | None = None,
    cosets: Sequence[Word] | None = None,
    **options: Any,
) -> Search[Answer]:
    """By the Reidemeister-Schreier theorem."""
    mapping: Map = job.subject["map"]
    models = {pulled_back(above, mapping): above for above in _models_above(job, mapping, model)}
    choice = yield from choose(job, tactic, models, asked, **options)
    above = sound_residues(models[choice.model])
    rewriter = yield from choice.start(job.lemmas(mapping.source))
    fixed, inner = cosets is not None and tactic != ONE, on_theory(job, rewriter.theory)
    table = yield from table_by_model(rewriter, mapping, above, cosets or (), fixed)
    obligations = Obligations(table, rewriter.theory, inner.theory(mapping.target))
    goals, count = obligations.goals, len(obligations.origins)
    details = yield from rewriter.settle(goals, goals.open(), obligations.origins)
    if goals.open():
        job.details = tuple(details)
        raise Undecided(f"{len(goals.open())} of {count} obligations stay open; {choice.advice}", job.details)
    note = f"index {len(table.moves)}; {count} obligations, modulo a subgroup of order {rewriter.order:,}"
    return Answer(True, obligations.injectivity(map_record(inner, mapping)), (note,))


def _models_above(job: Job, mapping: Map, model: Model | None) -> list[Model]:
    """The table h comes from the matrices of the target's generators, so a source's model will not do."""
    target = mapping.target
    if model and model.presentation not in (mapping.source, target):
        raise InputError(f"{model.name} is a model of {model.presentation.name}, not of {target.name}")
    if model and model.presentation == target:
        return [model]
    if models := job.models_of(target):
        return models
    raise Unsuited(f"it takes a model of {target.name} to find the table of cosets; declare one")
