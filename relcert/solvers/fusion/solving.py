"""The whole search for F and R: which dimensions and twists to try, and for how long."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.errors import Undecided
from relcert.rewriting.goals import Search

from .characters import Twists, possible_twists, real_characters
from .checkpoints import Checkpoint, digest
from .exactness import exact_solution
from .search import Contradiction, Explorer
from .starts import initial_state, is_spherical
from .system import Array, System

RESTARTS = 24
STAGES = (0, 4, 12)  # every choice of dimensions and twists gets the restarts of a stage before the next
CHECKPOINTED = 2000  # symbols; a smaller ring is checkpointed only once its search has had to start again

_SOLVED: dict[str, Json] = {}  # a model and several claims often need the same solution


def solve(
    ring: FusionRing,
    braided: bool = True,
    workspace: Path | None = None,
    restarts: int = RESTARTS,
    seed: int = 0,
) -> Search[Json]:
    """An exact solution, as the value of `f_symbols`."""
    if ring.multiplicity:
        raise Undecided(f"F-symbols need multiplicity-free rules, but in {ring.name} {ring.multiplicity}")
    key = digest([{**ring.to_json(), "name": "", "labels": []}, braided, seed, restarts])
    if key not in _SOLVED:
        checkpoint = Checkpoint(workspace, key)
        _SOLVED[key] = checkpoint.state.get("exact") or (
            yield from _solve(ring, braided, checkpoint, restarts, seed)
        )
    return _SOLVED[key]


def _choices(ring: FusionRing, braided: bool) -> Iterator[tuple[bool, Array, Twists]]:
    """Whether to do without unitarity, the dimensions and the twists."""
    positive, *others = real_characters(ring)
    # Given symbols may be in any gauge, and they leave the twists little freedom.
    kinds = [(False, positive), *([(True, positive)] if ring.f else []), *((True, d) for d in others)]
    for mirrored, d in kinds:
        for twists in possible_twists(ring, d) if braided and not ring.f else [ring.twists]:
            yield mirrored, d, twists


def _solve(ring: FusionRing, braided: bool, checkpoint: Checkpoint, restarts: int, seed: int) -> Search[Json]:
    build = cache(lambda mirrored, twisted: System(ring, braided, mirrored, twisted))
    attempts = 0
    for first, last in pairwise([*(stage for stage in STAGES if stage < restarts), restarts]):
        for mirrored, d, twists in _choices(ring, braided):
            yield "setting up the equations"
            system = build(mirrored, tuple(h is not None for h in twists))
            try:
                start = initial_state(system, d, twists)
            except Contradiction:
                continue
            for restart in range(first, last):
                attempts += 1
                if attempts <= checkpoint.state.get("failed", 0):
                    continue
                if "numeric" in checkpoint.state:
                    solutions: Iterator[Array | str] = iter(
                        [np.array(checkpoint.state["numeric"]).view(complex)]
                    )
                else:
                    solutions = Explorer(seed, restart).solutions(start.copy())
                for found in solutions:
                    if isinstance(found, str):
                        yield found
                    elif is_spherical(system, found, d):
                        return (yield from _finish(system, found, d, checkpoint, attempts - 1))
                if attempts >= STAGES[1] or system.one >= CHECKPOINTED:
                    checkpoint.save(failed=attempts)
    raise Undecided(_failure(ring, braided, attempts))


def _finish(system: System, values: Array, d: Array, checkpoint: Checkpoint, failed: int) -> Search[Json]:
    is_long = system.one >= CHECKPOINTED or bool(checkpoint.state)
    if is_long:
        checkpoint.save(failed=failed, numeric=values.view(float).tolist())
    value = yield from exact_solution(system, values, d)
    if is_long:
        checkpoint.save(exact=value)
    return value


def _failure(ring: FusionRing, braided: bool, attempts: int) -> str:
    given = "symbols" if ring.f else "twists" if braided and any(ring.twists) else ""
    what = f"no {'braided ' * braided}solution {f'with the given {given} ' * bool(given)}was found"
    advice = [f"try `by propagation(restarts = {4 * RESTARTS})`"] if attempts else []
    advice += [f"for the pentagon alone, ask for f_symbols({ring.name}, braided = false)"] if braided else []
    return "; ".join([what if attempts else f"{what}: the equations contradict each other at once", *advice])
