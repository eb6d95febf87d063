"""An order in which to smooth the crossings of a link that keeps few loose ends at any time."""

from collections.abc import Sequence

TRIAL_CROSSINGS = 20_000  # in all the greedy orders that are tried


def neighbouring_ports(word: Sequence[int]) -> list[int]:
    """Crossing c has the ports 4c to 4c + 3: in left, in right, out left, out right. Arcs pair them."""
    entries: dict[int, list[int]] = {}
    for crossing, i in enumerate(word):
        for side in (0, 1):
            entries.setdefault(abs(i) + side, []).append(4 * crossing + side)
    neighbours = [0] * (4 * len(word))
    for column in entries.values():
        for before, after in zip(column, column[1:] + column[:1], strict=True):
            neighbours[before + 2], neighbours[after] = after, before + 2
    return neighbours


def cheap_order(neighbours: Sequence[int]) -> list[int]:
    """Never estimated worse than the written order, whose diagrams are those on the braid's own strands."""
    count = len(neighbours) // 4
    adjacent = [[port // 4 for port in neighbours[4 * c : 4 * c + 4] if port // 4 != c] for c in range(count)]
    starts = range(0, count, 1 + count * count // TRIAL_CROSSINGS)
    greedy = [_grown(adjacent, start, newest) for start in starts for newest in (False, True)]
    return min([list(range(count)), *greedy], key=lambda order: _cost(adjacent, order))


def _grown(adjacent: list[list[int]], start: int, newest_first: bool) -> list[int]:
    """Always takes the crossing that leaves the fewest loose ends."""
    done: dict[int, None] = {}
    for seed in (start, *range(len(adjacent))):
        growth = {} if seed in done else {seed: 0}
        while growth:
            crossing = min(reversed(growth) if newest_first else growth, key=growth.__getitem__)
            del growth[crossing]
            done[crossing] = None
            for other in adjacent[crossing]:
                if other not in done:
                    growth[other] = growth.get(other, len(adjacent[other])) - 2
    return list(done)


def _cost(adjacent: list[list[int]], order: list[int]) -> int:
    """Diagrams about double with each loose end, and their coefficients lengthen with each crossing."""
    done: set[int] = set()
    ends = cost = 0
    for crossing in order:
        ends += sum(-1 if other in done else 1 for other in adjacent[crossing])
        done.add(crossing)
        cost += (50 + len(done)) << ends
    return cost
