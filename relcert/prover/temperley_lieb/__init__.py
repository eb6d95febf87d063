"""Temperley-Lieb algebras: their representations, Kauffman's map, and their word problem."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from ..words.syntax import count_value, form_options
from . import syntax

DOMAIN = Domain(
    queries=(Query("temperley_lieb", syntax.of_algebra, count_value, field="dimension"),),
    tactics=(
        Tactic("diagrams", {"temperley_lieb": lazy(__name__, "representations.represent")}, rank=50),
        Tactic(
            "jones_form",
            {"normal_form": lazy(__name__, "word_problem.normal_form")},
            lazy(__name__, "word_problem.settle"),
            form_options,
            rank=13,
        ),
    ),
    functions={
        "kauffman": lazy(__name__, "functions.kauffman_matrices"),
        "temperley_lieb_matrices": lazy(__name__, "functions.generator_matrices"),
    },
)
