"""A circuit, and the question whether two are equivalent."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from relcert.errors import InputWarning

from ..presentations import Json
from .angles import ONE, PI
from .gates import Instruction

LARGEST_QUBITS = 10_000
LARGEST_GATES = 2_000_000


@dataclass(frozen=True)
class Circuit:
    name: str
    registers: tuple[tuple[str, int], ...]  # qubits are numbered through them, in this order
    instructions: tuple[Instruction, ...]  # in order of time
    measured: tuple[tuple[int, int], ...] = ()  # after all gates: (qubit, bit), sorted
    bit_registers: tuple[tuple[str, int], ...] = ()
    ancillas: tuple[int, ...] = ()  # the qubits that its file says start in 0
    constants: tuple[tuple[str, Fraction], ...] = ()  # such as sqrt(2), each to 40 decimal places or more
    is_on_device: bool = False  # it names physical qubits, so there may be further ones that it leaves alone
    warnings: tuple[InputWarning, ...] = field(default=(), compare=False)

    @property
    def width(self) -> int:
        return sum(size for _, size in self.registers)

    @property
    def wires(self) -> list[str]:
        return [f"{register}[{index}]" for register, size in self.registers for index in range(size)]

    @cached_property
    def distinct_instructions(self) -> set[Instruction]:
        return set(self.instructions)

    @property
    def units(self) -> set[str]:
        """Those of its angles."""
        return {
            unit for each in self.distinct_instructions for angle in each.angles for unit, _, _ in angle.terms
        }

    def to_json(self) -> Json:
        written = {
            each: [each.gate, [angle.to_json() for angle in each.angles], list(each.qubits)]
            for each in self.distinct_instructions
        }
        return {
            "name": self.name,
            "registers": [list(register) for register in self.registers],
            "gates": [written[instruction] for instruction in self.instructions],
            **({"measured": [list(pair) for pair in self.measured]} if self.measured else {}),
        }


class Layout(NamedTuple):
    """For each qubit of one circuit, the qubit of another that holds it at the start, and at the end."""

    initial: tuple[int, ...]
    final: tuple[int, ...]

    def to_json(self) -> Json:
        return {"initial": list(self.initial), "final": list(self.final)}


@dataclass(frozen=True)
class Comparison:
    """Both circuits act on the second's qubits, and sets of those are bit masks."""

    first: Circuit
    second: Circuit
    up_to_phase: bool = False
    layout: Layout | None = None
    ancillas: tuple[int, ...] = ()  # qubits of the first that start in 0
    tolerance: Fraction | None = None

    @property
    def width(self) -> int:
        return self.second.width

    @cached_property
    def places(self) -> Layout:
        return self.layout or Layout(tuple(range(self.width)), tuple(range(self.width)))

    @cached_property
    def placed_first(self) -> tuple[Instruction, ...]:
        """The first circuit on its initial places, and then the swaps that lead to the final ones."""
        if self.layout is None:
            return self.first.instructions
        initial, final = self.layout
        moved = {
            each: each._replace(qubits=tuple(initial[qubit] for qubit in each.qubits))
            for each in self.first.distinct_instructions
        }
        swaps, holders, places = [], {place: qubit for qubit, place in enumerate(initial)}, list(initial)
        for qubit, goal in enumerate(final):
            if (place := places[qubit]) != goal:
                swaps.append(Instruction("swap", (), (place, goal)))
                del holders[place]
                if goal in holders:
                    places[holders[goal]], holders[place] = place, holders[goal]
                holders[goal] = qubit
        return (*(moved[each] for each in self.first.instructions), *swaps)

    @property
    def clean(self) -> int:
        """The qubits that start in 0."""
        used = {place for qubit, place in enumerate(self.places.initial) if qubit not in self.ancillas}
        return sum(1 << qubit for qubit in range(self.width) if qubit not in used)

    @property
    def spare_at_end(self) -> int:
        return (1 << self.width) - 1 - sum(1 << qubit for qubit in self.places.final)

    @property
    def outcomes(self) -> int:
        """The measured qubits, if the phase may depend on them."""
        return sum({1 << qubit for qubit, _ in self.second.measured}) if self.up_to_phase else 0

    @property
    def measure_alike(self) -> bool:
        return {(self.places.final[qubit], bit) for qubit, bit in self.first.measured} == set(
            self.second.measured
        )

    @cached_property
    def distinct_instructions(self) -> set[Instruction]:
        return self.first.distinct_instructions | self.second.distinct_instructions

    @cached_property
    def units(self) -> set[str]:
        return self.first.units | self.second.units

    @cached_property
    def constants(self) -> dict[str, Fraction]:
        return {
            unit: c for unit, c in sorted(self.first.constants + self.second.constants) if unit in self.units
        }

    @property
    def symbols(self) -> list[str]:
        return sorted(self.units - {PI, ONE, *self.constants})
