"""Maps and models from which the source's word can be read back."""

from itertools import combinations

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map
from relcert.budget import Search, within
from relcert.certificates.records import Record
from relcert.rewriting.subgroups.codes import overhangs
from relcert.rewriting.subgroups.weights import counters

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import ask
from ..words.models import model_record


def by_code(job: Job, mapping: Map) -> Search[Answer | None]:
    """For positive words of a free monoid or group."""
    target, code = mapping.target, mapping.images
    if target.relations or not all(code) or (target.is_group and any(x & 1 for word in code for x in word)):
        return None
    if (found := (yield from overhangs(code))) is None:
        return None
    return Answer(True, Record("injective_code", map_record(job, mapping), sorted(found)))


def by_exponents(job: Job, mapping: Map) -> Search[Answer | None]:
    """For a commutative source whose generators stay independent in the target's abelian quotient."""
    source, target = mapping.source, mapping.target
    if (records := (yield from counters(job.theory(target), mapping))) is None:
        return None
    pairs = [((x, y), (y, x)) for x, y in combinations(source.letter_of.values(), 2)]
    goals = job.goals(source, pairs)
    yield from within(None, settle(job, goals))
    if any(pair not in goals.equal for pair in pairs):
        return None
    lemmas = [goals.equal[pair] for pair in pairs]
    return Answer(True, Record("injective_by_exponents", map_record(job, mapping), records, lemmas))


def by_infinite_order(job: Job, model: Model) -> Search[Answer | None]:
    """For a model of one generator."""
    found = yield from within(None, ask(job, "image_order", model=model))
    if found is None or found.value != "infinite":
        return None
    return Answer(True, Record("faithful_cyclic", model_record(job, model), found.conclusion))
