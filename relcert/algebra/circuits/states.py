"""Running gates on a sparse state vector, in floating point."""

import cmath
import math
from collections.abc import Mapping

from .gates import Instruction, Turn, parts, turns

State = dict[int, complex]  # qubit q is bit q of a basis state
Block = tuple[complex, complex, complex, complex]  # a 2 x 2 matrix, row by row

NEGLIGIBLE = 1e-13
_PAULIS: dict[str, Block] = {"I": (1, 0, 0, 1), "X": (0, 1, 1, 0), "Y": (0, -1j, 1j, 0), "Z": (1, 0, 0, -1)}


def _block(turn: Turn, values: Mapping[str, float]) -> Block:
    half = turn.angle.radians(values) / 2
    if turn.axis == "I":
        return cmath.exp(2j * half), 0, 0, cmath.exp(2j * half)
    phase = cmath.exp(1j * half) if turn.is_phase_gate else 1
    cos, sin, (a, b, c, d) = phase * math.cos(half), -1j * phase * math.sin(half), _PAULIS[turn.axis]
    return cos + sin * a, sin * b, sin * c, cos + sin * d


class Simulator:
    """`values` has the symbols and the named constants."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self.values = values
        self.compiled: dict[Instruction, list[tuple[int, int, Block]]] = {}

    def applied(self, instruction: Instruction, state: State) -> State:
        if instruction not in self.compiled:
            self.compiled[instruction] = [
                (sum(1 << qubit for qubit in turn.controls), 1 << turn.target, _block(turn, self.values))
                for part in parts(instruction)
                for turn in turns(part)
            ]
        for controls, bit, (a, b, c, d) in self.compiled[instruction]:
            result: State = {}
            for basis, amplitude in state.items():
                if basis & controls != controls:
                    result[basis] = amplitude
                    continue
                staying, flipping = (d, b) if basis & bit else (a, c)
                result[basis] = result.get(basis, 0) + staying * amplitude
                if flipping:
                    result[basis ^ bit] = result.get(basis ^ bit, 0) + flipping * amplitude
            state = {basis: amplitude for basis, amplitude in result.items() if abs(amplitude) > NEGLIGIBLE}
        return state


def distance(first: State, second: State, outcomes: int = 0) -> float:
    """The least |first - D second|, for a phase D that may depend on the qubits in `outcomes`."""
    overlaps: State = {}
    for basis, amplitude in first.items():
        overlap = amplitude * second.get(basis, 0j).conjugate()
        overlaps[basis & outcomes] = overlaps.get(basis & outcomes, 0) + overlap
    phases = {outcome: cmath.exp(1j * cmath.phase(overlap)) for outcome, overlap in overlaps.items()}
    gaps = (
        first.get(b, 0) - phases.get(b & outcomes, 1) * second.get(b, 0) for b in first.keys() | second.keys()
    )
    return math.sqrt(sum(abs(gap) ** 2 for gap in gaps))
