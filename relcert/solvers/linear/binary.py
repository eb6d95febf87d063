"""The reduced echelon form over Z_2, on rows packed into machine words.

Eight columns are cleared at once, by one look-up in the table of all sums of their pivot rows.
"""

from typing import Any

import numpy as np

from relcert.budget import Search
from relcert.compiling import borrowing_kernel, inner_kernel

Array = Any

SLICE = 64  # bytes of a row that are cleared between two yields


def reduced_form(entries: Array) -> Search[Array]:
    height, width = entries.shape
    length = -(-width // 8)
    packed = np.zeros((height, -(-width // 64) * 8), np.uint8)
    packed[:, :length] = np.packbits(entries, axis=1, bitorder="little")
    words = packed.view(np.uint64)
    sums = np.zeros((256, words.shape[1]), np.uint64)
    pivots, rank = np.full((length, 8), -1), 0  # by column, the row that has its pivot there
    for byte in range(length):
        rank = _find_pivots(packed, words, byte, rank, pivots[byte])
        _clear(packed, words, byte, rank, pivots[byte], sums)
        if rank == height:
            break
        if byte % SLICE == SLICE - 1:
            yield f"elimination: {rank} pivots"
    return np.unpackbits(packed[pivots[pivots >= 0]], axis=1, count=width, bitorder="little")


@borrowing_kernel
def _find_pivots(packed: Array, words: Array, byte: int, rank: int, pivots: Array) -> int:
    """Brings forward unsettled rows that span this byte of the others, and reduces them by each other."""
    first, before = byte // 8, rank
    for row in range(before, len(words)):
        for bit in range(8):
            if pivots[bit] >= 0 and packed[row, byte] >> bit & 1:
                _add(words[row, first:], words[pivots[bit], first:])
        if not packed[row, byte]:
            continue
        bit = 0
        while not packed[row, byte] >> bit & 1:
            bit += 1
        for word in range(first, words.shape[1]):
            words[row, word], words[rank, word] = words[rank, word], words[row, word]
        for other in range(before, rank):
            if packed[other, byte] >> bit & 1:
                _add(words[other, first:], words[rank, first:])
        pivots[bit] = rank
        rank += 1
        if rank == before + 8:
            break
    return rank


@borrowing_kernel
def _clear(packed: Array, words: Array, byte: int, rank: int, pivots: Array, sums: Array) -> None:
    first, before = byte // 8, rank
    for bit in range(8):
        before -= pivots[bit] >= 0
        for low in range(1 << bit):
            for word in range(first, words.shape[1]):
                sums[low + (1 << bit), word] = sums[low, word]
            if pivots[bit] >= 0:
                _add(sums[low + (1 << bit), first:], words[pivots[bit], first:])
    for row in range(len(words)):
        if packed[row, byte] and not before <= row < rank:
            _add(words[row, first:], sums[packed[row, byte], first:])


@inner_kernel
def _add(target: Array, source: Array) -> None:
    for word in range(len(target)):
        target[word] ^= source[word]
