"""What is known before a search begins, and what a complete solution must still satisfy."""

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic

from .characters import Twists, phases, traces_of_r
from .search import TOLERANCE, Contradiction, State
from .system import Array, System


def given_variables(system: System) -> dict[int, Cyclotomic]:
    ring = system.ring
    given = {system.variable(key): x for key, x in ring.f.items()}
    return given | {system.variable(key): x for key, x in ring.r.items() if system.braided}


def initial_state(system: System, d: Array, twists: Twists) -> State:
    """Raises Contradiction if the dimensions, the twists and the given symbols are seen not to fit."""
    ring, state = system.ring, State(system)
    theta = phases(twists)
    known = dict(enumerate([*d, *(1 / d), *theta], system.first_dimension))
    known |= {system.twin(x): value.conjugate() for x, value in known.items()}
    units = np.flatnonzero((system.sextuples[:, :3] == 0).any(axis=1))
    known |= dict.fromkeys([*units.tolist(), *system.twin(units).tolist()], 1)
    if system.braided:
        state.moduli[system.first_r :] = 1
        if (traces := traces_of_r(ring, d, twists)) is not None:
            known |= {system.variable((a, a, c)): traces[a, c] for a, b, c in ring.triples if a == b}
    given = {x: complex(value) for x, value in given_variables(system).items()}
    state.gauge.fix_all(np.array([x for x, value in given.items() if abs(value) > 1e-9], int))
    if any(abs(known.get(x, value) - value) > TOLERANCE for x, value in given.items()):
        raise Contradiction
    known |= given
    if not state.tied:
        known |= _inverses(system, given)
    state.assign(np.array(list(known)), np.array(list(known.values()), complex))
    return state


def _inverses(system: System, given: dict[int, complex]) -> dict[int, complex]:
    """The twins in each F-matrix that is given whole."""
    twins: dict[int, complex] = {}
    starts = np.flatnonzero(np.diff(system.sextuples[:, :4], axis=0, prepend=-1).any(axis=1))
    for block in np.split(np.arange(system.first_r), starts[1:]):
        if all(x in given for x in block):
            matrix = np.array([given[x] for x in block]).reshape(round(len(block) ** 0.5), -1)
            twins |= zip(system.twin(block).tolist(), np.linalg.pinv(matrix).T.ravel(), strict=True)
    return twins


def is_spherical(system: System, values: Array, d: Array) -> bool:
    """Whether d_a F[a,a*,a,a,1,1] is a pivotal structure."""
    dual, labels = np.array(system.ring.dual), np.arange(system.ring.rank)
    pivots = d * values[system.f(labels, dual, labels, labels, 0 * labels, 0 * labels)]
    a, b, c = system.triples.T
    x, y, z, unit = dual[a], dual[b], dual[c], 0 * a
    bends = values[
        [system.f(a, b, z, unit, c, x), system.f(b, z, a, unit, x, y), system.f(z, a, b, unit, y, c)]
    ]
    return bool(np.allclose(pivots[c], pivots[a] * pivots[b] * bends.prod(axis=0), 1e-5, 0))
