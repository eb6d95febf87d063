"""The `stabiliser_chain` tactic: an image bounds the order from below, and its stabilisers from above."""

from relcert.algebra.finite_groups.actions import Images, degree_of
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain
from relcert.budget import Found, Search
from relcert.certificates.records import Record, Theory
from relcert.errors import Undecided
from relcert.rewriting.large_groups.actions import actions, standardised
from relcert.rewriting.large_groups.descent import effort_of, upper_bound
from relcert.rewriting.large_groups.terms import Term

from ..job import Answer, Job

TACTIC = "stabiliser_chain"
SMALLEST_ORDER = 100_000  # with no tactic named, smaller groups are left to the enumerations
FEW_COSETS = 10_000  # in which to see that the group is trivial, and so has no action to find
MOST_POINTS = 1_500  # of the actions together
# A large image seldom comes by chance, and a chain is then the one hope. So its search takes long turns.
LARGE_ORDER, LONG_TURN, HURRIED_ATTEMPTS = 1_000_000, 8, 16


def order(job: Job) -> Search[Answer | None]:
    presentation, named = job.subject.get("presentation"), job.claim.tactic == TACTIC
    if presentation is None or not presentation.is_group or not presentation.generators:
        if named:
            raise Undecided(f"`{TACTIC}` finds the order of a whole group, with at least one generator")
        return None
    theory = Theory(presentation)  # of its own, since it defines many letters
    found, chain = list[Images](), StabiliserChain(1)
    failures = idle = 0
    hurried: Images | None = None
    if (
        named
        and (yield from (elements := Term.whole(theory).cosets()).run(FEW_COSETS))
        and elements.live == 1
    ):
        return Answer(1, Record("order_by_table", Record("coset_table", elements.record()), None))
    for images in actions(theory):
        idle += 1
        if images and (yield from _group_of([*found, images])).order > chain.order:
            found, failures = [*found, standardised(images)], 0
            chain = yield from _group_of(found)
        is_due = 4 * idle >= failures**2  # the more a bound fails, the likelier that the image is too small
        if found and is_due and (named or chain.order >= SMALLEST_ORDER):
            products, levels = chain.hints()
            base = [point for point, _ in levels]
            search = upper_bound(theory, _side_by_side(found), base, chain.order, effort_of(failures))
            hurried = hurried or (found[-1] if chain.order >= LARGE_ORDER else None)
            if bound := (
                yield from _in_long_turns(search)
                if hurried is found[-1] and failures < HURRIED_ATTEMPTS
                else search
            ):
                records = [Record("action", theory, degree_of(action), action) for action in found]
                maps = Record(
                    "maps_of_actions", theory, [(x,) for x in presentation.letter_of.values()], records
                )
                return Answer(chain.order, Record("order_between", None, bound, maps, products, levels))
            failures, idle = failures + 1, 0
        yield f"looking for a faithful action; the group has at least {chain.order:,} elements"
    return None


def _in_long_turns(search: Search[Found]) -> Search[Found]:
    try:
        while True:
            yield [next(search) for _ in range(LONG_TURN)][-1]
    except StopIteration as stop:
        found: Found = stop.value
        return found


def _side_by_side(found: list[Images]) -> Images:
    together: list[list[int]] = [[] for _ in found[0]]
    for action in found:
        for whole, image in zip(together, action, strict=True):
            whole += [len(whole) + point for point in image]
    return together


def _group_of(found: list[Images]) -> Search[StabiliserChain]:
    """What the actions make together; the trivial group, if they have too many points."""
    images = _side_by_side(found)
    chain = StabiliserChain(degree_of(images))
    yield from chain.grow(images[::2] if degree_of(images) <= MOST_POINTS else ())
    return chain
