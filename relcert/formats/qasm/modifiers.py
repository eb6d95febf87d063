"""The gate modifiers of OpenQASM 3, applied to a gate's instructions."""

import math
from fractions import Fraction

from relcert.algebra.circuits.angles import ONE, PI, Angle, pi_times
from relcert.algebra.circuits.building import require_room
from relcert.algebra.circuits.gates import (
    PHASE_GATES,
    Instruction,
    controlled,
    inverse,
    parts,
    with_controls,
)
from relcert.errors import InputError

_TO_Z = {"X": ["h"], "Y": ["sdg", "h"], "Z": []}  # in order of time


def inverted(instructions: list[Instruction]) -> list[Instruction]:
    return [each for instruction in reversed(instructions) for each in inverse(instruction)]


def under_control(instructions: list[Instruction], controls: tuple[int, ...], on: bool) -> list[Instruction]:
    flips = [] if on else [Instruction("x", (), (control,)) for control in controls]
    return [*flips, *(each for gate in instructions for each in with_controls(gate, controls)), *flips]


def raised(instructions: list[Instruction], exponent: Fraction) -> list[Instruction]:
    """A power that is not whole is taken of the eigenvalues, with their arguments in (-pi, pi]."""
    if exponent.denominator == 1 or not instructions:
        require_room(len(instructions) * abs(int(exponent)))
        return (instructions if exponent > 0 else inverted(instructions)) * abs(int(exponent))
    match [part for instruction in instructions for part in parts(instruction)]:
        case [Instruction(base, angles, qubits)] if base in PHASE_GATES or base in ("p", "gphase"):
            axis, angle = PHASE_GATES.get(base) or ("Z", angles[0])
            root = (_principal(angle).times(*exponent.as_integer_ratio()),)
            before = [Instruction(gate, (), qubits[-1:]) for gate in _TO_Z[axis]]
            middle = controlled("p", root, *qubits) if qubits else Instruction(base, root, ())
            return [*before, middle, *inverted(before)]
        case [Instruction("rx" | "ry" | "rz" as base, (angle,), qubits)]:
            half = _principal(angle.times(1, 2))
            if half.in_steps(1) != 1:
                return [
                    controlled(base, (half.times(2 * exponent.numerator, exponent.denominator),), *qubits)
                ]
    raise InputError("a power that is not whole is read only of a Pauli, a phase gate or a rotation")


def _principal(angle: Angle) -> Angle:
    units = angle.coefficients.keys()
    if units <= {PI}:
        return angle.plus(pi_times(2 * ((1 - angle.coefficients.get(PI, 0)) // 2)))
    if units == {ONE} and abs(angle.coefficients[ONE]) <= math.pi:  # which as a float is below pi
        return angle
    raise InputError(
        "a power that is not whole needs an angle that is a multiple of pi, or a decimal below pi"
    )
