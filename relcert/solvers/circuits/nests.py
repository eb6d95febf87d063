"""Nests: sets of commuting rotations by odd multiples of pi/4, whose product is a Clifford operator.

Write the axes as vectors over GF(2). The set is a nest just if the sum of their third tensor powers is zero.
"""

from functools import partial
from itertools import combinations
from random import Random

from relcert.algebra.circuits.angles import pi_times

from .paulis import Paulis, Rotation, Span, factors, mask_of, ones


def find_nest(wanted: list[int], others: list[int]) -> list[int] | None:
    """Places in wanted + others of a likely nest, which has all the wanted axes, or else one.

    A tensor power is known by its values on random triples of linear forms.
    """
    axes, random = wanted + others, Random(0)
    samples, support = 2 * len(axes) + 256, 0
    for axis in axes:
        support |= axis
    forms = {bit: random.getrandbits(3 * samples) for bit in ones(support)}

    def signature(axis: int) -> int:
        values = 0
        for bit in factors(axis):
            values ^= forms[bit]
        return values & values >> samples & values >> 2 * samples

    signatures, span, places = list(map(signature, axes)), Span(), list[int]()

    def dependence(place: int) -> list[int] | None:
        coordinates = span.coordinates(signatures[place])
        if len(span.basis) == len(places):
            return [place, *(places[index] for index in ones(coordinates))]
        places.append(place)
        return None

    for place in range(len(wanted), len(axes)):
        dependence(place)
    together = 0
    for own in signatures[: len(wanted)]:
        together ^= own
    rest, coordinates = span.reduced(together)
    if not rest:
        return [*range(len(wanted)), *(places[index] for index in ones(coordinates))]
    return next(filter(None, map(dependence, range(len(wanted)))), None)


def clifford_of(nest: list[Rotation], paulis: Paulis) -> list[Rotation] | None:
    """Clifford rotations, a phase among them, with the same product; or None, if this is no nest.

    They are about a basis of the axes, and its pairs. Rotations by even multiples of pi/4 may be in the list
    too.
    """
    span = Span()
    rows = [span.coordinates(axis) for axis, _ in nest]
    if any(paulis.anticommute(*pair) for pair in combinations(span.basis, 2)):
        return None

    product = partial(paulis.product, span.basis)
    eighths = [
        paulis.sign(product(row)) * (angle.in_steps(4) or 0)
        for row, (_, angle) in zip(rows, nest, strict=True)
    ]
    holders = [
        mask_of(j for j, row in enumerate(rows) if row >> place & 1) for place in range(len(span.basis))
    ]
    odd, twos, fours = (mask_of(j for j, k in enumerate(eighths) if k & digit) for digit in (1, 2, 4))
    if any((a & b & c & odd).bit_count() & 1 for a, b, c in combinations(holders, 3)):
        return None

    def weight(chosen: int) -> int:
        return (chosen & odd).bit_count() + 2 * (chosen & twos).bit_count() + 4 * (chosen & fours).bit_count()

    found = {1 << place: weight(held) for place, held in enumerate(holders)}
    for a, b in combinations(range(len(holders)), 2):
        if shared := weight(holders[a] & holders[b]) % 4:
            found[1 << a | 1 << b] = shared
            found[1 << a] -= shared
            found[1 << b] -= shared
    if any(k % 2 for k in found.values()):
        return None
    found[0] = sum(eighths) - sum(found.values())
    return [Rotation(product(row)[0], pi_times(paulis.sign(product(row)) * k, 4)) for row, k in found.items()]
