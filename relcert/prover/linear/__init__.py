"""Matrices over Z and Z_d."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from . import syntax
from .declarations import build_matrix

QUERIES = (
    Query("howell", syntax.of_matrix, syntax.rows_value, field="rows"),
    Query("hermite", syntax.of_matrix, syntax.rows_value, field="rows"),
    Query("kernel", syntax.of_matrix, syntax.rows_value, field="rows"),
    Query("in_span", syntax.of_vector, field="member", boolean=True),
    Query("smith", syntax.of_matrix, syntax.diagonal_value, field="diagonal"),
)
DOMAIN = Domain(
    queries=QUERIES,
    tactics=(
        Tactic(
            "elimination",
            {query.name: lazy(__name__, f"answers.{query.name}") for query in QUERIES},
            rank=12,
        ),
    ),
    declarations={"matrix": build_matrix},
)
