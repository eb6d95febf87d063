"""Small nonlinear parts of the system, solved in floating point from random starts."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from .frontier import Frontier, term_values
from .system import System
from .trees import Array

EQUATIONS_PER_VARIABLE = 40
MOST_STEPS = 80
SOLVED = 1e-10


class Root(NamedTuple):
    """What a solution of a patch forces locally: some values, and for other variables x twin(x)."""

    variables: Array
    values: Array
    measured: Array
    moduli: Array


def neighbourhoods(frontier: Frontier, seed: int, growth: int = 2) -> Iterator[tuple[Array, Array]]:
    """Ever larger sets of unknowns round the seed, chosen to close many equations, with those equations."""
    system, pretence = frontier.system, frontier.copy()
    chosen, closed, near = np.zeros(0, int), np.zeros(0, int), np.zeros(0, int)
    added, wanted = np.array([seed]), 1
    while len(added):
        both = np.concatenate([added, system.twin(added)])
        touched = pretence.learn(both[pretence.unknown[both] > 0])
        chosen = np.concatenate([chosen, added])
        closed = np.concatenate([closed, touched[pretence.counts[touched] == 0]])
        near = np.concatenate([near, touched])
        near = near[pretence.counts[near] > 0]
        weights = 0.5 ** pretence.counts[near] * np.where(near < system.holomorphic, 1, 8)
        best = np.argsort(-weights, kind="stable")[: 200 + 20 * len(chosen)]
        variables, _ = pretence.unknowns_in(near[best])
        scores = np.bincount(
            variables % system.half, np.repeat(weights[best], pretence.counts[near[best]]), system.half
        )
        added = np.argsort(-scores, kind="stable")[: 1 + len(chosen) // 3]
        added = added[scores[added] > 0]
        if not len(added):
            added = np.flatnonzero(pretence.unknown.reshape(2, -1).any(axis=0))[:1]
        if len(chosen) >= wanted or not len(added):
            wanted = growth * len(chosen) + 2
            unknowns = chosen if system.tied else np.concatenate([chosen, system.twin(chosen)])
            yield unknowns[frontier.unknown[unknowns] > 0], closed


def thinned(system: System, equations: Array, unknowns: int) -> Array:
    """There are far more pentagons than unknowns, and a sample has the same solutions."""
    stride = 1 + len(equations) // (EQUATIONS_PER_VARIABLE * unknowns + 200)
    return equations[(equations >= system.holomorphic) | (np.arange(len(equations)) % stride == 0)]


class Patch:
    """Levenberg and Marquardt's method, over the real and imaginary parts of the unknowns."""

    def __init__(self, system: System, values: Array, unknowns: Array, equations: Array) -> None:
        self.system, self.values, self.unknowns = system, values.copy(), unknowns
        equations = thinned(system, equations, len(unknowns))
        self.terms, self.starts = system.terms_of(equations)
        self.factors = system.factors[self.terms]
        size = len(unknowns)
        column = np.full(len(values), -1)
        column[unknowns] = np.arange(size)
        if system.tied:
            column[system.twin(unknowns)] = size + np.arange(size)
        self.varying = np.nonzero(column[self.factors] >= 0)
        rows = np.repeat(np.arange(len(equations)), system.sizes[equations])[self.varying[0]]
        self.cells = rows * 2 * size + column[self.factors[self.varying]]

    def _residuals(self, point: Array) -> Array:
        self.values[self.unknowns] = point
        if self.system.tied:
            self.values[self.system.twin(self.unknowns)] = point.conj()
        sums = np.add.reduceat(term_values(self.system, self.values, self.terms), self.starts)
        return np.concatenate([sums.real, sums.imag])

    def _jacobian(self) -> Array:
        """At the last point evaluated."""
        terms, places = self.varying
        x = self.values[self.factors]
        slopes = (
            self.system.signs[self.terms[terms]] * x[terms, (places + 1) % 3] * x[terms, (places + 2) % 3]
        )
        shape = len(self.starts), 2, len(self.unknowns)
        cells = np.zeros(prod(shape), complex)
        np.add.at(cells, self.cells, slopes)
        own, conjugated = cells.reshape(shape).swapaxes(0, 1)
        both = np.concatenate([own + conjugated, 1j * (own - conjugated)], axis=1)
        return np.concatenate([both.real, both.imag])

    def solve(self, point: Array) -> Root | None:
        size = len(self.unknowns)
        errors, damping, history = self._residuals(point), 0.1, []
        for step in range(MOST_STEPS):
            jacobian = self._jacobian()
            normal, gradient, cost = jacobian.T @ jacobian, jacobian.T @ errors, errors @ errors
            history.append(cost)
            if np.abs(errors).max() < 1e-14 or (step > 4 and cost > 0.97 * history[-5]):
                break
            while damping < 1e6:
                change = np.linalg.solve(normal + damping * np.identity(2 * size), gradient)
                trial = point - change[:size] - 1j * change[size:]
                if (found := self._residuals(trial)) @ found < cost:
                    point, errors, damping = trial, found, max(min(damping / 5, found @ found), 1e-11)
                    break
                damping = max(damping * 8, 1e-6)
            else:
                break
        if np.abs(self._residuals(point)).max() > SOLVED or np.abs(point).max() > 1e3:
            return None
        return self._forced(normal)

    def _forced(self, normal: Array) -> Root:
        """What stays fixed, to first order, along every direction that keeps the equations."""
        system, values, unknowns, size = self.system, self.values, self.unknowns, len(self.unknowns)
        stiffness, directions = np.linalg.eigh(normal)
        loose = directions[:, stiffness < 1e-6]
        drift = dict(zip(unknowns.tolist(), loose[:size] + 1j * loose[size:], strict=True))
        own = np.array(list(drift.values()))
        still = np.zeros(loose.shape[1])
        opposite = system.twin(unknowns)
        twins = own.conj() if system.tied else np.array([drift.get(x, still) for x in opposite.tolist()])
        x, y = values[unknowns], values[opposite]
        fixed = np.abs(own).max(axis=1, initial=0) < 1e-9
        measured = np.abs(own * y[:, None] + twins * x[:, None]).max(axis=1, initial=0) < 1e-9
        measured &= ~fixed & (np.abs(x * y) > 1e-6) & (unknowns < system.half)
        return Root(unknowns[fixed], x[fixed], unknowns[measured], (x * y)[measured])
