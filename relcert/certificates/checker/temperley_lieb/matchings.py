"""Planar diagrams, as the partner of each point. The points go round the box, from the top left."""

from functools import cache

MOST_STRANDS = 127  # a point fits in a byte


def join(partners: bytearray, first: int, second: int) -> bool:
    """Joins the strands that end at two points, then pairs those points afresh. True if a loop was closed."""
    p, q = partners[first], partners[second]
    partners[p], partners[q] = q, p
    partners[first], partners[second] = second, first
    return p == second


def planar_matchings(points: int, wall: int) -> list[bytes]:
    """In lexicographic order, those in which no two points from `wall` onwards are partners."""

    @cache
    def between(low: int, high: int) -> list[bytes]:
        if low == high:
            return [b""]
        if 2 * (high - wall) > high - low:  # too few points are left before the wall
            return []
        return [
            bytes([mate]) + inside + bytes([low]) + beyond
            for mate in range(low + 1, high, 2)
            if between(mate + 1, high)
            for inside in between(low + 1, mate)
            for beyond in between(mate + 1, high)
        ]

    return between(0, points)


def brackets(partners: bytes) -> str:
    return "".join(["(" if point < partner else ")" for point, partner in enumerate(partners)])
