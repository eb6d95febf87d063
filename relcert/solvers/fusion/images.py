"""Whether the matrices of a model generate a finite group, and its order."""

from itertools import count
from math import gcd, inf

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.finite_groups.strong_generators import StrongGenerators
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.budget import Search
from relcert.errors import InputError, Undecided

from .trees import Array

WORDS_TRIED = 400
LARGEST_POWER = 512


def word_of_infinite_order(model: Model) -> Search[list[int] | None]:
    """Looks, in floating point, for a word with an eigenvalue off the unit circle in some embedding."""
    order, letters, random = model.field_order, model.letter_matrices, np.random.default_rng(0)
    units = [k for k in range(1, order // 2 + 2) if gcd(k, order) == 1]
    embedded = [[_embedded(matrix, k) for matrix in letters] for k in units] if model.dimension <= 64 else []
    for trial in range(WORDS_TRIED if letters else 0):
        word: list[int] = random.integers(len(letters), size=1 + trial // 4 % 16).tolist()
        radius = max(
            (
                np.abs(
                    np.linalg.eigvals(
                        np.linalg.multi_dot([*(m[x] for x in word), np.identity(model.dimension)])
                    )
                ).max()
                for m in embedded
            ),
            default=1,
        )
        matrix = model.evaluate(word)
        for power in (2**k for k in count()):
            if _has_wild_trace(matrix, order):
                return word * int(power)
            if radius < 1.02 or power == LARGEST_POWER:
                break
            matrix *= matrix
        yield None
    return None


def _embedded(matrix: Matrix, k: int) -> Array:
    array = np.zeros((matrix.dimension,) * 2, complex)
    for i, row in enumerate(matrix.rows):
        array[i, list(row)] = [complex(x.substituted(x.order, k)) for x in row.values()]
    return array


def _has_wild_trace(matrix: Matrix, order: int) -> bool:
    """Whether the trace is no algebraic integer, or too large on average to be a sum of roots of unity."""
    trace = sum((matrix[i, i] for i in range(matrix.dimension)), Cyclotomic.of(0)).lifted(order)
    sizes = [abs(complex(trace.substituted(order, k))) ** 2 for k in range(order) if gcd(k, order) == 1]
    return bool(trace.polynomial.denom() > 1 or np.mean(sizes) > matrix.dimension**2 * 1.001)


def finite_order(model: Model, max_points: int) -> Search[tuple[int, list[list[int]]]]:
    """The order, and the words for the strong generators."""
    try:
        for matrix in model.matrices:
            matrix.inverse()
    except InputError:
        raise Undecided("a finite image is counted only if the matrices are invertible") from None
    if (moves := (yield from Rows(model, model.matrices, inf).action(max_points))) is None:
        raise Undecided(f"the basis has more than {max_points:,} images; raise `by orbit(max_points = N)`")
    chain = StrongGenerators(model.dimension, moves)
    while chain.extend():
        yield f"the order is at least {chain.order:,}"
    return chain.order, chain.words
