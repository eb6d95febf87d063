"""Compiling a one-qubit gate to a braid of three anyons."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic, limits

topic = Lazy(__name__)

DOMAIN = Domain(
    queries=(
        Query(
            "weave",
            topic.syntax.of_gate,
            topic.syntax.no_value,
            timeout=300,
            uses=("f_symbols",),
            differs=topic.claims.other_gauge,
        ),
    ),
    tactics=(Tactic("meet", {"weave": topic.claims.weave}, read=limits("max_braids"), rank=50),),
)
