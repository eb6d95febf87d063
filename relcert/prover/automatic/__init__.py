"""Automatic structures, which solve the word problem of many groups that have no finite convergent system."""

from typing import Any

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation
from relcert.budget import Pace
from relcert.grammar.arguments import Arguments
from relcert.grammar.orders import read_order
from relcert.grammar.vocabulary import Query, Subject

from ..domain import Domain, Lazy, Tactic
from ..words.syntax import count_value, presentation_in

topic = Lazy(__name__)

QUERIES = ("automatic", "normal_form", "growth", "order")


def shortlex_order(presentation: Presentation) -> WordOrder:
    """It ranks the letters as the presentation's own order does."""
    return WordOrder("shortlex", presentation.order.letters)


def of_group(arguments: Arguments) -> Subject:
    presentation = arguments.declared("presentation", Presentation)
    if not presentation.is_group:
        hint = "for a monoid, try `convergent`"
        raise arguments.call.error(f"`automatic` needs a group, and {presentation.name} is a monoid", hint)
    return {"presentation": presentation, "order": shortlex_order(presentation)}


def options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    presentation, limits = presentation_in(subject), arguments.limits("max_states", "max_rules", "megabytes")
    if not presentation.is_group:
        raise arguments.call.error(f"`automatic` needs a group, and {presentation.name} is a monoid")
    order = read_order("shortlex", arguments, presentation) if arguments.has("letters") else None
    if "order" in subject:
        subject["order"] = order or shortlex_order(presentation)
    return {"order": order, **limits}


DOMAIN = Domain(
    queries=(Query("automatic", of_group, count_value, field="states", uses=("equal",)),),
    tactics=(
        Tactic(
            "automatic",
            {query: getattr(topic.claims, query) for query in QUERIES},
            topic.claims.decide,
            options,
            rank=45,
            pace=Pace(0.5, 6),
        ),
    ),
)
