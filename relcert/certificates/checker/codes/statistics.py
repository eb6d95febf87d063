"""The rule that the basis anyons are independent; and counting spins without listing the anyons."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import gcd, isqrt, prod
from typing import NamedTuple

from ..linear.products import Rows, multiply, read_rows, transposed
from ..proof import Proof
from ..shapes import Json, integer, require, sequence
from .anyons import Anyons, added, exchange_form


class Block(NamedTuple):
    order: int
    vectors: Rows  # one generator or two, in the basis
    spins: list[int]  # of each, in multiples of 1/d
    mutual: int  # the braiding of the first with the last

    def is_pair(self, modulus: int) -> bool:
        """Whether it is the e and m of a toric code."""
        return self.spins == [0, 0] and self.mutual * self.order == modulus


class Statistics(NamedTuple):
    anyons: Anyons
    form: Rows  # the sum of a_k v_k has the spin a form a / d
    blocks: list[Block]


def statistics(proof: Proof, record: Json, splitting: Json) -> Statistics:
    """The anyons form exactly the sum of the Z/order, since braiding tells that many of them apart.

    Trivial syndromes braid trivially. So do different blocks, and each block's braiding is non-degenerate.
    """
    found = proof.item(record, Anyons)
    modulus, count = found.code.ring.modulus, len(found.orders)
    listed = [sequence(block, 2) for block in sequence(splitting)]
    vectors = [row for _, rows in listed for row in read_rows(rows, modulus, count)]
    size = prod(integer(order, 2) ** integer(len(rows), 1, 3) for order, rows in listed)
    require(size == prod(found.orders), "the blocks do not have as many elements as the group")
    if not count:
        return Statistics(found, [], [])
    form = exchange_form(proof, found)
    table = multiply(proof, multiply(proof, vectors, form, modulus), transposed(vectors), modulus)
    braiding, blocks, start = added(table, transposed(table), modulus), [], 0
    for order, rows in listed:
        stop = start + len(rows)
        killed = all(order * a % n == 0 for row in rows for a, n in zip(row, found.orders, strict=True))
        require(killed, "a block does not have the given order")
        require(not any(any(row[stop:]) for row in braiding[start:stop]), "two blocks braid with each other")
        gram = [[entry * order // modulus for entry in row[start:stop]] for row in braiding[start:stop]]
        determinant = gram[0][0] * gram[1][1] - gram[0][1] ** 2 if len(rows) == 2 else gram[0][0]
        require(gcd(determinant, order) == 1, "the braiding within a block is degenerate")
        blocks.append(
            Block(order, rows, [table[k][k] for k in range(start, stop)], braiding[start][stop - 1])
        )
        start = stop
    return Statistics(found, form, blocks)


def turn(multiple: int, modulus: int) -> str:
    return str(Fraction(multiple, modulus))


def block_counts(proof: Proof, block: Block, modulus: int) -> Counter[int]:
    order, _, spins, mutual = block
    if block.is_pair(
        modulus
    ):  # e^a m^b has the spin a b / n: each multiple of g = gcd(a, n), for g values of b
        counts: Counter[int] = Counter()
        for divisor, times in Counter(gcd(a, order) for a in range(order)).items():
            counts.update(dict.fromkeys(range(0, modulus, divisor * mutual), divisor * times))
        return counts
    proof.spend(4 * order ** len(spins))
    members = product(range(order), range(order if len(spins) == 2 else 1))
    return Counter((a * a * spins[0] + a * b * mutual + b * b * spins[-1]) % modulus for a, b in members)


def spin_counts(proof: Proof, blocks: list[Block], modulus: int) -> dict[str, int]:
    """Spins add over the blocks, so their counts convolve: as the digits of integers that are multiplied."""
    lane = prod(block.order ** len(block.spins) for block in blocks).bit_length() // 8 + 1
    length, total = lane * modulus, 1
    proof.store(length + 10 * modulus)
    for block in blocks:
        proof.spend(10 * modulus + length * isqrt(total.bit_length() // 512))
        counts = block_counts(proof, block, modulus)
        total *= int.from_bytes(
            b"".join(counts[spin].to_bytes(lane, "little") for spin in range(modulus)), "little"
        )
        total = (total & (1 << 8 * length) - 1) + (total >> 8 * length)
    digits = total.to_bytes(length, "little")
    totals = (int.from_bytes(digits[start : start + lane], "little") for start in range(0, length, lane))
    return {turn(spin, modulus): count for spin, count in enumerate(totals) if count}
