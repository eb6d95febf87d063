"""Reading an OpenQASM file as a circuit. The gates that it defines, and its loops, are expanded."""

import re
from collections import ChainMap
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from relcert.algebra.circuits.angles import PI
from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import GATES, Instruction
from relcert.algebra.circuits.states import Simulator, State, distance
from relcert.errors import InputError, InputWarning
from relcert.grammar.diagnostics import choices
from relcert.grammar.source import read_text

from ..circuits.building import Builder, require_room
from . import modifiers
from .angles import Evaluator, Value, number, product, rational, symbol
from .syntax import KEYWORDS, Expression, Operand, Parser, Selection, Statement

Names = ChainMap[str, Any]  # each is a Value or a _Register

_SPACE = r"(?:\s+|//[^\n]*|/\*(?s:.*?)\*/)*+"
_VERSION = re.compile(_SPACE + r"OPENQASM\s+([0-9]+)")
_SIGN_OF_3 = re.compile(
    r"""(?m)^\s*(include\s*["']stdgates.inc|qubit\s*\[|qubit\s+\w+\s*;|input\s+(float|angle))"""
)
_PLAIN_STATEMENT = re.compile(r'\s*+((?:[^;{}/"]++|/(?![/*]))*+);')

_QUANTINUUM = """gate U1q(theta, phi) a { U(theta, phi - pi/2, pi/2 - phi) a; }
gate Rz(theta) a { rz(theta) a; }
gate ZZ a, b { rzz(pi/2) a, b; } gate RZZ(theta) a, b { rzz(theta) a, b; }"""
_LIBRARIES = {"qelib1.inc": "", "stdgates.inc": "", "hqslib1.inc": _QUANTINUUM}  # what each adds to GATES
_FIRST_QELIB = "u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz cu1 cu3"


class _Register(NamedTuple):
    kind: str  # "quantum" or "classical"
    members: Sequence[int]
    is_single: bool = False  # it is one qubit or bit, and no array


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
    return reader.builder.circuit(path.name, reader.evaluator.constants)


def _plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


