"""Temperley-Lieb algebras: their representations, Kauffman's map, and their word problem."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from . import syntax

_WORDS = f"{__name__}.word_problem"

DOMAIN = Domain(
    queries=(Query("temperley_lieb", syntax.of_algebra, syntax.dimension_value, field="dimension"),),
    tactics=(
        Tactic("diagrams", {"temperley_lieb": lazy(f"{__name__}.representations", "represent")}, rank=50),
        Tactic(
            "jones_form",
            {"normal_form": lazy(_WORDS, "normal_form")},
            lazy(_WORDS, "settle"),
            syntax.form_options,
            rank=13,
        ),
    ),
    functions={
        "kauffman": lazy(f"{__name__}.functions", "kauffman_matrices"),
        "temperley_lieb_matrices": lazy(f"{__name__}.functions", "generator_matrices"),
    },
)
