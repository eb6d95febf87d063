"""Stabilizer codes: their anyons, code spaces, logical operators and distances."""

from relcert.algebra.laurent import THIRD_TRANSLATION, TRANSLATIONS
from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy, limits
from . import syntax
from .declarations import build_code, build_named_code, css_code, stabilizer_code
from .lattice_operators import bar

_QUERIES = (
    Query("topological_order", syntax.of_plane, field="topological", boolean=True, timeout=300),
    Query("code_space", syntax.of_torus, field="dimension", timeout=300),
    Query("logical_operators", syntax.of_torus, timeout=300),
    Query("distance", syntax.of_torus, field="distance", timeout=300, bounded=syntax.distance_bound),
    Query("distance_bound", syntax.of_torus, field="holds", boolean=True, timeout=300, hidden=True),
)

DOMAIN = Domain(
    queries=_QUERIES,
    tactics=(
        Tactic(
            "stabilizers",
            {query.name: lazy(__name__, f"answers.{query.name}") for query in _QUERIES},
            read=limits("max_steps"),
            rank=12,
        ),
    ),
    functions={"bar": bar, "css_code": css_code, "stabilizer_code": stabilizer_code},
    constants=TRANSLATIONS | THIRD_TRANSLATION,
    declarations={"code": build_code, "named_code": build_named_code},
)
