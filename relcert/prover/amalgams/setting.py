"""Setting up the engine for a claim. The short relations are derived once in a process."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory
from relcert.errors import Undecided
from relcert.rewriting.amalgams.amalgam import Amalgam
from relcert.rewriting.amalgams.corners import Corners
from relcert.rewriting.amalgams.gates import Gates
from relcert.rewriting.amalgams.saturation import Saturation
from relcert.rewriting.syllables.finite_groups import seems_finite
from relcert.rewriting.syllables.residues import LARGEST_DIMENSION, Residues

from ..job import Job
from .syntax import declared_subgroups

LONGEST_GATE = 2_000  # generators


@dataclass(frozen=True)
class _Remembered:
    key: Any
    theory: Theory
    letters: int  # defined when the search ended
    saturation: Saturation
    progress: list[str | None]


_remembered: list[_Remembered] = []  # the latest, if any


@dataclass(frozen=True)
class Setting:
    job: Job  # the claim's, but that its theory of the presentation is the engine's
    amalgam: Amalgam
    finite: Sequence[Subgroup]  # the subgroups to rewrite among; if none, all that are declared and finite

    def glued(self) -> Search[Corners]:
        subgroups = self.finite or finite_subgroups(self.job, self.amalgam.gates.residues)
        if not subgroups:
            raise Undecided("no subgroup is declared that is finite in the model")
        return self.amalgam.glued(subgroups, _lemmas(self.job, self.amalgam.gates.residues))


def _lemmas(job: Job, residues: Residues) -> list[Lemma]:
    """An assumed equation may be false in the model, and would mislead the search."""
    return [lemma for lemma in job.lemmas(residues.presentation) if residues.agrees(lemma.left, lemma.right)]


def residues_of(job: Job, presentation: Presentation, chosen: Model | None = None) -> Residues:
    """Of the chosen model, or of the first declared one that is sound."""
    for model in [chosen] if chosen else job.models_of(presentation):
        if (
            model.dimension <= LARGEST_DIMENSION
            and (residues := Residues.of(model)).broken_relation() is None
        ):
            return residues
    raise Undecided(
        f"the search needs a sound model of {presentation.name}, of dimension at most {LARGEST_DIMENSION}"
    )


def _is_finite(residues: Residues, words: Sequence[Word]) -> bool:
    return not words or seems_finite(residues, [residues.evaluate(word) for word in words])


def require_finite(residues: Residues, subgroup: Subgroup) -> None:
    if not _is_finite(residues, subgroup.generators):
        raise Undecided(f"{subgroup.name} is infinite in the model")


def finite_subgroups(job: Job, residues: Residues) -> list[Subgroup]:
    subgroups = declared_subgroups(job, residues.presentation)
    return [subgroup for subgroup in subgroups if _is_finite(residues, subgroup.generators)]


def is_infinite_amalgam(job: Job, presentation: Presentation) -> bool:
    """Whether the model is infinite, but finite on two declared subgroups."""
    try:
        residues = residues_of(job, presentation)
    except Undecided:
        return False
    letters = [(letter,) for letter in range(presentation.letter_count)]
    return not _is_finite(residues, letters) and len(finite_subgroups(job, residues)) > 1


def prepare(job: Job, residues: Residues, finite: Sequence[Subgroup]) -> Search[Setting]:
    """Earlier claims join the axioms only if those alone leave short relations open."""
    presentation = residues.presentation
    for subgroup in finite:
        require_finite(residues, subgroup)
    subgroups = declared_subgroups(job, presentation)
    named = {*presentation.abbreviations.values(), *(word for each in subgroups for word in each.generators)}
    words = sorted(word for word in named if 1 < len(word) <= LONGEST_GATE)
    saturation = yield from _from_axioms(residues, words)
    if saturation.open and _lemmas(job, residues):
        inner = replace(job, shared={}, theories={})
        saturation = Saturation(Gates(inner.theory(presentation), residues, words), _lemmas(inner, residues))
        yield from saturation.run()
    inner = replace(job, shared={}, theories={presentation: saturation.gates.theory})
    return Setting(inner, Amalgam(saturation), finite)


def _from_axioms(residues: Residues, words: list[Word]) -> Search[Saturation]:
    key = residues.presentation, [matrix.tobytes() for matrix in residues.letters], words
    if _remembered and _remembered[0].key == key:
        found = _remembered[0]
        yield from found.progress  # the same turns, so that the same engine is first to finish
        found.theory.forget_after(found.letters)  # so that the certificate does not depend on earlier claims
        return found.saturation
    theory, progress = Theory(residues.presentation), []
    saturation = Saturation(Gates(theory, residues, words))
    for line in saturation.run():
        progress.append(line)
        yield line
    _remembered[:] = [_Remembered(key, theory, len(theory.definitions), saturation, progress)]
    return saturation
