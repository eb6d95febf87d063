"""The whole search for F and R: which dimensions and twists to try, by which method, and for how long."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search, take_turns, until
from relcert.errors import Undecided

from .alignment import Alignment
from .characters import Twists, possible_twists, real_characters
from .checkpoints import Checkpoint, digest
from .descent import Descent
from .exactness import exact_solution
from .search import SHORT_RUNS, Contradiction, Explorer, State
from .starts import fits_pivots, initial_state, is_spherical, with_exchanges
from .system import System
from .trees import Array

RESTARTS = 24
STAGES = (4, SHORT_RUNS)  # every choice of dimensions and twists gets the restarts of a stage before the next
TURNS_PER_RESTART = 300  # which the descents share
MOST_WITH_MULTIPLICITIES = 5000  # symbols
CHECKPOINTED = 2000  # symbols; a smaller ring is checkpointed only once its search has had to start again


class Choice(NamedTuple):
    mirrored: bool  # whether to do without a unitary gauge
    d: Array
    twists: Twists
    plain: State
    informed: State  # which also has the signs of R that the twists force


def solve(
    ring: FusionRing,
    braided: bool = True,
    workspace: Path | None = None,
    restarts: int = RESTARTS,
    seed: int = 0,
    unitary: bool = False,
) -> Search[Json]:
    """An exact solution, as the value of `f_symbols`. Others are tried only if no unitary one is found."""
    checkpoint = Checkpoint(workspace, digest([ring.to_json(), braided, seed, restarts, unitary]))
    if "exact" in checkpoint.state:
        return checkpoint.state["exact"]
    if ring.has_multiplicities and not ring.f and (count := ring.tree_count(3)) > MOST_WITH_MULTIPLICITIES:
        limit = f"with multiplicities the search takes at most {MOST_WITH_MULTIPLICITIES:,}"
        raise Undecided(f"{ring.name} has {count:,.0f} F-symbols; {limit}")
    solver, (positive, *others) = Solver(ring, braided, checkpoint, restarts, seed), real_characters(ring)
    # Given symbols may be in any gauge, and they leave the twists little freedom.
    found = yield from solver.unitary([(False, positive), *[(True, positive)] * bool(ring.f)])
    if not found and not unitary:
        found = yield from solver.explore([(True, d) for d in others], [*STAGES, restarts])
    if not found:
        raise Undecided(_failure(ring, braided, unitary, restarts if solver.has_searched else 0))
    return found


class Solver:
    def __init__(
        self, ring: FusionRing, braided: bool, checkpoint: Checkpoint, restarts: int, seed: int
    ) -> None:
        self.ring, self.braided, self.checkpoint = ring, braided, checkpoint
        self.restarts, self.seed, self.has_searched = restarts, seed, False
        self.tallies: dict[str, list[int]] = checkpoint.state.get(
            "tallies", {}
        )  # searches made, and exhausted
        self._system = cache(lambda mirrored, twisted: System(ring, braided, mirrored, twisted))
        # A descent needs a unitary gauge, and exploring needs the bases of the multiplicities to be fixed.
        self.can_explore = not ring.has_multiplicities or len(ring.f) == len(ring.f_keys)

    def unitary(self, kinds: list[tuple[bool, Array]]) -> Search[Json]:
        """Models and weaves rest on the gauge of a braided solution, which the first stages settle alone."""
        found = yield from self.explore(kinds, STAGES if self.braided else ())
        searches = [self.explore(kinds, [*STAGES, self.restarts]), self.descend(kinds[:1])]
        return found or (yield from _first_found(searches))

    def _starts(self, kinds: Iterable[tuple[bool, Array]]) -> Iterator[Choice | str]:
        ring = self.ring
        for mirrored, d in ((mirrored, d) for mirrored, d in kinds if fits_pivots(ring, d)):
            for twists in possible_twists(ring, d) if self.braided and not ring.f else [ring.twists]:
                yield "setting up the equations"
                system = self._system(mirrored, tuple(h is not None for h in twists))
                try:
                    state = initial_state(system, d, twists)
                    informed = with_exchanges(state, d, twists)
                except Contradiction:
                    continue
                yield Choice(mirrored, d, twists, state, informed)

    def explore(self, kinds: list[tuple[bool, Array]], stages: Sequence[int]) -> Search[Json]:
        for last in (min(stage, self.restarts) for stage in stages if self.can_explore):
            for start in self._starts(kinds):
                if isinstance(start, str):
                    yield start
                elif found := (yield from self._explore(start, last)):
                    return found
        return None

    def _explore(self, choice: Choice, last: int) -> Search[Json]:
        name = digest([choice.mirrored, choice.d.round(6).tolist(), list(map(str, choice.twists))])[:16]
        tally = self.tallies.setdefault(name, [0, 0])
        while tally[0] < last and tally[1] <= self.restarts // 8:
            explorer, saved = (
                Explorer(self.seed, tally[0]),
                self.checkpoint.state.get("numeric", {}).get(name),
            )
            start = choice.plain if tally[0] < SHORT_RUNS else choice.informed
            solutions = [np.array(saved).view(complex)] if saved else explorer.solutions(start.copy())
            if found := (yield from self._first_spherical(start.system, choice.d, solutions, name)):
                return found
            tally[:] = tally[0] + 1, tally[1] + (explorer.budget > 0)
            if tally[0] >= STAGES[0] or start.system.one >= CHECKPOINTED:
                self.checkpoint.save(tallies=self.tallies)
        return None

    def descend(self, kinds: list[tuple[bool, Array]]) -> Search[Json]:
        descents = []
        for start in self._starts(kinds):
            if isinstance(start, str):
                yield start
            elif len(start.informed.ranked()):
                descents.append((start.d, Descent(start.informed, self.seed)))
        for _ in range(self.restarts):
            for d, descent in descents:
                solutions = islice(descent.solutions, 1 + TURNS_PER_RESTART // len(descents))
                if found := (yield from self._first_spherical(descent.system, d, solutions, "descent")):
                    return found
        return None

    def _first_spherical(
        self, system: System, d: Array, solutions: Iterable[Array | str], name: str
    ) -> Search[Json]:
        self.has_searched = True
        for found in solutions:
            if isinstance(found, str):
                yield found
            elif is_spherical(system, found, d):
                return (yield from self._finish(system, found, d, name))
        return None

    def _finish(self, system: System, values: Array, d: Array, name: str) -> Search[Json]:
        is_long = system.one >= CHECKPOINTED or bool(self.checkpoint.state)
        if is_long:
            self.checkpoint.save(tallies=self.tallies, numeric={name: values.view(float).tolist()})
        if system.tied and (self.ring.decimal or not self.ring.f):
            values = Alignment(system, values).aligned()
        value = yield from exact_solution(system, values, d)
        if is_long:
            self.checkpoint.save(exact=value)
        return value


def _first_found(searches: list[Search[Json]]) -> Search[Json]:
    """Unlike `take_turns`, it is no failure if none finds anything."""
    running = set(searches)

    def watched(search: Search[Json]) -> Search[Json]:
        found = yield from search
        running.discard(search)
        return found

    return (yield from until(lambda: not running, take_turns(list(map(watched, searches)))))


def _failure(ring: FusionRing, braided: bool, unitary: bool, restarts: int) -> str:
    given = "symbols" if ring.f else "twists" if braided and any(ring.twists) else ""
    kind = "unitary " * unitary + "braided " * braided + "spherical " * bool(ring.pivots)
    what = f"no {kind}solution {f'with the given {given} ' * bool(given)}was found"
    advice = [f"try `by propagation(restarts = {4 * restarts})`"] if restarts else []
    advice += [f"for the pentagon alone, ask for f_symbols({ring.name}, braided = false)"] if braided else []
    return "; ".join([what if restarts else f"{what}: the equations contradict each other at once", *advice])
