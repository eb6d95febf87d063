"""Stabilizer codes: their anyons, code spaces, logical operators and distances."""

from relcert.algebra.laurent import THIRD_TRANSLATION, TRANSLATIONS
from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic, limits

topic = Lazy(__name__)

_QUERIES = (
    Query("topological_order", topic.syntax.of_plane, field="topological", boolean=True, timeout=300),
    Query("code_space", topic.syntax.of_torus, field="dimension", timeout=300),
    Query("logical_operators", topic.syntax.of_torus, timeout=300),
    Query(
        "distance", topic.syntax.of_torus, field="distance", timeout=300, bounded=topic.syntax.distance_bound
    ),
    Query("distance_bound", topic.syntax.of_torus, field="holds", boolean=True, timeout=300, hidden=True),
)

DOMAIN = Domain(
    queries=_QUERIES,
    tactics=(
        Tactic(
            "stabilizers",
            {query.name: getattr(topic.answers, query.name) for query in _QUERIES},
            read=limits("max_steps"),
            rank=12,
        ),
    ),
    functions={
        "bar": topic.lattice_operators.bar,
        "css_code": topic.declarations.css_code,
        "stabilizer_code": topic.declarations.stabilizer_code,
    },
    constants=TRANSLATIONS | THIRD_TRANSLATION,
    declarations={"code": topic.declarations.build_code, "named_code": topic.declarations.build_named_code},
)
