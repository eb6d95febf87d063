"""Matrices over Z and Z_d."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic

topic = Lazy(__name__)

QUERIES = (
    Query("howell", topic.syntax.of_matrix, topic.syntax.rows_value, field="rows"),
    Query("hermite", topic.syntax.of_matrix, topic.syntax.rows_value, field="rows"),
    Query("kernel", topic.syntax.of_matrix, topic.syntax.rows_value, field="rows"),
    Query("in_span", topic.syntax.of_vector, field="member", boolean=True),
    Query("smith", topic.syntax.of_matrix, topic.syntax.diagonal_value, field="diagonal"),
)
DOMAIN = Domain(
    queries=QUERIES,
    tactics=(
        Tactic("elimination", {query.name: getattr(topic.answers, query.name) for query in QUERIES}, rank=12),
    ),
    declarations={"matrix": topic.declarations.build_matrix},
)
