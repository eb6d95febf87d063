"""Planar diagram codes: for each crossing, its four arcs, anticlockwise from the one that comes in under.

Crossing c has the ports 4c to 4c + 3, in that order.
"""

from collections.abc import Sequence

from relcert.errors import InputError

PlanarCode = Sequence[Sequence[int]]


def neighbours_in(code: PlanarCode) -> list[int]:
    """For each port, the one at the other end of its arc."""
    ends: dict[int, list[int]] = {}
    for port, arc in enumerate(arc for crossing in code for arc in crossing):
        ends.setdefault(arc, []).append(port)
    neighbours = [0] * (4 * len(code))
    for arc, ports in ends.items():
        if len(ports) != 2:
            raise InputError(f"the arc {arc} occurs {len(ports)} time(s)", hint="each arc has two ends")
        neighbours[ports[0]], neighbours[ports[1]] = ports[1], ports[0]
    return neighbours


def writhe_of(code: PlanarCode) -> int:
    """Follows each component from where it goes under. One that never does adds nothing."""
    neighbours, entered = neighbours_in(code), set[int]()
    for port in range(0, len(neighbours), 4):
        while port not in entered:
            if port % 4 == 2:
                crossing = list(code[port // 4])
                raise InputError(
                    f"the arc {crossing[2]} runs into the crossing {crossing}, which says that it runs out",
                    hint="each crossing starts with the arc that comes in under",
                )
            entered.add(port)
            port = neighbours[port ^ 2]
    return sum(port % 4 - 2 for port in entered if port % 2)


def genus_of(code: PlanarCode) -> int:
    """Of the surface on which the diagram lies, added up over its pieces."""
    neighbours = neighbours_in(code)
    unseen, faces = set(range(len(neighbours))), 0
    while unseen:
        faces, port = faces + 1, next(iter(unseen))
        while port in unseen:
            unseen.remove(port)
            port = neighbours[port] & ~3 | (neighbours[port] + 1) % 4
    unseen, pieces = set(range(len(code))), 0
    while unseen:
        pieces, piece = pieces + 1, [unseen.pop()]
        for crossing in piece:
            reached = {port // 4 for port in neighbours[4 * crossing : 4 * crossing + 4]} & unseen
            unseen -= reached
            piece += reached
    return (2 * pieces + len(code) - faces) // 2
