"""What is known before a search begins, and what a complete solution must still satisfy."""

from contextlib import suppress
from math import isqrt

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic

from .characters import Twists, phases, traces_of_r
from .frontier import ZERO
from .gauge import Gauge, weights
from .recognition import approximate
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
    given, twins = _given_values(system)
    scales = balancing(system, d)
    given = {x: value * scales[x] for x, value in given.items()}
    state.gauge.fix_all(np.array([x for x, value in given.items() if abs(value) > ZERO], int))
    if any(abs(known.get(x, value) - value) > TOLERANCE for x, value in given.items()):
        raise Contradiction
    known |= given
    if not state.tied:
        known |= {system.twin(x): value / scales[x] for x, value in twins.items()}
    state.assign(np.array(list(known)), np.array(list(known.values()), complex))
    return state


def _given_values(system: System) -> tuple[dict[int, complex], dict[int, complex]]:
    """The given symbols, and the twins of those in F-matrices that are given whole."""
    given = {x: approximate(value) for x, value in given_variables(system).items()}
    twins = {x: 1 / value for x, value in given.items() if x >= system.first_r}
    for block in system.blocks if given else ():
        if all(x in given for x in block):
            with suppress(np.linalg.LinAlgError):
                matrix = np.array([given[x] for x in block]).reshape(isqrt(len(block)), -1)
                twins |= zip(block, np.linalg.inv(matrix).T.ravel(), strict=True)
    return given, twins


def balancing(system: System, d: Array) -> Array:
    """Each symbol's factor in a change of gauge that brings the given ones close to unitary."""
    given, twins = _given_values(system)
    if not given:
        return np.ones(system.one)
    variables, gaps, trust = [], [], []
    for x, value in given.items():
        modulus = abs(value * twins[x]) if x in twins else None
        if modulus is None:
            a, _, c, _, e, f = system.sextuples[x]
            modulus = None if e and f else abs(d[e + f] / (d[a] * d[c]))
        if abs(value) > ZERO * system.ring.decimal and (modulus is None or modulus > ZERO**2):
            variables.append(x)
            gaps.append(np.log((modulus or 0.5) ** 0.5 / abs(value)))
            trust.append(1 if modulus else 1e-5)
    columns = Gauge(system).columns
    rows = weights(system, columns, np.array(variables, int)) * np.array(trust)[:, None]
    logarithms = columns @ np.linalg.lstsq(rows, np.multiply(gaps, trust), rcond=1e-9)[0]
    return np.exp(weights(system, logarithms, slice(None)))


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
