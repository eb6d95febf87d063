"""Reading `synthesis(...)`, `generates(...)` and `by exact_synthesis(...)`."""

from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Presentation
from relcert.errors import InputError
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import as_matrix
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate
from relcert.grammar.vocabulary import Subject

from ..words.syntax import form_options, model_options, presentation_in, word_value

NONE = "(none)"  # the value of `synthesis` when no word has the matrix


def of_unitary_model(arguments: Arguments) -> Subject:
    model = _model(arguments)
    with arguments.call.blamed():
        _ring(model)
    return {"model": model}


def of_matrix(arguments: Arguments) -> Subject:
    """A model with all the gates of Levels(n) is asked for the normal word, and any other for some word."""
    from relcert.rewriting.two_level import matrices
    from relcert.rewriting.two_level.unitaries import GAUSSIAN

    model = _model(arguments)
    with arguments.call.blamed():
        ring = GAUSSIAN if (is_standard := bool(matrices.level_letters(model))) else _ring(model)
    node = arguments.node("matrix")
    with node.blamed():
        matrix = as_matrix(evaluate(node, arguments.scope))
        if matrix.dimension != model.dimension:
            raise InputError(
                f"this matrix has size {matrix.dimension}, but {model.name} needs {model.dimension}"
            )
    rows = matrices.unitary_rows(
        ring, matrix, lambda message, hint, place: _part(node, place).error(message, hint)
    )
    if is_standard:
        return {"model": model, "matrix": [[[a, b, d.bit_length() - 1] for d, a, b in row] for row in rows]}
    return {"model": model, "unitary": matrices.eighth_json(ring, rows)}


def word_or_none(node: Node, scope: Scope, subject: Subject) -> Json:
    presentation = presentation_in(subject)
    is_taken = "none" in (*presentation.generators, *presentation.abbreviations, *scope.visible())
    if node.text.strip() == "none" and not is_taken:
        if "matrix" in subject:
            raise node.error(
                f"every unitary matrix over Z[1/2, i] has a normal word in {subject['model'].name}"
            )
        return NONE
    return word_value(node, scope, subject)


def _model(arguments: Arguments) -> Model:
    """A presentation of U(n) stands for its standard model."""
    from relcert.rewriting.two_level.matrices import model_of

    thing: Any = arguments.declared("model", Model, Presentation)
    if isinstance(thing, Model):
        return thing
    gates = _standard_gates(thing)
    return model_of("Levels", thing, gates.ring, gates.generators)


def _ring(model: Model) -> Any:
    from relcert.rewriting.two_level.matrices import gate_set_of

    ring = gate_set_of(model).ring
    if 8 % model.field_order:
        raise InputError(
            f"{model.name} is written with roots of unity of order {model.field_order}",
            hint="write its entries with zeta(8), zeta(4) and sqrt(2) only",
        )
    return ring


def _part(node: Node, place: tuple[int, ...]) -> Node:
    """The row or the entry of a matrix, as far as it is written out."""
    for index in place:
        if node.kind != "list" or any(child is not None and child.kind == "loops" for child in node.children):
            break
        node = node.children[index]
    return node


def _standard_gates(presentation: Presentation) -> Any:
    from relcert.certificates.records import Theory
    from relcert.rewriting.two_level.embedding import standard_embedding

    embedding = standard_embedding(Theory(presentation))
    if isinstance(embedding, str):
        raise InputError(
            f"{presentation.name} is not U(n) with the relations C1-C19",
            hint=f"{embedding}; for other unitary generators, name their model",
        )
    return embedding.gates


def options(arguments: Arguments, subject: Subject) -> dict[str, Any]:
    if "model" in subject:
        return {}
    found = {**arguments.limits("max_steps"), **model_options(arguments, subject)}
    if "model" not in found:
        _standard_gates(presentation_in(subject))
    return found | form_options(arguments, subject)
