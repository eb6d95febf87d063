"""How many anyons have each spin, counted block by block; and the name of the theory."""

from collections import Counter
from fractions import Fraction

import numpy as np
from flint import fmpz_poly

from ..linear.cokernels import divisor_chain
from ..linear.modular import Array
from .blocks import Block, restricted

# By fusion group and spins, which determine these two.
NAMES = {
    ((2, 2), (("0", 2), ("1/4", 1), ("3/4", 1))): "double semion",
    ((4, 4), (("0", 4), ("1/4", 6), ("3/4", 6))): "six-semion",
}


def turn(multiple: int, modulus: int) -> str:
    return str(Fraction(multiple, modulus))


def spin_counts(blocks: list[Block], form: Array, modulus: int) -> dict[str, int]:
    """Spins add over the blocks, so their generating polynomials multiply."""
    total = fmpz_poly([1])
    for block in blocks:
        total *= fmpz_poly(_block_counts(block, form, modulus).tolist())
        total = total.truncate(modulus) + total.right_shift(modulus)
    return {turn(spin, modulus): int(count) for spin, count in enumerate(total.coeffs()) if count}


def _block_counts(block: Block, form: Array, modulus: int) -> Array:
    counts, scales = np.zeros(modulus, np.int64), np.arange(block.order)
    if block.is_pair:  # e^a m^b has the spin a b / n, which takes each multiple of gcd(a, n) equally often
        for divisor, times in zip(*np.unique(np.gcd(scales, block.order), return_counts=True), strict=True):
            counts[:: divisor * (modulus // block.order)] += divisor * times
        return counts
    table = np.pad(restricted(form, block.vectors, modulus), (0, 1))
    for other in range(block.order if len(block.vectors) == 2 else 1):
        spins = scales * (scales * table[0, 0] + other * (table[0, 1] + table[1, 0])) + other**2 * table[1, 1]
        np.add.at(counts, spins % modulus, 1)
    return counts


def orders_of(blocks: list[Block]) -> list[int]:
    return divisor_chain([block.order for block in blocks for _ in block.vectors])


def theory_name(blocks: list[Block], form: Array, modulus: int) -> str | None:
    others = [block for block in blocks if not block.is_pair]
    factors = []
    for order, copies in Counter(divisor_chain([block.order for block in blocks if block.is_pair])).items():
        kind = "toric code" if order == 2 else f"Z_{order} toric code"
        factors.append(kind if copies == 1 else f"{copies} {kind}s")
    if others:
        key = (tuple(orders_of(others)), tuple(spin_counts(others, form, modulus).items()))
        if key not in NAMES:
            return None
        factors.append(NAMES[key])
    return " x ".join(factors) or "trivial"
