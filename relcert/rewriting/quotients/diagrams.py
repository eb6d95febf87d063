"""Recognising a Coxeter group, or a group of its rotations, from the relators."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import gcd
from typing import NamedTuple

from relcert.algebra.presentations import Presentation, Word

from .relators import Power, powers_of

MOST_READINGS = 500  # of the relators, as products of rotations


class Diagram(NamedTuple):
    """A Coxeter group, and a homomorphism to it."""

    rank: int
    orders: dict[tuple[int, int], int]  # of the products of two reflections i < j, where finite
    images: list[Word]  # by generator, in reflections


def find_diagram(presentation: Presentation) -> Diagram | None:
    if not presentation.is_group or not presentation.generators:
        return None
    powers, involutions = powers_of(presentation)
    count = len(presentation.generators)
    if len(involutions) == count and all(len(root) == 2 for root, _ in powers):
        return _diagram([(g,) for g in range(count)], [((a >> 1, b >> 1), n) for (a, b), n in powers])
    powers += [((letter,), 2) for letter in sorted(involutions)]
    readings = islice(product(*(list(islice(_readings(p, involutions), 16)) for p in powers)), MOST_READINGS)
    found = (_of_rotations(count, reading) for reading in readings)
    return max(filter(None, found), key=lambda diagram: diagram.rank, default=None)


def _readings(power: Power, involutions: set[int]) -> Iterator[Power]:
    """The root may be turned, and an involution in it may be read as its inverse."""
    root, exponent = power
    if len(root) == 1:
        yield power
        return
    for signed in product(*([x, x ^ 1] if x in involutions else [x] for x in root)):
        yield from (
            (signed[turn:] + signed[:turn], exponent) for turn in range(len(root) if exponent > 1 else 1)
        )


def _of_rotations(count: int, powers: Sequence[Power]) -> Diagram | None:
    """Letter x is a product of the reflections x and x ^ 1. Those that meet within a root are made one, so
    that the root is a product of two reflections too."""
    merged = list(range(2 * count))

    def find(reflection: int) -> int:
        while merged[reflection] != reflection:
            reflection = merged[reflection]
        return reflection

    for root, exponent in powers:
        for letter, following in zip(root, root[1:] + root[:1] * (exponent == 1), strict=False):
            merged[find(letter ^ 1)] = find(following)
    numbers: dict[int, int] = {}
    side = [numbers.setdefault(find(letter), len(numbers)) for letter in range(2 * count)]
    if any(side[2 * g] == side[2 * g + 1] for g in range(count)):
        return None
    pairs = [((side[root[0]], side[root[-1] ^ 1]), exponent) for root, exponent in powers]
    return _diagram([(side[2 * g], side[2 * g + 1]) for g in range(count)], pairs)


def _diagram(images: list[Word], pairs: Sequence[tuple[tuple[int, int], int]]) -> Diagram | None:
    orders: dict[tuple[int, int], int] = {}
    for (i, j), exponent in pairs:
        if i != j:
            key = min(i, j), max(i, j)
            orders[key] = gcd(orders.get(key, 0), exponent)
    return None if 1 in orders.values() else Diagram(1 + max(map(max, images)), orders, images)
