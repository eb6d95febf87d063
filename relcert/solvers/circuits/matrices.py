"""Finding how two circuits' matrices are related, for the checker to confirm exactly.

One random combination of each matrix's rows, modulo a large prime, tells that at the cost of one vector.
"""

from collections.abc import Sequence
from itertools import count
from random import Random

from relcert.algebra.circuits.circuits import Comparison
from relcert.algebra.circuits.gates import Instruction
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record

from .phases import Hadamard, factors_of, is_in_quarters

LARGEST_QUBITS = 10
CHEAP = 100_000  # rows times gates, up to which the checker multiplies matrices out in a moment

PRIME = 2**130 - 447  # it is 1 modulo 16, so it has the 16th roots of unity
ZETA = next(z for base in count(2) if pow(z := pow(base, PRIME // 16, PRIME), 8, PRIME) != 1)
POWERS = [pow(ZETA, power, PRIME) for power in range(16)]
HALF_ROOT_TWO = pow(POWERS[2] + POWERS[-2], -1, PRIME)
ENTRIES_PER_TURN = 200_000


def applies(comparison: Comparison) -> bool:
    is_small = (
        comparison.width <= LARGEST_QUBITS and comparison.tolerance is None and comparison.measure_alike
    )
    return is_small and is_in_quarters(comparison.distinct_instructions)


def is_cheap(comparison: Comparison) -> bool:
    gates = len(comparison.first.instructions) + len(comparison.second.instructions)
    return gates << comparison.width <= CHEAP and applies(comparison)


def row_times(row: list[int], instructions: Sequence[Instruction]) -> Search[list[int]]:
    """Every step is a symmetric matrix, so a row is multiplied as a column is, in the opposite order."""
    row, hadamards = row.copy(), 0
    for number, step in enumerate(reversed(list(factors_of(instructions))), 1):
        if isinstance(step, Hadamard):
            bit, hadamards = 1 << step.qubit, hadamards + 1
            row = [(row[i ^ bit] - x if i & bit else x + row[i ^ bit]) % PRIME for i, x in enumerate(row)]
        else:
            mask, factor = sum(1 << qubit for qubit in step.qubits), POWERS[step.power % 16]
            row = [x * factor % PRIME if i & mask == mask else x for i, x in enumerate(row)]
        if number % (ENTRIES_PER_TURN // len(row)) == 0:
            yield "multiplying the matrices"
    scale = pow(HALF_ROOT_TWO, hadamards, PRIME)
    return [x * scale % PRIME for x in row]


def compare(comparison: Comparison) -> Search[tuple[Json, Record, tuple[str, ...]] | None]:
    """The value, its record and notes; or None, for a difference that the question may not count."""
    random, clean = Random(0), comparison.clean
    row = [random.randrange(PRIME) for _ in range(1 << comparison.width)]
    ours = yield from row_times(row, comparison.placed_first)
    theirs = yield from row_times(row, comparison.second.instructions)
    ratios = {c: ours[c] * pow(theirs[c], -1, PRIME) % PRIME for c in range(len(row)) if not c & clean}

    def basis_state(column: int) -> str:
        places = zip(comparison.first.wires, comparison.places.initial, strict=True)
        return " ".join(f"{wire}={column >> place & 1}" for wire, place in places)

    for column, ratio in ratios.items():
        if ratio not in POWERS:
            columns, note = [column], f"the outputs differ on the input {basis_state(column)}"
        elif ratio != ratios[0]:
            columns = [0, column]
            note = f"the inputs {basis_state(0)} and {basis_state(column)} get different relative phases"
        else:
            continue
        refutation = {"equivalent": False, "phase": None}, Record("circuits_differ", columns), (note,)
        return None if clean | comparison.outcomes else refutation
    phase = POWERS.index(ratios[0])
    value = {"equivalent": comparison.up_to_phase or phase == 0, "phase": phase}
    return value, Record("circuits_proportional", phase), ()
