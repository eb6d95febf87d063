"""Reading `equivalent(first, second, up_to_phase, layout, ancillas, tolerance)`."""

from fractions import Fraction
from pathlib import Path

from relcert.formats.circuits import read_circuit
from relcert.formats.circuits.layouts import read_layout
from relcert.grammar import values
from relcert.grammar.arguments import Arguments
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Subject

from .questions import question_of, read_tolerance, subject_of


def _path(node: Node) -> Path:
    if node.kind != "string":
        raise node.error("expected the name of a file, in quotes")
    return Path(node.span.file).parent / node.text[1:-1]


def of_files(arguments: Arguments) -> Subject:
    circuits, layout, tolerance = [], None, None
    for key in ("first", "second"):
        with (node := arguments.node(key)).blamed():
            circuits.append(read_circuit(_path(node)))
        for warning in circuits[-1].warnings:
            arguments.scope.warn(node, warning.message, warning.hint)
    up_to_phase = arguments.flag("up_to_phase", False)
    if arguments.has("layout"):
        with (node := arguments.node("layout")).blamed():
            layout = read_layout(_path(node))
    listed = arguments.members("ancillas") if arguments.has("ancillas") else []
    ancillas = [
        node.text[1:-1] if node.kind == "string" else values.integer(node, scope, 0) for node, scope in listed
    ]
    if arguments.has("tolerance"):
        with (node := arguments.node("tolerance")).blamed():
            given = values.evaluate(node, arguments.scope)
            tolerance = read_tolerance(given if isinstance(given, int | Fraction) else node.text)
    return subject_of(question_of(circuits[0], circuits[1], up_to_phase, layout, ancillas, tolerance))
