"""The whole search for F and R: which dimensions and twists to try, and for how long."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.errors import Undecided

from .characters import Twists, possible_twists, real_characters
from .checkpoints import Checkpoint, digest
from .exactness import exact_solution
from .search import Contradiction, Explorer
from .starts import initial_state, is_spherical
from .system import Array, System

RESTARTS = 24
STAGES = (4, 12)  # every choice of dimensions and twists gets the restarts of a stage before the next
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
    tallies: dict[str, list[int]] = checkpoint.state.get("tallies", {})  # searches made, and those exhausted
    for last in [*(stage for stage in STAGES if stage < restarts), restarts]:
        for number, (mirrored, d, twists) in enumerate(_choices(ring, braided)):
            yield "setting up the equations"
            system = build(mirrored, tuple(h is not None for h in twists))
            try:
                start = initial_state(system, d, twists)
            except Contradiction:
                continue
            tally = tallies.setdefault(str(number), [0, 0])
            while tally[0] < last and tally[1] <= restarts // 8:
                explorer = Explorer(seed, tally[0])
                saved = checkpoint.state.get("numeric")
                for found in [np.array(saved).view(complex)] if saved else explorer.solutions(start.copy()):
                    if isinstance(found, str):
                        yield found
                    elif is_spherical(system, found, d):
                        return (yield from _finish(system, found, d, checkpoint, tallies))
                tally[:] = tally[0] + 1, tally[1] + (explorer.budget > 0)
                if tally[0] >= STAGES[0] or system.one >= CHECKPOINTED:
                    checkpoint.save(tallies=tallies)
    raise Undecided(_failure(ring, braided, restarts if tallies else 0))


def _finish(system: System, values: Array, d: Array, checkpoint: Checkpoint, tallies: Json) -> Search[Json]:
    is_long = system.one >= CHECKPOINTED or bool(checkpoint.state)
    if is_long:
        checkpoint.save(tallies=tallies, numeric=values.view(float).tolist())
    value = yield from exact_solution(system, values, d)
    if is_long:
        checkpoint.save(exact=value)
    return value


def _failure(ring: FusionRing, braided: bool, restarts: int) -> str:
    given = "symbols" if ring.f else "twists" if braided and any(ring.twists) else ""
    what = f"no {'braided ' * braided}solution {f'with the given {given} ' * bool(given)}was found"
    advice = [f"try `by propagation(restarts = {4 * restarts})`"] if restarts else []
    advice += [f"for the pentagon alone, ask for f_symbols({ring.name}, braided = false)"] if braided else []
    return "; ".join([what if restarts else f"{what}: the equations contradict each other at once", *advice])