class _Reader:
    def __init__(self, version: int) -> None:
        self.version, self.builder, self.evaluator = version, Builder(), Evaluator()
        self.standard = _STANDARD if version == 2 else _STANDARD_OF_3
        self.defined: dict[str, _Gate] = {}  # these hide the standard gates
        self.used: set[str] = set()
        turn = product(number(2), symbol(PI))
        self.constants = {
            "pi": symbol(PI),
            "π": symbol(PI),
            **({"tau": turn, "τ": turn} if version == 3 else {}),
        }
        self.globals: Names = ChainMap({}, self.constants)
        self.files: list[Path] = []
        self.statements = self.work = 0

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
            self.run(statement, self.globals, path)
            offset = parser.consumed
            if plain and statement.kind == "call" and plain.end() == offset:
                known[plain[1]] = self.builder.instructions[before:]

    def run(self, statement: Statement, names: Names, path: Path) -> None:
        self.statements += 1
        try:
            self.charge(1)
            if (
                statement.kind in ("OPENQASM", "include", "gate", "opaque", "qreg", "input")
                and names is not self.globals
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
                    for value in self.loop_values(statement.operands[0].selection, names):
                        self.charge(1)
                        inner_names = names.new_child({statement.name: value}).new_child()
                        for inner in statement.body:
                            self.run(inner, inner_names, path)
                case kind:
                    _ACTIONS[kind](self, statement, names)
        except InputError as error:
            raise InputError(error.message, error.span or statement.span, error.hint) from None

    def charge(self, work: int) -> None:
        self.work += work
        require_room(self.work // 2)  # a gate counts as a statement too

    def warn(self, statement: Statement, message: str, hint: str) -> None:
        self.builder.warnings.setdefault(message, InputWarning(message, statement.span, hint))

    def header(self, statement: Statement, names: Names) -> None:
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
            self.warn(statement, f"{statement.name} is missing, so the standard {path.name} is used", "")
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
        for name, gate in other.defined.items():
            if name not in self.standard or gate[:2] != self.standard[name][:2]:
                return False
            angles = [number(Fraction(3 + 4 * k, 7)) for k in range(gate.angle_count)]
            outputs = []
            for meaning in (gate, self.standard[name]):
                state: State = {
                    basis: complex(1 + basis**2, 3 - basis) for basis in range(1 << gate.qubit_count)
                }
                for instruction in other.expanded(meaning, angles, tuple(range(gate.qubit_count))):
                    state = simulator.applied(instruction, state)
                outputs.append(state)
            if distance(outputs[0], outputs[1]) > 1e-9:
                return False
        return not other.builder.width

    def bind(self, name: str, meaning: Value | _Register, names: Names) -> None:
        self.require_free(name)
        if name in names.maps[0]:
            raise InputError(f"`{name}` is declared twice")
        names[name] = meaning

    def require_free(self, name: str) -> None:
        if name in self.constants or name in KEYWORDS[self.version]:
            raise InputError(f"`{name}` is reserved, and cannot be given another meaning")

    def declare(self, statement: Statement, names: Names) -> None:
        size = self.evaluator.integer(statement.arguments[0], names) if statement.arguments else 1
        if size < 1:
            raise InputError("the size of a register is at least 1")
        if self.builder.is_on_device and statement.kind == "qreg":
            raise InputError("physical qubits and declared ones cannot be mixed")
        is_quantum = statement.kind == "qreg"
        members = (self.builder.add_qubits if is_quantum else self.builder.add_bits)(statement.name, size)
        register = _Register("quantum" if is_quantum else "classical", members, not statement.arguments)
        self.bind(statement.name, register, names)

    def declare_number(self, statement: Statement, names: Names) -> None:
        ((kind, size),) = statement.modifiers
        if statement.kind == "input":
            if kind not in ("float", "angle"):
                raise InputError(
                    "an input must be a `float` or an `angle`", hint="it stands for any real number"
                )
            self.evaluator.symbols.add(statement.name)
            self.bind(statement.name, symbol(statement.name), names)
            return
        bits = None if size is None else self.evaluator.integer(size, names)
        value = self.evaluator.value(statement.arguments[0], names)
        if kind in ("int", "uint"):
            whole = self.evaluator.integer(statement.arguments[0], names)
            if (whole < 0 and kind == "uint") or (bits and whole.bit_length() > bits - (kind == "int")):
                raise InputError(f"{whole} does not fit this type")
        elif kind == "angle":
            self.require_angle(value, bits)
        self.bind(statement.name, value, names)

    def require_angle(self, value: Value, bits: int | None) -> None:
        """The type `angle` would reduce it modulo 2 pi, and round it to so many bits."""
        angle = self.evaluator.angle(value)
        if (bits is not None and angle.in_steps(2 ** min(max(bits - 1, 0), 1024)) is None) or not (
            0 <= self.evaluator.formula(value) < self.evaluator.formula(self.constants["tau"])
        ):
            raise InputError("the type `angle` would change this value", hint="declare it as a `float`")

    def alias(self, statement: Statement, names: Names) -> None:
        joined = [self.operand(operand, names) for operand in statement.operands]
        members = [member for register in joined for member in register.members]
        if len(set(members)) != len(members):
            raise InputError("this alias holds the same qubit twice")
        self.bind(
            statement.name, _Register("quantum", members, len(joined) == 1 and joined[0].is_single), names
        )

    def define(self, statement: Statement, names: Names) -> None:
        name, qubits = statement.name, [operand.name for operand in statement.operands]
        arguments = [parameter.text for parameter in statement.arguments] + qubits
        for word in (name, *arguments):
            self.require_free(word)
        if name in (("U", "CX") if self.version == 2 else ("U", "gphase")):
            raise InputError(f"the gate `{name}` is built in, and cannot be defined")
        if name in self.defined or name in self.used:
            hint = "" if name in self.defined else "the standard gate of that name has been used already"
            raise InputError(f"the gate `{name}` is defined twice", hint=hint)
        if len(set(arguments)) != len(arguments):
            raise InputError(f"two arguments of `{name}` share a name")
        if not qubits or any(operand.selection for operand in statement.operands):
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
        if name in _FIRST_QELIB.split() and len(self.files) == 1:
            self.warn(statement, f"this definition hides the standard gate `{name}`", "give it another name")
        self.defined[name] = _Gate(len(statement.arguments), len(qubits), "", statement, size)

    def require_known(
        self, call: Statement, expressions: Sequence[Expression], parameters: list[str]
    ) -> None:
        for kind, text, operands in expressions:
            if kind == "name" and text not in (*parameters, "euler") and text not in self.globals:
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

    def indices(self, selection: Selection, names: Names, length: int | None = None) -> Sequence[int]:
        """A range includes its end. With the length of a register, a negative index counts from its end."""
        entries = [entry and self.evaluator.integer(entry, names) for entry in selection.entries]
        shift = length if length and self.version == 3 else 0
        places = [entry + shift if entry is not None and entry < 0 else entry for entry in entries]
        if selection.kind != "range":
            return [place for place in places if place is not None]
        start, step, end = places[0], 1 if entries[1] is None else entries[1], places[2]
        if length is not None:
            first, last = (0, length - 1) if step > 0 else (length - 1, 0)
            start, end = first if start is None else start, last if end is None else end
        if start is None or end is None or not step:
            raise InputError("this range needs a start, an end, and a step that is not 0")
        require_room((end - start) // step)
        return range(start, end + (1 if step > 0 else -1), step)

    def loop_values(self, selection: Selection | None, names: Names) -> list[Value]:
        if selection and selection.kind == "range":
            return list(map(number, self.indices(selection, names)))
        if selection and selection.kind == "set":
            return [self.evaluator.value(entry, names) for entry in selection.entries if entry]
        raise InputError("a loop runs over a range, such as [0:3], or a set, such as {1, 4}")

    def operand(self, operand: Operand, names: Names, kind: str = "quantum") -> _Register:
        name, selection = operand
        if name[0] == "$" and kind == "quantum":
            return _Register(kind, [self.builder.physical_qubit(int(name[1:]))], True)
        register = names.get(name)
        if not isinstance(register, _Register) or register.kind != kind:
            known = [
                key for key, other in names.items() if isinstance(other, _Register) and other.kind == kind
            ]
            raise InputError(
                f"`{name}` is not a {kind} register", hint=choices(name, known, "the registers are")
            )
        if selection is None:
            return register
        length = len(register.members)
        indices = self.indices(selection, names, length)
        if not indices or min(indices) < 0 or max(indices) >= length:
            raise InputError(f"an index of `{name}` is an integer from 0 to {length - 1}")
        return _Register(kind, [register.members[index] for index in indices], selection.kind == "single")

    def barrier(self, statement: Statement, names: Names) -> None:
        for operand in statement.operands:
            self.operand(operand, names)

    def measure(self, statement: Statement, names: Names) -> None:
        qubits = self.operand(statement.operands[0], names).members
        bits = self.operand(statement.operands[1], names, "classical").members
        if len(qubits) != len(bits):
            raise InputError("these registers differ in size")
        for qubit, bit in zip(qubits, bits, strict=True):
            self.builder.measure(qubit, bit)

    def apply(self, call: Statement, names: Names) -> None:
        """A whole register as an operand repeats the gate for each of its qubits."""
        operands = [self.operand(operand, names) for operand in call.operands]
        sizes = {len(operand.members) for operand in operands if not operand.is_single} or {1}
        if len(sizes) > 1:
            raise InputError("these registers differ in size")
        for offset in range(sizes.pop()):
            qubits = tuple(operand.members[0 if operand.is_single else offset] for operand in operands)
            require_room(self.called(call, qubits).size)
            try:
                self.builder.add(self.instructions(call, names, qubits))
            except InputError as error:
                inner = error.span not in (None, call.span)
                where = f", in the gate applied on line {call.span.line}" if inner else ""
                raise InputError(error.message + where, error.span, error.hint) from None

    def instructions(self, call: Statement, names: Names, qubits: tuple[int, ...]) -> list[Instruction]:
        self.charge(1)
        gate, evaluator = self.defined.get(call.name) or self.standard[call.name], self.evaluator
        try:
            angles = [evaluator.value(argument, names) for argument in call.arguments]
            if self.version == 3 and any(map(_divides_integers, call.arguments)):
                message = "one integer over another is read as a fraction, and is not rounded down"
                self.warn(call, message, "write 1.0/2 to leave no doubt")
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
                self.charge(len(found))
            return found
        except InputError as error:
            raise InputError(error.message, error.span or call.span, error.hint) from None

    def expanded(self, gate: _Gate, angles: list[Value], qubits: tuple[int, ...]) -> list[Instruction]:
        if gate.standard:
            return [
                Instruction(
                    gate.standard, tuple(map(self.evaluator.angle, angles)), qubits[: gate.qubit_count]
                )
            ]
        if gate.definition is None:
            return []
        _, _, name, parameters, operands, _, body = gate.definition
        if gate.definition.kind == "opaque":
            raise InputError(f"the gate `{name}` is opaque, so its matrix is not known")
        names = self.globals.new_child({p.text: angle for p, angle in zip(parameters, angles, strict=True)})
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


_ACTIONS = {
    **{"OPENQASM": _Reader.header, "qreg": _Reader.declare, "creg": _Reader.declare, "let": _Reader.alias},
    **{
        "gate": _Reader.define,
        "opaque": _Reader.define,
        "measure": _Reader.measure,
        "barrier": _Reader.barrier,
    },
    **{"const": _Reader.declare_number, "input": _Reader.declare_number},
}
