"""Reading Qiskit's circuits, and the layouts that its transpiler leaves on them, without importing Qiskit."""

import math
import re
from fractions import Fraction
from typing import Any

from relcert.algebra.circuits.angles import ONE, PI, ZERO, Angle, nearby_multiple_of_pi
from relcert.algebra.circuits.building import Builder
from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import GATES, Instruction, controlled, with_controls
from relcert.errors import InputError

from ..qasm import modifiers
from ..qasm.angles import Evaluator, symbol
from ..qasm.syntax import Parser

ROUNDING = 1e-14  # a float this close to a simple multiple of pi, for its size, is read as that multiple
PHASE_SLACK = 100  # a global phase is a long sum of floats, so it may be that much further

_RENAMED = {"c3sx": "c3sqrtx", "rcccx": "rc3x", "global_phase": "gphase"}
_IDLE = ("barrier", "delay")
_NOT_UNITARY = {
    **dict.fromkeys(("reset", "initialize"), "a reset"),
    **dict.fromkeys(("if_else", "while_loop", "switch_case", "store"), "classical control"),
}


def is_qiskit_circuit(thing: object) -> bool:
    return all(hasattr(thing, attribute) for attribute in ("data", "num_qubits", "find_bit"))


def read_qiskit(circuit: Any, name: str, rounding: float = ROUNDING) -> Circuit:
    reader = _Reader(rounding)
    builder = reader.builder
    if not circuit.num_qubits:
        raise InputError(f"{name} has no qubits")
    qubits = builder.add_qubits("q", circuit.num_qubits)
    bits = builder.add_bits("c", circuit.num_clbits) if getattr(circuit, "num_clbits", 0) else range(0)
    try:
        reader.run(circuit, tuple(qubits), tuple(bits), builder)
    except RecursionError:
        raise InputError(f"the gates of {name} are nested too deeply") from None
    except InputError as error:
        raise InputError(f"in {name}: {error.message}", hint=error.hint) from None
    return builder.circuit(name, reader.evaluator.constants)


def _is_standard(operation: Any) -> bool:
    """A user's gate may have any name, so its class tells; or outside Qiskit, that it has a definition."""
    kind = getattr(operation, "base_class", type(operation))
    if kind.__module__.startswith("qiskit."):
        return ".standard_gates." in kind.__module__
    return getattr(operation, "definition", None) is None and not hasattr(operation, "_define")


def _fits(name: str, operation: Any, qubits: tuple[int, ...]) -> bool:
    shape = (1, 0) if name == "gphase" else GATES.get(name)
    return shape is not None and shape == (len(operation.params), len(qubits))


def _permutation(pattern: list[int], qubits: tuple[int, ...]) -> list[Instruction]:
    """Swaps that bring qubit pattern[k] to place k."""
    held, swaps = list(range(len(qubits))), []
    for place, wanted in enumerate(pattern):
        if (other := held.index(wanted)) != place:
            held[place], held[other] = wanted, held[place]
            swaps.append(Instruction("swap", (), (qubits[place], qubits[other])))
    return swaps


