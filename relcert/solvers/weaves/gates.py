"""From anyons and a gate to quaternions, and from a word to exact bounds on its distance."""

from fractions import Fraction
from math import ceil, floor

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.errors import Undecided

from .meeting import Array, FiniteImage, quaternion, shortest_word

ROUNDING = 1e-12  # far above the error of a distance in floating point
PLACES = 10  # of the bounds


def nearest_braid(
    generators: list[Array], target: Json, tolerance: Fraction, any_braid: bool, max_braids: int
) -> Search[tuple[list[int], list[Fraction]]]:
    """The crossings of a shortest braid within the tolerance, and two bounds on its distance."""
    # In a weave the middle strand goes right round a neighbour and back, so each crossing comes twice.
    repeat = 1 if any_braid else 2
    letters = [quaternion(np.linalg.matrix_power(sigma, repeat)) for sigma in generators]
    reach = max(float(min(tolerance, Fraction(2))) - ROUNDING, ROUNDING)
    try:
        found, distance = yield from shortest_word(letters, _rotation(target), reach, max_braids)
    except FiniteImage as image:
        hint = "" if any_braid else "; `any_braid = true` allows more"
        raise Undecided(
            f"these anyons make only {image.size} gates in this way, and none is within the tolerance{hint}"
        ) from None
    word = [(1 + letter // 2) * (-1) ** letter for letter in found for _ in range(repeat)]
    low, high = floor((distance - ROUNDING) * 10**PLACES), ceil((distance + ROUNDING) * 10**PLACES)
    return word, [min(Fraction(max(end, 0), 10**PLACES), tolerance) for end in (low, high)]


def _rotation(target: Json) -> Array:
    """The gate is scaled exactly first: it may be a multiple of a unitary that no float can hold."""
    rows, field = [dict(row) for row in target["matrix"]], target["field"]
    entries = [Cyclotomic.from_json(field, row.get(column, [1])) for row in rows for column in (0, 1)]
    length = entries[0] * entries[0].conjugate() + entries[1] * entries[1].conjugate()
    scales = [entry.conjugate() / length for entry in entries[:2]]
    gates = [np.array([complex(entry * scale) for entry in entries]).reshape(2, 2) for scale in scales]
    return quaternion(max(gates, key=lambda gate: float(np.linalg.norm(gate))))
