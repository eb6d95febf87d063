"""Finding the model and the finite subgroup for a claim."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Subgroup
from relcert.budget import Search
from relcert.certificates.records import Lemma
from relcert.errors import InputError, Undecided
from relcert.rewriting.syllables.conjugates import Conjugates
from relcert.rewriting.syllables.founding import Missing, found_system
from relcert.rewriting.syllables.paulis import rotation_names
from relcert.rewriting.syllables.residues import LARGEST_DIMENSION, Residues
from relcert.rewriting.syllables.subgroups import FiniteSubgroup, generated, maximal_subgroups
from relcert.rewriting.syllables.system import System

from ..job import Job
from .models import declared_models, pulled_back
from .obligations import relation_lines

MAX_STEPS = 3_000_000


class Unsuited(Undecided):
    """The claim is not of the kind that this method is for. That is worth saying only if it was asked for."""


class Setting(NamedTuple):
    model: Model
    residues: Residues
    subgroup: FiniteSubgroup


def sound_residues(model: Model) -> Residues:
    if model.dimension > LARGEST_DIMENSION:
        raise Unsuited(f"the matrices of {model.name} have more than {LARGEST_DIMENSION} rows")
    residues, spell = Residues.of(model), model.presentation.spell
    if broken := residues.broken_relation():
        raise Unsuited(
            f"the model {model.name} breaks the relation {spell(broken.left)} = {spell(broken.right)}"
        )
    for letter, matrix in enumerate(residues.letters):
        if not residues.determinant(matrix):
            raise Unsuited(f"the matrix of {spell([letter])} in {model.name} has no inverse")
    return residues


def candidate_models(job: Job, presentation: Presentation, model: Model | None) -> Iterable[Model]:
    if model and model.presentation == presentation:
        return [model]
    found = [entry for entry in declared_models(job, presentation) if model in (None, entry[0])]
    if model and not found:
        raise InputError(
            f"{model.name} is a model of {model.presentation.name}, not of {presentation.name}",
            hint=f"give a model of {presentation.name}, or of the target of a map from it",
        )
    if not found:
        raise Unsuited(
            f"it takes a model of {presentation.name} to know what the generators are; declare one"
        )
    return (pulled_back(*entry) for entry in found)


def choose(job: Job, models: Iterable[Model], finite: Sequence[Subgroup]) -> Search[Setting]:
    """The sound model and the subgroup that tell most apart. There is at least one model."""
    settings, failures = list[Setting](), []
    for model in models:
        try:
            residues = sound_residues(model)
            if not any(np.array_equal(residues.letters, known.residues.letters) for known in settings):
                settings.append(Setting(model, residues, (yield from _subgroup(job, residues, finite))))
        except Unsuited as failure:
            failures.append(failure)
    if not settings:
        raise failures[0]
    return max(settings, key=lambda setting: (bool(setting.subgroup.outside), setting.subgroup.order))


def _subgroup(job: Job, residues: Residues, finite: Sequence[Subgroup]) -> Search[FiniteSubgroup]:
    presentation = residues.presentation
    for given in finite:
        if given.presentation != presentation:
            raise InputError(f"{given.name} lies in {given.presentation.name}, not in {presentation.name}")
        subgroup = generated(residues, given.generators)
        if subgroup is None:
            raise Unsuited(f"in the model, {given.name} is trivial, infinite or too large")
        return subgroup
    declared = [s for s in job.all_declared(Subgroup) if s.presentation == presentation]
    found = [subgroup for s in declared if (subgroup := generated(residues, s.generators))]
    found += yield from maximal_subgroups(residues)
    if not found:
        raise Unsuited(f"no finite subgroup of {presentation.name} was found; give one with `finite =`")
    return max(found, key=lambda subgroup: subgroup.order)


def require_proper(setting: Setting) -> None:
    """Unasked, the method leaves finite groups and free products of cyclic ones to the other engines."""
    if not setting.subgroup.outside or len(setting.subgroup.generators) < 2:
        raise Unsuited("no finite subgroup is worth working modulo")


def start(job: Job, setting: Setting, lemmas: Sequence[Lemma]) -> Search[System]:
    _, residues, subgroup = setting
    presentation = residues.presentation
    conjugates = Conjugates(
        residues, subgroup.vectors, [residues.letters[x] for x in subgroup.outside], rotation_names(residues)
    )
    try:
        return (yield from found_system(job.theory(presentation), subgroup, conjugates, lemmas))
    except Missing as missing:
        raise Undecided(
            str(missing), relation_lines(presentation, dict.fromkeys(missing.pairs, ""))
        ) from None
