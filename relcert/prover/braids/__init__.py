"""Braids: their word problem, and the Jones polynomial of a link."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from . import syntax

DOMAIN = Domain(
    queries=(Query("jones", syntax.of_link, syntax.polynomial_value),),
    tactics=(
        Tactic(
            "garside",
            {"normal_form": lazy(__name__, "word_problem.normal_form")},
            lazy(__name__, "word_problem.settle"),
            syntax.garside_options,
            rank=12,
        ),
        Tactic("bracket", {"jones": lazy(__name__, "jones.jones")}, rank=50),
    ),
)
