"""Finding a power of a matrix whose trace is too large for a matrix of finite order."""

from fractions import Fraction
from math import gcd

from flint import fmpz

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.matrices import Matrix
from relcert.budget import Meter, Search

PRODUCTS_PER_TURN = 3_000  # of two entries


def mean_of_conjugates(number: Cyclotomic) -> Fraction:
    denominator, *coefficients = number.to_json()
    orders = (fmpz(number.order // gcd(number.order, power)) for power in range(len(coefficients)))
    means = (Fraction(int(order.moebius_mu()), int(order.euler_phi())) for order in orders)
    return sum((c * mean for c, mean in zip(coefficients, means, strict=True)), Fraction(0)) / denominator


def power_with_large_trace(matrix: Matrix, highest: int) -> Search[int | None]:
    """The least exponent at which the trace's conjugates average the dimension or more, short of identity."""
    power = identity = Matrix.identity(matrix.dimension)
    meter = Meter(PRODUCTS_PER_TURN)
    for exponent in range(1, highest + 1):
        power = matrix * power
        if power == identity:
            break
        trace = sum((power[k, k] for k in range(power.dimension)), Cyclotomic.of(0))
        if mean_of_conjugates(trace) >= matrix.dimension:
            return exponent
        if meter.turn_is_over(sum(len(power.rows[k]) for row in matrix.rows for k in row) + trace.order):
            yield "looking for a matrix of infinite order"
    return None
