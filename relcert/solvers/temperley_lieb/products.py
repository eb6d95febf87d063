"""Multiplying planar diagrams in bulk."""

from typing import Any

import numpy as np

from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.errors import InputError

from .kernels import BLOCK, LOWER, stack

Array = Any


def multiply(upper: Array, lower: Array) -> tuple[Array, Array]:
    """Row by row, the partners of `upper` stacked on `lower`, and the number of loops that closes."""
    upper, lower = np.asarray(upper), np.asarray(lower)
    if (
        upper.ndim != 2
        or upper.shape != lower.shape
        or upper.shape[1] % 2
        or upper.shape[1] > 2 * MOST_STRANDS
    ):
        raise InputError(f"expected two arrays of one shape (count, 2n), with n at most {MOST_STRANDS}")
    count, size = upper.shape
    for table in (upper, lower):
        if table.size and (table.dtype.kind not in "iu" or table.min() < 0 or table.max() >= size):
            raise InputError(f"the partners on {size // 2} strands are integers from 0 to {size - 1}")
    products, loops = np.empty((count, size), np.uint8), np.zeros(count, np.uint8)
    upper, lower = (np.ascontiguousarray(table, np.uint8).ravel() for table in (upper, lower))
    is_top = np.tile(np.arange(size) < size // 2, BLOCK).view(np.uint8)
    flat = upper, lower, is_top, np.empty(2 * LOWER, np.uint16), products.ravel(), loops
    stack(*(array.data for array in flat))  # uncompiled, NumPy's own small integers would overflow
    return products, loops
