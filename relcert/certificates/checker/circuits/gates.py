"""The gates of OpenQASM's standard libraries, with Qiskit's phases, as products of Pauli rotations.

On n qubits a Pauli is an integer: bit q is an X on qubit q, bit n + q is a Z, and both together are a Y.
The rotation about P by t is exp(-i t P/2). About the Pauli 0, the identity, it is the phase exp(-i t/2).
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..shapes import Json, fields, integer, integers, name, quoted, require, sequence
from .angles import Angle, Substitution, pi_times, plus, read_angle, spell, times

LARGEST_WIDTH = 100_000

# Rotations of one qubit in order of time. Controls do not bear on those in lower case, whose product is 1.
Turns = list[tuple[str, Angle]]


def phase_gate(axis: str, angle: Angle) -> Turns:
    """exp(i angle) on the eigenspace of the axis for -1."""
    return [("I", times(angle, -1)), (axis, angle)]


def general(theta: Angle, phi: Angle, lam: Angle, gamma: Angle = ()) -> Turns:
    """exp(i gamma) p(phi) ry(theta) p(lam)."""
    middle = [("I", times(gamma, -2)), *phase_gate("Z", plus(phi, lam)), ("Y", theta)]
    return [("z", times(phi, -1)), *middle, ("z", phi)]


# By name: the number of angles, and the gate at those angles.
ONE_QUBIT: dict[str, tuple[int, Callable[..., Turns]]] = {
    "id": (0, lambda: []),
    "x": (0, lambda: phase_gate("X", pi_times(1))),
    "y": (0, lambda: phase_gate("Y", pi_times(1))),
    "z": (0, lambda: phase_gate("Z", pi_times(1))),
    "h": (0, lambda: [*phase_gate("Z", pi_times(1)), ("Y", pi_times(1, 2))]),
    "s": (0, lambda: phase_gate("Z", pi_times(1, 2))),
    "sdg": (0, lambda: phase_gate("Z", pi_times(-1, 2))),
    "t": (0, lambda: phase_gate("Z", pi_times(1, 4))),
    "tdg": (0, lambda: phase_gate("Z", pi_times(-1, 4))),
    "sx": (0, lambda: phase_gate("X", pi_times(1, 2))),
    "sxdg": (0, lambda: phase_gate("X", pi_times(-1, 2))),
    "p": (1, lambda lam: phase_gate("Z", lam)),
    "rx": (1, lambda theta: [("X", theta)]),
    "ry": (1, lambda theta: [("Y", theta)]),
    "rz": (1, lambda theta: [("Z", theta)]),
    "u2": (2, lambda phi, lam: general(pi_times(1, 2), phi, lam)),
    "u3": (3, general),
    "phased_u3": (4, general),
}

# By name: the number of controls, or None for any number, and the gate on the last qubit.
CONTROLLED: dict[str, tuple[int | None, str]] = {
    **{base: (0, base) for base in ONE_QUBIT},
    **{f"mc{base}": (None, base) for base in ONE_QUBIT},
    **{f"c{base}": (1, base) for base in ("x", "y", "z", "h", "s", "sdg", "sx", "p", "rx", "ry", "rz", "u3")},
    **{"u1": (0, "p"), "u": (0, "u3"), "cu1": (1, "p"), "cu": (1, "phased_u3")},
    **{"ccx": (2, "x"), "ccz": (2, "z"), "ccsdg": (2, "sdg")},
    **{"c3x": (3, "x"), "c3sqrtx": (3, "sx"), "c4x": (4, "x")},
}

# By name: the numbers of angles and of qubits, and the parts in order of time. `rz` takes the angle.
COMPOSITE = {
    "swap": (0, 2, "cx 01, cx 10, cx 01"),
    "cswap": (0, 3, "cx 21, ccx 012, cx 21"),
    "rzz": (1, 2, "cx 01, rz 1, cx 01"),
    "rxx": (1, 2, "h 0, h 1, cx 01, rz 1, cx 01, h 0, h 1"),
    "rccx": (0, 3, "cz 02, ccx 012, cs 01"),
    "rc3x": (
        0,
        4,
        "h 3, t 3, cx 23, tdg 3, h 3, cx 03, t 3, cx 13, tdg 3, "
        "cx 03, t 3, cx 13, tdg 3, h 3, t 3, cx 23, tdg 3, h 3",
    ),
}


class Gate(NamedTuple):
    name: str
    angles: tuple[Angle, ...]
    qubits: tuple[int, ...]


class Step(NamedTuple):
    """The rotation, where all the qubits in the mask `controls` are 1. With no angle it is a CX gate."""

    controls: int
    axis: int
    angle: Angle | None


def parts(gate: Gate) -> Iterator[Gate]:
    """The gate as gates of ONE_QUBIT on the last of their qubits, controlled by the others, and `gphase`."""
    title, angles, qubits = gate
    if title in COMPOSITE:
        require((len(angles), len(qubits)) == COMPOSITE[title][:2], "a gate has the wrong arguments")
        for part, places in map(str.split, COMPOSITE[title][2].split(",")):
            yield from parts(
                Gate(part, angles if part == "rz" else (), tuple(qubits[int(p)] for p in places))
            )
    elif title == "gphase":
        require((len(angles), len(qubits)) == (1, 0), "a gate has the wrong arguments")
        yield gate
    else:
        require(title in CONTROLLED, "unknown gate")
        controls, base = CONTROLLED[title]
        fits = len(angles) == ONE_QUBIT[base][0] and controls in (None, len(qubits) - 1) and len(qubits) > 0
        require(fits, "a gate has the wrong arguments")
        yield Gate(base, angles, qubits)


def steps_of(gate: Gate, width: int, substituted: Substitution) -> Iterator[Step]:
    for base, angles, qubits in parts(gate._replace(angles=tuple(map(substituted, gate.angles)))):
        if base == "gphase":
            yield Step(0, 0, times(angles[0], -2))
            continue
        controls, x = sum(1 << qubit for qubit in qubits[:-1]), 1 << qubits[-1]
        if base == "x" and len(qubits) == 2:
            yield Step(controls, x, None)
            continue
        axes = {"I": 0, "X": x, "Z": x << width, "Y": x | x << width}
        for letter, angle in ONE_QUBIT[base][1](*angles):
            yield Step(controls if letter.isupper() else 0, axes[letter.upper()], angle)


class Circuit:
    """Gates in order of time, and then measurements. Qubits are numbered through the registers."""

    def __init__(self, data: Json) -> None:
        title, registers, gates, measured = fields(
            {"measured": [], **data}, "name", "registers", "gates", "measured"
        )
        self.name = quoted(title)
        sizes = [(name(register), integer(size, 1)) for register, size in sequence(registers)]
        require(len(dict(sizes)) == len(sizes), "two registers share a name")
        self.width = integer(sum(size for _, size in sizes), 1, LARGEST_WIDTH + 1)
        self.wires = [f"{quoted(register)}[{index}]" for register, size in sizes for index in range(size)]
        self.measured = {
            (integer(qubit, 0, self.width), integer(bit, 0)) for qubit, bit in sequence(measured)
        }
        require(len({bit for _, bit in self.measured}) == len(measured), "two measurements write one bit")
        texts = list(map(repr, sequence(gates)))  # equal gates are read once
        distinct = {text: self.read_gate(gate) for text, gate in dict(zip(texts, gates, strict=True)).items()}
        self.gates = [distinct[text] for text in texts]

    def read_gate(self, data: Json) -> Gate:
        title, angles, qubits = sequence(data, 3)
        require(len(set(integers(qubits, 0, self.width))) == len(qubits), "a gate repeats a qubit")
        gate = Gate(title, tuple(map(read_angle, sequence(angles))), tuple(qubits))
        list(parts(gate))  # which refuses a wrong name or number of arguments
        return gate

    def spell(self, gate: Gate) -> str:
        arguments = f"({', '.join(map(spell, gate.angles))})" if gate.angles else ""
        return f"{gate.name}{arguments} {','.join(self.wires[qubit] for qubit in gate.qubits)}".strip() + ";"

    def __str__(self) -> str:
        spelled = {gate: self.spell(gate) for gate in set(self.gates)}
        statements = [spelled[gate] for gate in self.gates]
        statements += [f"measure {self.wires[qubit]} -> bit {bit};" for qubit, bit in sorted(self.measured)]
        return f"{self.name}, on {', '.join(self.wires)}, is: {' '.join(statements) or 'no gates'}"
