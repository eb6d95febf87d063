"""Abelian invariants."""

from relcert.algebra.presentations import Json, Presentation, Relation, Subgroup, inverse
from relcert.budget import Search, take_turns
from relcert.certificates.records import Record
from relcert.rewriting.subgroups.stabilisers import Stabiliser, exponent_sums
from relcert.solvers.linear.cokernels import abelian_invariants

from ..job import Answer, Job
from .indices import MAX_COSETS, cosets_of
from .presentations import as_last_resort, by_guessing


def find(job: Job, max_cosets: int = MAX_COSETS) -> Search[Answer]:
    if "presentation" in job.subject:
        invariants, witness = yield from _invariants(job.subject["presentation"])
        return Answer(invariants, Record("abelianisation", job.theory(job.subject["presentation"]), witness))
    subgroup = job.subject["subgroup"]
    for known in job.known:
        if known.claim.query == "presentation" and known.claim.subject["subgroup"] == subgroup:
            return (yield from _of_presented(subgroup, Answer(known.value, known.fact)))
    searches = [_of_stabiliser(job, subgroup, max_cosets)] if subgroup.presentation.is_group else []
    return (yield from take_turns([*searches, as_last_resort(job, _of_guess(job, subgroup))]))


def _invariants(presentation: Presentation) -> Search[tuple[list[int], Json]]:
    scale = 1 if presentation.is_group else 2  # to a group's letters
    sides = (
        [tuple(scale * letter for letter in side) for side in pair] for _, *pair in presentation.relations
    )
    return abelian_invariants([exponent_sums(u + inverse(v)) for u, v in sides], len(presentation.generators))


def _of_stabiliser(job: Job, subgroup: Subgroup, max_cosets: int) -> Search[Answer]:
    table = yield from cosets_of(job, subgroup.presentation, subgroup.generators, max_cosets)
    stabiliser = Stabiliser(subgroup.presentation, table.images)
    rows = [exponent_sums(relator) for relator in stabiliser.relators()]
    invariants, witness = yield from abelian_invariants(rows, len(stabiliser.edges))
    parts = (stabiliser.record(table.theory), subgroup.to_json(), table.index_fact(subgroup), witness)
    return Answer(invariants, Record("stabiliser_abelianisation", *parts))


def _of_guess(job: Job, subgroup: Subgroup) -> Search[Answer]:
    return (yield from _of_presented(subgroup, (yield from by_guessing(job, subgroup, "any"))))


def _of_presented(subgroup: Subgroup, found: Answer) -> Search[Answer]:
    relations = tuple(Relation("", tuple(left), tuple(right)) for left, right in found.value["relations"])
    presentation = Presentation("", subgroup.presentation.kind, tuple(found.value["generators"]), relations)
    invariants, witness = yield from _invariants(presentation)
    return Answer(invariants, Record("presented_abelianisation", found.conclusion, witness))
