"""Telling words apart by covers of a model's finite actions."""

from typing import Any

from relcert.budget import Pace
from relcert.grammar.arguments import Arguments
from relcert.grammar.vocabulary import Subject

from ..domain import Domain, Lazy, Tactic
from ..words.syntax import model_options

topic = Lazy(__name__)


def _options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    return {**model_options(arguments, subject), **arguments.limits("max_points", "max_sheets")}


DOMAIN = Domain(
    tactics=(Tactic("covers", settles=topic.separation.separate, read=_options, rank=45, pace=Pace(delay=3)),)
)
