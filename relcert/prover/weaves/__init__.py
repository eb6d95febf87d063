"""Compiling a one-qubit gate to a braid of three anyons."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy, limits

DOMAIN = Domain(
    queries=(
        Query(
            "weave",
            lazy(__name__, "syntax.of_gate"),
            lazy(__name__, "syntax.no_value"),
            timeout=300,
            uses=("f_symbols",),
            differs=lazy(__name__, "claims.other_gauge"),
        ),
    ),
    tactics=(
        Tactic(
            "meet",
            {"weave": lazy(__name__, "claims.weave")},
            read=limits("max_braids"),
            rank=50,
        ),
    ),
)
