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
    clock, search = (
        Clock(circuit.name, "optimising", progress, timeout or TIMEOUT),
        optimised(circuit, uses_todd),
    )
    try:
        with rarely_collected(), clock.ticking():
            while True:
                clock.state = next(search) or clock.state
                clock.check()
    except StopIteration as stop:
        found: Optimised = stop.value
        return found
    except OutOfTime:
        raise Undecided(
            time_limit_reached(clock.seconds, clock.doing) + ", or pass --no-todd" * uses_todd
        ) from None
