"""Which variables are known, and which equations have few unknowns left."""

from copy import copy

import numpy as np

from .system import System
from .trees import Array, run_starts

ZERO = 1e-7  # in a unitary gauge no true symbol comes near this


class Frontier:
    """`counts` holds each equation's unknown factors, leaving out the terms that a known zero has killed."""

    def __init__(self, system: System, equations: int | None = None) -> None:
        self.system = system
        self.unknown = np.ones(2 * system.half, np.int8)
        self.unknown[[system.one, system.twin(system.one)]] = 0
        self.vanishes = np.zeros(2 * system.half, bool)
        self.open = self._open(system.factors)
        self.counts = np.add.reduceat(self.open, system.starts, dtype=np.int16)
        self.counts[len(self.counts) if equations is None else equations :] += 10_000  # never reached
        self.votes = np.zeros(system.half, int)  # equations in which a variable has one other unknown

    def copy(self) -> "Frontier":
        other = copy(self)
        for name in ("unknown", "vanishes", "open", "counts", "votes"):
            setattr(other, name, getattr(self, name).copy())
        return other

    def _open(self, factors: Array) -> Array:
        worth = (self.unknown - 8 * self.vanishes.view(np.int8)).take(factors)
        return np.maximum(worth[:, 0] + worth[:, 1] + worth[:, 2], 0)

    def learn(self, variables: Array, vanishes: Array | bool = False) -> Array:
        """Marks the variables as known, and returns the equations that have fewer unknowns for it."""
        system = self.system
        self.unknown[variables] = 0
        self.vanishes[variables] = vanishes
        terms = system.terms_with(variables)
        terms = terms[self.open[terms] > 0]
        left = self._open(system.factors.take(terms, 0))
        owners = system.owner[terms]
        firsts = run_starts(owners)
        touched: Array = owners[firsts]
        if len(terms):
            self.counts[touched] -= np.add.reduceat(self.open[terms] - left, firsts, dtype=np.int16)
        self.open[terms] = left
        return touched

    def vote(self, touched: Array) -> None:
        variables, _ = self.unknowns_in(touched[self.counts[touched] == 2])
        self.votes += np.bincount(variables % self.system.half, minlength=self.system.half)

    def unknowns_in(self, equations: Array) -> tuple[Array, Array]:
        """Each unknown factor of the equations, in order, and its term."""
        terms, _ = self.system.terms_of(equations)
        terms = terms[self.open[terms] > 0]
        factors = self.system.factors.take(terms, 0)
        rows, columns = np.nonzero(self.unknown[factors])
        return factors[rows, columns], terms[rows]


def term_values(system: System, values: Array, terms: Array) -> Array:
    x = values.take(system.factors.take(terms, 0))
    return system.signs[terms] * x[:, 0] * x[:, 1] * x[:, 2]


def residuals(system: System, values: Array, equations: Array) -> Array:
    terms, starts = system.terms_of(equations)
    return np.add.reduceat(term_values(system, values, terms), starts) if len(terms) else np.zeros(0, complex)
