"""The `peak_reduction` tactic: a model is faithful if its presentation implies the short one."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import InputError, Undecided, Unsuited
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.two_level.completeness import Completeness, short_theory
from relcert.rewriting.two_level.embedding import Embedding, Synthesiser
from relcert.rewriting.two_level.gate_sets import GateSet, recognised
from relcert.rewriting.two_level.gates import is_presented
from relcert.rewriting.two_level.matrices import gate_set_of, has_two_level_mixer, model_of
from relcert.rewriting.two_level.spelling import gate_words

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..words.models import model_record


def faithful(job: Job) -> Search[Answer | None]:
    model = job.subject["model"]
    if job.claim.tactic != "peak_reduction" and not has_two_level_mixer(model):
        return None
    gates = generating_set(model)
    if not is_presented(gates.ring, gates.size):
        raise Undecided(
            f"no presentation is known of the unitary group of size {gates.size} over {gates.ring.name}"
        )
    embedding = Embedding(job.theory(model.presentation), gates, (yield from gate_words(gates)))
    goals = job.goals(model.presentation, embedding.open())
    yield from _derive(job, goals)
    for pair, distinct in goals.distinct.items():
        note = f"the matrices satisfy a relation that does not follow: {_pasted(goals, pair)}"
        return Answer(False, Record("not_faithful", model_record(job, model), distinct), (note,))
    embedding.derived.update(goals.equal)
    return Answer(True, (yield from faithfulness(job, model, Synthesiser(embedding))))


def generating_set(model: Model) -> GateSet:
    """The model's gates, unless it is plain that they do not generate a whole unitary group."""
    try:
        gates = gate_set_of(model)
    except InputError as error:
        raise Unsuited(error.message) from None
    if gates.determinant_order < gates.ring.order:
        raise Unsuited(
            f"{model.name} generates no whole unitary group; prove an `injective` map into one first"
        )
    return gates


def standard_models(presentation: Presentation) -> list[Model]:
    """The model Levels, if the presentation's generators look like those of U(n)."""
    gates = recognised(presentation)
    return [] if isinstance(gates, str) else [model_of("Levels", presentation, gates.ring, gates.generators)]


def _pasted(goals: Goals, pair: Pair) -> str:
    return "relation " + " = ".join(map(goals.theory.presentation.spell, pair))


def _derive(job: Job, goals: Goals) -> Search[None]:
    """Keeps the relations that are still wanted on show, in case the search ends or time runs out."""

    def show() -> str:
        missing = goals.open()
        listed = (_pasted(goals, pair) for pair in missing)
        job.details = (
            "with these relations, which were not derived, the model would be faithful:",
            *listed,
        )
        return f"{len(missing)} of the relations that would suffice are not derived"

    if not goals.open():
        return
    progress, shown = show(), 0
    try:
        for _ in settle(job, goals):
            if shown != len(goals.equal):
                progress, shown = show(), len(goals.equal)
            yield progress
    except Undecided:
        raise Undecided(show(), job.details) from None
    job.details = ()


def faithfulness(job: Job, model: Model, synthesiser: Synthesiser) -> Search[Record]:
    """The short presentation is complete, and the model's embeds in it, with one coset."""
    ring, size = synthesiser.gates.ring, synthesiser.gates.size
    short = short_theory(ring, size)
    presentation = short.theory.presentation
    job.theories[presentation] = short.theory
    images, table, lemmas = yield from synthesiser.retraction()
    mapping = map_record(job, Map("inclusion", model.presentation, presentation, images))
    injective = Record("reidemeister_schreier", mapping, table, [*synthesiser.definitions.values()], lemmas)
    larger = model_record(
        job, model_of("Levels", presentation, ring, (g.product(size) for g in short.letters))
    )
    complete = Record(
        "peak_reduction", larger, Record("sound", larger), (yield from Completeness(short).levels())
    )
    return Record("faithful_by_embedding", model_record(job, model), mapping, larger, [injective, complete])
