"""Injectivity by the Reidemeister-Schreier theorem, with the obligations closed among finite subgroups."""

from dataclasses import replace

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Subgroup, Word
from relcert.budget import Search
from relcert.errors import Undecided
from relcert.rewriting.amalgams.lifting import Lifting
from relcert.rewriting.syllables.residues import Residues

from ..job import Answer, Job
from ..subgroups.theorem import injectivity
from .setting import prepare, residues_of

SHOWN_OBLIGATIONS = 10


def prove_injective(
    job: Job, model: Model | None, cosets: tuple[Word, ...] | None, finite: tuple[Subgroup, ...]
) -> Search[Answer]:
    mapping: Map = job.subject["map"]
    outer = (
        Residues.of(model)
        if model and model.presentation == mapping.target
        else residues_of(job, mapping.target)
    )
    inner = replace(
        outer, presentation=mapping.source, letters=[outer.evaluate(image) for image in mapping.images]
    )
    for residues in (outer, inner):
        if broken := residues.broken_relation():
            spell = residues.presentation.spell
            raise Undecided(f"the model breaks the relation {spell(broken.left)} = {spell(broken.right)}")
    setting = yield from prepare(job, inner, finite)
    job.details = setting.amalgam.open_relations()
    corners = yield from setting.glued()
    lifting = Lifting(corners, mapping, setting.job.theory(mapping.target), outer, cosets)
    if not (yield from lifting.close()):
        raise Undecided(f"{len(lifting.unproved)} obligations stay open", (*_open(lifting), *job.details))
    lemmas = {obligation.pair: lifting.lemma(obligation) for obligation in lifting.transducer.obligations}
    return Answer(True, injectivity(setting.job, lifting.transducer, lemmas))


def _open(lifting: Lifting) -> list[str]:
    spell, origin = lifting.frames.gates.spell, lifting.transducer.origin
    shown = lifting.unproved[:SHOWN_OBLIGATIONS]
    lines = [f"relation {spell(lifting.residue(each))} = 1  # {origin(each)}" for each in shown]
    return [f"not derived in {lifting.mapping.source.name}:", *lines]
