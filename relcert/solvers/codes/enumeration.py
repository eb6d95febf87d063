"""Trying every connected operator up to a weight, on all cores."""

from concurrent.futures import ThreadPoolExecutor
from itertools import permutations, product

import numpy as np

from relcert.algebra.codes import is_css
from relcert.budget import Search, cores
from relcert.errors import Undecided

from ..linear.modular import Array
from .distance_kernels import FOUND, PAUSED, Growth
from .logical_operators import Basis

MOST_FACTORS = 60_000
SHARES = 4  # the same on every machine, so that the same operator is found
SPLIT_DEPTH = 5
ROUND = 200_000  # steps of each share
MOST_MIRRORED_QUDITS = 4  # in a cell
CACHE_LINE = 32  # entries kept free around what a thread writes


class Enumeration:
    """Among the operators that have one of some letters X^a Z^b on each qudit where they act."""

    def __init__(self, basis: Basis, letters: list[tuple[int, int]]) -> None:
        self.modulus, self.letters = basis.code.modulus, np.array(letters)
        self.checks, self.qudits = len(basis.stabilizers), basis.stabilizers.shape[1] // 2
        syndromes = self._pairings(basis.stabilizers)
        factors, checks = np.nonzero(syndromes)
        counts = np.count_nonzero(syndromes, axis=1)
        self.reach = int(counts.max())
        self.is_even = self.modulus == 2 and bool((counts % 2).all())
        firsts = np.arange(len(syndromes)).reshape(basis.code.qudits, -1)[:, : len(letters)]
        lengths = [0, *np.count_nonzero(syndromes, axis=0), *[len(letters)] * len(firsts)]
        tables = (
            np.cumsum([0, *counts]),
            checks,
            syndromes[factors, checks],
            np.cumsum(lengths),
            np.concatenate([np.nonzero(syndromes.T)[1], firsts.ravel()]),
            np.arange(len(syndromes)) // len(letters),
            self._pairings(basis.operators),
        )
        self.tables = [np.ascontiguousarray(table, np.int32) for table in tables]
        self.steps = 0  # of the last enumeration, or of the one that is running

    def _pairings(self, operators: Array) -> Array:
        """A row for each factor, and a column for each operator."""
        x, z = (part.T[:, None, :] for part in np.hsplit(operators, 2))
        a, b = (powers[None, :, None] for powers in self.letters.T)
        return ((x * b - z * a) % self.modulus).reshape(-1, len(operators))

    def up_to(self, weight: int) -> Search[Array | None]:
        """A logical operator of this weight, given that none is lighter."""
        if self.is_even and weight % 2:
            return None
        factors = self.qudits * len(self.letters)
        sizes = (self.checks, self.checks // 16 + 1, factors, self.qudits, weight, weight, weight)
        paths, growths = [], []
        for share in range(SHARES):
            scratch = [np.zeros(size + CACHE_LINE, np.int32)[:size] for size in sizes]
            paths.append(scratch[4])
            split = share, SHARES, SPLIT_DEPTH
            growths.append(Growth(self.tables, scratch, self.modulus, self.reach, weight, split))
        is_small = self.steps < ROUND // 20
        with ThreadPoolExecutor(min(SHARES, cores())) as pool:
            while True:
                states = list((map if is_small else pool.map)(lambda growth: growth.run(ROUND), growths))
                self.steps, is_small = sum(growth.steps for growth in growths), False
                if FOUND in states:
                    share = states.index(FOUND)
                    return self._operator(paths[share][: growths[share].depth + 1])
                if PAUSED not in states:
                    return None
                yield None

    def _operator(self, factors: Array) -> Array:
        parts = np.zeros((self.qudits, 2), np.int64)
        parts[factors // len(self.letters)] = self.letters[factors % len(self.letters)]
        return parts.T.ravel()


def enumerations(basis: Basis) -> tuple[list[Enumeration], list[int] | None]:
    """Those that the checker makes, and the mirror that spares it one of a CSS code's two."""
    modulus, qudits = basis.code.modulus, basis.stabilizers.shape[1] // 2
    is_split = is_css(basis.torus.rows(basis.code), qudits)
    if qudits * (modulus ** (1 if is_split else 2) - 1) > MOST_FACTORS:
        raise Undecided(f"there are more operators on one qudit than the limit of {MOST_FACTORS:,} in all")
    if not is_split:
        return [Enumeration(basis, [(a, b) for a, b in product(range(modulus), repeat=2) if a or b])], None
    mirror, powers = _mirror(basis), range(1, modulus)
    alphabets = [[(a, 0) for a in powers], [(0, b) for b in powers]]
    return [Enumeration(basis, letters) for letters in alphabets[: 1 if mirror else 2]], mirror


def _mirror(basis: Basis) -> list[int] | None:
    """Doing nothing, or a half turn of the lattice with the qudits of a cell in some order."""
    torus, qudits = basis.torus, basis.code.qudits
    turned = [torus.cell([-i for i in site]) for site in torus.sites()]
    orders = permutations(range(qudits)) if qudits <= MOST_MIRRORED_QUDITS else ()
    half_turns = ([kind * torus.cells + cell for kind in order for cell in turned] for order in orders)
    rows = {row.tobytes() for row in basis.stabilizers}
    for mirror in (list(range(qudits * torus.cells)), *half_turns):
        image = np.zeros_like(basis.stabilizers)
        image[:, [len(mirror) + qudit for qudit in mirror] + mirror] = basis.stabilizers
        if all(row.tobytes() in rows for row in image):
            return mirror
    return None
