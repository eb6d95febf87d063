"""The `automatic` tactic: what a shortlex automatic structure answers."""

from typing import Any, NamedTuple

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Search, after
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.automatic.structures import MAX_STATES, Structure, find_structure
from relcert.rewriting.completion.system import Completion
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Goals
from relcert.rewriting.paths import Graph, count_paths, counts_by_length

from ..element_orders.powers import by_normal_forms
from ..job import Answer, Job
from ..words.completion import MEGABYTES
from ..words.syntax import presentation_in
from . import shortlex_order

MAX_RULES = 300_000
# With no tactic named, an order is left for so many turns to the engines whose certificates are simpler.
WAIT_FOR_ORDER = 25
WAIT_IF_FINITE = 300

Rows = list[list[int | None]]


class Acceptor(NamedTuple):
    rows: Rows
    record: Record

    @property
    def graph(self) -> Graph:
        return [[target for target in row if target is not None] for row in self.rows]


def search(
    job: Job,
    presentation: Presentation,
    order: WordOrder | None = None,
    max_states: int = MAX_STATES,
    max_rules: int = MAX_RULES,
    megabytes: int = MEGABYTES,
) -> Search[Structure]:
    completion = Completion(
        job.theory(presentation), order or shortlex_order(presentation), max_rules, megabytes
    )
    try:
        completion.add(job.lemmas(presentation))
        return (yield from find_structure(completion, max_states))
    except Undecided as limit:
        raise Undecided(str(limit).replace("by knuth_bendix", "by automatic")) from None


def _earlier(
    job: Job, presentation: Presentation, order: WordOrder | None
) -> tuple[WordOrder, Acceptor] | None:
    """The acceptor of an earlier claim, in this order or else in any. Citing it saves checking it again."""
    for known in job.known:
        subject = known.claim.subject
        is_of_group = known.claim.query == "automatic" and subject["presentation"] == presentation
        if is_of_group and order in (None, subject["order"]):
            record = Record("recall_acceptor", job.theory(presentation), known.fact)
            return subject["order"], Acceptor(known.value["acceptor"], record)
    return None


def _solved(
    job: Job, presentation: Presentation, order: WordOrder | None = None, **limits: int
) -> Search[tuple[Structure, Acceptor]]:
    order, acceptor = _earlier(job, presentation, order) or (order, None)
    structure = yield from search(job, presentation, order, **limits)
    return structure, acceptor or Acceptor(structure.acceptor, structure.record)


def _acceptor(
    job: Job, presentation: Presentation, order: WordOrder | None = None, **limits: int
) -> Search[Acceptor]:
    return (_earlier(job, presentation, order) or (yield from _solved(job, presentation, order, **limits)))[1]


def described(structure: Structure) -> Answer:
    from relcert.rewriting.automatic.growth import growth_series

    acceptor = Acceptor(structure.acceptor, structure.record)
    series = growth_series(acceptor.graph)
    value = {"states": len(acceptor.rows), "acceptor": acceptor.rows, "growth_series": series}
    return Answer(value, Record("automatic", acceptor.record, *series))


def automatic(job: Job, **options: Any) -> Search[Answer]:
    job.details = (
        "not every group is automatic, and some are in one order of the `letters` but not in another",
    )
    return described((yield from search(job, job.subject["presentation"], **options)))


def normal_form(job: Job, **options: Any) -> Search[Answer | None]:
    presentation, word, order = (job.subject[key] for key in ("presentation", "word", "order"))
    if not presentation.is_group or order is None or order.kind != "shortlex":
        return None
    structure, acceptor = yield from _solved(job, presentation, **{**options, "order": order})
    lemma = structure.reducer.reduction(word)
    return Answer(presentation.spell(lemma.right), Record("accepted_form", acceptor.record, lemma))


def growth(job: Job, **options: Any) -> Search[Answer | None]:
    presentation, length = job.subject["presentation"], job.subject["length"]
    if not presentation.is_group:
        return None
    acceptor = yield from _acceptor(job, presentation, **options)
    return Answer(
        counts_by_length(acceptor.graph, length), Record("growth_of_accepted", acceptor.record, length)
    )


def order(job: Job, **options: Any) -> Search[Answer | None]:
    subgroup: Subgroup | None = job.subject.get("subgroup")
    presentation = presentation_in(job.subject)
    if not presentation.is_group:
        return None
    if subgroup:
        return (yield from _order_of_subgroup(job, subgroup, **options))
    waits = job.claim.tactic is None and _earlier(job, presentation, None) is None
    acceptor = yield from after(WAIT_FOR_ORDER * waits, _acceptor(job, presentation, **options))
    size = count_paths(acceptor.graph)
    yield from [None] * (WAIT_IF_FINITE if waits and size != "infinite" else 0)
    return Answer(size, Record("count_accepted", acceptor.record))


def _order_of_subgroup(job: Job, subgroup: Subgroup, **options: Any) -> Search[Answer | None]:
    structure, acceptor = yield from _solved(job, subgroup.presentation, **options)
    reduction = structure.reducer.reduction

    def differ(left: Word, right: Word) -> Record:
        return Record("distinct_accepted_forms", acceptor.record, reduction(left), reduction(right))

    def has_accepted_powers(word: Word) -> Record | None:
        return Record("accepted_powers", acceptor.record, word) if structure.accepts_powers(word) else None

    return (yield from by_normal_forms(subgroup, structure.reducer, differ, has_accepted_powers))


def decide(job: Job, goals: Goals, **options: Any) -> Search[None]:
    presentation = goals.theory.presentation
    if not presentation.is_group or not goals.open_in_own_letters():
        return
    structure, acceptor = yield from _solved(job, presentation, **options)
    for pair in goals.open_in_own_letters():
        left, right = map(structure.reducer.reduction, pair)
        if left.right == right.right:
            goals.prove(chained(left, right.reversed))
        else:
            goals.refute(pair, Record("distinct_accepted_forms", acceptor.record, left, right))
        yield None
