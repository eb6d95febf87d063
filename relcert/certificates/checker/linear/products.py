"""Products of dense matrices over Z and Z_d. The modulus 0 stands for Z."""

import sys
from array import array
from functools import reduce
from itertools import compress
from operator import mul, xor

from ..proof import Proof
from ..shapes import Json, integers, sequence

Rows = list[list[int]]

FEW_RESIDUES = 16


def read_rows(data: Json, modulus: int, width: int, height: int | None = None) -> Rows:
    low, high = (0, modulus) if modulus else (None, None)
    return [integers(row, low, high, width) for row in sequence(data, height)]


def identity(proof: Proof, size: int) -> Rows:
    proof.spend(size * size)
    return [[0] * i + [1] + [0] * (size - i - 1) for i in range(size)]


def transposed(rows: Rows) -> Rows:
    return list(map(list, zip(*rows, strict=True)))


def multiply(proof: Proof, left: Rows, right: Rows, modulus: int) -> Rows:
    """`right` has a row, and `left` a column for each. Over Z_d, all entries lie in 0..d-1.

    Each row of `right` is packed into one integer, in lanes so wide that no sum carries into the next.
    """
    width, largest = len(right[0]), len(right) * (modulus - 1) ** 2
    proof.limits.enforce("memory", proof.memory + len(left) * width)
    proof.spend(len(left) * (len(right) + width))
    if not modulus or largest >= 2**64:
        words = [1 + max(abs(x) for row in [[0], *m] for x in row).bit_length() // 256 for m in (left, right)]
        proof.spend(len(left) * len(right) * width * words[0] * words[1])
        columns = transposed(right)
        products = [[sum(map(mul, row, column)) for column in columns] for row in left]
        return [[entry % modulus for entry in row] for row in products] if modulus else products
    if modulus == 2:
        proof.spend(len(left) * len(right) * width // 4096)
        packed = [int.from_bytes(bytearray(row)) for row in right]
        return [list(reduce(xor, compress(packed, row), 0).to_bytes(width)) for row in left]
    proof.spend(len(left) * len(right) * width // 128)
    lane = next(code for code in "BHIQ" if largest < 256 ** array(code).itemsize)
    packed = [int.from_bytes(array(lane, row).tobytes(), sys.byteorder) for row in right]
    length = width * array(lane).itemsize
    sums = (combination(row, packed, modulus).to_bytes(length, sys.byteorder) for row in left)
    return [[entry % modulus for entry in array(lane, total)] for total in sums]


def combination(scales: list[int], rows: list[int], modulus: int) -> int:
    if modulus > FEW_RESIDUES:
        return sum(map(mul, filter(None, scales), compress(rows, scales)))
    by_scale = [0] * modulus  # adding is cheaper than multiplying
    for scale, row in zip(filter(None, scales), compress(rows, scales), strict=True):
        by_scale[scale] += row
    return sum(map(mul, range(modulus), by_scale))
