"""The Jones polynomial of a link, by smoothing one crossing at a time.

All the smoothings so far that join the loose ends in the same way, which is to say that have the same planar
diagram, share one coefficient. The cost depends on the order of the crossings, so a good one is sought first.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpz_poly

from relcert.algebra.links import neighbours_in, writhe_of
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided

from .ordering import cheap_order, neighbouring_ports

MOST_ENDS = 240
MOST_COEFFICIENTS = 60_000_000
SAFE_COEFFICIENT = 2**42  # a crossing adds fewer than 16 MOST_ENDS^2 of them together

Array = Any


class StateSum:
    """Row r stands for the diagram that joins ends[e] to ends[partners[r, e]].

    Its coefficient is the sum of coefficients[r, j] A^(lowest + 2j).
    """

    def __init__(self, neighbours: Sequence[int]) -> None:
        self.neighbours = neighbours
        self.ends: list[int] = []  # ports of the crossings that remain
        self.partners: Array = np.zeros((1, 0), np.uint8)
        self.coefficients: Array = np.ones((1, 1), np.int64)
        self.lowest = 0

    def smooth(self, crossing: int, is_positive: bool) -> None:
        ports = range(4 * crossing, 4 * crossing + 4)
        self._reach(ports)
        a, b, c, d = slots = [self.ends.index(port) for port in ports]
        upright, sideways = ((a, c), (b, d)), ((a, b), (c, d))
        kept = [slot for slot in range(len(self.ends)) if slot not in slots]
        renumbered = np.zeros(len(self.ends), np.uint8)
        renumbered[kept] = range(len(kept))
        # The first smoothing has the weight A^-1, and the second A.
        joined = [
            self._joined(arcs) for arcs in ((sideways, upright) if is_positive else (upright, sideways))
        ]
        partners = renumbered[np.concatenate([diagrams[:, kept] for diagrams, _ in joined])]
        self.ends = [self.ends[slot] for slot in kept]
        self._collect(partners, [loops for _, loops in joined])

    def _reach(self, ports: range) -> None:
        """Brings in each arc that leads to one of the ports, if no earlier crossing has."""
        known = len(self.ends)
        for port in ports:
            if port not in self.ends:
                self.ends += [port, self.neighbours[port]]
        if len(self.ends) > MOST_ENDS:
            raise Undecided(f"this link is too tangled: a cut through it meets over {MOST_ENDS} strands")
        arcs = np.array([known + (k ^ 1) for k in range(len(self.ends) - known)], np.uint8)
        self.partners = np.hstack([self.partners, np.tile(arcs, (len(self.partners), 1))])

    def _joined(self, arcs: Sequence[tuple[int, int]]) -> tuple[Array, Array]:
        partners, rows = self.partners.copy(), np.arange(len(self.partners))
        loops = np.zeros(len(rows), np.uint8)
        for first, second in arcs:
            p, q = partners[:, first].copy(), partners[:, second].copy()
            loops += p == second
            partners[rows, p], partners[rows, q] = q, p
        return partners, loops

    def _collect(self, partners: Array, loop_counts: list[Array]) -> None:
        """Adds up the rows with the same diagram, each times its weight and -A^2 - A^-2 for each loop."""
        keys = np.zeros((len(partners), partners.shape[1] + 1), np.uint8)  # never of width 0
        keys[:, 1:] = partners
        _, firsts, targets = np.unique(keys.view(f"V{keys.shape[1]}").ravel(), True, True)
        old, width = self.coefficients, self.coefficients.shape[1]
        if len(firsts) * width > MOST_COEFFICIENTS:
            raise Undecided(f"this link is too tangled: its state sum has over {MOST_COEFFICIENTS:,} terms")
        if old.dtype != object and max(old.max(), -old.min()) > SAFE_COEFFICIENT:
            old = old.astype(object)
        new = np.zeros((len(firsts), width + 5), old.dtype)
        for weight, (loops, places) in enumerate(zip(loop_counts, np.split(targets, 2), strict=True)):
            for count in np.unique(loops).tolist():
                chosen = loops == count
                terms = old[chosen]
                for _ in range(count):
                    zeros = np.zeros((len(terms), 2), old.dtype)
                    terms = -np.hstack([terms, zeros]) - np.hstack([zeros, terms])
                start = 2 + weight - count
                _add_rows(new[:, start : start + terms.shape[1]], places[chosen], terms)
        present = new != 0
        rows, columns = present.any(axis=1), np.flatnonzero(present.any(axis=0))
        self.partners, self.coefficients = partners[firsts[rows]], new[rows, columns[0] : columns[-1] + 1]
        self.lowest += 2 * int(columns[0]) - 5


def _add_rows(total: Array, places: Array, rows: Array) -> None:
    """np.add.at, but several times faster on long rows: each round takes one row for each place."""
    waiting = np.arange(len(places))
    while len(waiting):
        distinct, firsts = np.unique(places[waiting], return_index=True)
        total[distinct] += rows[waiting[firsts]]
        waiting = np.delete(waiting, firsts)


def jones(strands: int, word: Sequence[int]) -> Search[tuple[dict[str, int], Record]]:
    circles = strands - len({abs(i) - side for i in word for side in (0, 1)})  # strands that cross nothing
    positive, writhe = [i > 0 for i in word], sum(1 if i > 0 else -1 for i in word)
    value, order = yield from _polynomial(neighbouring_ports(word), positive, circles, writhe)
    return value, Record("jones", strands, word, order)


def jones_of_diagram(code: Sequence[Sequence[int]]) -> Search[tuple[dict[str, int], Record]]:
    """With its last two arcs exchanged, each crossing is smoothed as a negative crossing of a braid is."""
    neighbours = neighbours_in([(a, b, d, c) for a, b, c, d in code])
    value, order = yield from _polynomial(neighbours, [False] * len(code), int(not code), writhe_of(code))
    return value, Record("jones_of_diagram", code, order)


def _polynomial(
    neighbours: list[int], positive: list[bool], circles: int, writhe: int
) -> Search[tuple[dict[str, int], list[int]]]:
    order, state = cheap_order(neighbours), StateSum(neighbours)
    for done, crossing in enumerate(order, 1):
        state.smooth(crossing, positive[crossing])
        yield f"{done} of {len(order)} crossings smoothed, {len(state.partners):,} diagrams"
    loop = fmpz_poly([-1, 0, -1])
    bracket = fmpz_poly(state.coefficients[0].tolist()) * loop**circles // loop  # one loop is not counted
    lowest = state.lowest - 2 * (circles - 1) - 3 * writhe
    terms = [(Fraction(lowest + 2 * j, -4), int(c)) for j, c in enumerate(bracket.coeffs()) if c]
    return {str(exponent): -c if writhe % 2 else c for exponent, c in reversed(terms)}, order
