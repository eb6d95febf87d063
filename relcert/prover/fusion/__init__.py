"""Fusion rings: modular data, F-symbols, braid generators, and the matrices that a model generates."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic, limits
from ..words.syntax import count_value, of_model, size_value

topic = Lazy(__name__)

_SOLVED = ("f_symbols",)
_SOLVING = {
    query: getattr(topic.claims, query) for query in ("modular_data", "f_symbols", "braid_generators")
}

DOMAIN = Domain(
    queries=(
        Query(
            "modular_data",
            topic.syntax.of_ring,
            topic.syntax.twists_value,
            "twists",
            timeout=600,
            uses=_SOLVED,
        ),
        Query("f_symbols", topic.syntax.of_equations, field="solvable", boolean=True, timeout=900),
        Query("braid_generators", topic.syntax.of_space, count_value, "dimension", timeout=900, uses=_SOLVED),
        Query("residuals", topic.syntax.of_decimals, field="within", boolean=True, timeout=600),
        Query("image", topic.syntax.of_word, topic.syntax.matrix_value),
        Query("image_order", of_model, size_value, timeout=300),
    ),
    tactics=(
        Tactic("propagation", _SOLVING, read=topic.syntax.solver_options, rank=50),
        Tactic("clebsch_gordan", _SOLVING, read=limits("max_symbols", "max_dimension")),
        Tactic("vanishing_cases", {"f_symbols": topic.claims.by_cases}),
        Tactic("evaluation", {"residuals": topic.claims.residuals, "image": topic.images.image}, rank=50),
        Tactic("orbit", {"image_order": topic.images.image_order}, read=topic.syntax.orbit_options, rank=50),
    ),
    functions={
        "quantum_group": topic.declarations.quantum_group,
        "braid_generators": topic.syntax.braid_matrices,
    },
    declarations={"fusion": topic.declarations.build_fusion},
)
