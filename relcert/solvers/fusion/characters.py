"""What the fusion rules alone say about dimensions and twists."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import lcm, prod
from typing import Any

import numpy as np
from flint import fmpz_mat

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing

from .recognition import recognise
from .trees import Array

MOST_CANDIDATES = 100_000

Twists = Sequence[Fraction | None]


def real_characters(ring: FusionRing) -> list[Array]:
    """The possible dimensions: real ring maps that vanish nowhere, the positive one first."""
    generic = np.tensordot(np.random.default_rng(0).normal(size=(ring.rank, 2)) @ [1, 1j], ring.rules, 1)
    vectors = np.linalg.eigh(generic + generic.conj().T)[1].T
    characters = [vector / vector[0] for vector in vectors if abs(vector[0]) > 1e-9]
    usable = [d.real for d in characters if np.abs(d.imag).max() < 1e-6 < np.abs(d).min()]
    if not ring.is_commutative:  # where the other eigenvectors belong to larger representations
        usable = [d for d in usable if np.allclose(ring.rules @ d, np.outer(d, d))]
    return sorted(usable, key=lambda d: (d.min() < 0, (-d).round(6).tolist()))


def exact_character(ring: FusionRing, approximate: Array, base: int) -> list[Cyclotomic]:
    """Recognises the values at a few small labels, and gets the others from the rules."""
    d = {0: Cyclotomic.of(1)}
    while len(d) < ring.rank:
        known = np.isin(np.arange(ring.rank), list(d))
        ready = np.argwhere((((ring.rules > 0) & ~known).sum(axis=2) == 1) & known & known[:, None])
        if len(ready):
            a, b = ready[0].tolist()
            counts = {c: int(ring.rules[a, b, c]) for c in ring.products[a][b]}
            c = next(c for c in counts if c not in d)
            d[c] = (d[a] * d[b] - sum(d[e] * n for e, n in counts.items() if e != c)) / counts[c]
        else:
            c = int(min(np.flatnonzero(~known), key=lambda c: ring.rules[c].sum()))
            d[c] = _eigenvalue(ring.rules[c], approximate[c], base)
            base = lcm(base, d[c].order)
    return [d[a] for a in range(ring.rank)]


def _eigenvalue(matrix: Array, near: float, base: int) -> Cyclotomic:
    polynomial = fmpz_mat(matrix.tolist()).charpoly()

    def approximate(_: int) -> list[Any]:
        return [min((root for root, _ in polynomial.complex_roots()), key=lambda x: abs(complex(x) - near))]

    return recognise(approximate, base, "the dimensions")[0]


def phases(twists: Twists) -> Array:
    return np.exp(2j * np.pi * np.array([float((h or 0) % 1) for h in twists]))


def s_matrix(ring: FusionRing, d: Array, theta: Array) -> Array:
    """Not normalised: its first row is d."""
    return ring.rules[ring.dual] @ (d * theta) / np.outer(theta, theta)


def is_modular(s: Array) -> bool:
    return bool(np.allclose(s @ s.conj().T / (s[0] @ s[0]), np.identity(len(s)), atol=1e-7))


def obeys_verlinde(ring: FusionRing, s: Array) -> bool:
    """Whether the rows of S are multiples of characters, tested on one generic element of the ring."""
    generic = np.cos(np.arange(ring.rank) ** 2 + 1)
    rows = s / s[:, :1]
    return bool(
        np.allclose(
            rows @ np.tensordot(generic, ring.rules, 1).T, (rows @ generic)[:, None] * rows, 1e-6, 1e-6
        )
    )


def traces_of_r(ring: FusionRing, d: Array, twists: Twists) -> Array | None:
    """R[a,a,c] as [a, c], by Bantay's formula, if all the twists are known and make the data modular."""
    theta = phases(twists)
    if None in twists or not is_modular(s := s_matrix(ring, d, theta)):
        return None
    sums = ring.rules[ring.dual] @ (d * theta**2) / theta**2
    return sums @ s.conj().T / (d @ d) / theta[:, None]


def possible_traces(ring: FusionRing, d: Array, twists: Twists, a: int) -> Array | None:
    """The rows that the traces of R[a,a,c], for c in a a, may be; None if there are too many to list.

    The eigenvalues square to theta_c / theta_a^2, and the sum of d_c times the trace is d_a theta_a.
    """
    channels = ring.products[a][a]
    counts = ring.rules[a, a, channels].tolist()
    if None in twists or prod(n + 1 for n in counts) > MOST_CANDIDATES:
        return None
    theta = phases(twists)
    roots = np.sqrt(theta[channels]) / theta[a]
    rows = np.array(list(product(*(range(-n, n + 1, 2) for n in counts)))) * roots
    return rows[np.abs(rows @ d[channels] - d[a] * theta[a]) < 1e-6]


def possible_twists(ring: FusionRing, d: Array) -> Iterator[Twists]:
    """The ways to complete the given twists, modular ones first; or, if there are too many, none of them."""
    if None not in ring.twists:
        candidates: list[Twists] | None = [ring.twists]
    elif (candidates := _vafa_solutions(ring)) is None:
        yield ring.twists
    degenerate = []
    for twists in candidates or ():
        if obeys_verlinde(ring, s := s_matrix(ring, d, phases(twists))):
            if is_modular(s):
                yield twists
            else:
                degenerate.append(twists)
    yield from degenerate


def vafa_rows(ring: FusionRing, a: int, b: int, c: int) -> Array:
    """On Hom(a b c, d), the full twist is the product of the three twists of pairs. Take determinants.

    For each d, that gives the exponents of a product of twists that is 1.
    """
    n, unit = ring.rules, np.identity(ring.rank, int)
    channels = n[a, b] * n[:, c].T + n[b, c] * n[:, a].T + n[a, c] * n[:, b].T
    return channels - (n[a, b] @ n[:, c])[:, None] * (unit + unit[a] + unit[b] + unit[c])


def _vafa_solutions(ring: FusionRing) -> list[Twists] | None:
    unit = np.identity(ring.rank, int)
    rows = {tuple(row) for row in (unit[0], *(unit - unit[ring.dual]))}
    for labels in combinations_with_replacement(range(1, ring.rank), 3):
        rows.update(map(tuple, vafa_rows(ring, *labels).tolist()))
    triangle = (
        fmpz_mat([list(map(int, row)) for row in sorted(rows)] + [[0] * ring.rank] * ring.rank).hnf().tolist()
    )
    count = prod(int(triangle[a][a]) for a in range(ring.rank))
    if not 0 < count <= MOST_CANDIDATES:
        return None
    solutions = np.zeros((1, ring.rank), int)  # times `count`
    for a in reversed(range(ring.rank)):
        pivot = int(triangle[a][a])
        rest = -solutions @ np.array(triangle[a], int) % count
        solutions = np.repeat(solutions, pivot, axis=0)
        solutions[:, a] = ((rest[:, None] + count * np.arange(pivot)) // pivot).ravel()
        if (given := ring.twists[a]) is not None:
            solutions = solutions[solutions[:, a] == given % 1 * count]
    return [[Fraction(h, count) for h in row] for row in sorted(solutions.tolist())]
