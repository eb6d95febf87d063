"""Comparing the exact matrices of two circuits.

A matrix is scaled by a power of sqrt(2) so that its entries lie in Z[zeta], zeta = exp(i pi/8). A row is
then eight vectors of integers, the coefficients of zeta^0 to zeta^7. Each vector (x0, x1, ...) is kept as the
one integer x0 + x1 2^w + ..., which is linear, and injective while every |x| is below 2^(w-1).
"""

from collections.abc import Sequence
from operator import add

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, integers, require, truth
from .gates import Circuit, Operation, Sum, pi_times

Row = list[int]

ROOT_TWO: Sum = (2, -2)


def turned(row: Row, power: int) -> Row:
    """The row times zeta^power."""
    kept = 8 - power % 8
    if power % 16 < 8:
        return [-x for x in row[kept:]] + row[:kept]
    return row[kept:] + [-x for x in row[:kept]]


def combined(*multiples: tuple[Sum, Row]) -> Row:
    total, *terms = (turned(row, power) for powers, row in multiples for power in powers)
    for term in terms:
        total = list(map(add, total, term))
    return total


def scaled(row: Row, roots: int) -> Row:
    """The row times sqrt(2)^roots."""
    row = [x << roots // 2 for x in row] if roots > 1 else row
    return combined((ROOT_TWO, row)) if roots % 2 else row


def apply(rows: list[Row], operation: Operation) -> None:
    """Multiplies on the left by the operation times sqrt(2)^roots. Qubit q is bit q of a row's index."""
    roots, a, b, c, d = operation.block
    controls, bit = sum(1 << qubit for qubit in operation.controls), 1 << operation.target
    for index, row in enumerate(rows):
        if index & controls != controls:
            rows[index] = scaled(row, roots)
        elif not index & bit:
            other = rows[index | bit]
            rows[index], rows[index | bit] = combined((a, row), (b, other)), combined((c, row), (d, other))


def matrices(proof: Proof, circuits: Sequence[Circuit], columns: Sequence[int]) -> list[list[Row]]:
    """Those columns of each circuit's matrix, all at one scale.

    Every Galois conjugate of a gate is unitary, and a coefficient is an average over the conjugates of an
    entry times roots of unity. So no coefficient exceeds the scale, and the packing loses nothing.
    """
    roots, size = max(circuit.roots for circuit in circuits), 1 << circuits[0].width
    spacing = roots // 2 + 3
    limbs = 8 * size * (1 + len(columns) * spacing // 64)
    proof.store(limbs)
    proof.spend(sum(len(circuit.operations) for circuit in circuits) * (4 * size + limbs // 256))
    results = []
    for circuit in circuits:
        rows = [[0] * 8 for _ in range(size)]
        for place, column in enumerate(columns):
            rows[column][0] += 1 << place * spacing
        for operation in circuit.operations:
            apply(rows, operation)
        results.append([scaled(row, roots - circuit.roots) for row in rows])
    return results


def is_multiple(first: list[Row], phase: int, second: list[Row]) -> bool:
    return all(row == turned(other, phase) for row, other in zip(first, second, strict=True))


def read_question(question: Json) -> tuple[list[Circuit], bool]:
    query, first, second, up_to_phase = fields(question, "query", "first", "second", "up_to_phase")
    require(query == "equivalent", "the question is not about two circuits")
    circuits = [Circuit(first), Circuit(second)]
    require(circuits[0].width == circuits[1].width, "the circuits differ in their number of qubits")
    return circuits, truth(up_to_phase)


def proportional(proof: Proof, phase: Json) -> Fact:
    """Both matrices are multiplied out exactly, and the first is exp(i pi phase/8) times the second."""
    circuits, up_to_phase = read_question(proof.question)
    first, second = matrices(proof, circuits, range(1 << circuits[0].width))
    require(is_multiple(first, integer(phase, 0, 16), second), "the matrices are not in that ratio")
    return Fact(proof.question, {"equivalent": up_to_phase or phase == 0, "phase": phase})


def differ(proof: Proof, columns: Json) -> Fact:
    """On these columns no 16th root of unity turns one matrix into the other, and no other factor could.

    A factor lies in Q(zeta), and a power of it is a ratio of determinants, which is a root of unity.
    """
    circuits, _ = read_question(proof.question)
    first, second = matrices(proof, circuits, integers(columns, 0, 1 << circuits[0].width))
    require(not any(is_multiple(first, phase, second) for phase in range(16)), "the columns are proportional")
    return Fact(proof.question, {"equivalent": False, "phase": None})


def statement(question: Json, value: Json) -> list[str]:
    (first, second), up_to_phase = read_question(question)
    equivalent, phase = fields(value, "equivalent", "phase")
    verdict = f"{first.name} and {second.name} are {'' if truth(equivalent) else 'not '}equal"
    if phase is None:
        verdict += ", not even up to a global phase"
    elif integer(phase, 0, 16):
        factor = f"exp(i*{pi_times(phase, 8)})"
        verdict += (
            f"{' up to' if up_to_phase else ', but differ only by'} a global phase: first = {factor} second"
        )
    return [verdict, str(first), str(second)]
