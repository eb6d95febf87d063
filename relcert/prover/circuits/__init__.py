"""The equivalence of quantum circuits."""

from pathlib import Path

from relcert.algebra.circuits import Circuit
from relcert.errors import InputError
from relcert.grammar.arguments import Arguments
from relcert.grammar.vocabulary import Query, Subject

from ..domain import Domain, Tactic, lazy


def subject_of(first: Circuit, second: Circuit, up_to_phase: bool) -> Subject:
    if first.width != second.width:
        raise InputError(
            f"the circuits differ in their number of qubits: {first.name} has {first.width} "
            f"and {second.name} has {second.width}"
        )
    return {"first": first, "second": second, "up_to_phase": up_to_phase}


def _circuit(arguments: Arguments, key: str) -> Circuit:
    from relcert.formats.qasm.reading import read_circuit

    node = arguments.node(key)
    if node.kind != "string":
        raise node.error("expected the name of an OpenQASM file, in quotes")
    with node.blamed():
        return read_circuit(Path(node.span.file).parent / node.text[1:-1])


def _of_files(arguments: Arguments) -> Subject:
    first, second = _circuit(arguments, "first"), _circuit(arguments, "second")
    return subject_of(first, second, arguments.flag("up_to_phase", False))


DOMAIN = Domain(
    queries=(Query("equivalent", _of_files, field="equivalent", boolean=True),),
    tactics=(Tactic("circuit_matrices", {"equivalent": lazy(f"{__name__}.comparison", "compare")}, rank=10),),
)
