"""Translation-invariant stabilizer codes: their anyons, and their code spaces on tori."""

from relcert.algebra.laurent import TRANSLATIONS
from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from . import syntax
from .declarations import bar, build_code, build_named_code

DOMAIN = Domain(
    queries=(
        Query("topological_order", syntax.of_code, field="topological", boolean=True, timeout=300),
        Query("code_space", syntax.of_torus, field="dimension", timeout=300),
    ),
    tactics=(
        Tactic(
            "stabilizers",
            {
                "topological_order": lazy(f"{__name__}.order", "topological_order"),
                "code_space": lazy(f"{__name__}.tori", "code_space"),
            },
            rank=12,
        ),
    ),
    functions={"bar": bar},
    constants=TRANSLATIONS,
    declarations={"code": build_code, "named_code": build_named_code},
)
