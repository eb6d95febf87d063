"""Reading the arguments of the word queries and tactics."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Map, Presentation, Subgroup
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.orders import KINDS, read_order
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject
from relcert.grammar.words import read_word

LONGEST_GROWTH = 1000


def of_model(arguments: Arguments) -> Subject:
    return {"model": arguments.declared("model", Model)}


def of_map(arguments: Arguments) -> Subject:
    return {"map": arguments.declared("map", Map)}


def of_presentation(arguments: Arguments) -> Subject:
    return {"presentation": arguments.declared("presentation", Presentation)}


def of_presentation_or_subgroup(arguments: Arguments) -> Subject:
    thing: Any = arguments.declared("presentation", Presentation, Subgroup)
    return {"subgroup" if isinstance(thing, Subgroup) else "presentation": thing}


def of_order(arguments: Arguments) -> Subject:
    """The order of an element is that of the subgroup which it generates, and which has no name."""
    subject = of_presentation_or_subgroup(arguments)
    if "subgroup" in subject or not arguments.has("word"):
        return subject
    presentation = subject["presentation"]
    return {"subgroup": Subgroup("", presentation, (arguments.word("word", presentation),))}


def of_word(arguments: Arguments) -> Subject:
    """A tactic that gives another form than the shortlex-least replaces `order`; by None, if by no order."""
    presentation = arguments.declared("presentation", Presentation)
    word = arguments.word("word", presentation)
    return {"presentation": presentation, "word": word, "order": presentation.order}


def of_ordered_presentation(arguments: Arguments) -> Subject:
    presentation = arguments.declared("presentation", Presentation)
    return {"presentation": presentation, "order": presentation.order}


def of_length(arguments: Arguments) -> Subject:
    return {**of_presentation(arguments), "length": arguments.integer("length", high=LONGEST_GROWTH)}


def word_value(node: Node, scope: Scope, subject: Subject) -> Json:
    presentation = presentation_in(subject)
    return presentation.spell(read_word(node, scope, presentation))


def count_value(node: Node, scope: Scope, subject: Subject) -> Json:
    return values.integer(node, scope)


def counts_value(node: Node, scope: Scope, subject: Subject) -> Json:
    return values.integers(node, scope)


def size_value(node: Node, scope: Scope, subject: Subject) -> Json:
    size = values.evaluate(node, scope)
    if type(size) is not int and size != "infinite":
        raise node.error("expected an integer or `infinite`")
    return size


def presentation_in(subject: Subject) -> Presentation:
    """The presentation in which a claim's words are compared."""
    for key, attribute in (("map", "target"), ("model", "presentation"), ("subgroup", "presentation")):
        if key in subject:
            found: Presentation = getattr(subject[key], attribute)
            return found
    presentation: Presentation = subject["presentation"]
    return presentation


def form_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    """For a tactic whose normal form is not shown to be least in any order."""
    if "order" in subject:
        subject["order"] = None
    return {}


def model_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    if "model" in subject or not arguments.has("model"):
        return {}
    model, presentation = arguments.declared("model", Model), presentation_in(subject)
    if model.presentation != presentation:
        raise arguments.call.error(
            f"{model.name} is a model of {model.presentation.name}, not of {presentation.name}"
        )
    return {"model": model}


def completion_options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    presentation, kind = presentation_in(subject), arguments.choice("order", KINDS, "")
    order = read_order(kind or ("shortlex" if "length" in subject else ""), arguments, presentation)
    if "length" in subject and (order is None or order.kind != "shortlex"):
        raise arguments.call.error("`growth` counts by length, so it needs the shortlex order")
    if "order" in subject:  # found weights are no part of the spec, so they cannot be of the statement
        subject["order"] = order
    return {
        "order": order,
        "find_weights": order is None,
        **arguments.limits("max_rules", "megabytes", "max_length"),
    }
