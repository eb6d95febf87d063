"""Splitting a group of anyons into blocks of one or two generators that braid trivially with each other.

As many blocks as can be found are pairs e, m: two bosons of order n whose braiding is 1/n of a turn.
Spins and braiding are kept as multiples of 1/d.
"""

from itertools import product, zip_longest
from math import prod
from random import Random
from typing import NamedTuple

import numpy as np

from relcert.budget import Search

from ..linear.modular import Array, multiply, prime_part
from .primes import small_factors

ATTEMPTS = 200  # to find a pair, each of which succeeds with a fair probability if there is one
LARGEST_TIDIED = 16


class Block(NamedTuple):
    order: int
    vectors: Array  # one row or two, in the basis of the anyons
    is_pair: bool


def decompose(form: Array, orders: list[int], modulus: int) -> Search[list[Block]]:
    """One prime at a time. Blocks of the same kind for different primes are then added up."""
    by_prime = []
    for prime in small_factors(modulus):
        part, blocks = _PrimePart(form, orders, modulus, prime), []
        while len(part.orders):
            blocks.append(part.split_off())
            yield f"decoupling the anyons: {len(part.orders)} left"
        by_prime.append(blocks)
    merged = []
    for kind in ((2, True), (2, False), (1, False)):
        alike = ([b for b in blocks if (len(b.vectors), b.is_pair) == kind] for blocks in by_prime)
        merged += [_merged(list(filter(None, group)), form, modulus) for group in zip_longest(*alike)]
    return [block._replace(vectors=block.vectors % orders) for block in merged]


def _merged(blocks: list[Block], form: Array, modulus: int) -> Block:
    order, vectors = prod(block.order for block in blocks), sum(block.vectors for block in blocks) % modulus
    block = Block(order, vectors, blocks[0].is_pair)
    if block.is_pair and order > 2:
        block.vectors[1] = (
            block.vectors[1] * pow(int(_braiding(block, form, modulus)[0, 1]), -1, order) % modulus
        )
    return _tidied(block, form, modulus) if len(block.vectors) == 2 and not block.is_pair else block


def restricted(form: Array, vectors: Array, modulus: int) -> Array:
    return multiply(multiply(vectors, form, modulus), vectors.T, modulus)


def _braiding(block: Block, form: Array, modulus: int) -> Array:
    """In multiples of 1/order."""
    table = restricted(form, block.vectors, modulus)
    return (table + table.T) % modulus // (modulus // block.order)


def _solve(gram: Array, right: Array, order: int) -> Array:
    """gram^-1 right, for an invertible matrix of one row or two."""
    adjugate = np.trace(gram) * np.eye(2, dtype=np.int64) - gram if len(gram) == 2 else np.ones_like(gram)
    return adjugate @ right % order * pow(int((gram @ adjugate)[0, 0]), -1, order) % order


def _tidied(block: Block, form: Array, modulus: int) -> Block:
    """In the customary basis of a block like the six-semion theory: both spins -1/n, braiding 1/n."""
    if block.order > LARGEST_TIDIED:
        return block
    members = np.array(list(product(range(block.order), repeat=2))) @ block.vectors % modulus
    table, step = restricted(form, members, modulus), modulus // block.order
    fitting = np.diag(table) == modulus - step
    found = np.argwhere(((table + table.T) % modulus == step) & np.outer(fitting, fitting))
    return block._replace(vectors=members[found[0]]) if len(found) else block


def dual_basis(blocks: list[Block], form: Array, modulus: int) -> Array:
    """Row i is basis anyon i in terms of the blocks' generators, as its braiding reveals it."""
    columns = []
    for block in blocks:
        seen = multiply(block.vectors, (form + form.T) % modulus, modulus) // (modulus // block.order)
        columns.append(_solve(_braiding(block, form, modulus), seen, block.order).T)
    return np.hstack(columns)


class _PrimePart:
    """Independent generators of what is left of the anyons whose order is a power of one prime."""

    def __init__(self, form: Array, orders: list[int], modulus: int, prime: int) -> None:
        powers = np.array([prime_part(order, prime) for order in orders], np.int64)
        self.vectors = np.diag(np.array(orders, np.int64) // powers)[powers > 1]
        self.orders, self.modulus, self.prime = powers[powers > 1], modulus, prime
        self.form = restricted(form, self.vectors, modulus)
        self.random = Random(prime)

    def add(self, targets: Array, scales: Array, source: int) -> None:
        """Adds multiples of one generator to others."""
        for rows in (self.vectors, self.form, self.form.T):
            rows[targets] = (rows[targets] + np.multiply.outer(scales, rows[source])) % self.modulus

    def braiding(self, i: int) -> Array:
        """With each generator, in multiples of one over the greatest order."""
        return (self.form[i] + self.form[:, i]) % self.modulus // (self.modulus // self.orders.max())

    def split_off(self) -> Block:
        order = int(self.orders.max())
        top = np.flatnonzero(self.orders == order).tolist()
        pair = self._find_pair(top, order) if len(top) > 1 else None
        chosen = pair or self._find_block(top)
        block = Block(order, self.vectors[chosen], pair is not None)
        gram = np.array([self.braiding(i) for i in chosen])
        scales = _solve(gram[:, chosen], -gram, order)
        scales[:, chosen] = 0
        for source, row in zip(chosen, scales, strict=True):
            self.add(np.flatnonzero(row), row[row != 0], source)
        rest = np.delete(np.arange(len(self.orders)), chosen)
        self.vectors, self.orders, self.form = self.vectors[rest], self.orders[rest], self.form[rest][:, rest]
        return block

    def _partners(self, i: int) -> list[int]:
        """The generators whose braiding with this one has the greatest order."""
        return np.flatnonzero(self.braiding(i) % self.prime).tolist()

    def _find_block(self, top: list[int]) -> list[int]:
        single = [i for i in top if i in self._partners(i)]
        return single[:1] or [top[0], self._partners(top[0])[0]]

    def _find_pair(self, top: list[int], order: int) -> list[int] | None:
        step = self.modulus // order
        for attempt in range(ATTEMPTS if len(self.orders) > 2 else ATTEMPTS // 10):
            for e in (i for i in top if self.form[i, i] == 0):
                for m in (i for i in self._partners(e) if self.form[i, i] % step == 0):
                    self.add(
                        m, -(self.form[m, m] // step) * pow(int(self.braiding(e)[m]), -1, order) % order, e
                    )
                    return [e, m]
            target = self.random.choice(top)
            source = self.random.choice([i for i in range(len(self.orders)) if i != target])
            scales = np.arange(self.orders[source])
            mutual = self.form[target, source] + self.form[source, target]
            spins = self.form[target, target] + scales * (mutual + scales * self.form[source, source])
            bosons = np.flatnonzero(spins % self.modulus == 0)
            self.add(
                target, self.random.choice(bosons if len(bosons) and attempt % 3 < 2 else scales), source
            )
        return None
