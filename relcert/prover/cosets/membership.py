"""Whether a word lies in a subgroup or a submonoid."""

from dataclasses import replace
from typing import Any

from relcert.algebra.finite_groups.actions import moved, orbit_of_point
from relcert.algebra.presentations import Subgroup, Word, substituted
from relcert.budget import Search, after, take_turns
from relcert.certificates.records import Record
from relcert.rewriting.subgroups.actions import small_actions

from ..job import Answer, Job, not_member
from .enumerations import Enumerations
from .orders import HEAD_START, order_of_subgroup

WORK_PER_SMALL_ACTION = 20_000


def member(job: Job, **options: Any) -> Search[Answer]:
    subgroup, word = job.subject["subgroup"], job.subject["word"]
    enumerations = Enumerations(job, subgroup.presentation, **options)
    searches = [_by_cosets(enumerations, subgroup, word)] if enumerations.alphabet.invertible else []
    if not enumerations.presentation.is_group:
        searches.append(_by_products(enumerations, subgroup, word))
    searches.append(after(HEAD_START, _by_orders(enumerations, subgroup, word)))
    if job.claim.tactic is None:
        searches.append(_by_small_actions(enumerations, subgroup, word))
    return (yield from take_turns(searches))


def _by_cosets(enumerations: Enumerations, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    """The word's path returns to the first coset, or the table closes without that."""
    cosets = enumerations.enumeration(subgroup.generators, [word])
    for limit in enumerations.limits(enumerations.max_cosets):
        yield from cosets.run(limit, until=lambda: cosets.end(word) == 1)
        if cosets.end(word) == 1:
            if not enumerations.presentation.is_group:
                return None
            return Answer(True, Record("member", cosets.record([word]), subgroup.name, word))
        if cosets.closed:
            return not_member(enumerations.job, cosets.action)
    raise enumerations.exhausted()


def _by_products(enumerations: Enumerations, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    """Among the monoid's elements, the word's is reached by a product of the generators, or is not."""
    elements = enumerations.enumeration(paths=[word, *subgroup.generators])
    for limit in enumerations.limits(enumerations.max_cosets):
        yield from elements.run(limit)
        orbit, end = elements.orbit(subgroup.generators), elements.end(word)
        if orbit.origin[end, 0]:
            factors = orbit.factors(end)
            steps = elements.record([word, substituted(factors, subgroup.generators)])
            return Answer(True, Record("member_as_product", steps, *subgroup.naming, word, factors))
        if elements.closed:
            return not_member(enumerations.job, elements.action)
        yield None
    raise enumerations.exhausted()


def _by_orders(enumerations: Enumerations, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    smaller = yield from order_of_subgroup(enumerations, subgroup)
    larger = yield from order_of_subgroup(
        enumerations, replace(subgroup, generators=(*subgroup.generators, word))
    )
    about = enumerations.theory, *subgroup.naming, word
    orders = [smaller.conclusion, larger.conclusion]
    return Answer(smaller.value == larger.value, Record("member_by_orders", *about, orders))


def _by_small_actions(enumerations: Enumerations, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    for images in small_actions(enumerations.presentation, work=WORK_PER_SMALL_ACTION):
        if images is None:
            yield "looking for a finite quotient"
        elif moved(images, 0, word) not in orbit_of_point(images, 0, subgroup.generators).numbers:
            return not_member(enumerations.job, images)
    return None
