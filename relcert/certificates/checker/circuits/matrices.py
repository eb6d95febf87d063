"""Comparing the exact matrices of two small circuits, whose angles are multiples of pi/4.

A matrix is scaled by a power of sqrt(2) so that its entries lie in Z[zeta], zeta = exp(i pi/8). A row is
then eight vectors of integers, the coefficients of zeta^0 to zeta^7. Each vector (x0, x1, ...) is kept as the
one integer x0 + x1 2^w + ..., which is linear, and injective while every |x| is below 2^(w-1).
"""

from collections.abc import Callable, Sequence
from operator import add
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require
from .angles import in_steps
from .gates import Gate, parts
from .question import Comparison

LARGEST_QUBITS = 20

Row = list[int]
Sum = tuple[int, ...]  # the sum of zeta^e over these e, where zeta = exp(i pi/8); so zeta^8 = -1

ROOT_TWO: Sum = (2, -2)


class Block(NamedTuple):
    """The matrix [[a, b], [c, d]] / sqrt(2)^roots."""

    roots: int
    a: Sum
    b: Sum
    c: Sum
    d: Sum


def diagonal(first: int, second: int) -> Block:
    return Block(0, (first,), (), (), (second,))


def general(theta: int, phi: int, lam: int, gamma: int = 0) -> Block:
    """exp(i gamma) [[cos, -exp(i lam) sin], [exp(i phi) sin, exp(i (phi + lam)) cos]] at theta/2."""
    cos, sin = (theta, -theta), (theta - 4, 4 - theta)  # each is doubled
    entries = ((cos, 0), (sin, 8 + 2 * lam), (sin, 2 * phi), (cos, 2 * phi + 2 * lam))
    return Block(2, *(tuple(e + turn + 2 * gamma for e in terms) for terms, turn in entries))


# By name: the matrix at some angles, which count pi/4.
BLOCKS: dict[str, Callable[..., Block]] = {
    "id": lambda: diagonal(0, 0),
    "x": lambda: Block(0, (), (0,), (0,), ()),
    "y": lambda: Block(0, (), (-4,), (4,), ()),
    "z": lambda: diagonal(0, 8),
    "h": lambda: Block(1, (0,), (0,), (0,), (8,)),
    "s": lambda: diagonal(0, 4),
    "sdg": lambda: diagonal(0, -4),
    "t": lambda: diagonal(0, 2),
    "tdg": lambda: diagonal(0, -2),
    "sx": lambda: Block(1, (2,), (-2,), (-2,), (2,)),
    "sxdg": lambda: Block(1, (-2,), (2,), (2,), (-2,)),
    "p": lambda lam: diagonal(0, 2 * lam),
    "rx": lambda theta: general(theta, -2, 2),
    "ry": lambda theta: general(theta, 0, 0),
    "rz": lambda lam: diagonal(-lam, lam),
    "u2": lambda phi, lam: general(2, phi, lam),
    "u3": general,
    "phased_u3": general,
}


class Operation(NamedTuple):
    """The block on the target qubit, where all the control qubits are 1."""

    block: Block
    controls: Sequence[int]
    target: int


def operation_of(part: Gate) -> Operation:
    quarters = integers([in_steps(angle, 4) for angle in part.angles])
    if part.name == "gphase":
        return Operation(diagonal(2 * quarters[0], 2 * quarters[0]), (), 0)
    return Operation(BLOCKS[part.name](*quarters), part.qubits[:-1], part.qubits[-1])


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


def matrices(proof: Proof, comparison: Comparison, columns: Sequence[int]) -> list[list[Row]]:
    """Those columns of A and of B, all at one scale.

    Every Galois conjugate of a gate is unitary, and a coefficient is an average over the conjugates of an
    entry times roots of unity. So no coefficient exceeds the scale, and the packing loses nothing.
    """
    circuits = [
        [operation_of(part) for gate in gates for part in parts(gate)]
        for gates in (comparison.placed_first(), comparison.second.gates)
    ]
    own_roots = [sum(operation.block.roots for operation in circuit) for circuit in circuits]
    roots, size = max(own_roots), 1 << comparison.width
    spacing = roots // 2 + 3
    limbs = 8 * size * (1 + len(columns) * spacing // 64)
    proof.store(limbs)
    proof.spend(sum(map(len, circuits)) * (4 * size + limbs // 256))
    results = []
    for circuit, own in zip(circuits, own_roots, strict=True):
        rows = [[0] * 8 for _ in range(size)]
        for place, column in enumerate(columns):
            rows[column][0] += 1 << place * spacing
        for operation in circuit:
            apply(rows, operation)
        results.append([scaled(row, roots - own) for row in rows])
    return results


def is_multiple(first: list[Row], phase: int, second: list[Row]) -> bool:
    return all(row == turned(other, phase) for row, other in zip(first, second, strict=True))


def read_question(question: Json) -> Comparison:
    comparison = Comparison(question)
    comparison.require_same_measurements()
    require(comparison.tolerance is None, "matrices are compared exactly")
    integer(comparison.width, 1, LARGEST_QUBITS + 1)
    return comparison


def proportional(proof: Proof, phase: Json) -> Fact:
    """Both matrices are multiplied out exactly, and the first is exp(i pi phase/8) times the second."""
    comparison = read_question(proof.question)
    columns = [column for column in range(1 << comparison.width) if not column & comparison.clean]
    first, second = matrices(proof, comparison, columns)
    require(is_multiple(first, integer(phase, 0, 16), second), "the matrices are not in that ratio")
    return Fact(proof.question, comparison.with_phase(phase))


def differ(proof: Proof, columns: Json) -> Fact:
    """On these columns no 16th root of unity turns one matrix into the other, and no other factor could.

    A factor lies in Q(zeta), and a power of it is a ratio of determinants, which is a root of unity.
    """
    comparison = read_question(proof.question)
    require(not comparison.clean | comparison.outcomes, "the question is not about two whole matrices")
    first, second = matrices(proof, comparison, integers(columns, 0, 1 << comparison.width))
    require(not any(is_multiple(first, phase, second) for phase in range(16)), "the columns are proportional")
    return Fact(proof.question, {"equivalent": False, "phase": None})
