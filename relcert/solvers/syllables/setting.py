"""Finding the model and the finite subgroup for a claim, and saying what could not be derived."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Subgroup
from relcert.certificates.records import Lemma
from relcert.errors import InputError, Undecided
from relcert.rewriting.goals import Pair, Search
from relcert.rewriting.syllables.conjugates import Conjugates
from relcert.rewriting.syllables.forms import Form
from relcert.rewriting.syllables.founding import Missing, found_system
from relcert.rewriting.syllables.paulis import rotation_names
from relcert.rewriting.syllables.residues import LARGEST_DIMENSION, Residues
from relcert.rewriting.syllables.subgroups import FiniteSubgroup, generated, maximal_subgroups
from relcert.rewriting.syllables.system import System

from ..job import Job
from .models import declared_models, pulled_back

MAX_STEPS = 3_000_000
SHOWN_RELATIONS = 10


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
    settings, failures = [], []
    for model in models:
        try:
            residues = sound_residues(model)
            subgroup = yield from _subgroup(job, residues, finite)
            settings.append(Setting(model, residues, subgroup))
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
            raise Unsuited(f"in the model, {given.name} is infinite or too large")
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
        raise Undecided(str(missing), _listed(presentation, dict.fromkeys(missing.pairs, ""))) from None


def syllables_in_words(system: System, form: Form) -> str:
    """Pauli rotations by name, other syllables as words in parentheses."""
    names, spell = system.conjugates.names, system.theory.presentation.spell
    shown = {s: names[s] or f"({spell(system.spelled([s]))})" for s in dict.fromkeys(form.syllables)}
    return " ".join(shown[syllable] for syllable in form.syllables) or "1"


def open_relations(
    system: System, unproved: dict[Pair, Form], origins: Mapping[Pair, str]
) -> Search[tuple[str, ...]]:
    """Lines that can be pasted into the presentation, and from which all that is unproved would follow."""
    comments = {}
    for pair, form in (yield from system.independent(unproved)).items():
        left, right = system.sides(form)
        remarks = [origins[pair]] if pair in origins else []
        if all(system.conjugates.names[syllable] for syllable in left.syllables + right.syllables):
            tail = " up to a Clifford operator" if right.tail else ""
            remarks.append(f"{syllables_in_words(system, left)} = {syllables_in_words(system, right)}{tail}")
        comments[system.spelled(left.atoms), system.spelled(right.atoms)] = ": ".join(remarks)
    return _listed(system.theory.presentation, comments)


def _listed(presentation: Presentation, comments: Mapping[Pair, str]) -> tuple[str, ...]:
    spell = presentation.spell
    lines = [
        f"relation {spell(left)} = {spell(right)}{f'  # {comment}' if comment else ''}"
        for (left, right), comment in comments.items()
    ]
    more = [f"and {len(lines) - SHOWN_RELATIONS} more"] if len(lines) > SHOWN_RELATIONS else []
    heading = f"true in the model, but not derived in {presentation.name}:"
    return (heading, *lines[:SHOWN_RELATIONS], *more) if lines else ()
