"""The answers to the queries about a fusion ring."""

from fractions import Fraction
from typing import Any

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.solvers.fusion.braids import Generators, generators_from
from relcert.solvers.fusion.given import broken_equation, residual_value
from relcert.solvers.fusion.modular import fitting_dimensions, modular_value
from relcert.solvers.fusion.recognition import approximate
from relcert.solvers.fusion.solving import solve

from ..job import Answer, Job


def ring_record(job: Job, ring: FusionRing) -> Record:
    record: Record = job.shared.setdefault(("fusion", ring), Record("fusion_ring", ring.to_json()))
    return record


def certified_solution(
    job: Job, ring: FusionRing, braided: bool = True, **options: Any
) -> Search[tuple[Json, Record]]:
    """An earlier claim's solution if there is one, so that the pentagons are checked once."""
    for known in job.known:
        subject = {"fusion": ring, "braided": braided}
        if known.claim.query == "f_symbols" and known.claim.subject == subject and known.value["solvable"]:
            return known.value, known.fact
    value = yield from solve(ring, braided, job.workspace, **options)
    return value, Record("f_symbols", ring_record(job, ring), value)


def f_symbols(job: Job, **options: Any) -> Search[Answer]:
    ring, braided = job.subject["fusion"], job.subject["braided"]
    if broken := broken_equation(ring, braided):
        family, place = broken
        if job.claim.expected is None or ring.decimal:
            raise Undecided(f"the symbols given for {ring.name} break {family}: {place}")
        inverses = [
            [*key, x.inverse().lifted(ring.to_json()["given"]["field"]).to_json()]
            for key, x in ring.r.items()
        ]
        record = Record("given_symbols_fail", ring_record(job, ring), braided, inverses)
        return Answer({"solvable": False, "failure": family}, record, (place,))
    value, record = yield from certified_solution(job, ring, braided, **options)
    return Answer(value, record)


def certified_generators(
    job: Job, ring: FusionRing, a: int, b: int, m: int, **options: Any
) -> Search[tuple[Generators, Record]]:
    solution, fact = yield from certified_solution(job, ring, **options)
    generators = generators_from(ring, solution, a, b, m)
    return generators, Record("braid_generators", ring_record(job, ring), fact, a, b, m)


def braid_generators(job: Job, **options: Any) -> Search[Answer]:
    ring, a, b, m = (job.subject[key] for key in ("fusion", "anyon", "charge", "strands"))
    generators, record = yield from certified_generators(job, ring, a, b, m, **options)
    return Answer(generators.to_json(), record)


def modular_data(job: Job, **options: Any) -> Search[Answer]:
    ring = job.subject["fusion"]
    d, twists, order, fact, notes = fitting_dimensions(ring), None, 1, None, []
    if None not in ring.twists:
        twists = [h % 1 for h in ring.twists]
    else:
        try:
            solution, fact = yield from certified_solution(job, ring, **options)
        except Undecided as failure:
            notes.append(f"twists are not given, and could not be derived: {failure}")
        else:
            order, twists = solution["field"], list(map(Fraction, solution["braiding"]["twists"]))
            exact = (Cyclotomic.from_json(order, solution["numbers"][k]) for k in solution["dimensions"])
            d = np.array([approximate(x).real for x in exact])
    value = yield from modular_value(ring, d, twists, order)
    return Answer(value, Record("modular_data", ring_record(job, ring), value, fact), tuple(notes))


def residuals(job: Job) -> Search[Answer]:
    ring, tolerance = job.subject["fusion"], job.subject["tolerance"]
    value = yield from residual_value(ring, Fraction(tolerance))
    return Answer(value, Record("symbol_residuals", ring_record(job, ring), tolerance))
