"""The `abelian_quotient` tactic: what weights on the letters, or on the edges of a small action, can show."""

from collections.abc import Callable
from functools import partial

from relcert.algebra.finite_groups.actions import Images, degree_of, trivial_action
from relcert.algebra.presentations import Presentation
from relcert.budget import Found, Search
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals
from relcert.rewriting.subgroups import weights
from relcert.rewriting.subgroups.actions import with_cores

from ..job import Answer, Job
from ..words.syntax import presentation_in

TACTIC = "abelian_quotient"
MAX_INDEX = 24
# With no tactic named, most claims are settled by other engines, so the search for subgroups starts late
# and, as a larger index is ever less likely to help, rests more and more between its turns.
HEAD_START = 8
TURNS_PER_REST = 40
MOST_RESTS = 4


def _on_each_action(
    job: Job,
    presentation: Presentation,
    attempt: Callable[[Images], Search[Found | None]],
    max_index: int,
    conjugates: bool = True,
) -> Search[Found]:
    named = job.claim.tactic == TACTIC
    found = yield from attempt(trivial_action(presentation))
    if found is None and max_index > 1:
        yield from [None] * (0 if named else HEAD_START)
        work = turns = 0
        for images in with_cores(presentation, max_index, conjugates):
            if images is not None and (found := (yield from attempt(images))) is not None:
                break
            work += 200 if images is None else 2 + degree_of(images) * len(presentation.relations) // 4
            if work >= 200:
                work, turns = 0, turns + 1
                yield from [None] * (0 if named else min(turns // TURNS_PER_REST, MOST_RESTS))
                yield "looking for an abelian quotient of a subgroup"
    if found is None:
        where = f" of a subgroup of index up to {max_index}" if max_index > 1 else ""
        raise Unsuited(f"no abelian quotient{where} decides it; raise `by {TACTIC}(max_index = N)`")
    return found


def infinite_in_action(job: Job, images: Images) -> Search[Answer | None]:
    """That the claim's order is infinite, if weights on the edges of this action show it."""
    theory = job.theory(presentation_in(job.subject))
    found = yield from weights.infinite_order(theory, job.subject.get("subgroup"), images)
    return Answer("infinite", found) if found else None


def infinite_order(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    attempt = partial(infinite_in_action, job)
    return _on_each_action(job, presentation_in(job.subject), attempt, max_index, conjugates=False)


def infinite_index(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    group = job.subject["subgroup"].presentation
    attempt = partial(weights.infinite_index, job.theory(group), job.subject["subgroup"])
    found = (yield from _on_each_action(job, group, attempt, max_index)) if group.is_group else None
    return Answer("infinite", found) if found else None


def outside(job: Job, max_index: int = MAX_INDEX) -> Search[Answer | None]:
    subgroup, word = job.subject["subgroup"], job.subject["word"]
    attempt = partial(weights.outside, job.theory(subgroup.presentation), subgroup, word)
    return Answer(False, (yield from _on_each_action(job, subgroup.presentation, attempt, max_index)))


def separate(job: Job, goals: Goals, max_index: int = 1) -> Search[None]:
    yield from _on_each_action(job, goals.theory.presentation, partial(weights.separate, goals), max_index)
