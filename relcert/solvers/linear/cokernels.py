"""The abelian group that a sparse integer matrix presents, with the witness that the checker replays.

Pivots that need no Euclidean steps go first, cheapest first. What they leave is usually a few columns.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from heapq import heapify, heappop, heappush
from math import gcd, lcm

from relcert.algebra.presentations import Json
from relcert.budget import Meter, Search

Sparse = dict[int, int]

SLICE = 100_000  # entries updated between two yields
SPARE_ROWS = 8  # beyond the number of columns, in the first attempt to span the core


def abelian_invariants(
    relations: Sequence[Mapping[int, int]], columns: int
) -> Search[tuple[list[int], Json]]:
    """The invariant factors above 1 of Z^columns modulo the rows, then a 0 for each Z; and a witness."""
    rows = [{column: entry for column, entry in row.items() if entry} for row in relations]
    pivots, orders = yield from _split_off_pivots(rows)
    core = yield from _diagonalise(rows)
    orders += core["orders"]
    return divisor_chain(orders) + [0] * (columns - len(orders)), {"pivots": pivots, "core": core}


def _split_off_pivots(rows: list[Sparse]) -> Search[tuple[list[list[int]], list[int]]]:
    holders: dict[int, set[int]] = defaultdict(set)
    for number, row in enumerate(rows):
        for column in row:
            holders[column].add(number)
    pivots, orders, meter = [], [], Meter(SLICE)
    queue = [(len(row), number) for number, row in enumerate(rows) if row]
    heapify(queue)
    while queue:
        length, number = heappop(queue)
        source = rows[number]
        chosen = _pivot_column(source, rows, holders) if len(source) == length else None
        if chosen is None:
            continue
        rows[number] = {}
        for column in source:
            holders[column].remove(number)
        for other in (others := sorted(holders[chosen])):
            target = rows[other]
            scale = target[chosen] // source[chosen]
            for column, entry in source.items():
                if updated := target.get(column, 0) - scale * entry:
                    target[column] = updated
                    holders[column].add(other)
                else:
                    del target[column]
                    holders[column].remove(other)
            if target:
                heappush(queue, (len(target), other))
        pivots.append([number, chosen])
        orders.append(abs(source[chosen]))
        if meter.turn_is_over(length * len(others)):
            yield f"Smith form: {len(pivots)} pivots"
    return pivots, orders


def _pivot_column(row: Sparse, rows: list[Sparse], holders: dict[int, set[int]]) -> int | None:
    """The emptiest column in which the row's entry divides both the row and the column."""
    content = gcd(*row.values())
    candidates = sorted((len(holders[column]), column) for column in row if abs(row[column]) == content)
    for _, column in candidates:
        if content == 1 or all(rows[other][column] % content == 0 for other in holders[column]):
            return column
    return None


def _diagonalise(rows: list[Sparse]) -> Search[Json]:
    """Most rows are redundant, so a few are diagonalised, and joined by others that they fail to span."""
    used = sorted({column for row in rows for column in row})
    if not used:
        return {"orders": [], "combinations": [], "change": [], "inverse": []}
    from .integers import inverse, smith_form, to_flint, to_rows

    dense = {tuple(row.get(column, 0) for column in used): number for number, row in enumerate(rows) if row}
    waiting = sorted(dense, key=lambda row: sum(map(abs, row)))
    chosen: list[tuple[int, ...]] = []
    while waiting:
        yield f"Smith form: a dense core of {len(used)} columns"
        count = len(used) + SPARE_ROWS
        chosen += waiting[:: max(1, len(waiting) // count)][:count]
        diagonal, left, right = smith_form(to_flint(chosen, len(used)))
        diagonal += [0] * (len(used) - len(diagonal))
        images = to_rows(to_flint(waiting, len(used)) * right)
        waiting = [
            row
            for row, image in zip(waiting, images, strict=True)
            if any(entry % order if order else entry for entry, order in zip(image, diagonal, strict=True))
        ]
    orders = [order for order in diagonal if order]
    return {
        "orders": orders,
        "combinations": _sparse(to_rows(left)[: len(orders)], [dense[row] for row in chosen]),
        "change": _sparse(to_rows(right), range(len(used))),
        "inverse": _sparse(to_rows(inverse(right)), range(len(used))),
    }


def _sparse(rows: list[list[int]], columns: Sequence[int]) -> Json:
    return [[[columns[k] for k, entry in enumerate(row) if entry], list(filter(None, row))] for row in rows]


def divisor_chain(orders: list[int]) -> list[int]:
    chain: list[int] = []
    for order in sorted(order for order in orders if order > 1):
        if chain and order % chain[-1]:
            for position, factor in enumerate(chain):
                chain[position], order = gcd(factor, order), lcm(factor, order)
        chain.append(order)
    return [factor for factor in chain if factor > 1]