class _Reader:
    def __init__(self, rounding: float) -> None:
        self.builder, self.evaluator, self.rounding = Builder(), Evaluator(), rounding
        self.angles: dict[tuple[float, int], Angle] = {}

    def run(self, circuit: Any, qubits: tuple[int, ...], bits: tuple[int, ...], builder: Builder) -> None:
        if (phase := self.angle(getattr(circuit, "global_phase", 0), PHASE_SLACK)) != ZERO:
            builder.add([Instruction("gphase", (phase,), ())])
        for entry in circuit.data:
            on = tuple(qubits[circuit.find_bit(qubit).index] for qubit in entry.qubits)
            into = tuple(bits[circuit.find_bit(bit).index] for bit in getattr(entry, "clbits", ()))
            self.apply(entry.operation, on, into, builder)

    def apply(self, operation: Any, qubits: tuple[int, ...], bits: tuple[int, ...], builder: Builder) -> None:
        name = _RENAMED.get(operation.name, operation.name)
        if name in _NOT_UNITARY or getattr(operation, "condition", None) is not None:
            message = f"{_NOT_UNITARY.get(name, 'a classical condition')} has no unitary matrix"
            raise InputError(message, hint="only gates, and measurements after them, can be compared")
        if _is_standard(operation) and _fits(name, operation, qubits):
            builder.add([Instruction(name, tuple(map(self.angle, operation.params)), qubits)])
        elif hasattr(operation, "base_op"):
            builder.add(self.annotated(operation.base_op, operation.modifiers, qubits))
        elif self.is_plainly_controlled(operation, qubits):
            builder.add(self.under_control(operation, self.gates(operation.base_gate, qubits[-1:]), qubits))
        elif (definition := getattr(operation, "definition", None)) is not None:
            self.run(definition, qubits, bits, builder)
        elif name == "permutation":
            builder.add(_permutation(list(operation.params[0]), qubits))
        elif name == "measure":
            builder.measure(*qubits, *bits)
        elif name not in _IDLE:
            raise InputError(f"the operation `{name}` has no definition by gates, so its matrix is not known")

    def gates(self, operation: Any, qubits: tuple[int, ...]) -> list[Instruction]:
        builder = Builder()
        self.apply(operation, qubits, (), builder)
        return builder.instructions

    def is_plainly_controlled(self, operation: Any, qubits: tuple[int, ...]) -> bool:
        """Whether it is its base gate with controls, and has no further phase or ancillas."""
        base = getattr(operation, "base_gate", None)
        if base is None or operation.num_ctrl_qubits != len(qubits) - 1:
            return False
        is_known = _is_standard(base) and _fits(base.name, base, qubits[-1:])
        return is_known and list(operation.params) == list(base.params)

    def under_control(
        self, source: Any, gates: list[Instruction], qubits: tuple[int, ...]
    ) -> list[Instruction]:
        controls = qubits[: source.num_ctrl_qubits]
        flips = [
            controlled("x", (), q) for place, q in enumerate(controls) if not source.ctrl_state >> place & 1
        ]
        return [*flips, *(each for gate in gates for each in with_controls(gate, controls)), *flips]

    def annotated(self, base: Any, changes: list[Any], qubits: tuple[int, ...]) -> list[Instruction]:
        if not changes:
            return self.gates(base, qubits)
        last = changes[-1]
        inner = self.annotated(base, changes[:-1], qubits[getattr(last, "num_ctrl_qubits", 0) :])
        if hasattr(last, "num_ctrl_qubits"):
            return self.under_control(last, inner, qubits)
        return (
            modifiers.raised(inner, Fraction(str(last.power)))
            if hasattr(last, "power")
            else modifiers.inverted(inner)
        )

    def angle(self, parameter: Any, slack: int = 1) -> Angle:
        if getattr(parameter, "parameters", None):
            return self.symbolic(parameter, slack)
        try:
            radians = float(parameter)
        except (TypeError, ValueError):
            radians = math.nan
        if not math.isfinite(radians):
            raise InputError(f"the angle {parameter} is not a real number")
        if (radians, slack) not in self.angles:
            self.angles[radians, slack] = self.rounded(Fraction(repr(radians)), slack)
        return self.angles[radians, slack]

    def rounded(self, radians: Fraction, slack: int) -> Angle:
        error = slack * self.rounding * max(1.0, float(min(abs(radians), Fraction(100))))
        nearby = (
            nearby_multiple_of_pi(float(radians), error) if self.rounding and abs(radians) < 1e3 else None
        )
        return nearby or Angle.of({ONE: radians})

    def symbolic(self, expression: Any, slack: int) -> Angle:
        """Qiskit prints an expression as OpenQASM 3 has it, but for the names, such as θ[0]."""
        names = sorted({parameter.name for parameter in expression.parameters}, key=len, reverse=True)
        for name in names:
            if name == PI or not re.fullmatch(r"[^\W\d]\w*(\[[0-9]+\])?", name):
                raise InputError(f"the parameter `{name}` needs a name such as `theta` or `theta[0]`")
        self.evaluator.symbols.update(names)
        pattern = rf"(?<![\w.])({'|'.join(map(re.escape, names))})(?![\w(\[])"
        parser = Parser(re.sub(pattern, lambda match: f"_{names.index(match[0])}", str(expression)), "", 3)
        known = {PI: symbol(PI), **{f"_{place}": symbol(name) for place, name in enumerate(names)}}
        parser.seek(0)
        value = self.evaluator.value(parser.expression(), known)
        if parser.kind != "end":
            raise InputError(f"the angle {expression} is not read")
        return self.evaluator.angle({m: c for m, c in value.items() if m}).plus(
            self.rounded(value.get((), Fraction(0)), slack)
        )
