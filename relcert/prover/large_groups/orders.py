"""The `stabiliser_chain` tactic: an image bounds the order from below, and its stabilisers from above."""

from collections.abc import Sequence

from relcert.algebra.finite_groups.actions import Images, degree_of
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain
from relcert.budget import Search, hastened
from relcert.certificates.records import Record, Theory
from relcert.errors import Unsuited
from relcert.rewriting.large_groups.actions import actions, on_cosets_of, standardised
from relcert.rewriting.large_groups.descent import Bound, effort_of, upper_bound
from relcert.rewriting.large_groups.terms import Term

from ..job import Answer, Job

TACTIC = "stabiliser_chain"
SMALLEST_ORDER = 100_000  # with no tactic named, smaller groups are left to the enumerations
FEW_COSETS = 10_000  # in which to see that the group is trivial, and so has no action to find
MOST_POINTS = 1_500  # of the actions together
LARGEST_ACTION = 150_000  # points of a last action, which only raises the lower bound
# A large image seldom comes by chance, and a chain is then the one hope. So its search takes long turns.
LARGE_ORDER, LONG_TURN, HURRIED = 1_000_000, 8, 16


class Image:
    """Some actions side by side, and the permutation group that they make."""

    def __init__(self, found: Sequence[Images]) -> None:
        self.found = found
        self.images: list[list[int]] = [[] for _ in found[0]] if found else []
        for action in found:
            for whole, image in zip(self.images, action, strict=True):
                whole += [len(whole) + point for point in image]
        self.chain = StabiliserChain(degree_of(self.images))

    def beside(self, action: Images, target: int | None = None) -> Search["Image"]:
        larger = Image([*self.found, action])
        yield from larger.chain.grow(larger.images[::2], target)
        return larger

    def meeting(self, bound: Bound | None) -> Answer | None:
        if bound is None or bound.size != self.chain.order:
            return None
        theory = bound.last.theory
        records = [theory.action(action) for action in self.found]
        maps = Record("maps_of_actions", theory, theory.presentation.generator_words, records)
        return Answer(bound.size, Record("order_between", None, bound.record, maps, *self.chain.hints()))


def order(job: Job) -> Search[Answer | None]:
    presentation, named = job.subject.get("presentation"), job.claim.tactic == TACTIC
    if presentation is None or not presentation.is_group or not presentation.generators:
        raise Unsuited(f"`{TACTIC}` finds the order of a whole group, with at least one generator")
    theory = Theory(presentation)  # of its own, since it defines many letters
    if named:
        elements = Term.whole(theory).cosets()
        if (yield from elements.run(FEW_COSETS)) and elements.live == 1:
            return Answer(1, Record("order_by_table", Record("coset_table", elements.record()), None))
    return (yield from _between_bounds(theory, 2 if named else SMALLEST_ORDER))


def _between_bounds(theory: Theory, smallest: int) -> Search[Answer | None]:
    image, failures, idle, hurried = Image([]), 0, 0, None
    for action in actions(theory):
        idle += 1
        has_room = action and degree_of(image.images) + degree_of(action) <= MOST_POINTS
        if action and has_room and (yield from image.beside(action)).chain.order > image.chain.order:
            image, failures = (yield from image.beside(standardised(action))), 0
        # The more a bound fails, the likelier it is that the image is too small.
        if image.chain.order >= smallest and 4 * idle >= failures**2:
            hurried = hurried or (image if image.chain.order >= LARGE_ORDER else None)
            stride = LONG_TURN if hurried is image and failures < HURRIED else 1
            if answer := (yield from hastened(stride, _attempt(theory, image, failures))):
                return answer
            failures, idle = failures + 1, 0
        yield f"looking for a faithful action; the group has at least {image.chain.order:,} elements"
    return None


def _attempt(theory: Theory, image: Image, attempt: int) -> Search[Answer | None]:
    """If the bound is above the image's order, the cosets of the chain's last subgroup may help."""
    base, effort = [point for point, _ in image.chain.hints()[1]], effort_of(attempt)
    bound = yield from upper_bound(theory, image.images, base, image.chain.order, effort)
    if bound and bound.size > image.chain.order and bound.cosets <= LARGEST_ACTION:
        action = yield from on_cosets_of(bound.last, effort.cosets + 10 * bound.cosets)
        image = (yield from image.beside(action, bound.size)) if action else image
    return image.meeting(bound)
