"""Hermite and Smith forms of dense integer matrices, with their transformations."""

from collections.abc import Sequence
from typing import Any

from flint import fmpz_mat

from relcert.algebra.linear import bezout

Rows = list[list[int]]


def to_flint(rows: Sequence[Sequence[int]], columns: int) -> Any:
    return fmpz_mat(len(rows), columns, [entry for row in rows for entry in row])


def to_rows(matrix: Any) -> Rows:
    return [list(map(int, row)) for row in matrix.tolist()]


def identity(size: int) -> Any:
    matrix = fmpz_mat(size, size)
    for position in range(size):
        matrix[position, position] = 1
    return matrix


def inverse(unimodular: Any) -> Any:
    return unimodular.inv().numer_denom()[0]


def hermite_form(matrix: Any) -> tuple[Any, Any]:
    """(H, U) with U unimodular and U matrix = H."""
    if matrix.is_zero():
        return matrix, identity(matrix.nrows())
    form, left = matrix.hnf(transform=True)
    return form, left


def smith_form(matrix: Any) -> tuple[list[int], Any, Any]:
    """(diagonal, P, Q) with P and Q unimodular and P matrix Q the Smith form."""
    # Hermite forms of the rows and the columns in turn keep the entries below the determinant.
    form, left = hermite_form(matrix)
    right = identity(matrix.ncols())
    while not _is_diagonal(form):
        form, step = hermite_form(form.transpose())
        right *= step.transpose()
        form, step = hermite_form(form.transpose())
        left = step * left
    diagonal = [int(form[k, k]) for k in range(min(form.nrows(), form.ncols()))]
    rows, columns = to_rows(left), to_rows(right.transpose())
    _make_divisor_chain(diagonal, rows, columns)
    return diagonal, to_flint(rows, len(rows)), to_flint(columns, len(columns)).transpose()


def _is_diagonal(matrix: Any) -> bool:
    return not any(any(row[:k]) or any(row[k + 1 :]) for k, row in enumerate(matrix.tolist()))


def _make_divisor_chain(diagonal: list[int], rows: Rows, columns: Rows) -> None:
    """Replaces pairs of entries by their gcd and lcm, updating the rows of P and the columns of Q."""
    rank = sum(map(bool, diagonal))
    for i in range(rank):
        for j in range(i + 1, rank):
            a, b = diagonal[i], diagonal[j]
            if b % a:
                g, s, t = bezout(a, b)
                diagonal[i], diagonal[j] = g, a * b // g
                _mix(rows, i, j, (s, t), (-b // g, a // g))
                _mix(columns, i, j, (1, 1), (-t * b // g, s * a // g))


def _mix(rows: Rows, i: int, j: int, first: tuple[int, int], second: tuple[int, int]) -> None:
    pairs = list(zip(rows[i], rows[j], strict=True))
    rows[i], rows[j] = ([s * u + t * v for u, v in pairs] for s, t in (first, second))
