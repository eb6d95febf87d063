"""Coset enumeration: orders, indices, membership and equations."""

from typing import Any

from relcert.algebra.presentations import Subgroup
from relcert.grammar.arguments import Arguments
from relcert.grammar.vocabulary import Query, Subject

from ..domain import Domain, Lazy, Tactic
from ..words.syntax import size_value

topic = Lazy(__name__)

STRATEGIES = ("hlt", "felsch")


def of_subgroup(arguments: Arguments) -> Subject:
    return {"subgroup": arguments.declared("subgroup", Subgroup)}


def of_subgroup_and_word(arguments: Arguments) -> Subject:
    subgroup = arguments.declared("subgroup", Subgroup)
    return {"subgroup": subgroup, "word": arguments.word("word", subgroup.presentation)}


def enumeration_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    strategy = {"strategy": arguments.choice("strategy", STRATEGIES)} if arguments.has("strategy") else {}
    return {**strategy, **arguments.limits("max_cosets")}


DOMAIN = Domain(
    queries=(
        Query("index", of_subgroup, size_value, uses=("equal",)),
        Query("member", of_subgroup_and_word, boolean=True, uses=("equal",)),
    ),
    tactics=(
        Tactic(
            "todd_coxeter",
            {
                "order": topic.orders.order,
                "index": topic.orders.index,
                "member": topic.membership.member,
            },
            topic.equations.decide,
            enumeration_options,
            rank=40,
        ),
    ),
)
