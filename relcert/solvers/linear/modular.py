"""Products and Smith forms of numpy matrices over Z_d."""

from math import gcd
from typing import Any

import numpy as np

from relcert.algebra.linear import bezout
from relcert.budget import Search

Array = Any

EXACT_SINGLE, EXACT_FLOAT = 2**24, 2**53
SLICE = 2_000_000  # entries updated between two yields


def as_array(rows: Any, modulus: int) -> Array:
    """A copy in machine integers, if a sum of two products fits in one."""
    return np.array(rows, np.int64 if modulus < 2**31 else object)


def multiply(left: Array, right: Array, modulus: int) -> Array:
    """The product, by BLAS on stretches short enough to be exact. The modulus is below 2^26."""
    if len(right) * modulus**2 < EXACT_SINGLE:
        return ((left.astype(np.float32) @ right.astype(np.float32)).astype(np.int32) % modulus).astype(
            np.int64
        )
    stretch = EXACT_FLOAT // modulus**2
    total = np.zeros((len(left), right.shape[1]), np.int64)
    for start in range(0, len(right), stretch):
        part = slice(start, start + stretch)
        total += (left[:, part].astype(float) @ right[part].astype(float)).astype(np.int64)
        total %= modulus
    return total


def normalising_unit(entry: int, modulus: int) -> int:
    """A unit u with u entry = gcd(entry, modulus)."""
    divisor, unit, _ = bezout(entry, modulus)
    while gcd(unit, modulus) != 1:
        unit += modulus // divisor
    return unit % modulus


def prime_part(number: int, prime: int) -> int:
    """The greatest power of the prime that divides the number."""
    return gcd(number, prime ** number.bit_length())


class _Side:
    """Row operations on a matrix, with their product and its inverse. The transpose gives the columns."""

    def __init__(self, matrix: Array, modulus: int) -> None:
        self.matrix, self.modulus = matrix, modulus
        self.change = as_array(np.eye(len(matrix), dtype=int), modulus)
        self.inverse_columns = self.change.copy()

    def swap(self, i: int, j: int) -> None:
        for rows in (self.matrix, self.change, self.inverse_columns):
            rows[[i, j]] = rows[[j, i]]

    def scale(self, i: int, unit: int) -> None:
        inverse = pow(unit, -1, self.modulus)
        for rows, factor in ((self.matrix, unit), (self.change, unit), (self.inverse_columns, inverse)):
            rows[i] = rows[i] * factor % self.modulus

    def subtract(self, targets: Array, scales: Array, source: int) -> None:
        for rows in (self.matrix, self.change):
            block = np.ix_(targets, columns := np.flatnonzero(rows[source]))
            rows[block] = (rows[block] - np.outer(scales, rows[source, columns])) % self.modulus
        rows = self.inverse_columns
        block = np.ix_(targets, columns := np.flatnonzero(rows[targets].any(axis=0)))
        added = (scales[:, None] * rows[block] % self.modulus).sum(axis=0)
        rows[source, columns] = (rows[source, columns] + added) % self.modulus

    def reduce_column(self, k: int) -> Array:
        """Leaves only remainders below the pivot, and gives the rows that have one."""
        targets = k + 1 + np.flatnonzero(self.matrix[k + 1 :, k])
        self.subtract(targets, self.matrix[targets, k] // self.matrix[k, k], k)
        return k + 1 + np.flatnonzero(self.matrix[k + 1 :, k])


def smith_form(entries: Any, modulus: int) -> Search[tuple[list[int], Array, Array, Array, Array]]:
    """(diagonal, P, Q, P^-1, Q^-1) with P A Q the Smith form."""
    matrix = as_array(entries, modulus)
    rows, columns = _Side(matrix, modulus), _Side(matrix.T, modulus)
    diagonal, content = [0] * min(matrix.shape), 1
    for k in range(len(diagonal)):
        if k % (1 + SLICE // matrix.size) == 0:
            yield f"Smith form: {k} pivots"
        # The last pivot divides all that is left, so an entry as good as it ends the search.
        divisors = np.gcd(matrix[k:, k : k + 1], modulus)
        if divisors.min() != content:
            divisors = np.gcd(matrix[k:, k:], modulus)
            content = int(np.gcd.reduce(divisors, axis=None))
        if content == modulus:
            break
        i, j = np.unravel_index(divisors.argmin(), divisors.shape)
        rows.swap(k, k + int(i))
        columns.swap(k, k + int(j))
        _clear_cross(rows, columns, k, content)
        diagonal[k] = content
    return diagonal, rows.change, columns.change.T, rows.inverse_columns.T, columns.inverse_columns


def _clear_cross(rows: _Side, columns: _Side, k: int, content: int) -> None:
    """Euclid's algorithm, until the pivot is `content` and is alone in its row and column."""
    matrix = rows.matrix
    while True:
        rows.scale(k, normalising_unit(int(matrix[k, k]), rows.modulus))
        if len(left_over := rows.reduce_column(k)):
            rows.swap(k, left_over[0])
        elif len(left_over := columns.reduce_column(k)):
            columns.swap(k, left_over[0])
        elif matrix[k, k] != content:
            other = k + np.flatnonzero((matrix[k:, k:] % matrix[k, k]).any(axis=1))[0]
            rows.subtract(np.array([k]), as_array([1], rows.modulus), other)
        else:
            return
