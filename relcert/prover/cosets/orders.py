"""The order of a group, a monoid or a subgroup, and a subgroup's index.

- With nested sub-presentations, a chain of subgroups gives the upper bound, and permutations of cosets or of
  a model's vectors the lower.
- Any finite group is enumerated over a cyclic subgroup: that of the relator w^n with the greatest n, or else
  of the first generator. If that takes long, a generator whose order is not stated is tried beside it.
- If the relations repeat long words, those among these words are enumerated first.
- In a monoid every element is enumerated.
- A subgroup of a finite group has Lagrange's theorem; or, if its cosets are too many, a chain on relations
  that the group's normal forms reveal.
- A finite subgroup of an infinite group has a chain on the relations that can be written in its generators,
  or a count of their products; and a declared model or a finite quotient.
"""

from typing import Any

from relcert.algebra.presentations import Subgroup
from relcert.budget import Search, after, take_turns
from relcert.certificates.records import Derived, Record
from relcert.errors import Undecided
from relcert.rewriting.cosets.chains import Chain
from relcert.rewriting.cosets.cyclic import longest_power, of_unstated_order, subgroup_order
from relcert.rewriting.cosets.discovery import orders_of_repeated_words, relations_within
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.cosets.folding import Folding, expanded
from relcert.rewriting.cosets.tables import CosetTable

from ..job import Answer, Job
from .bounds import Bounds, naming
from .setting import Setting

LARGEST_LEVEL = 1_100_000  # cosets
HEAD_START = 10  # turns that the plainest method has to itself
POWER = 12


def order(job: Job, **options: Any) -> Search[Answer]:
    subgroup: Subgroup | None = job.subject.get("subgroup")
    setting = Setting(job, subgroup.presentation if subgroup else job.subject["presentation"], **options)
    if subgroup:
        return (yield from order_of_subgroup(setting, subgroup))
    later = [after(HEAD_START, search(setting)) for search in (_with_short_cuts, _over_another_generator)]
    found: Answer = yield from take_turns([whole_order(setting), *later])
    return found


def order_of_subgroup(setting: Setting, subgroup: Subgroup) -> Search[Answer]:
    whole = _by_lagrange if setting.alphabet.invertible else _by_counting
    found: Answer = yield from take_turns([whole(setting, subgroup), _between_bounds(setting, subgroup)])
    return found


def index(job: Job, **options: Any) -> Search[Answer]:
    subgroup: Subgroup = job.subject["subgroup"]
    setting = Setting(job, subgroup.presentation, **options)
    searches = [_index_by_table(setting, subgroup), after(HEAD_START, _index_by_orders(setting, subgroup))]
    found: Answer = yield from take_turns(searches)
    return found


def whole_order(setting: Setting) -> Search[Answer]:
    """A group takes turns, with growing limits, between chains and the cosets of a cyclic subgroup."""
    alphabet = setting.alphabet
    if not alphabet.invertible or not alphabet.letters:
        return (yield from _by_counting(setting, None))
    word, exponent = longest_power(alphabet)
    if len(alphabet.generators) <= 2:
        cyclic = (yield from setting.table([word])).enumeration
    else:
        cyclic, bounds = setting.enumeration([word]), _whole_bounds(setting)
        for limit in setting.limits(LARGEST_LEVEL):
            if found := (yield from bounds.narrow(limit)):
                return found
            if (yield from cyclic.run(min(16 * limit, setting.max_cosets))):
                break
        if not (yield from cyclic.run(setting.max_cosets)):
            raise setting.exhausted()
    return (yield from _over_cyclic(cyclic, exponent))


def _over_another_generator(setting: Setting) -> Search[Answer | None]:
    """The larger the cyclic subgroup, the fewer its cosets; but which is large cannot be seen beforehand."""
    alphabet = setting.alphabet
    words = of_unstated_order(alphabet) if alphabet.invertible else []
    for word in [word for word in words if word != longest_power(alphabet)[0]][:1]:
        cyclic = setting.enumeration([word])
        if (yield from cyclic.run(min(LARGEST_LEVEL, setting.max_cosets))):
            return (yield from _over_cyclic(cyclic, 0))
    return None


