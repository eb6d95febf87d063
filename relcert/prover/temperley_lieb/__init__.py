"""Temperley-Lieb algebras: their representations, Kauffman's map, and their word problem."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic
from ..words.syntax import count_value, form_options

topic = Lazy(__name__)

DOMAIN = Domain(
    queries=(Query("temperley_lieb", topic.syntax.of_algebra, count_value, field="dimension"),),
    tactics=(
        Tactic("diagrams", {"temperley_lieb": topic.representations.represent}, rank=50),
        Tactic(
            "jones_form",
            {"normal_form": topic.word_problem.normal_form},
            topic.word_problem.settle,
            form_options,
            rank=13,
        ),
    ),
    functions={
        "kauffman": topic.functions.kauffman_matrices,
        "temperley_lieb_matrices": topic.functions.generator_matrices,
    },
)
