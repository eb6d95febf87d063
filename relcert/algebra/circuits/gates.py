"""The gates of OpenQASM's standard libraries, with Qiskit's phases.

Certificates count rotations, so those that are not Clifford come here in the order of docs/rules/circuits.md.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .angles import ZERO, Angle, pi_times


class Instruction(NamedTuple):
    gate: str
    angles: tuple[Angle, ...]
    qubits: tuple[int, ...]


class Turn(NamedTuple):
    """Where the controls are 1: exp(-i angle P/2) for the Pauli P on the target, or else a phase gate.

    A phase gate is exp(i angle) on the eigenspace of P for -1. The axis "I" has no target, and is exp(i
    angle).
    """

    axis: str
    angle: Angle
    controls: tuple[int, ...]
    target: int
    is_phase_gate: bool = False


HALF, QUARTER, EIGHTH = pi_times(1), pi_times(1, 2), pi_times(1, 4)

# The gates of one qubit that are phase gates, with their axes and angles.
PHASE_GATES = {
    **{axis.lower(): (axis, HALF) for axis in "XYZ"},
    **{"s": ("Z", QUARTER), "t": ("Z", EIGHTH), "sx": ("X", QUARTER)},
    **{"sdg": ("Z", QUARTER.times(-1)), "tdg": ("Z", EIGHTH.times(-1)), "sxdg": ("X", QUARTER.times(-1))},
}

# The gates of one qubit, with their numbers of angles.
BASES = {
    **dict.fromkeys(("id", "h", *PHASE_GATES), 0),
    **{"p": 1, "rx": 1, "ry": 1, "rz": 1, "u2": 2, "u3": 3, "phased_u3": 4},
}

# Gates that are a base on their last qubit, with their numbers of controls. "mc" and a base takes any number.
_CONTROLLED = {
    **{base: (0, base) for base in BASES},
    **{"c" + base: (1, base) for base in ("x", "y", "z", "h", "s", "sdg", "sx", "p", "rx", "ry", "rz", "u3")},
    **{"cu": (1, "phased_u3"), "ccx": (2, "x"), "ccz": (2, "z"), "c3x": (3, "x"), "c4x": (4, "x")},
    **{"c3sqrtx": (3, "sx"), "u1": (0, "p"), "cu1": (1, "p"), "u": (0, "u3")},
}
_NAMES = {shape: name for name, shape in reversed(_CONTROLLED.items())}


def controlled(base: str, angles: tuple[Angle, ...], *qubits: int) -> Instruction:
    """The base on the last of the qubits, controlled by the others."""
    return Instruction(_NAMES.get((len(qubits) - 1, base), "mc" + base), angles, qubits)


def _fixed(base: str, *qubits: int) -> Instruction:
    return Instruction(base, (), qubits)


def _rzz(a: int, b: int, angle: Angle) -> list[Instruction]:
    return [_fixed("x", a, b), Instruction("rz", (angle,), (b,)), _fixed("x", a, b)]


def _rxx(a: int, b: int, angle: Angle) -> list[Instruction]:
    outer = [_fixed("h", a), _fixed("h", b)]
    return [*outer, *_rzz(a, b, angle), *outer]


def _rc3x(a: int, b: int, c: int, target: int) -> list[Instruction]:
    h, t, tdg = (_fixed(base, target) for base in ("h", "t", "tdg"))
    outer, inner = (
        [h, t, _fixed("x", c, target), tdg, h],
        [_fixed("x", a, target), t, _fixed("x", b, target), tdg],
    )
    return [*outer, *inner, *inner, *outer]


# The other gates: their numbers of angles and of qubits, and their parts at given qubits and angles.
_COMPOSITE: dict[str, tuple[int, int, Callable[..., list[Instruction]]]] = {
    "swap": (0, 2, lambda a, b: [_fixed("x", a, b), _fixed("x", b, a), _fixed("x", a, b)]),
    "cswap": (0, 3, lambda c, a, b: [_fixed("x", b, a), _fixed("x", c, a, b), _fixed("x", b, a)]),
    "rzz": (1, 2, _rzz),
    "rxx": (1, 2, _rxx),
    "rccx": (0, 3, lambda a, b, c: [_fixed("z", a, c), _fixed("x", a, b, c), _fixed("s", a, b)]),
    "rc3x": (0, 4, _rc3x),
}


class Shape(NamedTuple):
    angle_count: int
    qubit_count: int


# The gates that files may use by name.
GATES = {
    **{
        name: Shape(BASES[base], count + 1)
        for name, (count, base) in _CONTROLLED.items()
        if name != "phased_u3"
    },
    **{name: Shape(angle_count, count) for name, (angle_count, count, _) in _COMPOSITE.items()},
}


def parts(instruction: Instruction) -> list[Instruction]:
    """The same gate by bases, each on the last of its qubits and controlled by the others, or by `gphase`."""
    gate, angles, qubits = instruction
    if gate in _COMPOSITE:
        return _COMPOSITE[gate][2](*qubits, *angles)
    return [
        Instruction(_CONTROLLED[gate][1] if gate in _CONTROLLED else gate.removeprefix("mc"), angles, qubits)
    ]


def turns(part: Instruction) -> Iterator[Turn]:
    """One of the `parts` of a gate, in order of time."""
    base, angles, qubits = part
    controls, target = qubits[:-1], qubits[-1] if qubits else 0
    if base == "gphase":
        yield Turn("I", angles[0], (), target)
    elif base in PHASE_GATES or base == "p":
        axis, angle = PHASE_GATES.get(base) or ("Z", angles[0])
        yield Turn(axis, angle, controls, target, is_phase_gate=True)
    elif base == "h":
        yield Turn("Z", HALF, controls, target, is_phase_gate=True)
        yield Turn("Y", QUARTER, controls, target)
    elif base in ("rx", "ry", "rz"):
        yield Turn(base[1].upper(), angles[0], controls, target)
    elif base != "id":
        theta, phi, lam, gamma = _euler_angles(part)
        yield Turn("Z", phi.times(-1), (), target)
        yield Turn("I", gamma, controls, target)
        yield Turn("Z", phi.plus(lam), controls, target, is_phase_gate=True)
        yield Turn("Y", theta, controls, target)
        yield Turn("Z", phi, (), target)


def _euler_angles(part: Instruction) -> tuple[Angle, ...]:
    return (*[QUARTER] * (part.gate == "u2"), *part.angles, ZERO)[:4]


def inverse(instruction: Instruction) -> list[Instruction]:
    inverses = []
    for part in reversed(parts(instruction)):
        base, angles, qubits = part
        if len(angles) > 1:
            theta, phi, lam, gamma = _euler_angles(part)
            base, angles = (
                ("phased_u3", (theta, lam, phi, gamma)) if gamma.terms else ("u3", (theta, lam, phi))
            )
        elif base + "dg" in BASES or base.endswith("dg"):
            base = base.removesuffix("dg") if base.endswith("dg") else base + "dg"
        angles = tuple(angle.times(-1) for angle in angles)
        inverses.append(controlled(base, angles, *qubits) if qubits else Instruction(base, angles, ()))
    return inverses


def with_controls(instruction: Instruction, controls: tuple[int, ...]) -> list[Instruction]:
    if not controls:
        return [instruction]
    if instruction.gate == "swap":
        a, b = instruction.qubits
        return [controlled("x", (), b, a), controlled("x", (), *controls, a, b), controlled("x", (), b, a)]
    return [
        controlled("p" if base == "gphase" else base, angles, *controls, *qubits)
        for base, angles, qubits in parts(instruction)
    ]
