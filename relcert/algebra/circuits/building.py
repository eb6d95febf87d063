"""Collecting a circuit as it is read: its size is bounded, and its measurements are final."""

from collections.abc import Mapping
from fractions import Fraction

from relcert.errors import InputError, InputWarning

from .circuits import LARGEST_GATES, LARGEST_QUBITS, Circuit
from .gates import Instruction

LARGEST_CONTROLS = 16  # each one doubles the number of a gate's rotations


def require_room(gates: int) -> None:
    if gates > LARGEST_GATES:
        raise InputError(f"this takes the circuit past the limit of {LARGEST_GATES:,} gates")


class Builder:
    def __init__(self) -> None:
        self.registers: list[tuple[str, int]] = []
        self.bit_registers: list[tuple[str, int]] = []
        self.width = 0
        self.instructions: list[Instruction] = []
        self.read_from: dict[int, int] = {}  # for each bit that is written, the qubit
        self.measured: set[int] = set()
        self.ancillas: tuple[int, ...] = ()
        self.is_on_device = False
        self.warnings: dict[str, InputWarning] = {}

    def add_qubits(self, name: str, size: int) -> range:
        self.registers.append((name, size))
        self.width += size
        if self.width > LARGEST_QUBITS:
            raise InputError(f"this makes {self.width} qubits, and the limit is {LARGEST_QUBITS:,}")
        return range(self.width - size, self.width)

    def add_bits(self, name: str, size: int) -> range:
        first = sum(size for _, size in self.bit_registers)
        if first + size > LARGEST_GATES:
            raise InputError(f"this makes {first + size} bits, and the limit is {LARGEST_GATES:,}")
        self.bit_registers.append((name, size))
        return range(first, first + size)

    def physical_qubit(self, qubit: int) -> int:
        if self.registers and not self.is_on_device:
            raise InputError("physical qubits and declared ones cannot be mixed")
        self.is_on_device = True
        if qubit >= self.width:
            self.registers, self.width = [], 0
            self.add_qubits("q", qubit + 1)
        return qubit

    def admits(self, instructions: list[Instruction]) -> bool:
        has_room = len(self.instructions) + len(instructions) <= LARGEST_GATES
        return has_room and not (
            self.measured and any(self.measured.intersection(i.qubits) for i in instructions)
        )

    def add(self, instructions: list[Instruction]) -> None:
        require_room(len(self.instructions) + len(instructions))
        if not self.admits(instructions):
            message = (
                "this gate follows a measurement of its qubit, and a mid-circuit measurement is not unitary"
            )
            raise InputError(message, hint="only measurements after a qubit's last gate can be compared")
        if any(len(instruction.qubits) > LARGEST_CONTROLS + 1 for instruction in instructions):
            raise InputError(f"this gate has more than the limit of {LARGEST_CONTROLS} controls")
        self.instructions += instructions

    def measure(self, qubit: int, bit: int) -> None:
        if self.read_from.setdefault(bit, qubit) != qubit:
            raise InputError(
                "this measurement overwrites the outcome of another", hint="give each its own bit"
            )
        self.measured.add(qubit)

    def circuit(self, name: str, constants: Mapping[str, Fraction] | None = None) -> Circuit:
        return Circuit(
            "".join(character if character.isprintable() else "?" for character in name),
            tuple(self.registers),
            tuple(self.instructions),
            tuple(sorted((qubit, bit) for bit, qubit in self.read_from.items())),
            tuple(self.bit_registers),
            self.ancillas,
            tuple(sorted((constants or {}).items())),
            self.is_on_device,
            tuple(self.warnings.values()),
        )
