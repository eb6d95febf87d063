"""Coset enumeration: indices, orders, membership and equations."""

from ..claims import SIZE, TRUTH, Claims
from ..proof import Rule, Statement
from ..shapes import Json, fields, quoted, truth
from ..words.statements import size, subgroup_in_words
from ..words.theory import Theory
from . import bounds, graphs, tables

RULES: dict[str, Rule] = {
    "coset_enumeration": graphs.coset_enumeration,
    "equal_by_cosets": graphs.equal_by_cosets,
    "coset_table": tables.coset_table,
    "index": tables.index,
    "order_over_cyclic": tables.order_over_cyclic,
    "order_by_index": tables.order_by_index,
    "index_by_orders": tables.index_by_orders,
    "order_by_table": tables.order_by_table,
    "member": tables.member,
    "member_as_product": tables.member_as_product,
    "member_by_orders": tables.member_by_orders,
    "not_member": tables.not_member,
    "chain_bound": bounds.chain_bound,
    "orbit_bound": bounds.orbit_bound,
    "maps_of_actions": bounds.maps_of_actions,
    "maps_of_model": bounds.maps_of_model,
    "order_between": bounds.order_between,
}


def index_in_words(question: Json, value: Json) -> list[str]:
    _, subgroup = fields(question, "query", "subgroup")
    lines, whole = subgroup_in_words(subgroup), subgroup["presentation"]
    result = f"the index of {quoted(subgroup['name'])} in {quoted(whole['name'])} is {size(value)}"
    if whole["kind"] == "monoid":
        result += ", counting the classes of the least right congruence that puts the submonoid with 1"
    return [result, *lines]


def member_in_words(question: Json, value: Json) -> list[str]:
    _, subgroup, word = fields(question, "query", "subgroup", "word")
    lines, theory = subgroup_in_words(subgroup), Theory(subgroup["presentation"])
    return [
        f"{theory.spell(theory.word(word))} is {'' if truth(value) else 'not '}in {quoted(subgroup['name'])}",
        *lines,
    ]


STATEMENTS: dict[str, Statement] = {"index": index_in_words, "member": member_in_words}

CLAIMS: dict[str, Claims] = {"index": {None: SIZE}, "member": {None: TRUTH}}
