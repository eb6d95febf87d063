"""The `exact_synthesis` tactic on matrices: a word for one, and whether there is a word for each."""

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.rewriting.two_level.gate_sets import GateSet, determinant
from relcert.rewriting.two_level.gates import mixer, phase, swap
from relcert.rewriting.two_level.matrices import gate_set_of, level_letters, product_of
from relcert.rewriting.two_level.normal_words import normal_word
from relcert.rewriting.two_level.spelling import Speller, gate_words
from relcert.rewriting.two_level.unitaries import GAUSSIAN

from ..job import Answer, Job
from ..words.models import model_record
from .syntax import NONE


def synthesis(job: Job) -> Search[Answer]:
    model = job.subject["model"]
    if "unitary" in job.subject:
        return (yield from _circuit(job, model))
    entries, letters = job.subject["matrix"], level_letters(model) or {}
    matrix = Matrix.of([[Cyclotomic.from_json(4, [2**e, a, b]) for a, b, e in row] for row in entries])
    gates = yield from normal_word(GAUSSIAN, product_of(GAUSSIAN, matrix))
    word = model.presentation.spell(letters[gate] for gate in gates)
    return Answer(word, Record("synthesis", model_record(job, model), entries))


def _determinants(model: Model, gates: GateSet) -> str:
    order = gates.determinant_order
    values = {1: "1", 2: "1 or -1"}.get(order, f"a power of zeta({order})")
    return f"the determinant of every word in {model.name} is {values}"


def _circuit(job: Job, model: Model) -> Search[Answer]:
    gates, entries, record = gate_set_of(model), job.subject["unitary"], model_record(job, model)
    ring, order = gates.ring, gates.determinant_order
    target = product_of(ring, Matrix({c: Cyclotomic.from_json(8, x) for c, x in row} for row in entries))
    power = determinant(ring, target)
    if power * order % ring.order:
        note = f"{_determinants(model, gates)}, and that of M is zeta({ring.order})^{power}"
        return Answer(NONE, Record("no_circuit", record, entries, order), (note,))
    word = yield from Speller(gates).word_for(target)
    return Answer(model.presentation.spell(word), Record("circuit", record, entries, word))


def generates(job: Job) -> Search[Answer]:
    model = job.subject["model"]
    gates, record = gate_set_of(model), model_record(job, model)
    if gates.determinant_order < gates.ring.order:
        return Answer(
            False, Record("not_generates", record, gates.determinant_order), (_determinants(model, gates),)
        )
    words = yield from gate_words(gates)
    needed = [phase(0), *map(swap, range(gates.size - 1)), *[mixer(0, 1)] * (gates.size > 1)]
    return Answer(True, Record("generates", record, [words[gate] for gate in needed]))
