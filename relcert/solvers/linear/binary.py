"""The reduced echelon form over Z_2, on rows packed into machine words.

Eight columns are cleared at once, by one look-up in the table of all sums of their pivot rows.
"""

from typing import Any

import numpy as np

from relcert.budget import Search

from .kernels import clear, find_pivots

Array = Any

SLICE = 64  # bytes of a row that are cleared between two yields


def reduced_form(entries: Array) -> Search[Array]:
    height, width = entries.shape
    length = -(-width // 8)
    packed = np.zeros((height, -(-width // 64) * 8), np.uint8)
    packed[:, :length] = np.packbits(entries, axis=1, bitorder="little")
    words = packed.view(np.uint64)
    sums = np.zeros((256, words.shape[1]), np.uint64)
    pivots, rank = np.full((length, 8), -1, np.int64), 0  # by column, the row that has its pivot there
    for byte in range(length):
        rank = find_pivots(packed, words, byte, rank, pivots[byte])
        clear(packed, words, byte, rank, pivots[byte], sums)
        if rank == height:
            break
        if byte % SLICE == SLICE - 1:
            yield f"elimination: {rank} pivots"
    return np.unpackbits(packed[pivots[pivots >= 0]], axis=1, count=width, bitorder="little")
