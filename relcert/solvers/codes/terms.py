"""Vectors of Laurent polynomials as arrays of terms, with the columns component, i, j and coefficient.

A term may be repeated, so that a sum is a concatenation.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from relcert.algebra.codes import Code

Terms = Any

ZERO = np.zeros((0, 4), np.int64)


def as_terms(terms: Any) -> Terms:
    return np.array(terms, np.int64).reshape(-1, 4)


def unit(component: int) -> Terms:
    return as_terms([component, 0, 0, 1])


def times(vector: Terms, scale: int, i: int = 0, j: int = 0) -> Terms:
    """scale x^i y^j vector"""
    return vector * (1, 1, 1, scale) + (0, i, j, 0)


def renumbered(vector: Terms, offset: int) -> Terms:
    return vector + np.array([offset, 0, 0, 0])


def total(vectors: Iterable[Terms]) -> Terms:
    return np.concatenate([ZERO, *vectors])


def combination(scales: Any, vectors: Sequence[Terms]) -> Terms:
    return total(times(vectors[k], scales[k]) for k in np.flatnonzero(scales).tolist())


def collected(vector: Terms, modulus: int) -> Terms:
    """With each term once, in order, and coefficients in 1..d-1."""
    if not len(vector):
        return vector
    vector = vector[np.lexsort(vector.T[2::-1])]
    starts = np.flatnonzero(np.concatenate([[True], (vector[1:, :3] != vector[:-1, :3]).any(axis=1)]))
    sums = vector[starts]
    sums[:, 3] = np.add.reduceat(vector[:, 3], starts) % modulus
    return sums[sums[:, 3] != 0]


def adjoint(rows: Sequence[Terms], width: int) -> list[Terms]:
    """The transpose, with x and y inverted."""
    columns = []
    for column in range(width):
        entries = (row[row[:, 0] == column] * (0, -1, -1, 1) for row in rows)
        columns.append(total(renumbered(entry, number) for number, entry in enumerate(entries)))
    return columns


def syndrome_map(code: Code) -> list[Terms]:
    """The syndrome of each X in a cell, then of each Z."""
    columns = adjoint(list(map(as_terms, code.stabilizers)), 2 * code.qudits)
    return [times(column, -1) for column in columns[code.qudits :]] + columns[: code.qudits]
