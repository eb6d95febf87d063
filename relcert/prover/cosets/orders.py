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
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.cosets.chains import Chain
from relcert.rewriting.cosets.cyclic import longest_power, of_unstated_order, subgroup_order
from relcert.rewriting.cosets.discovery import orders_of_repeated_words, relations_within
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.cosets.folding import Folding, expanded
from relcert.rewriting.cosets.tables import CosetTable

from ..job import Answer, Job
from ..words.syntax import presentation_in
from .bounds import Bounds
from .enumerations import Enumerations

LARGEST_LEVEL = 1_100_000  # cosets
HEAD_START = 10  # turns that the plainest method has to itself
POWER = 12


def order(job: Job, **options: Any) -> Search[Answer]:
    subgroup: Subgroup | None = job.subject.get("subgroup")
    enumerations = Enumerations(job, presentation_in(job.subject), **options)
    if subgroup:
        return (yield from order_of_subgroup(enumerations, subgroup))
    later = [
        after(HEAD_START, search(enumerations)) for search in (_with_short_cuts, _over_another_generator)
    ]
    return (yield from take_turns([whole_order(enumerations), *later]))


def order_of_subgroup(enumerations: Enumerations, subgroup: Subgroup) -> Search[Answer]:
    whole = _by_lagrange if enumerations.alphabet.invertible else _by_counting
    return (yield from take_turns([whole(enumerations, subgroup), _between_bounds(enumerations, subgroup)]))


def index(job: Job, **options: Any) -> Search[Answer]:
    subgroup: Subgroup = job.subject["subgroup"]
    enumerations = Enumerations(job, subgroup.presentation, **options)
    searches = [
        _index_by_table(enumerations, subgroup),
        after(HEAD_START, _index_by_orders(enumerations, subgroup)),
    ]
    return (yield from take_turns(searches))


def whole_order(enumerations: Enumerations) -> Search[Answer]:
    """A group takes turns, with growing limits, between chains and the cosets of a cyclic subgroup."""
    alphabet = enumerations.alphabet
    if not alphabet.invertible or not alphabet.letters:
        return (yield from _by_counting(enumerations, None))
    word, exponent = longest_power(alphabet)
    if len(alphabet.generators) <= 2:
        cyclic = (yield from enumerations.table([word])).enumeration
    else:
        cyclic, bounds = enumerations.enumeration([word]), _whole_bounds(enumerations)
        for limit in enumerations.limits(LARGEST_LEVEL):
            if found := (yield from bounds.narrow(limit)):
                return found
            if (yield from cyclic.run(min(16 * limit, enumerations.max_cosets))):
                break
        if not (yield from cyclic.run(enumerations.max_cosets)):
            raise enumerations.exhausted()
    return (yield from _over_cyclic(cyclic, exponent))


def _over_another_generator(enumerations: Enumerations) -> Search[Answer | None]:
    """The larger the cyclic subgroup, the fewer its cosets; but which is large cannot be seen beforehand."""
    alphabet = enumerations.alphabet
    words = of_unstated_order(alphabet) if alphabet.invertible else []
    for word in [word for word in words if word != longest_power(alphabet)[0]][:1]:
        cyclic = enumerations.enumeration([word])
        if (yield from cyclic.run(min(LARGEST_LEVEL, enumerations.max_cosets))):
            return (yield from _over_cyclic(cyclic, 0))
    return None


def _over_cyclic(cyclic: Enumeration, exponent: int) -> Search[Answer]:
    period = yield from subgroup_order(cyclic, exponent)
    return Answer(cyclic.live * period or "infinite", Record("order_over_cyclic", CosetTable(cyclic).record))


def _whole_bounds(enumerations: Enumerations) -> Bounds:
    return Bounds(
        enumerations, None, [*map(enumerations.theory.unchanged, enumerations.presentation.generator_words)]
    )


def _by_counting(enumerations: Enumerations, subgroup: Subgroup | None) -> Search[Answer]:
    table = yield from enumerations.table(())
    size = len(table.enumeration.orbit(subgroup.generators).nodes) if subgroup else table.index
    return Answer(size, Record("order_by_table", table.record, subgroup and subgroup.naming))


def _by_lagrange(enumerations: Enumerations, subgroup: Subgroup) -> Search[Answer | None]:
    table = yield from enumerations.table(subgroup.generators)
    whole = yield from whole_order(enumerations)
    if whole.value == "infinite":
        return None
    return Answer(
        whole.value // table.index, Record("order_by_index", table.record, subgroup.name, whole.conclusion)
    )


def _between_bounds(enumerations: Enumerations, subgroup: Subgroup) -> Search[Answer]:
    """From above by the relations among the generators, or by their products in a partial enumeration."""
    folding = Folding(enumerations.theory, subgroup.generators)
    spellings = [expanded(enumerations.theory, (letter,)).reversed for letter in folding.letters]
    bounds = Bounds(enumerations, subgroup, spellings)
    bounds.use(folding.alphabet(enumerations.lemmas))
    # Growing around powers of the generators finds small orders that no relation states.
    elements = enumerations.enumeration(paths=[word * POWER for word in subgroup.generators])
    whole: Chain | None = None
    for limit in enumerations.limits(LARGEST_LEVEL):
        if found := (yield from bounds.narrow(limit)):
            return found
        if whole := whole or (yield from enumerations.chain(limit)):
            relations = yield from relations_within(whole, list(dict.fromkeys(folding.letters)), limit)
            bounds.use(folding.alphabet([*enumerations.lemmas, *relations]))
        else:
            yield from elements.run(min(4 * limit, enumerations.max_cosets))
            bounds.count_products(elements)
    if found := (yield from bounds.narrow(limit)):
        return found
    raise _apart(bounds)


def _with_short_cuts(enumerations: Enumerations) -> Search[Answer | None]:
    found = yield from orders_of_repeated_words(
        enumerations.theory, enumerations.lemmas, enumerations.max_cosets
    )
    return (yield from whole_order(enumerations.knowing(found))) if found else None


def _apart(bounds: Bounds) -> Undecided:
    if bounds.upper is None:
        return Undecided(
            "no relations were found that make the subgroup finite; prove some in earlier claims"
        )
    return Undecided(
        f"the subgroup has from {bounds.lower.order:,} to {bounds.upper:,} elements; "
        "declare a model that tells them apart, or prove more of its relations in earlier claims"
    )


def _index_by_table(enumerations: Enumerations, subgroup: Subgroup) -> Search[Answer | None]:
    table = yield from enumerations.table(subgroup.generators)
    return Answer(table.index, table.index_fact(subgroup))


def _index_by_orders(enumerations: Enumerations, subgroup: Subgroup) -> Search[Answer | None]:
    """For a small subgroup of a large finite group."""
    if not enumerations.presentation.is_group:
        return None
    bounds = _whole_bounds(enumerations)
    for limit in enumerations.limits(LARGEST_LEVEL // 64):
        if whole := (yield from bounds.narrow(limit)):
            part = yield from _between_bounds(enumerations, subgroup)
            facts = subgroup.naming, whole.conclusion, part.conclusion
            return Answer(whole.value // part.value, Record("index_by_orders", enumerations.theory, *facts))
    return None
