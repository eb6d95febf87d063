"""Planar diagram codes. Crossing c has the ports 4c to 4c + 3, anticlockwise from the way in under it."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ..shapes import Json, integers, require, sequence


def orbits(ports: Iterable[int], *moves: Callable[[int], int]) -> tuple[int, set[int]]:
    """How many orbits these ports lie in, and all the ports of those."""
    count, seen = 0, set[int]()
    for start in ports:
        count, pending = count + (start not in seen), [start]
        while pending:
            if (port := pending.pop()) not in seen:
                seen.add(port)
                pending += [move(port) for move in moves]
    return count, seen


def read_diagram(code: Json) -> tuple[dict[int, int], int, int]:
    """The arcs as pairs of ports, the writhe, and the number of connected pieces."""
    ends = defaultdict(list)
    for port, arc in enumerate(arc for crossing in sequence(code) for arc in integers(crossing, length=4)):
        ends[str(arc)].append(port)  # large integers could be chosen to collide in a dictionary
    require(all(len(ports) == 2 for ports in ends.values()), "an arc does not have two ends")
    arcs = {port: other for ports in ends.values() for port, other in (ports, ports[::-1])}

    def turn(port: int) -> int:
        return port - port % 4 + (port + 1) % 4

    faces, _ = orbits(arcs, lambda port: turn(arcs[port]))
    pieces, _ = orbits(arcs, turn, arcs.__getitem__)
    require(faces == len(code) + 2 * pieces, "the diagram is not planar")  # Euler's formula, for each piece
    _, entries = orbits(range(0, len(arcs), 4), lambda port: arcs[port ^ 2])
    require(all(port % 4 != 2 for port in entries), "a strand runs both ways")
    # A component that never goes under lies above the rest, so the signs of its crossings add up to 0.
    return arcs, sum({1: -1, 3: 1}.get(port % 4, 0) for port in entries), pieces
