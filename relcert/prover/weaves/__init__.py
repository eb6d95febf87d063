"""Compiling a one-qubit gate to a braid of three anyons."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy

_SYNTAX, _CLAIMS = f"{__name__}.syntax", f"{__name__}.claims"

DOMAIN = Domain(
    queries=(
        Query(
            "weave",
            lazy(_SYNTAX, "of_gate"),
            lazy(_SYNTAX, "no_value"),
            timeout=300,
            uses=("f_symbols",),
            differs=lazy(_CLAIMS, "other_gauge"),
        ),
    ),
    tactics=(
        Tactic(
            "meet",
            {"weave": lazy(_CLAIMS, "weave")},
            read=lambda arguments, subject: arguments.limits("max_braids"),
            rank=50,
        ),
    ),
)
