"""Finding how two circuits' matrices are related, for the checker to confirm exactly.

One random combination of each matrix's rows, modulo a large prime, tells that at the cost of one vector.
"""

from itertools import count
from random import Random

from relcert.algebra.circuits import Circuit, Hadamard
from relcert.budget import Search
from relcert.certificates.records import Record

from ..job import Answer, Job

PRIME = 2**130 - 447  # it is 1 modulo 16, so it has the 16th roots of unity
ZETA = next(z for base in count(2) if pow(z := pow(base, PRIME // 16, PRIME), 8, PRIME) != 1)
POWERS = [pow(ZETA, power, PRIME) for power in range(16)]
HALF_ROOT_TWO = pow(POWERS[2] + POWERS[-2], -1, PRIME)
ENTRIES_PER_TURN = 200_000


def row_times(row: list[int], circuit: Circuit) -> Search[list[int]]:
    """Every step is a symmetric matrix, so a row is multiplied as a column is, in the opposite order."""
    row, hadamards = row.copy(), 0
    for number, step in enumerate(reversed(list(circuit.steps())), 1):
        if isinstance(step, Hadamard):
            bit, hadamards = 1 << step.qubit, hadamards + 1
            row = [(row[i ^ bit] - x if i & bit else x + row[i ^ bit]) % PRIME for i, x in enumerate(row)]
        else:
            mask, factor = sum(1 << qubit for qubit in step.qubits), POWERS[step.power % 16]
            row = [x * factor % PRIME if i & mask == mask else x for i, x in enumerate(row)]
        if number % (ENTRIES_PER_TURN // len(row)) == 0:
            yield f"simulating {circuit.name}"
    scale = pow(HALF_ROOT_TWO, hadamards, PRIME)
    return [x * scale % PRIME for x in row]


def compare(job: Job) -> Search[Answer]:
    first, second, random = job.subject["first"], job.subject["second"], Random(0)
    row = [random.randrange(PRIME) for _ in range(1 << first.width)]
    ours, theirs = (yield from row_times(row, first)), (yield from row_times(row, second))
    ratios = [x * pow(y, -1, PRIME) % PRIME for x, y in zip(ours, theirs, strict=True)]

    def basis_state(column: int) -> str:
        wires = [f"{name}[{index}]" for name, size in first.registers for index in range(size)]
        return " ".join(f"{wire}={column >> qubit & 1}" for qubit, wire in enumerate(wires))

    for column, ratio in enumerate(ratios):
        if ratio not in POWERS:
            columns, note = [column], f"the outputs differ on the input {basis_state(column)}"
        elif ratio != ratios[0]:
            columns = [0, column]
            note = f"the inputs {basis_state(0)} and {basis_state(column)} get different relative phases"
        else:
            continue
        return Answer({"equivalent": False, "phase": None}, Record("circuits_differ", columns), (note,))
    phase = POWERS.index(ratios[0])
    value = {"equivalent": job.subject["up_to_phase"] or phase == 0, "phase": phase}
    return Answer(value, Record("circuits_proportional", phase))
