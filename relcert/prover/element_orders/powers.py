"""The `powers` tactic, and the answers that any engine gives from the powers of an element."""

from collections.abc import Callable
from functools import partial

from relcert.algebra.presentations import Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Unsuited
from relcert.rewriting.completion.system import Completion
from relcert.rewriting.element_orders.powers import Reducing, Repeat, find_axis, find_repeat, short_products
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..portfolio import settle
from ..words.completion import in_any_order

HIGHEST_ORDER = 1_000_000
FIRST_ORDERS = 64  # tried after each turn of a completion
AXIS_EXPONENTS = (2, 12, 60)
MOST_PRODUCTS = 24


def order(job: Job) -> Search[Answer | None]:
    subgroup: Subgroup | None = job.subject.get("subgroup")
    if subgroup is None:
        raise Unsuited("`powers` finds the order of an element, as in order(G, a b)")
    for model in job.models_of(subgroup.presentation) if len(subgroup.generators) == 1 else ():
        from .matrices import infinite_in_model

        if answer := (yield from infinite_in_model(job, model)):
            return answer
    found = yield from in_any_order(job, subgroup.presentation, partial(_completing, job), {})
    return found if isinstance(found, Answer) else (yield from _by_system(subgroup, found))


def _completing(job: Job, completion: Completion) -> Search[Answer | Completion]:
    """The convergent system; or the answer, if two powers of the word reduce alike on the way."""
    subgroup, highest = job.subject["subgroup"], FIRST_ORDERS
    completion.add(job.lemmas(subgroup.presentation))
    completion.advance()
    while not completion.is_convergent:
        for word in subgroup.generators if len(subgroup.generators) == 1 else ():
            if found := (yield from find_repeat(completion, word, highest)):
                return (yield from _first_repeat(job, subgroup, *found))
        highest += FIRST_ORDERS // 8
        yield f"reducing powers by {completion.rule_count:,} rules"
        completion.advance()
    return completion


def _by_system(subgroup: Subgroup, completion: Completion) -> Search[Answer | None]:
    system, longest = completion.record(), max((len(rule.left) for rule in completion.rules()), default=0)

    def stays_reduced(root: Word) -> bool:
        power = root * (longest // len(root) + 2)
        return completion.reduced(power) == power

    return (
        yield from by_normal_forms(
            subgroup,
            completion,
            partial(Record, "distinct_normal_forms", system),
            lambda root: Record("irreducible_powers", system, root) if stays_reduced(root) else None,
        )
    )


def _first_repeat(job: Job, subgroup: Subgroup, repeat: Repeat, lemma: Lemma) -> Search[Answer]:
    """The other engines show that the powers repeat no sooner, or else find that they do."""
    distinct = []
    for sooner in repeat.sooner():
        pair = sooner.sides(subgroup.generators[0])
        goals = Goals(lemma.theory, [pair], [*job.lemmas(subgroup.presentation), lemma])
        yield from settle(job.unnamed(), goals)
        if pair in goals.equal:
            return (yield from _first_repeat(job, subgroup, sooner, goals.equal[pair]))
        distinct.append(goals.distinct[pair])
    return _finite(subgroup, repeat, lemma, distinct)


def _finite(subgroup: Subgroup, repeat: Repeat, lemma: Lemma, distinct: list[Record]) -> Answer:
    return Answer(
        repeat.high, Record("order_by_powers", lemma.theory, subgroup.naming, repeat, lemma, distinct)
    )


def by_normal_forms(
    subgroup: Subgroup,
    system: Reducing,
    differ: Callable[[Word, Word], Record],
    has_reduced_powers: Callable[[Word], Record | None],
) -> Search[Answer | None]:
    """The order of a cyclic subgroup, or that another is infinite, from a solution of the word problem."""
    for highest in AXIS_EXPONENTS:
        if len(subgroup.generators) == 1:
            (word,) = subgroup.generators
            bound = HIGHEST_ORDER if highest == AXIS_EXPONENTS[-1] else FIRST_ORDERS
            if found := (yield from find_repeat(system, word, bound)):
                return _finite(
                    subgroup, *found, [differ(*sooner.sides(word)) for sooner in found[0].sooner()]
                )
        for factors, product in short_products(subgroup.generators, MOST_PRODUCTS):
            axis = yield from find_axis(
                system,
                product,
                highest,
                lambda root: bool(has_reduced_powers(root)),
                subgroup.presentation.is_group,
            )
            if axis:
                conjugacy = factors * axis.exponent, axis.conjugator, axis.lemma
                reason = has_reduced_powers(axis.root)
                return Answer(
                    "infinite", Record("infinite_subgroup_by_element", reason, subgroup.naming, *conjugacy)
                )
    return None
