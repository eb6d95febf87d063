"""Reading `synthesis(...)` and `by exact_synthesis(...)`."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation
from relcert.errors import InputError
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import as_matrix
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate
from relcert.grammar.vocabulary import Subject

from ..words.syntax import presentation_in


def of_matrix(arguments: Arguments) -> Subject:
    from .matrices import gaussian_entries, generator_letters, standard_model

    thing: Any = arguments.declared("model", Model, Presentation)
    model = thing if isinstance(thing, Model) else standard_model(_layout(thing), thing)
    generator_letters(model)
    node = arguments.node("matrix")
    with node.blamed():
        matrix = as_matrix(evaluate(node, arguments.scope))
        if matrix.dimension != model.dimension:
            raise InputError(
                f"this matrix has size {matrix.dimension}, but {thing.name} needs {model.dimension}"
            )
    return {"model": model, "matrix": gaussian_entries(matrix, lambda *place: _part(node, place))}


def _part(node: Node, place: tuple[int, ...]) -> Node:
    """The row or the entry of a matrix, as far as it is written out."""
    for index in place:
        if node.kind != "list" or any(child is not None and child.kind == "loops" for child in node.children):
            break
        node = node.children[index]
    return node


def _layout(presentation: Presentation) -> Any:
    from relcert.rewriting.two_level.recognition import recognise, why_not_recognised

    layout = recognise(presentation)
    if layout is None:
        raise InputError(
            f"{presentation.name} is not U(n) with the relations C1-C19",
            hint=why_not_recognised(presentation),
        )
    return layout


def options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    if "matrix" in subject:
        return {}
    _layout(presentation_in(subject))
    if "order" in subject:
        subject["order"] = None
    return arguments.limits("max_steps")
