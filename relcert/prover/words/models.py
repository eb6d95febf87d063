"""Engines that multiply out the matrices of a model."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Relation
from relcert.budget import Meter, Search
from relcert.certificates.records import Lemma, Premise, Record
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals

from ..job import Answer, Job

# Where faithfulness rests on an assumption, the engines that need none get this many turns first.
HEAD_START = 30
RELATIONS_PER_TURN = 50
LOOKUPS_PER_PRODUCT = 40


def model_record(job: Job, model: Model) -> Record:
    if ("model", model) not in job.shared:
        data = {key: entry for key, entry in model.to_json().items() if key != "presentation"}
        inverses = model.letter_matrices[1::2] if model.presentation.is_group else []
        hints = [matrix.to_json(model.field_order) for matrix in inverses]
        job.shared["model", model] = Record("model", job.theory(model.presentation), data, hints)
    record: Record = job.shared["model", model]
    return record


def _blocks(model: Model) -> list[tuple[list[int], str]]:
    """For each letter, the indices outside which its matrix is the identity, and its entries on those."""
    blocks = []
    for matrix in model.letter_matrices:
        rows = {r: row for r, row in enumerate(matrix.to_json(model.field_order)) if row != [[r, [1, 1]]]}
        indices = sorted({*rows, *(column for row in rows.values() for column, _ in row)})
        place = {index: position for position, index in enumerate(indices)}
        blocks.append((indices, str({place[r]: [(place[c], x) for c, x in row] for r, row in rows.items()})))
    return blocks


def broken_relation(model: Model) -> Search[Relation | None]:
    """Relations that differ only in where their blocks stand hold together, so one of them is tried."""
    blocks, tried, meter = _blocks(model), set(), Meter(RELATIONS_PER_TURN * LOOKUPS_PER_PRODUCT)
    for relation in model.presentation.relations:
        letters = [blocks[letter] for letter in relation.left + relation.right]
        place: dict[int, int] = {}
        shape = [(entries, *(place.setdefault(r, len(place)) for r in rows)) for rows, entries in letters]
        if (key := (len(relation.left), *shape)) not in tried:
            if not model.agrees(relation.left, relation.right):
                return relation
            tried.add(key)
            meter.work += LOOKUPS_PER_PRODUCT
        if meter.turn_is_over(1):
            yield f"multiplying out the relations in {model.name}"
    return None


def soundness(job: Job, model: Model) -> Search[Record | None]:
    """The record of the fact that the model is sound, if it is. It rests on no other certificate."""
    if ("sound", model) not in job.shared:
        broken = yield from broken_relation(model)
        job.shared["sound", model] = None if broken else Record("sound", model_record(job, model))
    record: Record | None = job.shared["sound", model]
    return record


def sound(job: Job) -> Search[Answer]:
    model = job.subject["model"]
    broken = yield from broken_relation(model)
    record = Record("sound", model_record(job, model))
    if broken is None:
        return Answer(True, record)
    label, spell = f"{broken.name}: " if broken.name else "", model.presentation.spell
    return Answer(
        False, record, (f"it breaks the relation {label}{spell(broken.left)} = {spell(broken.right)}",)
    )


def separate(job: Job, goals: Goals, model: Model | None = None) -> Search[None]:
    """Refutes the goals whose matrices differ in a sound model."""
    for candidate in [model] if model else job.models_of(goals.theory.presentation):
        for pair in goals.open_in_own_letters():
            if candidate.agrees(*pair):
                continue
            fact = yield from soundness(job, candidate)
            if fact is None:
                break
            goals.refute(pair, Record("distinct_by_model", model_record(job, candidate), fact, *pair))
            if job.claim.query != "unequal":
                return
    if goals.open():
        raise Unsuited("no sound model tells the words apart")


def proved_faithful(job: Job, model: Model) -> Record | None:
    """An earlier result that the model is faithful, if it rests on no assumption."""
    fact = job.fact("faithful", model=model)
    return fact if isinstance(fact, Premise) and not fact.assumes else None


def equate(job: Job, goals: Goals) -> Search[None]:
    """Proves the goals whose matrices agree in a model that is known or assumed to be faithful."""
    for model in job.models_of(goals.theory.presentation):
        if fact := job.fact("faithful", model=model):
            for _ in range(0 if job.claim.tactic or proved_faithful(job, model) else HEAD_START):
                yield None
            record = model_record(job, model)
            for pair in goals.open_in_own_letters():
                if model.agrees(*pair):
                    goals.prove(Lemma(goals.theory, *pair, "equal_by_model", record, fact, *pair))
