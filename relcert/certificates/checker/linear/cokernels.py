"""The abelian group that a sparse integer matrix presents: Z^columns modulo its rows."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import gcd, lcm

from ..proof import Proof
from ..shapes import Json, fields, integers, require, sequence

Sparse = dict[int, int]  # the entries of a row that are not zero, by column


def abelian_invariants(
    proof: Proof, relations: Sequence[Mapping[int, int]], columns: int, witness: Json
) -> list[int]:
    """The invariant factors above 1, ascending, then a 0 for each Z. Columns count from 0."""
    pivots, core = fields(witness, "pivots", "core")
    rows = [{column: entry for column, entry in row.items() if entry} for row in relations]
    orders = split_off_pivots(proof, rows, pivots)
    orders += diagonalise(proof, rows, core)
    return divisor_chain(proof, orders) + [0] * (columns - len(orders))


def split_off_pivots(proof: Proof, rows: list[Sparse], pivots: Json) -> list[int]:
    """An entry p that divides its row and its column clears both, which splits off a summand Z/p."""
    holders = defaultdict(set)  # by column, the rows that have had an entry there
    for number, row in enumerate(rows):
        for column in row:
            holders[column].add(number)
    orders = []
    for pair in sequence(pivots):
        number, column = integers(pair, 0, length=2)
        source, rows[number] = rows[number], {}
        pivot = source[column]
        require(all(entry % pivot == 0 for entry in source.values()), "a pivot does not divide its row")
        targets = {other for other in holders.pop(column) if column in rows[other]}
        for other in targets:
            require(rows[other][column] % pivot == 0, "a pivot does not divide its column")
            add_multiple(proof, rows[other], -rows[other][column] // pivot, source)
        for changed in source:
            holders[changed] |= targets
        orders.append(abs(pivot))
    return orders


def diagonalise(proof: Proof, rows: list[Sparse], core: Json) -> list[int]:
    """If Q is invertible and A Q has the row span of diag(orders), then A presents the sum of the Z/order."""
    orders, combinations, change, inverse = fields(core, "orders", "combinations", "change", "inverse")
    used = sorted({column for row in rows for column in row})
    size, rank = len(used), len(integers(orders, 1))
    forward = dict(zip(used, sparse_rows(change, size, size), strict=True))
    backward = dict(enumerate(sparse_rows(inverse, size, size)))
    for position, column in enumerate(used):
        require(combine(proof, forward[column], backward) == {position: 1}, "the change has another inverse")
    changed = {number: combine(proof, row, forward) for number, row in enumerate(rows)}
    for row in changed.values():
        spanned = all(column < rank and entry % orders[column] == 0 for column, entry in row.items())
        require(spanned, "a relation does not follow from the diagonal")
    for position, combination in enumerate(sparse_rows(combinations, rank, len(rows))):
        found = combine(proof, combination, changed)
        require(found == {position: orders[position]}, "the diagonal does not follow from the relations")
    return list(orders)


def divisor_chain(proof: Proof, orders: Iterable[int]) -> list[int]:
    """Z/a + Z/b is Z/gcd + Z/lcm."""
    chain: list[int] = []
    for order in sorted(orders):
        if chain and order % chain[-1]:
            proof.spend(len(chain))
            for position, factor in enumerate(chain):
                chain[position], order = gcd(factor, order), lcm(factor, order)
        chain.append(order)
    return [factor for factor in chain if factor > 1]


def sparse_rows(data: Json, count: int, width: int) -> list[Sparse]:
    """Each row is given as [columns, entries]."""
    pairs = (sequence(row, 2) for row in sequence(data, count))
    return [dict(zip(integers(where, 0, width), integers(what), strict=True)) for where, what in pairs]


def combine(proof: Proof, coefficients: Sparse, rows: Mapping[int, Sparse]) -> Sparse:
    total: Sparse = {}
    for number, coefficient in coefficients.items():
        add_multiple(proof, total, coefficient, rows[number])
    return total


def add_multiple(proof: Proof, total: Sparse, scale: int, row: Sparse) -> None:
    proof.spend(len(row) * (1 + scale.bit_length() // 64) ** 2)
    before = len(total)
    for column, entry in row.items():
        total[column] = total.get(column, 0) + scale * entry
        if not total[column]:
            del total[column]
    proof.store(len(total) - before)
