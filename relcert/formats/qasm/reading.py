"""Reading an OpenQASM file as a circuit. The gates that it defines, and its loops, are expanded."""

import re
from fractions import Fraction
from pathlib import Path

from relcert.algebra.circuits.building import require_room
from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import Instruction
from relcert.algebra.circuits.states import Simulator, State, distance
from relcert.errors import InputError
from relcert.grammar.source import read_text

from .angles import number
from .declarations import Declarations, Names
from .definitions import Definitions
from .syntax import Parser, Statement

# Atomic groups, since before Python 3.11.5 a possessive repeat can keep part of a failed round.
_SPACE = r"(?>(?:\s+|//[^\n]*|/\*(?s:.*?)\*/)*)"
_VERSION = re.compile(_SPACE + r"OPENQASM\s+([0-9]+)")
_SIGN_OF_3 = re.compile(
    r"""(?m)^\s*(include\s*["']stdgates.inc|qubit\s*\[|qubit\s+\w+\s*;|input\s+(float|angle))"""
)
_PLAIN_STATEMENT = re.compile(r'(?>\s*)((?>(?:[^;{}/"]+|/(?![/*]))*));')

_QUANTINUUM = """gate U1q(theta, phi) a { U(theta, phi - pi/2, pi/2 - phi) a; }
gate Rz(theta) a { rz(theta) a; }
gate ZZ a, b { rzz(pi/2) a, b; } gate RZZ(theta) a, b { rzz(theta) a, b; }"""
_LIBRARIES = {"qelib1.inc": "", "stdgates.inc": "", "hqslib1.inc": _QUANTINUUM}  # what each adds to GATES


def read_qasm(path: Path) -> Circuit:
    text = read_text(path, "//")
    declared = _VERSION.match(text)
    reader = _Reader(3 if (declared[1] == "3" if declared else _SIGN_OF_3.search(text)) else 2)
    try:
        reader.read(text, path)
    except RecursionError:
        raise InputError(f"the gates or angles of {path} are nested too deeply") from None
    if not reader.builder.width:
        raise InputError(f"{path} declares no qubits", hint="a circuit needs a line such as `qreg q[2];`")
    return reader.builder.circuit(path.name, reader.declared.evaluator.constants)


