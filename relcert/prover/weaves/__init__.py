"""Compiling a one-qubit gate to a braid of three anyons."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy

_SYNTAX = f"{__name__}.syntax"

DOMAIN = Domain(
    queries=(
        Query("weave", lazy(_SYNTAX, "of_gate"), lazy(_SYNTAX, "no_value"), timeout=300, uses=("f_symbols",)),
    ),
    tactics=(
        Tactic(
            "meet",
            {"weave": lazy(f"{__name__}.gates", "weave")},
            read=lambda arguments, subject: arguments.limits("max_braids"),
            rank=50,
        ),
    ),
)
