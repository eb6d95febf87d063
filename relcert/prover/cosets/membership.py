"""Whether a word lies in a subgroup or a submonoid."""

from dataclasses import replace
from typing import Any

import numpy as np

from relcert.algebra.finite_groups.actions import moved, orbit_of_point
from relcert.algebra.presentations import Subgroup, Word
from relcert.budget import Search, after, take_turns
from relcert.certificates.records import Record
from relcert.rewriting.cosets.arrays import Array
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.subgroups.actions import small_actions

from ..job import Answer, Job
from .orders import HEAD_START, order_of_subgroup
from .setting import Setting

WORK_PER_SMALL_ACTION = 20_000


def member(job: Job, **options: Any) -> Search[Answer]:
    subgroup, word = job.subject["subgroup"], job.subject["word"]
    setting = Setting(job, subgroup.presentation, **options)
    searches = [_by_cosets(setting, subgroup, word)] if setting.alphabet.invertible else []
    if not setting.presentation.is_group:
        searches.append(_by_products(setting, subgroup, word))
    searches.append(after(HEAD_START, _by_orders(setting, subgroup, word)))
    if job.claim.tactic is None:
        searches.append(_by_small_actions(setting, subgroup, word))
    found: Answer = yield from take_turns(searches)
    return found


def _outside(setting: Setting, subgroup: Subgroup, word: Word, images: Array) -> Answer:
    action = Record("action", setting.theory, images.shape[1], images)
    return Answer(False, Record("not_member", action, subgroup.name, subgroup.generators, word, 0))


def _closed_table(enumeration: Enumeration) -> Array:
    letters = range(enumeration.alphabet.theory.presentation.letter_count)
    return np.array([enumeration.images[letter] for letter in letters])


def _by_cosets(setting: Setting, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    """The word's path returns to the first coset, or the table closes without that."""
    cosets = setting.enumeration(subgroup.generators, [word])
    for limit in setting.limits(setting.max_cosets):
        yield from cosets.run(limit, until=lambda: cosets.end(word) == 1)
        if cosets.end(word) == 1:
            if not setting.presentation.is_group:
                return None
            return Answer(True, Record("member", cosets.record([word]), subgroup.name, word))
        if cosets.closed:
            return _outside(setting, subgroup, word, _closed_table(cosets))
    raise setting.exhausted()


def _by_products(setting: Setting, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    """Among the monoid's elements, the word's is reached by a product of the generators, or is not."""
    elements = setting.enumeration(paths=[word, *subgroup.generators])
    for limit in setting.limits(setting.max_cosets):
        yield from elements.run(limit)
        orbit, end = elements.orbit(subgroup.generators), elements.end(word)
        if orbit.origin[end, 0]:
            factors = orbit.factors(end)
            product = tuple(letter for k in factors for letter in subgroup.generators[k])
            steps = elements.record([word, product])
            return Answer(
                True, Record("member_as_product", steps, subgroup.name, subgroup.generators, word, factors)
            )
        if elements.closed:
            return _outside(setting, subgroup, word, _closed_table(elements))
        yield None
    raise setting.exhausted()


def _by_orders(setting: Setting, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    smaller = yield from order_of_subgroup(setting, subgroup)
    larger = yield from order_of_subgroup(setting, replace(subgroup, generators=(*subgroup.generators, word)))
    about = setting.theory, subgroup.name, subgroup.generators, word
    orders = [smaller.conclusion, larger.conclusion]
    return Answer(smaller.value == larger.value, Record("member_by_orders", *about, orders))


def _by_small_actions(setting: Setting, subgroup: Subgroup, word: Word) -> Search[Answer | None]:
    for images in small_actions(setting.presentation, work=WORK_PER_SMALL_ACTION):
        if images is None:
            yield "looking for a finite quotient"
        elif moved(images, 0, word) not in orbit_of_point(images, 0, subgroup.generators).numbers:
            return _outside(setting, subgroup, word, np.array(images, np.int32))
    return None
