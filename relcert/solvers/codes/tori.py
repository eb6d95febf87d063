"""The dimension of the code space of a finite code, or on a torus, twisted or not."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

import numpy as np

from relcert.algebra.codes import Code, Row, Torus, is_css, product_phase
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided

from ..linear.howell import howell_with_transform

Vectors = Sequence[Sequence[int]]

SMALL_TORUS = 400  # stabilizers; on a larger one, the anyons are tried first
LARGEST_MATRIX = 40_000_000  # entries
LARGEST_BINARY_MATRIX = 1_200_000_000  # where only its rank is needed
LARGEST_DIMENSION = 10**4000  # Python will not print a longer integer


class Space(NamedTuple):
    dimension: int
    record: Record
    is_empty_as_written: bool = False  # by phases that the code's question leaves out


def code_space(code: Code, vectors: Vectors) -> Search[Space]:
    torus, space = Torus(vectors), None
    if (
        code.dimensions == 2
        and torus.cells * code.qudits > SMALL_TORUS
        and len(code.stabilizers) == code.qudits
    ):
        space = yield from _by_anyons(code, vectors)
    space = space or (yield from by_elimination(code, torus))
    if space.dimension >= LARGEST_DIMENSION:
        raise Undecided("the dimension has more than 4,000 digits")
    return space


def size(code: Code, torus: Torus, dimension: int) -> dict[str, Json]:
    exact = (k for k in range(dimension.bit_length()) if code.modulus**k == dimension)
    return {"dimension": dimension, "n": code.qudits * torus.cells, "k": next(exact, None)}


def by_elimination(code: Code, torus: Torus) -> Search[Space]:
    """The record's one argument is the transformation, which qubits need only where signs may clash."""
    modulus, qudits, height = code.modulus, code.qudits * torus.cells, len(code.stabilizers) * torus.cells
    entries, phases = height * (height + 2 * qudits), code.phases or code.written_phases
    if entries > (LARGEST_BINARY_MATRIX if modulus == 2 else LARGEST_MATRIX):
        raise _too_large(height)
    rows = torus.rows(code)
    may_clash = phases is not None and (any(phases) or not is_css(rows, qudits))
    if modulus == 2 and (not may_clash or (entries > LARGEST_MATRIX and code.phases is None)):
        return Space(2 ** (qudits - (yield from _binary_rank(rows))), Record("code_space", None))
    if entries > LARGEST_MATRIX:
        raise _too_large(height)
    matrix = [[row.get(column, 0) for column in range(2 * qudits)] for row in rows]
    spanned, transform, relations = yield from _span(matrix, modulus)
    dimension, record = modulus**qudits // spanned, Record("code_space", transform)
    if phases is None or not may_clash:
        return Space(dimension, record)
    signed = [(phases[number // torus.cells], row) for number, row in enumerate(rows)]
    scalars = [[(*stabilizer, modulus)] for stabilizer in signed]
    scalars += [[(*signed[k], times) for k, times in enumerate(relation) if times] for relation in relations]
    if not any(product_phase(factors, qudits, modulus)[0] for factors in scalars):
        return Space(dimension, record)
    return Space(0, record) if code.phases else Space(dimension, record, is_empty_as_written=True)


def _too_large(stabilizers: int) -> Undecided:
    return Undecided(
        f"a code with {stabilizers:,} stabilizers is too large for elimination, and any size is "
        "within reach only for a topological code in two dimensions with as many stabilizers as qudits"
    )


def _binary_rank(rows: list[Row]) -> Search[int]:
    pivots: dict[int, int] = {}
    for number, row in enumerate(rows, 1):
        bits = sum(1 << column for column in row)
        while pivot := pivots.get(bits.bit_length()):
            bits ^= pivot
        if bits:
            pivots[bits.bit_length()] = bits
        if number % 200 == 0:
            yield f"elimination: {len(pivots):,} pivots"
    return len(pivots)


def _span(rows: list[list[int]], modulus: int) -> Search[tuple[int, Json, list[list[int]]]]:
    """The number of combinations of the rows, the transformation that shows it, and their relations."""
    form, transform = yield from howell_with_transform(rows, modulus)
    return prod(modulus // next(filter(None, row)) for row in form), transform, transform[len(form) :]


def _by_anyons(code: Code, torus: Vectors) -> Search[Space | None]:
    """The dimension is the number of anyons, taking as one those that differ by a trip round the torus."""
    from .anyons import DOWN, LEFT, RIGHT, find_anyons
    from .condition import decide
    from .periods import translated
    from .topological_order import statistics

    condition = yield from decide(code)
    if condition.witness is not None or condition.stabilizers.kernel():
        return None
    anyons, _, blocks = yield from find_anyons(condition)
    count, modulus = len(anyons.orders), code.modulus
    identity = np.eye(count, dtype=np.int64)
    rows = (identity * anyons.orders % modulus).tolist()
    for i, j in ((i, j) if j >= 0 else (-i, -j) for i, j in torus):
        moved = yield from translated(identity, [j] * count, anyons.hops[DOWN].matrix, modulus)
        moved = yield from translated(
            moved, [abs(i)] * count, anyons.hops[LEFT if i > 0 else RIGHT].matrix, modulus
        )
        rows += ((moved - identity) % modulus).tolist()
    spanned, transform, _ = (yield from _span(rows, modulus)) if count else (1, [], [])
    return Space(
        modulus**count // spanned,
        Record("code_space_by_anyons", (yield from statistics(anyons, blocks)), transform),
    )
