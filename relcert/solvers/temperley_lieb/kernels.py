# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True, infer_types=True
# mypy: ignore-errors
"""The loops that stack planar diagrams."""

import cython

Index = cython.typedef(cython.Py_ssize_t)
Bytes = cython.typedef(cython.uchar[::1])
Given = cython.typedef(cython.const[cython.uchar][::1])
Ends = cython.typedef(cython.ushort[::1])

# Each step of a product waits for the one before, so this many products are advanced side by side.
BLOCK = 32
# Where a block's lower diagrams start in the work space. A multiple of 256, so a point is its low byte.
LOWER = 256 * (BLOCK + 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def splice(ends: Ends, offset: Index, size: Index, loops: Bytes) -> cython.void:
    """Joins the two strands that meet at each middle point. No branch depends on the diagrams."""
    for column in range(size // 2):
        above, below = size - 1 - column, offset + column
        for row in range(len(loops)):
            start = row * size
            p: Index = ends[start + above]
            q: Index = ends[start + below]
            loops[row] += p == below
            ends[start + p], ends[start + q] = q, p


def stack(upper: Given, lower: Given, is_top: Bytes, ends: Ends, products: Bytes, loops: Bytes) -> None:
    """The arrays are flat, so that the copies in and out of the work space are vectorised."""
    block: Index = BLOCK
    offset: Index = LOWER
    size: Index = len(is_top) // block
    for number in range((len(loops) + block - 1) // block):
        first = number * block
        start, count = first * size, min(block, len(loops) - first)
        for k in range(count * size):
            ends[k], ends[offset + k] = upper[start + k], offset + lower[start + k]
        splice(ends, offset, size, loops[first : first + count])
        for k in range(count * size):
            top, bottom = ends[k], ends[offset + k]
            products[start + k] = (top if is_top[k] else bottom) & 255
