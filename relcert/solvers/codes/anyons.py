"""A basis of the anyons, the operators that move them by one site, and their statistics."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided

from ..linear.modular import Array, multiply, smith_form
from .blocks import Block, decompose, dual_basis, restricted
from .charges import Charges, find_charges
from .condition import Condition
from .terms import Terms, collected, combination, renumbered, times, total, unit

LEFT, DOWN, RIGHT = STEPS = ((-1, 0), (0, -1), (1, 0))

# Up to this many, the blocks themselves are made the basis. Beyond it, sparse syndromes keep the proof small.
MOST_REBASED = 64
LARGEST_LEG = 50_000_000  # entries


class Hops(NamedTuple):
    """Operator i has the syndrome v_i - g (matrix v)_i, for a step g."""

    matrix: Array
    operators: list[Terms]


@dataclass
class Anyons:
    charges: Charges
    orders: list[int]
    inverse: Array  # its rows are the generators of the charges, in the basis
    syndromes: list[Terms]
    hops: dict[tuple[int, int], Hops]

    @property
    def modulus(self) -> int:
        return self.charges.condition.code.modulus

    def coordinates(self, syndromes: list[Terms]) -> Array:
        found = np.reshape(
            list(map(self.charges.coordinates, syndromes)), (len(syndromes), len(self.inverse))
        )
        return multiply(found, self.inverse, self.modulus) % np.array(self.orders, np.int64)

    def creating(self, syndrome: Terms) -> Terms:
        """An operator with this syndrome."""
        return collected(self.charges.condition.syndromes.preimage(syndrome), self.modulus)

    def power(self, number: int) -> Terms:
        """An operator that makes as many of a basis anyon as its order."""
        return self.creating(times(self.syndromes[number], self.orders[number]))

    def hop(self, step: tuple[int, int]) -> Hops:
        matrix = self.coordinates([times(v, 1, -step[0], -step[1]) for v in self.syndromes])
        ends = (times(combination(row, self.syndromes), -1, *step) for row in matrix)
        return Hops(matrix, [self.creating(total(pair)) for pair in zip(self.syndromes, ends, strict=True)])

    def express(self, syndrome: Terms) -> Terms:
        """A mobile syndrome as a combination of the syndromes of single X and Z, then of the basis."""
        (row,) = self.coordinates([syndrome])
        operator = self.creating(total([syndrome, combination(-row, self.syndromes)]))
        anyons = total(times(unit(k), row[k]) for k in np.flatnonzero(row).tolist())
        return total([operator, renumbered(anyons, 2 * self.charges.condition.code.qudits)])

    def record(self) -> Search[Record]:
        condition = yield from self.charges.condition.record()
        complete = yield from self.charges.mobility.kernel_witness(self.express)
        powers = list(map(self.power, range(len(self.orders))))
        hops = [self.hops[step] for step in STEPS]
        return Record(
            "code_anyons",
            condition,
            self.syndromes,
            self.orders,
            powers,
            hops,
            self.charges.relations,
            complete,
        )

    def exchange_form(self) -> Search[Array]:
        """T, such that the sum of a_i v_i has the spin a T a / d. The legs meet only within the hops' box."""
        sites = total(operator for hops in self.hops.values() for operator in hops.operators)[:, 1:3]
        form = np.zeros((len(self.orders),) * 2, np.int64)
        if not len(sites):
            return form
        legs = []
        for step in STEPS:
            legs.append(self._leg(step, sites.min(axis=0), np.ptp(sites, axis=0) + 1))
            yield "exchanging the anyons"
        for first, second in pairwise([*legs, legs[0]]):
            form += multiply(first[:, 1], second[:, 0].T, self.modulus)
            form -= multiply(first[:, 0], second[:, 1].T, self.modulus)
        return form % self.modulus

    def _leg(self, step: tuple[int, int], corner: Array, extent: Array) -> Array:
        """By anyon, then X or Z, the part of the endless string U = h + g M U that is in the box."""
        count, (matrix, operators) = len(self.orders), self.hops[step]
        shape = (count, 2 * self.charges.condition.code.qudits, *extent.tolist())
        if np.prod(shape) > LARGEST_LEG:
            raise Undecided(
                f"the strings of {count} anyons across {shape[2]} by {shape[3]} sites are too large"
            )
        leg = np.zeros(shape, np.int64)
        for number, operator in enumerate(operators):
            leg[number, operator[:, 0], *(operator[:, 1:3] - corner).T] = operator[:, 3]
        lines = list(np.moveaxis(leg, 2 if step[0] else 3, 0))[:: sum(step)]
        for before, line in pairwise(lines):
            line += multiply(matrix, before.reshape(count, -1), self.modulus).reshape(line.shape)
            line %= self.modulus
        return leg.reshape(count, 2, -1)


def _in_basis(charges: Charges, orders: list[int], change: Array, inverse: Array) -> Search[Anyons]:
    """The rows of `change` are the basis, in the generators of the charges."""
    modulus = charges.condition.code.modulus
    syndromes = [collected(charges.least(combination(row, charges.generators)), modulus) for row in change]
    anyons = Anyons(charges, orders, inverse, syndromes, {})
    for step in STEPS:
        anyons.hops[step] = anyons.hop(step)
        yield f"moving {len(orders)} anyons"
    return anyons


def find_anyons(condition: Condition) -> Search[tuple[Anyons, Array, list[Block]]]:
    """A basis, its exchange form, and a splitting into blocks that braid trivially with each other."""
    charges, modulus = (yield from find_charges(condition)), condition.code.modulus
    relations = charges.relation_matrix()
    orders, change = [modulus] * len(relations), np.eye(len(relations), dtype=np.int64)
    inverse = change
    if relations.any():
        diagonal, _, right, _, right_inverse = yield from smith_form(relations, modulus)
        kept = [k for k, entry in enumerate(diagonal) if entry != 1]
        orders, change, inverse = [diagonal[k] or modulus for k in kept], right_inverse[kept], right[:, kept]
    anyons = yield from _in_basis(charges, orders, change, inverse)
    form = yield from anyons.exchange_form()
    blocks = yield from decompose(form, orders, modulus)
    if not 0 < len(orders) <= MOST_REBASED:
        return anyons, form, blocks
    vectors = np.vstack([block.vectors for block in blocks])
    orders = [block.order for block in blocks for _ in block.vectors]
    inverse = multiply(inverse, dual_basis(blocks, form, modulus), modulus)
    anyons = yield from _in_basis(charges, orders, multiply(vectors, change, modulus), inverse)
    form = restricted(form, vectors, modulus)
    units = iter(np.eye(len(orders), dtype=np.int64))
    return anyons, form, [b._replace(vectors=np.array([next(units) for _ in b.vectors])) for b in blocks]
