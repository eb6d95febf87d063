"""What is known before a search begins, and what a complete solution must still satisfy."""

from contextlib import suppress
from math import isqrt

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing

from .characters import Twists, phases, possible_traces, traces_of_r
from .frontier import ZERO
from .gauge import Gauge, weights
from .recognition import approximate
from .search import TOLERANCE, Contradiction, State
from .system import System
from .trees import Array


def given_variables(system: System) -> dict[int, Cyclotomic]:
    ring = system.ring
    given = {system.variable(key): x for key, x in ring.f.items()}
    return given | {system.variable(key): x for key, x in ring.r.items() if system.braided}


def fits_pivots(ring: FusionRing, d: Array) -> bool:
    """Whether the given pivotal coefficients are d_a F[a,a*,a,a,1,1]."""
    loops = ((a, ring.f[ring.loop(a)], t) for (a,), t in ring.pivots.items())
    return all(abs(d[a] * approximate(loop) / approximate(t) - 1) < TOLERANCE for a, loop, t in loops)


def scalar_exchanges(system: System) -> dict[tuple[int, int], int]:
    """By (a, c), the R[a,a,c] that are 1 x 1, and so the same in every gauge."""
    ring = system.ring
    pairs = [(a, c) for a, b, c in ring.triples if a == b and ring.rules[a, a, c] == 1 and system.braided]
    return {(a, c): system.variable((a, a, c)) for a, c in pairs}


def initial_state(system: System, d: Array, twists: Twists) -> State:
    """Raises Contradiction if the dimensions, the twists and the given symbols are seen not to fit."""
    ring, state = system.ring, State(system)
    theta = phases(twists)
    known = dict(enumerate([*d, *(1 / d), *theta], system.first_dimension))
    known |= {system.twin(x): value.conjugate() for x, value in known.items()}
    known |= {x: value for unit, value in system.unit_entries().items() for x in (unit, system.twin(unit))}
    if system.braided:
        state.moduli[system.first_r :][system.size[system.first_r :] == 1] = 1
        if (traces := traces_of_r(ring, d, twists)) is not None:
            known |= {x: traces[a, c] for (a, c), x in scalar_exchanges(system).items()}
    given, twins = _given_values(system)
    scales = balancing(system, d)
    given = {x: value * scales[x] for x, value in given.items()}
    state.gauge.fix_all(np.array([x for x, value in given.items() if abs(value) > ZERO], int))
    if any(abs(known.get(x, value) - value) > TOLERANCE for x, value in given.items()):
        raise Contradiction
    known |= given
    if not system.tied:
        known |= {system.twin(x): value / scales[x] for x, value in twins.items()}
    state.assign(np.array(list(known)), np.array(list(known.values()), complex))
    return state


def with_exchanges(state: State, d: Array, twists: Twists) -> State:
    """The state with the R[a,a,c] that the twists leave no choice in. Raises Contradiction if none fit."""
    ring, scalars = state.system.ring, scalar_exchanges(state.system)
    known: dict[int, complex] = {}
    for a in range(ring.rank * state.system.braided):
        if (rows := possible_traces(ring, d, twists, a)) is not None:
            if not len(rows):
                raise Contradiction
            for c, column in zip(ring.products[a][a], rows.T, strict=True):
                if (
                    (a, c) in scalars
                    and np.allclose(column, column[0])
                    and state.frontier.unknown[scalars[a, c]]
                ):
                    known |= {scalars[a, c]: column[0], state.system.twin(scalars[a, c]): 1 / column[0]}
    state = state.copy()
    state.assign(np.array(list(known), int), np.array(list(known.values()), complex))
    return state


def _given_values(system: System) -> tuple[dict[int, complex], dict[int, complex]]:
    """The given symbols, and the twins of those in matrices that are given whole."""
    given = {x: approximate(value) for x, value in given_variables(system).items()}
    twins: dict[int, complex] = {}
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
        if modulus is None and x < system.first_r:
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
    bends = np.zeros((len(system.triples),) * 2, complex)  # F[a,b,c*,1] takes (a, b, c) to (b, c*, a*)
    x = np.flatnonzero(system.sextuples[:, 3] == 0)
    bends[system.keys[x, 0], system.keys[x, 2]] = values[x]
    pivots = d * values[system.loop(np.arange(system.ring.rank))]
    a, b, c = pivots[system.triples.T]
    probe = np.cos(np.arange(len(bends)) ** 2) + 2
    return bool(np.allclose(c * probe, a * b * (bends @ (bends @ (bends @ probe))), 1e-5, 0))
