"""The answers to the queries about codes. Each loads only its own engine."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from relcert.algebra.codes import Torus
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.solvers.codes import tori
from relcert.solvers.codes.logical_operators import symplectic_basis

from ..job import Answer, Job
from ..results import warning

if TYPE_CHECKING:
    from relcert.solvers.codes.distance import Interval

_EMPTY = warning(
    "as written, the stabilizers' phases contradict each other and the dimension is 0; "
    "on a lattice they are replaced by phases that agree, and only a finite code keeps its own"
)


def topological_order(job: Job, **_: int) -> Search[Answer]:
    from relcert.solvers.codes.topological_order import topological_order

    return Answer(*(yield from topological_order(job.subject["code"])))


def code_space(job: Job, **_: int) -> Search[Answer]:
    code, vectors = job.subject["code"], job.subject["torus"]
    space = yield from tori.code_space(code, vectors)
    notes = (_EMPTY,) if space.is_empty_as_written else ()
    return Answer(tori.size(code, Torus(vectors), space.dimension), space.record, notes)


def logical_operators(job: Job, **_: int) -> Search[Answer]:
    basis = yield from symplectic_basis(job.subject["code"], Torus(job.subject["torus"]))
    return Answer(basis.value, Record("logical_operators", basis.record))


def _narrowed(job: Job, is_enough: Callable[["Interval"], bool], **limits: int) -> Search["Interval"]:
    from relcert.solvers.codes.distance import Interval

    interval = Interval((yield from symplectic_basis(job.subject["code"], Torus(job.subject["torus"]))))
    for _ in interval.narrow(lambda: is_enough(interval), **limits):
        job.details = (
            f"to certify a bound, claim `distance(...) >= {interval.low}` or `<= {interval.high}`",
        )
        yield str(interval)
    return interval


def distance(job: Job, **limits: int) -> Search[Answer]:
    interval = yield from _narrowed(job, lambda _: False, **limits)
    size = {key: interval.basis.value[key] for key in ("dimension", "n", "k")}
    value = {"distance": interval.high, **size, "operator": interval.operator()}
    return Answer(value, Record("distance", interval.at_least(), interval.at_most()))


def distance_bound(job: Job, **limits: int) -> Search[Answer]:
    relation, bound = job.subject["relation"], job.subject["bound"]
    threshold = bound + (relation == "<=")
    interval = yield from _narrowed(job, lambda so_far: not so_far.low < threshold <= so_far.high, **limits)
    reaches = interval.low >= threshold
    value = {"holds": reaches == (relation == ">="), "operator": None if reaches else interval.operator()}
    reason = interval.at_least() if reaches else interval.at_most()
    return Answer(value, Record("distance_bound", reason, relation, bound))
