"""The gates that an OpenQASM file defines or takes from its library, and what a call of one expands to."""

from collections.abc import Sequence
from typing import NamedTuple

from relcert.algebra.circuits.gates import GATES, Instruction
from relcert.errors import InputError
from relcert.grammar.diagnostics import choices

from . import modifiers
from .angles import Value, rational
from .declarations import Declarations, Names
from .syntax import Expression, Statement

_FIRST_QELIB = "u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz cu1 cu3"


class _Gate(NamedTuple):
    angle_count: int
    qubit_count: int
    standard: str = ""  # its name in GATES; otherwise it has a definition
    definition: Statement | None = None
    size: int = 1  # how many gates it expands to, those that the file defines included


_STANDARD = {name: _Gate(*shape, name) for name, shape in GATES.items()}
_STANDARD |= {"U": _STANDARD["u"], "CX": _STANDARD["cx"], "u0": _Gate(1, 1)}
_STANDARD_OF_3 = {
    **_STANDARD,
    "phase": _STANDARD["p"],
    "cphase": _STANDARD["cp"],
    "gphase": _Gate(1, 0, "gphase"),
}


def _plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


class Definitions:
    def __init__(self, declared: Declarations) -> None:
        self.declared = declared
        self.standard = _STANDARD if declared.version == 2 else _STANDARD_OF_3
        self.defined: dict[str, _Gate] = {}  # these hide the standard gates
        self.used: set[str] = set()

    def define(self, statement: Statement, is_included: bool) -> None:
        name, qubits = statement.name, [operand.name for operand in statement.operands]
        arguments = [parameter.text for parameter in statement.arguments] + qubits
        for word in (name, *arguments):
            self.declared.require_free(word)
        if name in (("U", "CX") if self.declared.version == 2 else ("U", "gphase")):
            raise InputError(f"the gate `{name}` is built in, and cannot be defined")
        if name in self.defined or name in self.used:
            hint = "" if name in self.defined else "the standard gate of that name has been used already"
            raise InputError(f"the gate `{name}` is defined twice", hint=hint)
        if len(set(arguments)) != len(arguments):
            raise InputError(f"two arguments of `{name}` share a name")
        if not (qubits or self.declared.version == 3) or any(
            operand.selection for operand in statement.operands
        ):
            raise InputError(f"`{name}` needs names for its qubits, with no index")
        size = 1
        for inner in statement.body:
            if inner.kind not in ("call", "barrier"):
                raise inner.error("the definition of a gate holds only gates and barriers")
            if any(operand.selection or operand.name not in qubits for operand in inner.operands):
                raise inner.error(f"the qubits within `{name}` are {', '.join(qubits)}, with no index")
            if inner.kind == "call":
                self.require_known(inner, inner.arguments, arguments[: len(statement.arguments)])
                size += self.called(inner, [operand.name for operand in inner.operands]).size
        if name in self.used:
            raise InputError(f"the gate `{name}` is defined by means of itself")
        if name in _FIRST_QELIB.split() and not is_included:
            self.declared.warn(
                statement, f"this definition hides the standard gate `{name}`", "give it another name"
            )
        self.defined[name] = _Gate(len(statement.arguments), len(qubits), "", statement, size)

    def require_known(
        self, call: Statement, expressions: Sequence[Expression], parameters: list[str]
    ) -> None:
        for kind, text, operands in expressions:
            if kind == "name" and text not in (*parameters, "euler") and text not in self.declared.globals:
                raise call.error(f"`{text}` is not a parameter here")
            self.require_known(call, operands, parameters)

    def called(self, call: Statement, qubits: Sequence[object]) -> _Gate:
        gate = self.defined.get(call.name) or self.standard.get(call.name)
        if gate is None:
            hint = choices(call.name, [*self.defined, *self.standard], "the gates are")
            raise call.error(f"the gate `{call.name}` is not defined", hint)
        self.used.add(call.name)
        if len(call.arguments) != gate.angle_count:
            raise call.error(
                f"`{call.name}` takes {_plural(gate.angle_count, 'angle')}, not {len(call.arguments)}"
            )
        if len(qubits) != gate.qubit_count and not call.modifiers and gate.qubit_count:
            raise call.error(f"`{call.name}` takes {_plural(gate.qubit_count, 'qubit')}, not {len(qubits)}")
        if len(set(qubits)) != len(qubits):
            raise call.error("this gate is given the same qubit twice")
        return gate

    def instructions(self, call: Statement, names: Names, qubits: tuple[int, ...]) -> list[Instruction]:
        self.declared.charge(1)
        gate, evaluator = self.defined.get(call.name) or self.standard[call.name], self.declared.evaluator
        try:
            angles = [evaluator.value(argument, names) for argument in call.arguments]
            if self.declared.version == 3 and any(map(_divides_integers, call.arguments)):
                message = "one integer over another is read as a fraction, and is not rounded down"
                self.declared.warn(call, message, "write 1.0/2 to leave no doubt")
            if not call.modifiers:
                return self.expanded(gate, angles, qubits)
            counts = [
                (evaluator.integer(count, names) if count else 1) if kind.endswith("ctrl") else 0
                for kind, count in call.modifiers
            ]
            free = sum(counts)
            if (
                min(counts) < 0
                or len(qubits) < free
                or (gate.qubit_count and len(qubits) != free + gate.qubit_count)
            ):
                raise InputError(f"this takes {_plural(free + gate.qubit_count, 'qubit')}, not {len(qubits)}")
            found = self.expanded(gate, angles, qubits[free:])
            for (kind, argument), count in zip(reversed(call.modifiers), reversed(counts), strict=True):
                if kind == "pow" and argument:
                    if (exponent := rational(evaluator.value(argument, names))) is None:
                        raise InputError("the exponent of a gate must be a rational number")
                    found = modifiers.raised(found, exponent)
                elif kind == "inv":
                    found = modifiers.inverted(found)
                else:
                    found = modifiers.under_control(found, qubits[free - count : free], kind == "ctrl")
                    free -= count
                self.declared.charge(len(found))
            return found
        except InputError as error:
            raise InputError(error.message, error.span or call.span, error.hint) from None

    def expanded(self, gate: _Gate, angles: list[Value], qubits: tuple[int, ...]) -> list[Instruction]:
        if gate.standard:
            return [
                Instruction(
                    gate.standard,
                    tuple(map(self.declared.evaluator.angle, angles)),
                    qubits[: gate.qubit_count],
                )
            ]
        if gate.definition is None:
            return []
        _, _, name, parameters, operands, _, body = gate.definition
        if gate.definition.kind == "opaque":
            raise InputError(f"the gate `{name}` is opaque, so its matrix is not known")
        names = self.declared.globals.new_child(
            {p.text: angle for p, angle in zip(parameters, angles, strict=True)}
        )
        places = {operand.name: qubit for operand, qubit in zip(operands, qubits, strict=True)}
        return [
            instruction
            for inner in body
            if inner.kind == "call"
            for instruction in self.instructions(inner, names, tuple(places[q.name] for q in inner.operands))
        ]


def _divides_integers(expression: Expression) -> bool:
    """Some readers of version 3 round such a quotient."""
    texts = [operand.text for operand in expression.operands]
    if expression.text == "/" and all(text.isdigit() for text in texts):
        return int(texts[0]) % int(texts[1]) != 0
    return any(map(_divides_integers, expression.operands))
