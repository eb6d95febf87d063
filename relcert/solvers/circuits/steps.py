"""Gates as CX gates and Pauli rotations, in the order in which the checker counts them."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from relcert.algebra.circuits.angles import ZERO, Angle
from relcert.algebra.circuits.gates import Instruction, parts, turns

from .paulis import mask_of, subsets


class Step(NamedTuple):
    """A rotation; or, with a control, a CX gate whose target is the qubit `axis`."""

    axis: int
    angle: Angle
    quarters: int | None  # the angle in steps of pi/2, if the rotation is Clifford
    control: int | None = None


class Expansion:
    """`adjusted` may change the angle of each controlled rotation; it is told how often that occurs."""

    def __init__(
        self, width: int, adjusted: Callable[[Angle, int], Angle] = lambda angle, count: angle
    ) -> None:
        self.width, self.adjusted = width, adjusted
        self.scalars: Counter[Angle] = Counter()  # the rotations about the identity, which are left out

    def steps(self, instructions: Sequence[Instruction], inverted: bool) -> list[Step]:
        sign, expanded = -1 if inverted else 1, {}
        for instruction, count in Counter(instructions).items():
            expanded[instruction] = list(self.of_gate(instruction, sign, count))[::sign]
        return [step for instruction in instructions[::sign] for step in expanded[instruction]]

    def of_gate(self, instruction: Instruction, sign: int = 1, count: int = 1) -> Iterator[Step]:
        for part in parts(instruction):
            if part.gate == "x" and len(part.qubits) == 2:
                yield Step(part.qubits[1], ZERO, 0, part.qubits[0])
                continue
            for letter, angle, controls, target, is_phase_gate in turns(part):
                axis = (letter in "XY") << target | (letter in "ZY") << target + self.width
                if is_phase_gate:
                    yield from self.controlled(mask_of(controls), 0, angle.times(-1), sign, count)
                yield from self.controlled(
                    mask_of(controls), axis, angle if axis else angle.times(-2), sign, count
                )

    def controlled(self, controls: int, axis: int, angle: Angle, sign: int, count: int) -> Iterator[Step]:
        """One rotation for each subset of the controls, with a Z on those in it."""
        angle = self.adjusted(angle, count) if controls or axis else angle
        share = angle.times(sign, 1 << controls.bit_count())
        for subset in subsets(controls) if share.terms else ():
            signed = share.times(-1) if subset.bit_count() % 2 else share
            if subset or axis:
                yield Step(axis | subset << self.width, signed, signed.in_steps(2))
            else:
                self.scalars[signed] += count
