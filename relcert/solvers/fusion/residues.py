"""Testing exact symbols modulo a prime, which sees errors that floating point cannot."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic

from .recognition import reduced, split_primes
from .system import System
from .trees import Array


def failing(system: System, symbols: Sequence[Cyclotomic], order: int, equations: range) -> Array:
    """Those of some pentagons or hexagons that are seen to fail.

    The symbols are F, R and then the twins of R, and lie in Q(zeta_order).
    """
    prime, root = split_primes(order)[0]
    distinct = {key: reduced(x.lifted(order), prime, root) for key, x in {id(x): x for x in symbols}.items()}
    values = np.ones(2 * system.half, np.int64)
    values[system.holomorphic_variables()] = [distinct[id(x)] for x in symbols]
    starts = system.starts[equations.start : equations.stop]
    if not len(starts):
        return starts
    terms = slice(starts[0], starts[-1] + system.sizes[equations[-1]])
    products = system.signs[terms].astype(np.int64)
    for column in system.factors[terms].T:
        products = products * values[column] % prime
    return equations.start + np.flatnonzero(np.add.reduceat(products, starts - starts[0]) % prime)
