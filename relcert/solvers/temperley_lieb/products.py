"""Multiplying planar diagrams in bulk."""

from typing import Any

import numpy as np

from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.errors import InputError
from relcert.rewriting.compiling import borrowing_kernel

Array = Any

# Each step of a product waits for the one before, so this many products are advanced side by side.
BLOCK = 32


@borrowing_kernel
def _stack(upper: Array, lower: Array, ends: Array, products: Array, loops: Array) -> None:
    """Splices the two strands that meet at each middle point. No branch depends on the diagrams."""
    count, size = upper.shape
    strands = size // 2
    for first in range(0, count, BLOCK):
        block = min(BLOCK, count - first)
        for row in range(block):
            for point in range(size):
                ends[row, point] = upper[first + row, point]
                ends[row, size + point] = lower[first + row, point] + size
        for column in range(strands):
            for row in range(block):
                p, q = ends[row, size - 1 - column], ends[row, size + column]
                loops[first + row] += p == size + column
                ends[row, p], ends[row, q] = q, p
        for row in range(block):
            for point in range(strands):
                top, bottom = ends[row, point], ends[row, size + strands + point]
                products[first + row, point] = top - size * (top >= size)
                products[first + row, strands + point] = bottom - size * (bottom >= size)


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
    upper, lower = np.ascontiguousarray(upper, np.uint8), np.ascontiguousarray(lower, np.uint8)
    _stack(upper, lower, np.empty((BLOCK, 2 * size), np.uint16), products, loops)
    return products, loops
