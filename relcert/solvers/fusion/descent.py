"""Finding a unitary solution in floating point by minimising squared residuals, over ever more symbols.

Nothing is held fixed, so it needs no gauge. It serves rings with multiplicities, whose gauge group is not a
torus, and rings in which an early choice of signs is seen to be wrong only much later.
"""

from collections import deque
from collections.abc import Generator, Iterator

import numpy as np

from .frontier import residuals
from .patches import neighbourhoods, thinned
from .search import TOLERANCE, State
from .system import System
from .trees import Array

ROUGH, FINE = 1e-4, 1e-27  # the sums of squares at which a stage, and the whole, count as solved
POOL = 20  # solutions of a stage that are kept
MEMORY = 6  # steps that the estimate of the curvature rests on
PATIENCE = 30  # steps in which the cost must fall by a tenth
TERMS_PER_TURN = 150_000
OVERHEAD = 4000  # of one evaluation, in terms

Step = tuple[Array, Array, float]  # a move, the change in the gradient, and their inner product


class Stage:
    """Some equations, and the unknowns in them."""

    def __init__(self, system: System, unknowns: Array, equations: Array) -> None:
        self.sizes = system.sizes[equations]
        terms, self.starts = system.terms_of(equations)
        self.factors, self.signs = system.factors[terms].T.astype(np.intp, order="C"), system.signs[terms]
        counts = np.bincount(self.factors.ravel() % system.half, minlength=system.half)
        self.unknowns = unknowns[counts[unknowns] > 0]
        self.twins = system.twin(self.unknowns)
        self.compliance = system.size[self.unknowns] / counts[self.unknowns]

    def cost(self, values: Array, point: Array) -> tuple[float, Array]:
        """With its gradient. The point is written into the values."""
        values[self.unknowns], values[self.twins] = point, point.conj()
        x, y, z = values.take(self.factors)
        yz = y * z
        errors = np.add.reduceat(self.signs * x * yz, self.starts)
        pulls = self.signs * errors.conj().repeat(self.sizes)
        x *= pulls
        slopes = np.zeros(len(values), complex)
        for places, parts in zip(self.factors, (pulls * yz, x * z, x * y), strict=True):
            np.add.at(slopes, places, parts)
        return float(np.vdot(errors, errors).real), 2 * (slopes[self.unknowns].conj() + slopes[self.twins])

    def minimise(self, values: Array, goal: float) -> Generator[int, None, bool]:
        """By the BFGS method with limited memory. Yields the work done, and says if the goal was reached."""
        point, history = values[self.unknowns], deque[Step](maxlen=MEMORY)
        cost, gradient = self.cost(values, point)
        costs = [cost]
        while cost > goal and (len(costs) < PATIENCE or cost < 0.9 * costs[-PATIENCE]):
            move = self._direction(gradient, history)
            for _ in range(12):
                yield len(self.signs) + OVERHEAD
                new_cost, new_gradient = self.cost(values, point + move)
                if new_cost < cost:
                    break
                move /= 3
            else:
                break
            if (curvature := np.vdot(move, new_gradient - gradient).real) > 0:
                history.append((move, new_gradient - gradient, curvature))
            point, cost, gradient = point + move, new_cost, new_gradient
            costs.append(cost)
        return cost <= goal

    def _direction(self, gradient: Array, history: deque[Step]) -> Array:
        direction, weights, scale = -gradient, [], 0.1
        for move, change, curvature in reversed(history):
            weights.append(np.vdot(move, direction).real / curvature)
            direction = direction - weights[-1] * change
        if history:
            _, change, curvature = history[-1]
            scale = curvature / np.vdot(change, self.compliance * change).real
        direction *= scale * self.compliance
        for (move, change, curvature), weight in zip(history, reversed(weights), strict=True):
            direction += (weight - np.vdot(change, direction).real / curvature) * move
        return direction


class Descent:
    """Each stage starts from a solution of the last, with its new unknowns at random.

    Most solutions of a stage do not extend, and which do is seen only later. So several are kept, and after
    a failure the search goes back to the stage that has had the least work, of those that ever fail.
    """

    def __init__(self, start: State, seed: int) -> None:
        self.system, self.random = start.system, np.random.default_rng(seed)
        self.stages: list[Stage] = []
        self._larger = neighbourhoods(start.frontier, int(start.ranked()[0]), growth=1)
        self.pools = [deque([np.where(start.frontier.unknown, 0, start.values)])]  # the starts of each stage
        self.spent = {0: 0}  # by the stage at which a run began
        self.solutions = self._solutions()

    def _stage(self, number: int) -> Stage | None:
        while len(self.stages) <= number and (found := next(self._larger, None)):
            unknowns, equations = found
            if len(equations):
                self.stages.append(
                    Stage(self.system, unknowns, thinned(self.system, equations, len(unknowns)))
                )
        return self.stages[number] if number < len(self.stages) else None

    def _solutions(self) -> Iterator[Array | str]:
        """Complete solutions, between lines of progress, without end."""
        work = 0
        while True:
            first = min(self.spent, key=self.spent.__getitem__)
            self.pools[first].rotate()
            for found in self._run(first, self.pools[first][0]):
                if isinstance(found, int):
                    self.spent[first], work = self.spent[first] + found, work + found
                else:
                    yield found
                while work > TERMS_PER_TURN:
                    work -= TERMS_PER_TURN
                    yield f"minimising over {len(self.stages[-1].unknowns):,} symbols"

    def _run(self, number: int, values: Array) -> Iterator[int | Array]:
        """Stage after stage until one fails. Yields the work done, and any complete solution."""
        while stage := self._stage(number):
            yield OVERHEAD
            values = values.copy()
            self._start(values, stage.unknowns[values[stage.unknowns] == 0])
            if not (yield from stage.minimise(values, ROUGH)):
                self.spent.setdefault(number, min(self.spent.values()))
                return
            number += 1
            if number == len(self.pools):
                self.pools.append(deque(maxlen=POOL))
            self.pools[number].append(values)
        values = values.copy()
        yield from self.stages[-1].minimise(values, FINE)
        if self._is_solution(values):
            yield values

    def _start(self, values: Array, new: Array) -> None:
        """Half the starts lean to positive phases: a subring's plainest solution extends most often."""
        sizes = self.system.size[new]
        values[new] = self.random.normal(0, 0.4, (len(new), 2)) @ [1, 1j] / np.sqrt(sizes)
        if self.random.random() < 0.5:
            values[new[sizes == 1]] = 1 + values[new[sizes == 1]] / 2

    def _is_solution(self, values: Array) -> bool:
        errors = residuals(self.system, values, np.arange(len(self.system.sizes)))
        return bool(np.abs(errors).max() < TOLERANCE / 1000)
