"""Running the optimiser against the clock."""

from relcert.algebra.circuits.circuits import Circuit
from relcert.errors import Undecided
from relcert.solvers.circuits.optimising import Optimised, optimised

from ..clock import Clock, OutOfTime, Progress, time_limit_reached
from ..garbage import rarely_collected
from . import TIMEOUT


def optimised_in_time(
    circuit: Circuit, uses_todd: bool, timeout: float | None, progress: Progress
) -> Optimised:
    clock = Clock(circuit.name, "optimising", progress, timeout or TIMEOUT)
    try:
        with rarely_collected(), clock.ticking():
            return clock.run(optimised(circuit, uses_todd))
    except OutOfTime:
        raise Undecided(
            time_limit_reached(clock.seconds, clock.doing) + ", or pass --no-todd" * uses_todd
        ) from None
