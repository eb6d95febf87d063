"""The registers and numbers that an OpenQASM file declares, and the operands that refer to them."""

from collections import ChainMap
from collections.abc import Sequence
from typing import Any, NamedTuple

from relcert.algebra.circuits.angles import PI
from relcert.algebra.circuits.building import Builder, require_room
from relcert.errors import InputError, InputWarning
from relcert.grammar.diagnostics import choices

from .angles import Evaluator, Value, number, product, symbol
from .syntax import KEYWORDS, Operand, Selection, Statement

Names = ChainMap[str, Any]  # each is a Value or a Register


class Register(NamedTuple):
    kind: str  # "quantum" or "classical"
    members: Sequence[int]
    is_single: bool = False  # it is one qubit or bit, and no array


class Declarations:
    def __init__(self, version: int) -> None:
        self.version, self.builder, self.evaluator = version, Builder(), Evaluator()
        turn = product(number(2), symbol(PI))
        self.constants = {
            "pi": symbol(PI),
            "π": symbol(PI),
            **({"tau": turn, "τ": turn} if version == 3 else {}),
        }
        self.globals: Names = ChainMap({}, self.constants)
        self.work = 0

    def charge(self, work: int) -> None:
        self.work += work
        require_room(self.work // 2)  # a gate counts as a statement too

    def warn(self, statement: Statement, message: str, hint: str) -> None:
        self.builder.warnings.setdefault(message, InputWarning(message, statement.span, hint))

    def bind(self, name: str, meaning: Value | Register, names: Names) -> None:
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
        register = Register("quantum" if is_quantum else "classical", members, not statement.arguments)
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
            statement.name, Register("quantum", members, len(joined) == 1 and joined[0].is_single), names
        )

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

    def operand(self, operand: Operand, names: Names, kind: str = "quantum") -> Register:
        name, selection = operand
        if name[0] == "$" and kind == "quantum":
            return Register(kind, [self.builder.physical_qubit(int(name[1:]))], True)
        register = names.get(name)
        if not isinstance(register, Register) or register.kind != kind:
            known = [
                key for key, other in names.items() if isinstance(other, Register) and other.kind == kind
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
        return Register(kind, [register.members[index] for index in indices], selection.kind == "single")
