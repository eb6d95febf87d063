"""The echelon and Smith forms of a matrix over either kind of ring, with their records.

Each ring's library, FLINT or numpy, is loaded only for a matrix that needs it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from relcert.algebra.linear import Matrix, residues
from relcert.budget import Search
from relcert.certificates.records import Record

from .howell import Rows, howell_with_transform


class Echelon(NamedTuple):
    form: Rows  # the Howell or Hermite form H of a matrix A
    transform: Rows  # a U with U A = H
    relations: Rows  # among the rows of A
    record: Record


def eliminate(matrix: Matrix) -> Search[Echelon]:
    inverse = None
    if matrix.modulus:
        form, transform = yield from howell_with_transform(matrix.rows, matrix.modulus)
    else:
        from . import integers

        yield "Hermite form"
        exact, left = integers.hermite_form(integers.to_flint(matrix.rows, matrix.width))
        form, transform = list(filter(any, integers.to_rows(exact))), integers.to_rows(left)
        relations = integers.to_flint(transform[len(form) :], len(transform))
        transform[len(form) :] = integers.to_rows(relations.hnf())
        inverse = integers.to_rows(integers.inverse(integers.to_flint(transform, len(transform))))
    record = Record("linear_echelon", transform, inverse)
    return Echelon(form, transform[: len(form)], transform[len(form) :], record)


def coefficients(matrix: Matrix, echelon: Echelon, vector: Sequence[int]) -> tuple[int, ...] | None:
    """Those of a combination of the matrix's rows that is the vector, if there is one."""
    rest, total = vector, (0,) * len(matrix.rows)
    for row, source in zip(echelon.form, echelon.transform, strict=True):
        column = next(column for column, entry in enumerate(row) if entry)
        if scale := rest[column] // row[column]:
            rest = residues((a - scale * b for a, b in zip(rest, row, strict=True)), matrix.modulus)
            total = residues((a + scale * b for a, b in zip(total, source, strict=True)), matrix.modulus)
    return None if any(rest) else total


def diagonalise(matrix: Matrix) -> Search[tuple[list[int], Rows, Rows, Record]]:
    """(diagonal, P, Q) with P A Q the Smith form, and their record."""
    if matrix.modulus:
        from .modular import smith_form

        diagonal, *changes = yield from smith_form(matrix.rows, matrix.modulus)
        left, right, *inverses = (change.tolist() for change in changes)
    else:
        from . import integers

        yield "Smith form"
        diagonal, *changes = integers.smith_form(integers.to_flint(matrix.rows, matrix.width))
        left, right, *inverses = map(integers.to_rows, (*changes, *map(integers.inverse, changes)))
    return diagonal, left, right, Record("linear_smith", left, right, *inverses)
