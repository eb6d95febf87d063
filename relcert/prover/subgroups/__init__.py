"""Injective maps, faithful models, presentations of subgroups and abelian quotients."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic, limits
from ..words.syntax import of_presentation_or_subgroup

topic = Lazy(__name__)

DOMAIN = Domain(
    queries=(
        Query("presentation", topic.syntax.of_subgroup, topic.syntax.no_value, timeout=300, uses=("equal",)),
        Query(
            "abelian_invariants",
            of_presentation_or_subgroup,
            topic.syntax.invariants_value,
            timeout=300,
            uses=("equal", "presentation"),
        ),
    ),
    tactics=(
        Tactic(
            "embedding",
            {
                "faithful": topic.inheritance.faithful_by_embedding,
                "injective": topic.inheritance.injective_by_composition,
            },
            rank=11,
        ),
        Tactic(
            "abelian_quotient",
            {
                "order": topic.weights.infinite_order,
                "index": topic.weights.infinite_index,
                "member": topic.weights.outside,
            },
            topic.weights.separate,
            limits("max_index"),
            rank=19,
        ),
        Tactic(
            "reidemeister_schreier",
            {
                "injective": topic.injective.prove,
                "presentation": topic.presentations.present,
                "abelian_invariants": topic.invariants.find,
            },
            read=topic.syntax.schreier_options,
            rank=50,
        ),
        Tactic(
            "counting", {"faithful": topic.faithful.decide}, read=limits("max_rows", "max_matrices"), rank=50
        ),
    ),
)
