"""Circuits whose angles are multiples of pi/4, by Hadamard gates and phases alone."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from relcert.algebra.circuits.gates import Instruction, Turn, parts, turns


class Hadamard(NamedTuple):
    qubit: int


class Phase(NamedTuple):
    """The factor exp(i pi power/8), where all these qubits are 1. With no qubits it is a global phase."""

    power: int
    qubits: tuple[int, ...]


Factor = Hadamard | Phase


def is_in_quarters(instructions: Iterable[Instruction]) -> bool:
    return all(angle.in_steps(4) is not None for each in set(instructions) for angle in each.angles)


def factors_of(instructions: Iterable[Instruction]) -> Iterator[Factor]:
    """In order of time."""
    for part in (part for instruction in instructions for part in parts(instruction)):
        if part.gate == "h" and len(part.qubits) == 1:
            yield Hadamard(*part.qubits)
        else:
            for turn in turns(part):
                yield from _of_turn(turn)


def _of_turn(turn: Turn) -> list[Factor]:
    quarters, target = turn.angle.in_steps(4) or 0, turn.target
    if not quarters:
        return []
    if turn.axis == "I":
        return [Phase(2 * quarters, turn.controls)]
    found: list[Factor] = [] if turn.is_phase_gate else [Phase(-quarters, turn.controls)]
    found.append(Phase(2 * quarters, (*turn.controls, target)))
    if turn.axis != "Z":
        found = [Hadamard(target), *found, Hadamard(target)]
    return [Phase(-4, (target,)), *found, Phase(4, (target,))] if turn.axis == "Y" else found
