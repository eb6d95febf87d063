"""Recognising the Dynkin diagram of type A, which orders the generators of braids and of planar diagrams."""

from collections.abc import Iterable, Sequence


def path_through(vertices: Sequence[int], edges: Iterable[tuple[int, int]]) -> list[int] | None:
    """The vertices in order from the earlier of the two ends, if the edges make one path of them all."""
    neighbours: dict[int, set[int]] = {vertex: set() for vertex in vertices}
    for first, second in edges:
        if first not in neighbours or second not in neighbours:
            return None
        neighbours[first].add(second)
        neighbours[second].add(first)
    if any(len(near) > 2 for near in neighbours.values()):
        return None
    path = [vertex for vertex in vertices if len(neighbours[vertex]) < 2][:1]
    while path and (onward := neighbours[path[-1]].difference(path[-2:])):
        path.append(onward.pop())
    return path if len(path) == len(vertices) else None
