"""Finding a solution in floating point: propagate, fix the gauge, and branch on small nonlinear patches."""

from collections import deque
from collections.abc import Generator, Iterator
from copy import copy

import numpy as np

from .frontier import ZERO, Frontier, residuals, term_values
from .gauge import Gauge
from .patches import Patch, Root, neighbourhoods
from .system import System
from .trees import Array

TOLERANCE = 1e-6  # of an equation whose variables are all known
SMALL_PATCH = 10  # unknowns; up to this size a patch is tried before any more of the gauge is fixed
LARGEST_PATCH = 700
SHORT_RUNS = 12


class Contradiction(Exception):
    pass


class State:
    """A partial solution. Unknown variables hold 1, so that a term's value is their coefficient."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.frontier, self.gauge = Frontier(system), Gauge(system)
        self.values = np.ones(2 * system.half, complex)
        self.moduli = np.full(system.one, np.nan, complex)  # x twin(x), where that is known
        self.tried = np.zeros(system.one, bool)  # as the seed of a small patch, in vain
        self.entries = system.size**2  # of the matrix that each symbol is in

    def copy(self) -> "State":
        other = copy(self)
        for name in ("frontier", "gauge", "values", "moduli", "tried"):
            setattr(other, name, getattr(self, name).copy())
        return other

    def assign(self, variables: Array, values: Array) -> None:
        """Sets variables, and then all that follow from equations with a single unknown."""
        system, frontier = self.system, self.frontier
        while len(variables):
            if system.tied:
                values = np.where(variables < system.half, values, values.conj())
                variables, first = np.unique(variables % system.half, return_index=True)
                variables = np.concatenate([variables, variables + system.half])
                values = np.concatenate([values[first], values[first].conj()])
            vanishes = np.abs(values) < ZERO
            self.values[variables] = np.where(vanishes, 0, values)
            touched = frontier.learn(variables, vanishes)
            frontier.vote(touched)
            counts = frontier.counts[touched]
            if not np.abs(residuals(system, self.values, touched[counts == 0])).max(initial=0) < TOLERANCE:
                raise Contradiction
            zeros = self._measure(touched[(counts == 2) & (touched >= system.first_norm)])
            variables, values = self._solve_linear(touched[counts == 1])
            zeros = np.setdiff1d(zeros, variables) if len(zeros) else zeros
            variables, values = np.concatenate([variables, zeros]), np.concatenate([values, 0 * zeros])

    def _solve_linear(self, equations: Array) -> tuple[Array, Array]:
        """By least squares over all the equations for each variable, which keeps rounding errors down."""
        variables, terms = self.frontier.unknowns_in(equations)
        slopes = term_values(self.system, self.values, terms)
        pulls = (slopes - residuals(self.system, self.values, equations)) * slopes.conj()
        distinct, which = np.unique(variables, return_inverse=True)
        total = np.bincount(which, pulls.real) + 1j * np.bincount(which, pulls.imag)
        return distinct, total / np.bincount(which, np.abs(slopes) ** 2)

    def _measure(self, norms: Array) -> Array:
        """Reads x twin(x) from the norm equations that hold no other unknown. Returns the x that vanish."""
        if not len(norms):
            return norms
        pairs = self.frontier.unknowns_in(norms)[0].reshape(-1, 2)
        lone = pairs[:, 1] == self.system.twin(pairs[:, 0])
        variables, moduli = pairs[lone, 0], 1 - residuals(self.system, self.values, norms[lone])
        if self.system.tied and (moduli.real < -TOLERANCE).any():
            raise Contradiction
        self.moduli[variables] = moduli
        zeros = variables[np.abs(moduli) < 1e-10]
        return np.concatenate([zeros, self.system.twin(zeros)])

    def ranked(self) -> Array:
        """The symbols that are unknown, or whose twins are, the nearest and those of small matrices first."""
        unknown = np.flatnonzero(self.frontier.unknown.reshape(2, -1)[:, : self.system.one].any(axis=0))
        return unknown[np.argsort(-(self.frontier.votes[unknown] + 1) / self.entries[unknown], kind="stable")]

    def is_gauge(self, variable: int) -> bool:
        """Whether the symbol can be given any value with the right modulus."""
        return bool(self.frontier.unknown[variable] and self.gauge.freedom(variable))

    def fix(self, variable: int) -> None:
        self.gauge.fix(variable)
        self.assign(np.array([variable]), np.sqrt(self.moduli[[variable]]))

    def accept(self, root: Root) -> None:
        self.moduli[root.measured] = root.moduli
        self.assign(root.variables, root.values)

    def gains(self, root: Root) -> bool:
        return bool(len(root.variables) or np.isnan(self.moduli[root.measured]).any())


class Explorer:
    """Depth first over the roots of patches. A patch is left after `patience` starts find no new root."""

    def __init__(self, seed: int, restart: int) -> None:
        self.random = np.random.default_rng([seed, restart])
        self.leans = restart % 2 == 0
        self.patience = 6 + restart // 2
        # Dead ends. A wrong early choice is undone sooner by starting again, but many signs need a long run.
        self.budget = 4 + restart if restart < SHORT_RUNS else 4 * restart

    def solutions(self, start: State) -> Iterator[Array | str]:
        """Complete solutions, between lines of progress."""
        # Choices too far back to be reached within the budget are forgotten, with their large states.
        branches: deque[Iterator[State | str]] = deque([iter([start])], self.budget + 1)
        while branches and self.budget > 0:
            state = next(branches[-1], None)
            if state is None:
                branches.pop()
                self.budget -= 1
            elif isinstance(state, str):
                yield state
            elif len(state.ranked()):
                branches.append(self._successors(state))
            else:
                yield state.values

    def _successors(self, state: State) -> Iterator[State | str]:
        """Fixes the gauge for as long as that is the nearest step, and then branches."""
        try:
            while len(ranked := state.ranked()):
                yield f"{state.system.one - len(ranked):,} of {state.system.one:,} symbols found"
                measured = ranked[np.abs(state.moduli[ranked]) > 0]
                seed = next((x for x in measured if not state.tried[x] or state.is_gauge(x)), None)
                if seed is None:
                    yield from self._branch(state, int(ranked[0]), LARGEST_PATCH)
                    return
                if state.is_gauge(seed):
                    state.fix(seed)
                elif (yield from self._branch(state, seed, SMALL_PATCH)):
                    return
        except Contradiction:
            return
        yield state

    def _start(self, state: State, unknowns: Array, is_first: bool) -> Array:
        """The first start leans to positive values: a subring's plainest solution extends most often."""
        sizes = np.abs(state.moduli[unknowns % state.system.half]) ** 0.5
        sizes = np.where(np.isnan(sizes), self.random.uniform(0.3, 0.9, len(sizes)), sizes)
        spread = 0.3 if is_first and self.leans else 1
        return sizes * np.exp(1j * np.pi * self.random.uniform(-spread, spread, len(sizes)))

    def _branch(self, state: State, seed: int, largest: int) -> Generator[State | str, None, bool]:
        """The states that the first decisive patch round the seed leads to. False if none is decisive."""
        for unknowns, equations in neighbourhoods(state.frontier, seed):
            if len(unknowns) > largest:
                break
            state.tried[unknowns[unknowns < state.system.one]] = True
            if not len(equations):
                continue
            patch = Patch(state.system, state.values, unknowns, equations)
            seen: list[Root] = []
            misses = idle = 0
            while misses < self.patience * (1 if seen else 4) and (seen or not idle):
                yield from [f"solving for {len(unknowns)} symbols at once"] * (1 + len(unknowns) // 10)
                root, misses = patch.solve(self._start(state, unknowns, not misses and not seen)), misses + 1
                if root is None or any(_same(root, other) for other in seen):
                    continue
                if not state.gains(root):
                    idle += 1
                    continue
                seen.append(root)
                misses, successor = 0, state.copy()
                try:
                    successor.accept(root)
                except Contradiction:
                    continue
                yield successor
            if not idle:  # else the solution may lie on a family that only a larger patch pins down
                return True
        return False


def _same(first: Root, second: Root) -> bool:
    return all(
        x.shape == y.shape and np.allclose(x, y, atol=1e-6) for x, y in zip(first, second, strict=True)
    )
