"""The fusion ring of a simple Lie algebra at a level."""

from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from relcert.errors import InputError

from .fusion_rings import LARGEST_RANK, FusionRing
from .root_systems import RootSystem, Weight, moved


@lru_cache(32)
def quantum_group(letter: str, rank: int, level: int) -> FusionRing:
    roots = RootSystem(letter, rank)
    weights = _alcove(roots, level)
    shifted_level = level + roots.dual_coxeter_number
    return FusionRing(
        f"quantum_group({letter}{rank},{level})",
        tuple(f"[{','.join(map(str, weight))}]" for weight in weights),
        _fusion_rules(roots, level, weights),
        tuple(roots.casimir(weight) / (2 * shifted_level) for weight in weights),
        Fraction(level * roots.dimension, shifted_level),
        tuple(weights),
        algebra=(letter, rank, level),
    )


def _alcove(roots: RootSystem, level: int) -> list[Weight]:
    """The dominant weights up to the level, by the sum of their labels and then from the left."""
    weights: list[Weight] = [()]
    for comark in roots.comarks:
        room = [min((level - roots.level(weight)) // comark, LARGEST_RANK) for weight in weights]
        weights = [(*weight, n) for weight, most in zip(weights, room, strict=True) for n in range(most + 1)]
        if len(weights) > LARGEST_RANK:
            raise InputError(f"this ring has more labels than the limit of {LARGEST_RANK}")
    return sorted(weights, key=lambda weight: (sum(weight), [-label for label in weight]))


def _fusion_rules(roots: RootSystem, level: int, weights: list[Weight]) -> NDArray[np.int64]:
    """A few small labels by the Kac-Walton formula, and every other as a polynomial in those."""
    size = len(weights)
    rules = np.zeros((size, size, size))  # small integers, which floats multiply exactly and faster
    rules[0] = np.identity(size)
    known = np.arange(size) == 0
    while not known.all():
        ready = np.argwhere(((rules > 0) & ~known).sum(axis=2) * known == 1)
        if len(ready):
            a, b = ready[0]
            c = int(np.flatnonzero(rules[a, b] * ~known)[0])
            rules[c] = (rules[a] @ rules[b] - np.tensordot(rules[a, b], rules, 1)) // rules[a, b, c]
        else:
            c = min(np.flatnonzero(~known).tolist(), key=lambda c: roots.form(weights[c], weights[c]))
            for a, b in np.ndindex(size, size):
                rules[c, a, b] = _kac_walton(roots, level, weights[c], weights[a], weights[b])
        known[c] = True
    return rules.astype(np.int64)


def _kac_walton(roots: RootSystem, level: int, highest: Weight, source: Weight, target: Weight) -> int:
    """The alternating sum, over the affine Weyl group, of the multiplicities of w.target - source.

    Strings of weights have no gaps, so once the difference is no weight, lengthening w never makes it one.
    `spare` is how much its squared length may still grow, which rules most reflections out at once.
    """
    start, end = moved(source, 1, roots.rho), moved(target, 1, roots.rho)
    difference = moved(target, -1, source)
    spare = roots.form(highest, highest) - roots.form(difference, difference)
    layer, sign, total = ({end: spare} if spare >= 0 else {}), 1, 0
    while layer:
        following = {}
        for point, spare in layer.items():
            if not (count := roots.multiplicity(highest, moved(point, -1, start))):
                continue
            total += sign * count
            labels = zip(
                _affine_labels(roots, level, point), _affine_labels(roots, level, start), strict=True
            )
            for (n, m), (mirror, length) in zip(labels, roots.affine_roots, strict=True):
                if 0 < n * m * length <= spare:
                    following[moved(point, -n, mirror)] = spare - n * m * length
        layer, sign = following, -sign
    return total


def _affine_labels(roots: RootSystem, level: int, point: Weight) -> Weight:
    return (*point, level + roots.dual_coxeter_number - roots.level(point))
