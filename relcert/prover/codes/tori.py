"""The dimension of the code space on a torus, twisted or not."""

from math import prod

import numpy as np

from relcert.algebra.codes import Code
from relcert.algebra.linear import bezout
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.solvers.linear.howell import howell_with_transform

from ..job import Answer, Job

Torus = tuple[tuple[int, int], tuple[int, int]]

SMALL_TORUS = 400  # stabilizers; on a larger one, the anyons are tried first
LARGEST_MATRIX = 40_000_000  # entries
LARGEST_DIMENSION = 10**4000  # Python will not print a longer integer


def code_space(job: Job) -> Search[Answer]:
    code, torus = job.subject["code"], job.subject["torus"]
    cells = abs(torus[0][0] * torus[1][1] - torus[0][1] * torus[1][0])
    height = cells * len(code.stabilizers)
    found = None
    if height > SMALL_TORUS and len(code.stabilizers) == code.qudits:
        found = yield from _by_anyons(code, torus)
    if found is None:
        if height * (height + 2 * code.qudits * cells) > LARGEST_MATRIX:
            raise Undecided(
                f"a torus of {cells:,} cells is too large for elimination, and any size is within reach only "
                "for a topological code with as many stabilizers as qudits"
            )
        spanned, transform = yield from _span(_stabilizer_matrix(code, torus, cells), code.modulus)
        found = code.modulus ** (code.qudits * cells) // spanned, Record("code_space", transform)
    dimension, record = found
    if dimension >= LARGEST_DIMENSION:
        raise Undecided("the dimension has more than 4,000 digits")
    exact = (k for k in range(dimension.bit_length()) if code.modulus**k == dimension)
    return Answer({"dimension": dimension, "n": code.qudits * cells, "k": next(exact, None)}, record)


def _span(rows: list[list[int]], modulus: int) -> Search[tuple[int, Json]]:
    """The number of combinations of the rows, and the transformation that shows it."""
    form, transform = yield from howell_with_transform(rows, modulus)
    return prod(modulus // next(filter(None, row)) for row in form), transform


def _stabilizer_matrix(code: Code, torus: Torus, cells: int) -> list[list[int]]:
    """The torus is a rectangle whose top is glued to its bottom with a twist."""
    (a, b), (c, e) = (vector if vector[1] >= 0 else (-vector[0], -vector[1]) for vector in torus)
    height, s, t = bezout(b, e)
    width, twist = cells // height, s * a + t * c
    rows = []
    for stabilizer in code.stabilizers:
        for v, u in np.ndindex(height, width):
            rows.append([0] * (2 * code.qudits * cells))
            for part, i, j, coefficient in stabilizer:
                turns, y = divmod(v + j, height)
                column = part * cells + y * width + (u + i - turns * twist) % width
                rows[-1][column] = (rows[-1][column] + coefficient) % code.modulus
    return rows


def _by_anyons(code: Code, torus: Torus) -> Search[tuple[int, Record] | None]:
    """The dimension is the number of anyons, taking as one those that differ by a trip round the torus."""
    from relcert.solvers.codes.anyons import DOWN, LEFT, RIGHT, find_anyons
    from relcert.solvers.codes.condition import decide
    from relcert.solvers.codes.periods import translated

    from .order import statistics

    condition = yield from decide(code)
    if condition.witness is not None or condition.stabilizers.kernel():
        return None
    anyons, _, blocks = yield from find_anyons(condition)
    count, modulus = len(anyons.orders), code.modulus
    identity = np.eye(count, dtype=np.int64)
    rows = (identity * anyons.orders % modulus).tolist()
    for i, j in (vector if vector[1] >= 0 else (-vector[0], -vector[1]) for vector in torus):
        moved = yield from translated(identity, [j] * count, anyons.hops[DOWN].matrix, modulus)
        moved = yield from translated(
            moved, [abs(i)] * count, anyons.hops[LEFT if i > 0 else RIGHT].matrix, modulus
        )
        rows += ((moved - identity) % modulus).tolist()
    spanned, transform = (yield from _span(rows, modulus)) if count else (1, [])
    return modulus**count // spanned, Record(
        "code_space_by_anyons", (yield from statistics(anyons, blocks)), transform
    )
