# cython: boundscheck=False, wraparound=False, initializedcheck=False, infer_types=True
# mypy: ignore-errors
"""The loops of elimination: over Z_2 on packed rows, and over Z_d within a panel of columns."""

import cython

Index = cython.typedef(cython.Py_ssize_t)
Long = cython.typedef(cython.longlong)
Residue = cython.typedef(cython.uint)
Longs = cython.typedef(cython.longlong[::1])
Panel = cython.typedef(cython.longlong[:, ::1])
Flags = cython.typedef(cython.uchar[::1])
Bytes = cython.typedef(cython.uchar[:, ::1])
Words = cython.typedef(cython.ulonglong[:, ::1])  # the same rows as their `Bytes`


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def add_row(target: Words, row: Index, source: Words, other: Index, first: Index) -> cython.void:
    for word in range(first, target.shape[1]):
        target[row, word] ^= source[other, word]


def find_pivots(packed: Bytes, words: Words, byte: Index, rank: Index, pivots: Longs) -> int:
    """Brings forward unsettled rows that span this byte of the others, and reduces them by each other."""
    first: Index = byte // 8
    before: Index = rank
    bit: Index
    for row in range(before, len(words)):
        for bit in range(8):
            if pivots[bit] >= 0 and packed[row, byte] >> bit & 1:
                add_row(words, row, words, pivots[bit], first)
        if not packed[row, byte]:
            continue
        bit = 0
        while not packed[row, byte] >> bit & 1:
            bit += 1
        for word in range(first, words.shape[1]):
            words[row, word], words[rank, word] = words[rank, word], words[row, word]
        for other in range(before, rank):
            if packed[other, byte] >> bit & 1:
                add_row(words, other, words, rank, first)
        pivots[bit] = rank
        rank += 1
        if rank == before + 8:
            break
    return rank


def clear(packed: Bytes, words: Words, byte: Index, rank: Index, pivots: Longs, sums: Words) -> None:
    first: Index = byte // 8
    before: Index = rank
    bit: Index
    for bit in range(8):
        before -= pivots[bit] >= 0
        high: Index = 1 << bit
        for low in range(high):
            for word in range(first, words.shape[1]):
                sums[low + high, word] = sums[low, word]
            if pivots[bit] >= 0:
                add_row(sums, low + high, words, pivots[bit], first)
    for row in range(len(words)):
        if packed[row, byte] and not before <= row < rank:
            add_row(words, row, sums, packed[row, byte], first)


@cython.cfunc
@cython.cdivision(True)
def bezout(a: Long, b: Long) -> tuple[Long, Long, Long]:
    """For a, b >= 0: their greatest common divisor s a + t b, then s and t."""
    s: Long = 1
    t: Long = 0
    next_s: Long = 0
    next_t: Long = 1
    while b:
        s, t, next_s, next_t = next_s, next_t, s - a // b * next_s, t - a // b * next_t
        a, b = b, a % b
    return a, s, t


@cython.cfunc
def reduce_column(panel: Panel, height: Index, column: Index, modulus: Long, settled: Flags) -> Index:
    """Gives the first unsettled row that has a unit there, or -1."""
    unit: Index = -1
    for row in range(height):
        panel[row, column] = panel[row, column] % modulus
        if unit < 0 and not settled[row] and bezout(modulus, panel[row, column])[0] == 1:
            unit = row
    return unit


@cython.cfunc
def holds(array: Longs, count: Index, wanted: Index) -> cython.bint:
    found: cython.bint = False
    for position in range(count):
        found |= array[position] == wanted
    return found


@cython.cfunc
def mix(first: Longs, second: Longs, s: Long, t: Long, a: Long, b: Long, modulus: Long) -> cython.void:
    for position in range(len(first)):
        u, v = first[position] % modulus, second[position] % modulus
        first[position], second[position] = (s * u + t * v) % modulus, (a * u + b * v) % modulus


def eliminate_panel(
    panel: Panel, height: Index, modulus: Long, settled: Flags, pivots: Longs, sources: Longs
):
    """Gives the new number of rows, and of sources. To the right of the panel are the combinations."""
    size: Index = len(pivots)
    used: Index = 0
    for column in range(size):
        unit = reduce_column(panel, height, column, modulus, settled)
        source: Index = height  # a spare row, which stands for (0, ..., d, ..., 0)
        pivot: Long = modulus
        for row in range(max(unit, 0), height):
            entry = panel[row, column]
            if settled[row] or entry % pivot == 0:
                continue
            if not holds(sources, used, row):
                sources[used], panel[row, size + used] = row, 1
                used += 1
            divisor, s, t = bezout(pivot, entry)
            stop = size + used
            if row == unit:
                source, pivot = row, 1
                mix(panel[row, column:stop], panel[height, column:stop], t, 0, 0, 0, modulus)
                break
            a, b = -entry // divisor, pivot // divisor
            mix(panel[source, column:stop], panel[row, column:stop], s, t, a, b, modulus)
            pivot = divisor
        if pivot == modulus:
            continue
        height += source == height
        settled[source], pivots[column] = 1, source
        for row in range(height):
            if row != source and panel[row, column] >= pivot:
                # Both factors are residues, and any processor multiplies several narrow numbers at once.
                scale: Residue = panel[row, column] if pivot == 1 else panel[row, column] // pivot
                for position in range(column, size + used):
                    factor: Residue = panel[source, position]
                    panel[row, position] -= cython.cast(cython.ulonglong, scale) * factor
    return height, used
