"""Small circuits as words of the Clifford+T or the Clifford+CS presentation, as `.rel` text."""

from collections.abc import Callable
from typing import NamedTuple

from relcert.algebra.circuits.circuits import Circuit
from relcert.solvers.circuits.phases import Factor, Hadamard, Phase, factors_of

# A step as the power of exp(i pi/8) that multiplies a word, and that word; None if the gate set lacks it.
Spelling = tuple[int, str] | None


def _clifford_t(step: Factor) -> Spelling:
    if isinstance(step, Hadamard):
        return 0, f"H{step.qubit}"
    match sorted(step.qubits), divmod(step.power % 16, 2):
        case [qubit], (7, 0):
            return 0, f"Td{qubit}"
        case [qubit], (eighths, 0):
            return 0, f"S{qubit}^{eighths // 2} T{qubit}^{eighths % 2}"
        case [0, 1], (eighths, 0) if eighths % 2 == 0:
            return 0, f"CZ^{eighths // 4} (T0 T1 CX01 Td1 CX01)^{eighths // 2 % 2}"
    return None


def _clifford_cs(step: Factor) -> Spelling:
    if isinstance(step, Hadamard):
        return 2, f"K{step.qubit}"
    digits, power = "".join(map(str, sorted(step.qubits))), step.power % 16
    gate, unit = {1: (f"S{digits}", 4), 2: (f"CS{digits}", 4), 3: ("CCZ", 8)}[len(digits)]
    return None if power % unit else (0, f"{gate}^{power // unit}")


class GateSet(NamedTuple):
    library: str
    presentation: str
    relations: str
    tactic: str  # named, so that the general engines take none of the time allowed
    scalar: str  # the generator that is a global phase
    scalar_power: int  # of exp(i pi/8)
    spell: Callable[[Factor], Spelling]

    def word(self, circuit: Circuit) -> Spelling:
        """A word is a matrix product, so the last gate comes first."""
        power, factors = 0, []
        for step in factors_of(circuit.instructions):
            spelling = (step.power, "1") if isinstance(step, Phase) and not step.qubits else self.spell(step)
            if spelling is None:
                return None
            power += spelling[0]
            factors.append(spelling[1])
        return power, " * ".join(reversed(factors)) or "1"

    def spec(self, name: str, first: Circuit, phase: int, second: Circuit) -> str | None:
        """The true claim first = exp(i pi phase/8) second, if both circuits are over this gate set."""
        left, right = self.word(first), self.word(second)
        if left is None or right is None:
            return None
        # Both words have their entries in the gate set's field, and hence so has the factor between them.
        scalars = (phase + right[0] - left[0]) % 16 // self.scalar_power
        equation = f"{left[1]} = {self.scalar}^{scalars} * {right[1]}"
        return f'use "{self.library}"\nprove {name} in {self.presentation}: {equation} by {self.tactic}\n'


CLIFFORD_T = GateSet("clifford_t", "CliffordT", "B1-B20", "pauli_rotations", "w", 2, _clifford_t)
CLIFFORD_CS = GateSet("clifford_cs", "CliffordCS", "D1-D17", "almost_normal_form", "i", 4, _clifford_cs)
BY_WIDTH = {1: CLIFFORD_T, 2: CLIFFORD_T, 3: CLIFFORD_CS}
