"""`injective(f)` by Reidemeister-Schreier, with the obligations proved modulo a finite subgroup."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Subgroup, Word
from relcert.budget import Search
from relcert.errors import InputError, Undecided
from relcert.rewriting.goals import Goals
from relcert.rewriting.subgroups.transducer import Transducer
from relcert.rewriting.syllables.transversals import find_moves

from ..domain import lazy
from ..job import Answer, Job
from ..subgroups.theorem import injectivity
from .models import pulled_back
from .obligations import simplified_relations
from .setting import MAX_STEPS, Unsuited, choose, require_proper, sound_residues, start
from .syntax import NAME

_by_amalgam = lazy("relcert.prover.amalgams.schreier", "prove_injective")


def prove_injective(
    job: Job,
    model: Model | None = None,
    cosets: tuple[Word, ...] | None = None,
    finite: Sequence[Subgroup] = (),
    max_steps: int = MAX_STEPS,
) -> Search[Answer | None]:
    if len(finite) > 1:
        found: Answer | None = yield from _by_amalgam(job, model=model, cosets=cosets, finite=finite)
        return found
    mapping: Map = job.subject["map"]
    asked = bool(finite) or job.claim.tactic == NAME
    try:
        models = {pulled_back(above, mapping): above for above in _models_above(job, mapping, model)}
        setting = yield from choose(job, models, finite)
        above = sound_residues(models[setting.model])
        if not asked:
            require_proper(setting)
    except Unsuited:
        if asked:
            raise
        return None
    lemmas = job.lemmas(mapping.source)
    system = yield from start(job, setting, lemmas)
    table = yield from find_moves(system.forms, above, cosets or ())
    moves = [[(system.letters.word(*atoms), coset) for atoms, coset in row] for row in table]
    transducer = Transducer(mapping, moves)
    origins = {entry.pair: transducer.origin(entry) for entry in reversed(transducer.obligations)}
    goals = Goals(system.theory, (entry.pair for entry in transducer.obligations))
    if unproved := (yield from system.settle(goals, goals.open(), max_steps)):
        job.details = yield from simplified_relations(system, unproved, origins)
        raise Undecided(
            f"{len(unproved)} of {len(origins)} obligations stay open; add a relation or a stepping stone,"
            f" or raise `by {NAME}(max_steps = N)`",
            job.details,
        )
    order = setting.subgroup.order
    note = f"index {len(moves)}; {len(origins)} obligations, modulo a subgroup of order {order:,}"
    return Answer(True, injectivity(job, transducer, goals.equal), (note,))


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
