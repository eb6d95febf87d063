"""Injective maps, faithful models, presentations of subgroups and abelian quotients."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy, limits
from ..words.syntax import of_presentation_or_subgroup
from . import syntax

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
                "faithful": lazy(__name__, "inheritance.faithful_by_embedding"),
                "injective": lazy(__name__, "inheritance.injective_by_composition"),
            },
            rank=11,
        ),
        Tactic(
            "abelian_quotient",
            {
                "order": lazy(__name__, "weights.infinite_order"),
                "index": lazy(__name__, "weights.infinite_index"),
                "member": lazy(__name__, "weights.outside"),
            },
            lazy(__name__, "weights.separate"),
            limits("max_index"),
            rank=19,
        ),
        Tactic(
            "reidemeister_schreier",
            {
                "injective": lazy(__name__, "injective.prove"),
                "presentation": lazy(__name__, "presentations.present"),
                "abelian_invariants": lazy(__name__, "invariants.find"),
            },
            read=syntax.schreier_options,
            rank=50,
        ),
        Tactic(
            "counting",
            {"faithful": lazy(__name__, "faithful.decide")},
            read=limits("max_rows", "max_matrices"),
            rank=50,
        ),
    ),
)
