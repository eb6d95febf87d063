"""Reading an OpenQASM 2 file as a circuit. The gates that it defines are expanded."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from openqasm3 import ast

from relcert.algebra.circuits import GATES, LARGEST_QUBITS, Circuit, Instruction
from relcert.errors import InputError
from relcert.grammar.diagnostics import choices
from relcert.grammar.source import read_text

from .angles import Angle, evaluate, quarters
from .syntax import Statement, name_of, statements

LARGEST_GATES = 200_000  # those that a file defines, and all that they expand to
_NOT_UNITARY = {"measure": "a measurement", "reset": "a reset", "if": "a classical condition"}


class _Definition(NamedTuple):
    angle_count: int
    qubit_count: int
    standard: str = ""  # its name in GATES; otherwise it has a body, unless it is opaque
    parameters: tuple[str, ...] = ()
    body: "tuple[_Call, ...] | None" = None


class _Call(NamedTuple):
    statement: Statement
    gate: _Definition
    angles: list[Any]  # unevaluated
    places: tuple[int, ...]  # among the qubits of whatever makes the call


_STANDARD = {name: _Definition(gate.angle_count, gate.qubit_count, name) for name, gate in GATES.items()}
_STANDARD |= {"U": _STANDARD["u"], "CX": _STANDARD["cx"], "u0": _Definition(1, 1, parameters=("t",), body=())}


def read_circuit(path: Path) -> Circuit:
    reader = _Reader()
    try:
        reader.read(path)
    except RecursionError:
        raise InputError(f"the gates or angles of {path} are nested too deeply") from None
    registers = tuple((register, len(qubits)) for register, qubits in reader.registers.items())
    if not registers:
        raise InputError(f"{path} declares no qubits", hint="a circuit needs a line such as `qreg q[2];`")
    name = "".join(character if character.isprintable() else "?" for character in path.name)
    return Circuit(name, registers, tuple(reader.instructions))


class _Reader:
    def __init__(self) -> None:
        self.registers: dict[str, range] = {}
        self.defined: dict[str, _Definition] = {}  # these hide the standard gates
        self.instructions: list[Instruction] = []
        self.files: set[Path] = set()
        self.calls = 0

    def read(self, path: Path) -> None:
        text = read_text(path, "//")
        self.files.add(path.resolve())
        for statement in statements(text, str(path)):
            keyword = statement.keyword
            if keyword in _NOT_UNITARY:
                message = f"{_NOT_UNITARY[keyword]} has no unitary matrix"
                raise statement.error(message, "only circuits of gates can be compared; remove it")
            if statement.body is not None and keyword != "gate":
                raise statement.error("only the definition of a gate has braces")
            if keyword == "OPENQASM":
                if not re.fullmatch(r"OPENQASM\s+2(\.0)?", statement.text):
                    raise statement.error("only OpenQASM 2 is read", "expected `OPENQASM 2.0;`")
            elif keyword == "include":
                self.include(statement, path.parent)
            elif keyword == "opaque":
                self.define(statement._replace(text="gate" + statement.text[6:], body=[]), opaque=True)
            elif keyword == "gate":
                self.define(statement)
            elif keyword == "qreg":
                self.declare(statement)
            elif keyword in ("creg", "barrier"):
                statement.tree()
            else:
                self.apply(statement)

    def include(self, statement: Statement, folder: Path) -> None:
        match = re.fullmatch(r'include\s*"([^"\0]+)"', statement.text)
        if match is None:
            raise statement.error("expected a file name in double quotes, and then `;`")
        path = folder / match[1]
        if path.name == "qelib1.inc":
            return
        try:
            if path.resolve() in self.files:
                raise InputError(f"{match[1]} is included twice")
            self.read(path)
        except InputError as error:
            raise InputError(error.message, error.span or statement.span, error.hint) from None

    def declare(self, statement: Statement) -> None:
        tree = statement.tree()
        name, first = name_of(tree.qubit), sum(map(len, self.registers.values()))
        if not isinstance(tree.size, ast.IntegerLiteral):
            raise statement.error("a register needs its size", f"as in `qreg {name}[2];`")
        if name in self.registers:
            raise statement.error(f"the register `{name}` is declared twice")
        if (width := first + tree.size.value) > LARGEST_QUBITS:
            raise statement.error(f"this makes {width} qubits, and the limit is {LARGEST_QUBITS}")
        self.registers[name] = range(first, width)

    def define(self, statement: Statement, opaque: bool = False) -> None:
        tree = statement.tree()
        name = name_of(tree.name)
        parameters, qubits = tuple(map(name_of, tree.arguments)), list(map(name_of, tree.qubits))
        if name in self.defined:
            raise statement.error(f"the gate `{name}` is defined twice")
        if len({*parameters, *qubits}) != len(parameters) + len(qubits):
            raise statement.error(f"two arguments of `{name}` share a name")
        body = []
        for inner in statement.body or ():
            if not isinstance(inner.tree(), ast.QuantumBarrier):
                gate, call = self.called(inner)
                used = [name_of(q) if isinstance(q, ast.Identifier) else None for q in call.qubits]
                if not set(used) <= set(qubits):
                    raise inner.error(f"the qubits within `{name}` are {', '.join(qubits)}, with no index")
                body.append(_call(inner, gate, call, tuple(qubits.index(str(qubit)) for qubit in used)))
        calls = None if opaque else tuple(body)
        self.defined[name] = _Definition(len(parameters), len(qubits), "", parameters, calls)

    def called(self, statement: Statement) -> tuple[_Definition, Any]:
        tree = statement.tree()
        if not isinstance(tree, ast.QuantumGate) or tree.duration is not None:
            raise statement.error("expected a gate and its qubits", "as in `cx q[0], q[1];`")
        name = name_of(tree.name)
        gate = self.defined.get(name) or _STANDARD.get(name)
        if gate is None:
            known = [*self.defined, *_STANDARD]
            raise statement.error(f"the gate `{name}` is not defined", choices(name, known, "the gates are"))
        for what, wanted, given in (
            ("angle", gate.angle_count, tree.arguments),
            ("qubit", gate.qubit_count, tree.qubits),
        ):
            if len(given) != wanted:
                raise statement.error(
                    f"`{name}` takes {wanted} {what}{'s' * (wanted != 1)}, not {len(given)}"
                )
        if gate.body is None and not gate.standard:
            raise statement.error(f"the gate `{name}` is opaque, so its matrix is not known")
        return gate, tree

    def operand(self, node: Any, statement: Statement) -> range | int:
        name = name_of(node if isinstance(node, ast.Identifier) else node.name)
        if name not in self.registers:
            hint = choices(name, self.registers, "the registers are")
            raise statement.error(f"`{name}` is not a quantum register", hint)
        register = self.registers[name]
        if isinstance(node, ast.Identifier):
            return register
        match node.indices:
            case [[ast.IntegerLiteral(value=index)]] if index < len(register):
                return register[int(index)]
        raise statement.error(f"an index of `{name}` is an integer from 0 to {len(register) - 1}")

    def apply(self, statement: Statement) -> None:
        """A whole register as an operand repeats the gate for each of its qubits."""
        gate, tree = self.called(statement)
        operands = [self.operand(node, statement) for node in tree.qubits]
        sizes = {len(operand) for operand in operands if isinstance(operand, range)} or {1}
        if len(sizes) > 1:
            raise statement.error("these registers differ in size")
        for offset in range(sizes.pop()):
            qubits = tuple(operand[offset] if isinstance(operand, range) else operand for operand in operands)
            try:
                self.instructions += self.expanded(_call(statement, gate, tree, qubits), {}, qubits)
            except InputError as error:
                inner = error.span not in (None, statement.span)
                where = f", in the gate applied on line {statement.span.line}" if inner else ""
                raise InputError(error.message + where, error.span or statement.span, error.hint) from None

    def expanded(
        self, call: _Call, parameters: Mapping[str, Angle], qubits: tuple[int, ...]
    ) -> Iterator[Instruction]:
        self.calls += 1
        if self.calls > LARGEST_GATES:
            raise InputError(f"this takes the circuit past the limit of {LARGEST_GATES:,} gates")
        try:
            angles = [evaluate(node, parameters) for node in call.angles]
            if call.gate.standard:
                yield Instruction(call.gate.standard, tuple(map(quarters, angles)), qubits)
                return
        except InputError as error:
            raise call.statement.error(error.message, error.hint) from None
        bound = dict(zip(call.gate.parameters, angles, strict=True))
        for inner in call.gate.body or ():
            yield from self.expanded(inner, bound, tuple(qubits[place] for place in inner.places))


def _call(statement: Statement, gate: _Definition, tree: Any, places: tuple[int, ...]) -> _Call:
    if len(set(places)) != len(places):
        raise statement.error("this gate is given the same qubit twice")
    return _Call(statement, gate, tree.arguments, places)
