"""Braids: their word problem, and the Jones polynomial of a link."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic

topic = Lazy(__name__)

DOMAIN = Domain(
    queries=(Query("jones", topic.syntax.of_link, topic.syntax.polynomial_value),),
    tactics=(
        Tactic(
            "garside",
            {"normal_form": topic.word_problem.normal_form},
            topic.word_problem.settle,
            topic.syntax.garside_options,
            rank=12,
        ),
        Tactic("bracket", {"jones": topic.jones.jones}, rank=50),
    ),
)
