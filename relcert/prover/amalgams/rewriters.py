"""Choosing the finite subgroups for a claim, and starting a rewriter modulo them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relcert.algebra.finite_groups.matrix_groups import seems_finite
from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory
from relcert.errors import InputError, Undecided, Unsuited
from relcert.rewriting.amalgams import Rewriter
from relcert.rewriting.amalgams.amalgam import Amalgam
from relcert.rewriting.amalgams.corners.system import CornerSystem
from relcert.rewriting.amalgams.gates import Gates
from relcert.rewriting.amalgams.maximal_subgroups import FiniteSubgroup, generated, maximal_subgroups
from relcert.rewriting.amalgams.saturation import Saturation
from relcert.rewriting.amalgams.syllables.system import MAX_STEPS, SyllableSystem

from ..job import Job
from ..keeping import kept
from . import ONE, declared_models, declared_subgroups
from .models import sound_models

LONGEST_GATE = 2_000  # generators


class Choice(NamedTuple):
    model: Model
    residues: Residues
    start: Callable[[Sequence[Lemma]], Search[Rewriter]]  # with what is known beyond the axioms
    advice: str  # for when the search fails


def choose(
    job: Job,
    tactic: str,
    models: Iterable[Model],
    asked: bool,
    finite: Sequence[Subgroup] = (),
    max_steps: int = MAX_STEPS,
) -> Search[Choice]:
    """Unasked, both tactics leave finite groups and free products of cyclic ones to the other engines."""
    if tactic != ONE:
        model, residues = next(sound_models(models))
        if not asked:
            require_infinite_amalgam(job, residues)

        def glue(_: Sequence[Lemma]) -> Search[Rewriter]:
            require_finite(residues, finite)
            return corner_system(job, (yield from saturated(job, residues)), finite)

        return Choice(model, residues, glue, "add a stepping stone")
    choices = []
    for model, residues in sound_models(models):
        choices += [(model, residues, each) for each in (yield from _one_subgroup(job, residues, finite))]
    if not choices and finite:
        raise Unsuited(f"in the model, {finite[0].name} is trivial, infinite or too large")
    if not choices:
        raise Unsuited(f"no finite subgroup of {model.presentation.name} was found; give one with `finite =`")
    model, residues, subgroup = max(choices, key=lambda choice: (bool(choice[2].outside), choice[2].order))
    if not asked and (not subgroup.outside or len(subgroup.generators) < 2):
        raise Unsuited("no finite subgroup is worth working modulo")

    def start(lemmas: Sequence[Lemma]) -> Search[Rewriter]:
        return SyllableSystem.of(job.theory(model.presentation), residues, subgroup, [*lemmas], max_steps)

    return Choice(model, residues, start, f"add a stepping stone, or raise `by {ONE}(max_steps = N)`")


def _one_subgroup(job: Job, residues: Residues, finite: Sequence[Subgroup]) -> Search[list[FiniteSubgroup]]:
    """The given one, or the largest that is declared or can be found; or none."""
    declared = _within(residues.presentation, finite) or declared_subgroups(job, residues.presentation)
    found = [subgroup for each in declared if (subgroup := generated(residues, each.generators))]
    found += [] if finite else (yield from maximal_subgroups(residues))
    return sorted(found, key=lambda subgroup: -subgroup.order)[:1]


def _within(presentation: Presentation, subgroups: Sequence[Subgroup]) -> Sequence[Subgroup]:
    for each in subgroups:
        if each.presentation != presentation:
            raise InputError(f"{each.name} lies in {each.presentation.name}, not in {presentation.name}")
    return subgroups


def _is_finite(residues: Residues, words: Sequence[Word]) -> bool:
    return seems_finite(residues, [residues.evaluate(word) for word in words])


def require_finite(residues: Residues, subgroups: Sequence[Subgroup]) -> None:
    for subgroup in _within(residues.presentation, subgroups):
        if not _is_finite(residues, subgroup.generators):
            raise Undecided(f"{subgroup.name} is infinite in the model")


def _finite_subgroups(job: Job, residues: Residues) -> list[Subgroup]:
    subgroups = declared_subgroups(job, residues.presentation)
    return [subgroup for subgroup in subgroups if _is_finite(residues, subgroup.generators)]


def require_infinite_amalgam(job: Job, residues: Residues) -> None:
    if seems_finite(residues, residues.letters) or len(_finite_subgroups(job, residues)) < 2:
        raise Unsuited("the model is not infinite, and finite on two declared subgroups")


def on_theory(job: Job, theory: Theory) -> Job:
    """The job, with the engine's theory of the presentation."""
    if job.theory(theory.presentation) is theory:
        return job
    return replace(job, shared={}, theories={theory.presentation: theory})


def corner_system(job: Job, amalgam: Amalgam, finite: Sequence[Subgroup]) -> CornerSystem:
    """Among the given subgroups, or else all that are declared and finite."""
    residues = amalgam.gates.residues
    subgroups = finite or _finite_subgroups(job, residues)
    if not subgroups:
        raise Undecided("no subgroup is declared that is finite in the model")
    corners = amalgam.glued(subgroups, _lemmas(on_theory(job, amalgam.theory), residues))
    models = declared_models(job, residues.presentation) if job.claim.query != "injective" else []
    embeddings = [(mapping, model) for model, mapping in models if mapping]
    return CornerSystem(amalgam.saturation, corners, embeddings)


def _lemmas(job: Job, residues: Residues) -> list[Lemma]:
    """An assumed equation may be false in the model, and would mislead the search."""
    return [lemma for lemma in job.lemmas(residues.presentation) if residues.agrees(lemma.left, lemma.right)]


def saturated(job: Job, residues: Residues) -> Search[Amalgam]:
    """The short relations are derived once in a process. Earlier claims join in only if some stay open."""
    presentation = residues.presentation
    generators = (word for each in declared_subgroups(job, presentation) for word in each.generators)
    words = sorted(
        w for w in {*presentation.abbreviations.values(), *generators} if 1 < len(w) <= LONGEST_GATE
    )

    def saturate(theory: Theory, lemmas: Sequence[Lemma] = ()) -> Search[Amalgam]:
        saturation = Saturation(Gates(theory, residues, words), lemmas)
        yield from saturation.run()
        return Amalgam(saturation)

    key = Amalgam, presentation, np.array(residues.letters).tobytes(), tuple(words)
    amalgam = yield from kept(key, lambda: saturate(Theory(presentation)), lasting=True)
    amalgam.serve(job.theories)
    if not amalgam.saturation.open or not _lemmas(job, residues):
        return amalgam
    theory = Theory(presentation)
    return (yield from saturate(theory, _lemmas(on_theory(job, theory), residues)))
