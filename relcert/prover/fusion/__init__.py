"""Fusion rings: modular data, F-symbols, braid generators, and the matrices that a model generates."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy, limits
from ..words.syntax import count_value, of_model, size_value
from . import syntax
from .declarations import build_fusion, quantum_group

_SOLVED = ("f_symbols",)
_SOLVING = {
    query: lazy(__name__, f"claims.{query}") for query in ("modular_data", "f_symbols", "braid_generators")
}

DOMAIN = Domain(
    queries=(
        Query("modular_data", syntax.of_ring, syntax.twists_value, "twists", timeout=600, uses=_SOLVED),
        Query("f_symbols", syntax.of_equations, field="solvable", boolean=True, timeout=900),
        Query("braid_generators", syntax.of_space, count_value, "dimension", timeout=900, uses=_SOLVED),
        Query("residuals", syntax.of_decimals, field="within", boolean=True, timeout=600),
        Query("image", syntax.of_word, syntax.matrix_value),
        Query("image_order", of_model, size_value, timeout=300),
    ),
    tactics=(
        Tactic("propagation", _SOLVING, read=syntax.solver_options, rank=50),
        Tactic(
            "clebsch_gordan",
            _SOLVING,
            read=limits("max_symbols", "max_dimension"),
        ),
        Tactic("vanishing_cases", {"f_symbols": lazy(__name__, "claims.by_cases")}),
        Tactic(
            "evaluation",
            {"residuals": lazy(__name__, "claims.residuals"), "image": lazy(__name__, "images.image")},
            rank=50,
        ),
        Tactic(
            "orbit", {"image_order": lazy(__name__, "images.image_order")}, read=syntax.orbit_options, rank=50
        ),
    ),
    functions={"quantum_group": quantum_group, "braid_generators": syntax.braid_matrices},
    declarations={"fusion": build_fusion},
)
