"""Multiplying planar diagrams in bulk."""

from typing import Any

import numpy as np

from relcert.certificates.checker.temperley_lieb.matchings import MOST_STRANDS
from relcert.compiling import borrowing_kernel
from relcert.errors import InputError

Array = Any

# Each step of a product waits for the one before, so this many products are advanced side by side.
BLOCK = 32
# Where a block's lower diagrams start in the work space. A multiple of 256, so a point is its low byte.
LOWER = 256 * (BLOCK + 1)


@borrowing_kernel
def _splice(ends: Array, size: int, loops: Array) -> None:
    """Joins the two strands that meet at each middle point. No branch depends on the diagrams."""
    for column in range(size // 2):
        # Unsigned positions spare numba's test for a negative index.
        above, below, start = np.uint64(size - 1 - column), np.uint64(LOWER + column), np.uint64(0)
        for row in range(len(loops)):
            p, q = ends[start + above], ends[start + below]
            loops[row] += p == below
            ends[start + p], ends[start + q] = q, p
            start += np.uint64(size)


@borrowing_kernel
def _stack(upper: Array, lower: Array, is_top: Array, ends: Array, products: Array, loops: Array) -> None:
    """The arrays are flat, so that the copies in and out of the work space are vectorised."""
    size = len(is_top) // BLOCK
    for first in range(0, len(loops), BLOCK):
        block = slice(first * size, (first + BLOCK) * size)
        above, below, product = upper[block], lower[block], products[block]
        for k in range(len(product)):
            ends[k], ends[LOWER + k] = above[k], LOWER + below[k]
        _splice(ends, size, loops[first : first + BLOCK])
        for k in range(len(product)):
            top, bottom = ends[k], ends[LOWER + k]
            product[k] = top if is_top[k] else bottom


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
    is_top = np.tile(np.arange(size) < size // 2, BLOCK)
    _stack(upper, lower, is_top, np.empty(2 * LOWER, np.uint16), products.ravel(), loops)
    return products, loops
