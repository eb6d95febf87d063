"""Exact modular data from fusion rules and twists."""

from fractions import Fraction
from math import lcm

import numpy as np

from relcert.algebra.fusion_rings import FusionRing, plain
from relcert.algebra.numbers import Listing, Numbers
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.errors import Undecided

from .characters import (
    exact_character,
    is_modular,
    obeys_verlinde,
    phases,
    real_characters,
    s_matrix,
    traces_of_r,
)
from .recognition import turns
from .trees import Array


def fitting_dimensions(ring: FusionRing) -> Array:
    """The first character, positive if possible, with which the given twists satisfy Verlinde's formula."""
    for d in real_characters(ring):
        if None in ring.twists or obeys_verlinde(ring, s_matrix(ring, d, phases(ring.twists))):
            return d
    raise Undecided(f"the twists of {ring.name} do not fit its rules: the S-matrix breaks Verlinde's formula")


def breaks_unitary_verlinde(ring: FusionRing) -> bool:
    """Whether all twists are given, and with the positive dimensions break Verlinde's formula."""
    if None in ring.twists:
        return False
    return not obeys_verlinde(ring, s_matrix(ring, real_characters(ring)[0], phases(ring.twists)))


def modular_value(ring: FusionRing, d: Array, twists: list[Fraction] | None, order: int = 1) -> Search[Json]:
    """Its field contains that of the given order."""
    theta = phases(twists or [])
    modular = is_modular(s := s_matrix(ring, d, theta)) and obeys_verlinde(ring, s) if twists else None
    charge = ring.central_charge
    if modular and charge is None:
        charge = 8 * turns(d**2 @ theta)
    channels = _channels(ring, d, twists) if twists and modular else []
    angles = [*(twists or ()), *(h for _, h in channels), *([charge / 8] if charge else [])]
    order = lcm(order, *(h.denominator for h in angles))
    exact = exact_character(ring, d, order)
    numbers = Numbers(lcm(order, *(x.order for x in exact)))
    listed, dimensions = Listing(numbers), list(map(numbers.of, exact))
    value: dict[str, Json] = {
        "field": numbers.order,
        "d": listed(dimensions),
        "positive": bool(d.min() > 0),
        "S": [],
    }
    weighted = [numbers.multiply(x, numbers.phase(h)) for x, h in zip(dimensions, twists or (), strict=False)]
    for a, h in enumerate(twists or ()):
        yield f"row {a + 1} of the S-matrix"
        row = []
        for counts, k in zip(ring.rules[ring.dual[a]].tolist(), twists or (), strict=True):
            total = numbers.sum(x for x, n in zip(weighted, counts, strict=True) for _ in range(n))
            row.append(numbers.multiply(total, numbers.phase(-h - k)))
        value["S"].append(listed(row))
    traces = listed(numbers.multiply(numbers.of(n), numbers.phase(h)) for n, h in channels)
    return value | {
        "twists": [plain(h) for h in twists] if twists else None,
        "modular": modular,
        "central_charge": plain(charge),
        "R_traces": traces,
        "numbers": listed.to_json(),
    }


def _channels(ring: FusionRing, d: Array, twists: list[Fraction]) -> list[tuple[int, Fraction]]:
    """For each c in a a, the trace of R[a,a,c] as n exp(2 pi i h): its eigenvalues are +-exp(2 pi i h)."""
    traces, channels = np.asarray(traces_of_r(ring, d, twists)), []
    for a, c in ((a, c) for a, b, c in ring.triples if a == b):
        h = twists[c] / 2 - twists[a]
        n = traces[a, c] / phases([h])[0]
        if abs(n - round(n.real)) > 1e-5:
            raise Undecided(f"the twists of {ring.name} give R[{ring.spell((a, a, c))}] an impossible trace")
        channels.append((round(n.real), h % 1))
    return channels
