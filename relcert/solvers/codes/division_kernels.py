# cython: boundscheck=False, wraparound=False, initializedcheck=False, infer_types=True
# mypy: ignore-errors
"""The loop of division with remainder. `Divisors` says what the arrays hold."""

import cython

Index = cython.typedef(cython.Py_ssize_t)
Long = cython.typedef(cython.longlong)
Ints = cython.typedef(cython.int[::1])
Longs = cython.typedef(cython.longlong[::1])
Rows = cython.typedef(cython.int[:, ::1])


def divide_frame(
    dividend: Longs,
    order: Ints,
    stop: Index,
    modulus: Long,
    owner: Ints,
    headers: cython.longlong[:, ::1],
    pool: Rows,
    reach: Longs,
    needed: Longs,
    remainder: Rows,
    steps: Rows,
):
    """Empties the dividend. Gives the number of terms left, or -1 if the frame is too small; steps; work."""
    left: Index = 0
    taken: Index = 0
    work: Long = 0
    columns, rows = 2 * reach[0] + 1, 2 * reach[1] + 1
    for place in range(len(order)):
        cell = order[place]
        if dividend[cell] == 0:
            continue
        entry: Long = dividend[cell] % modulus
        number: Index = owner[cell]
        if left >= 0 and cell < stop and number >= 0 and entry >= headers[number, 2]:
            i, j = cell // rows % columns - reach[0], cell % rows - reach[1]
            needed[0] = max(needed[0], -i - headers[number, 3], i + headers[number, 5])
            needed[1] = max(needed[1], -j - headers[number, 4], j + headers[number, 6])
            if needed[0] > reach[0] or needed[1] > reach[1]:
                left = -1
            else:
                first, last, leading = headers[number, 0], headers[number, 1], headers[number, 2]
                scale = entry // leading
                for term in range(first, last):
                    dividend[cell + pool[term, 0]] -= scale * pool[term, 1]
                steps[taken, 0], steps[taken, 1], steps[taken, 2] = cell, number, scale
                taken, work, entry = taken + 1, work + last - first, entry % leading
        if entry and left >= 0:
            remainder[left, 0], remainder[left, 1] = cell, entry
            left += 1
        dividend[cell] = 0
    return left, taken, work