class _Reader:
    def __init__(self, version: int) -> None:
        self.version, self.declared = version, Declarations(version)
        self.builder, self.gates = self.declared.builder, Definitions(self.declared)
        self.files: list[Path] = []
        self.statements = 0

    def read(self, text: str, path: Path) -> None:
        """No name ever changes its meaning, so a statement that applies a gate is worked out only once."""
        self.files.append(path.resolve())
        parser, offset = Parser(text, str(path), self.version), 0
        known: dict[str, list[Instruction]] = {}
        while True:
            plain = _PLAIN_STATEMENT.match(text, offset)
            if plain and plain[1] in known and self.builder.admits(known[plain[1]]):
                self.builder.instructions += known[plain[1]]
                offset = plain.end()
                continue
            parser.seek(offset)
            if parser.kind == "end":
                return
            statement, before = parser.statement(), len(self.builder.instructions)
            self.run(statement, self.declared.globals, path)
            offset = parser.consumed
            if plain and statement.kind == "call" and plain.end() == offset:
                known[plain[1]] = self.builder.instructions[before:]

    def run(self, statement: Statement, names: Names, path: Path) -> None:
        self.statements += 1
        try:
            self.declared.charge(1)
            if (
                statement.kind in ("OPENQASM", "include", "gate", "opaque", "qreg", "input")
                and names is not self.declared.globals
            ):
                raise InputError(f"`{statement.kind}` cannot stand in a loop")
            match statement.kind:
                case "call":
                    self.apply(statement, names)
                case "include":
                    self.include(statement, path.parent)
                case "box":
                    for inner in statement.body:
                        self.run(inner, names, path)
                case "for":
                    for value in self.declared.loop_values(statement.operands[0].selection, names):
                        self.declared.charge(1)
                        inner_names = names.new_child({statement.name: value}).new_child()
                        for inner in statement.body:
                            self.run(inner, inner_names, path)
                case "gate" | "opaque":
                    self.gates.define(statement, is_included=len(self.files) > 1)
                case "qreg" | "creg":
                    self.declared.declare(statement, names)
                case "const" | "input":
                    self.declared.declare_number(statement, names)
                case "let":
                    self.declared.alias(statement, names)
                case "measure":
                    self.measure(statement, names)
                case "barrier":
                    for operand in statement.operands:
                        self.declared.operand(operand, names)
                case _:
                    self.header(statement)
        except InputError as error:
            raise InputError(error.message, error.span or statement.span, error.hint) from None

    def header(self, statement: Statement) -> None:
        if not re.fullmatch(r"2(\.0)?|3(\.[01])?", statement.name):
            raise InputError(
                "only OpenQASM 2 and 3 are read", hint="expected `OPENQASM 2.0;` or `OPENQASM 3.0;`"
            )
        if int(statement.name[0]) != self.version or (self.statements > 1 and len(self.files) == 1):
            raise InputError("the version is stated once, in the first statement")

    def include(self, statement: Statement, folder: Path) -> None:
        """A file named as a standard library is taken for it, unless it gives a gate another meaning."""
        path = folder / statement.name
        is_standard = path.name in _LIBRARIES and (not path.is_file() or self.is_standard_library(path))
        if is_standard and path.name != statement.name and not path.is_file():
            self.declared.warn(
                statement, f"{statement.name} is missing, so the standard {path.name} is used", ""
            )
        if path.resolve() in self.files:
            raise InputError(f"{statement.name} is included twice")
        if not is_standard:
            self.read(read_text(path, "//"), path)
        elif _LIBRARIES[path.name]:
            self.read(_LIBRARIES[path.name], path)

    def is_standard_library(self, path: Path) -> bool:
        """Whether it defines standard gates alone, each as usual but for a global phase."""
        other, simulator = _Reader(self.version), Simulator({})
        other.files = self.files.copy()
        other.read(read_text(path, "//"), path)
        for name, gate in other.gates.defined.items():
            if name not in self.gates.standard or gate[:2] != self.gates.standard[name][:2]:
                return False
            angles = [number(Fraction(3 + 4 * k, 7)) for k in range(gate.angle_count)]
            outputs = []
            for meaning in (gate, self.gates.standard[name]):
                state: State = {
                    basis: complex(1 + basis**2, 3 - basis) for basis in range(1 << gate.qubit_count)
                }
                for instruction in other.gates.expanded(meaning, angles, tuple(range(gate.qubit_count))):
                    state = simulator.applied(instruction, state)
                outputs.append(state)
            if distance(outputs[0], outputs[1]) > 1e-9:
                return False
        return not other.builder.width

    def measure(self, statement: Statement, names: Names) -> None:
        qubits = self.declared.operand(statement.operands[0], names).members
        bits = self.declared.operand(statement.operands[1], names, "classical").members
        if len(qubits) != len(bits):
            raise InputError("these registers differ in size")
        for qubit, bit in zip(qubits, bits, strict=True):
            self.builder.measure(qubit, bit)

    def apply(self, call: Statement, names: Names) -> None:
        """A whole register as an operand repeats the gate for each of its qubits."""
        operands = [self.declared.operand(operand, names) for operand in call.operands]
        sizes = {len(operand.members) for operand in operands if not operand.is_single} or {1}
        if len(sizes) > 1:
            raise InputError("these registers differ in size")
        for offset in range(sizes.pop()):
            qubits = tuple(operand.members[0 if operand.is_single else offset] for operand in operands)
            require_room(self.gates.called(call, qubits).size)
            try:
                self.builder.add(self.gates.instructions(call, names, qubits))
            except InputError as error:
                inner = error.span not in (None, call.span)
                where = f", in the gate applied on line {call.span.line}" if inner else ""
                raise InputError(error.message + where, error.span, error.hint) from None