def _over_cyclic(cyclic: Enumeration, exponent: int) -> Search[Answer]:
    period = yield from subgroup_order(cyclic, exponent)
    return Answer(cyclic.live * period or "infinite", Record("order_over_cyclic", CosetTable(cyclic).record))


def _whole_bounds(setting: Setting) -> Bounds:
    words = [(letter,) for letter in setting.presentation.letter_of.values()]
    return Bounds(setting, None, [Derived(setting.theory, word, word, ()) for word in words])


def _by_counting(setting: Setting, subgroup: Subgroup | None) -> Search[Answer]:
    table = yield from setting.table(())
    size = len(table.enumeration.orbit(subgroup.generators).nodes) if subgroup else table.index
    return Answer(size, Record("order_by_table", table.record, naming(subgroup)))


def _by_lagrange(setting: Setting, subgroup: Subgroup) -> Search[Answer | None]:
    table = yield from setting.table(subgroup.generators)
    whole = yield from whole_order(setting)
    if whole.value == "infinite":
        return None
    return Answer(
        whole.value // table.index, Record("order_by_index", table.record, subgroup.name, whole.conclusion)
    )


def _between_bounds(setting: Setting, subgroup: Subgroup) -> Search[Answer]:
    """From above by the relations among the generators, or by their products in a partial enumeration."""
    folding = Folding(setting.theory, subgroup.generators)
    spellings = [expanded(setting.theory, (letter,)).reversed for letter in folding.letters]
    bounds = Bounds(setting, subgroup, spellings)
    bounds.use(folding.alphabet(setting.lemmas))
    # Growing around powers of the generators finds small orders that no relation states.
    elements = setting.enumeration(paths=[word * POWER for word in subgroup.generators])
    whole: Chain | None = None
    for limit in setting.limits(LARGEST_LEVEL):
        if found := (yield from bounds.narrow(limit)):
            return found
        if whole := whole or (yield from setting.chain(limit)):
            relations = yield from relations_within(whole, list(dict.fromkeys(folding.letters)), limit)
            bounds.use(folding.alphabet([*setting.lemmas, *relations]))
        else:
            yield from elements.run(min(4 * limit, setting.max_cosets))
            bounds.count_products(elements)
    if found := (yield from bounds.narrow(limit)):
        return found
    raise _apart(bounds)


def _with_short_cuts(setting: Setting) -> Search[Answer | None]:
    found = yield from orders_of_repeated_words(setting.theory, setting.lemmas, setting.max_cosets)
    return (yield from whole_order(setting.knowing(found))) if found else None


def _apart(bounds: Bounds) -> Undecided:
    if bounds.upper is None:
        return Undecided(
            "no relations were found that make the subgroup finite; prove some in earlier claims"
        )
    return Undecided(
        f"the subgroup has from {bounds.lower.order:,} to {bounds.upper:,} elements; "
        "declare a model that tells them apart, or prove more of its relations in earlier claims"
    )


def _index_by_table(setting: Setting, subgroup: Subgroup) -> Search[Answer | None]:
    table = yield from setting.table(subgroup.generators)
    return Answer(table.index, table.index_fact(subgroup))


def _index_by_orders(setting: Setting, subgroup: Subgroup) -> Search[Answer | None]:
    """For a small subgroup of a large finite group."""
    if not setting.presentation.is_group:
        return None
    bounds = _whole_bounds(setting)
    for limit in setting.limits(LARGEST_LEVEL // 64):
        if whole := (yield from bounds.narrow(limit)):
            part = yield from _between_bounds(setting, subgroup)
            facts = naming(subgroup), whole.conclusion, part.conclusion
            return Answer(whole.value // part.value, Record("index_by_orders", setting.theory, *facts))
    return None
