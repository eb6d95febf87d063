"""Injective maps, faithful models, presentations of subgroups and abelian quotients."""

from typing import Any

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from ..words.syntax import of_presentation_or_subgroup
from . import syntax


def _engine(module: str, name: str) -> Any:
    return lazy(f"{__name__}.{module}", name)


DOMAIN = Domain(
    queries=(
        Query("presentation", syntax.of_subgroup, syntax.no_value, timeout=300, uses=("equal",)),
        Query(
            "abelian_invariants",
            of_presentation_or_subgroup,
            syntax.invariants_value,
            timeout=300,
            uses=("equal", "presentation"),
        ),
    ),
    tactics=(
        Tactic(
            "embedding",
            {
                "faithful": _engine("inheritance", "faithful_by_embedding"),
                "injective": _engine("inheritance", "injective_by_composition"),
            },
            rank=11,
        ),
        Tactic(
            "abelian_quotient",
            {
                "order": _engine("weights", "infinite_order"),
                "index": _engine("weights", "infinite_index"),
                "member": _engine("weights", "outside"),
            },
            _engine("weights", "separate"),
            lambda arguments, _: arguments.limits("max_index"),
            rank=19,
        ),
        Tactic(
            "reidemeister_schreier",
            {
                "injective": _engine("injective", "prove"),
                "presentation": _engine("presentations", "present"),
                "abelian_invariants": _engine("invariants", "find"),
            },
            read=syntax.schreier_options,
            rank=50,
        ),
        Tactic(
            "counting",
            {"faithful": _engine("faithful", "decide")},
            read=lambda arguments, _: arguments.limits("max_rows", "max_matrices"),
            rank=50,
        ),
    ),
)
