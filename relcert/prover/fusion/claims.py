"""The answers to the queries about a fusion ring."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Pace, Search, limited, take_turns
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.solvers.fusion.braids import generators_from
from relcert.solvers.fusion.given import broken_equation, inverse_of_r, residual_value
from relcert.solvers.fusion.modular import fitting_dimensions, modular_value
from relcert.solvers.fusion.recognition import approximate

from ..job import Answer, Job
from . import refuting
from .solutions import certified_solution, ring_record

REFUTING = Pace(share=0.25, delay=300)  # most rings with a solution have been solved by then
TURNS_FOR_TWISTS = 1000  # of a ring with multiplicities, whose dimensions are worth having alone


def f_symbols(job: Job, **options: Any) -> Search[Answer]:
    ring, braided, is_unitary = job.subject["fusion"], job.subject["braided"], "unitary" in job.subject
    if is_unitary and braided and (found := (yield from refuting.no_unitary_twists(job, ring))):
        return found
    if ring.algebra:  # a quantum group has a solution
        return _as_asked(job, (yield from _solved(job, ring, braided, **options)))
    found = _broken_symbols(job, ring, braided) or (yield from refuting.obstructed(job, ring, braided))
    if not found:
        searches = [_solved(job, ring, braided, **options), refuting.by_cases(job, ring, braided)]
        found = yield from take_turns(searches, paces=[Pace(), REFUTING])
    return _as_asked(job, found)


def by_cases(job: Job) -> Search[Answer]:
    ring, braided = job.subject["fusion"], job.subject["braided"]
    if braided and not ring.is_commutative:
        raise Undecided(f"the rules of {ring.name} are not commutative, so they have no hexagon equations")
    if not (found := (yield from refuting.by_cases(job, ring, braided, is_patient=True))):
        raise Undecided("in one case of vanishing symbols no contradiction was found")
    return _as_asked(job, found)


def _as_asked(job: Job, found: Answer) -> Answer:
    is_unitary = "unitary" in job.subject
    return replace(found, conclusion=Record("unitary_symbols", found.conclusion)) if is_unitary else found


def _broken_symbols(job: Job, ring: FusionRing, braided: bool) -> Answer | None:
    if not (broken := broken_equation(ring, braided)):
        return None
    family, place = broken
    if job.claim.expected is None or ring.decimal:
        raise Undecided(f"the symbols given for {ring.name} break {family}: {place}")
    order = ring.to_json()["given"]["field"]
    inverses = [[*key, x.lifted(order).to_json()] for key, x in inverse_of_r(ring).items()]
    record = Record("given_symbols_fail", ring_record(job, ring), braided, inverses)
    return Answer({"solvable": False, "failure": family}, record, (place,))


def _solved(job: Job, ring: FusionRing, braided: bool, **options: Any) -> Search[Answer]:
    expected, is_unitary = job.claim.expected or {}, "unitary" in job.subject
    twists = _claimed_twists(ring, expected) if braided else None
    value, record = yield from certified_solution(job, ring, braided, is_unitary, twists, **options)
    if value["norms"] is None and is_unitary:
        raise Undecided("a solution was found, but no gauge in which it is unitary")
    if (
        value["norms"] is None
        and braided
        and expected.get("field") == "unitary"
        and type(expected["value"]) is bool
    ):
        none = yield from refuting.no_unitary_twists(job, ring)
        return Answer(value, record, ruled_out=none.conclusion if none else None)
    return Answer(value, record)


def _claimed_twists(ring: FusionRing, expected: Json) -> tuple[Fraction, ...] | None:
    """Where the ring leaves the twists open, a claim about them says which solution to look for."""
    if None in ring.twists and (expected.get("field"), expected.get("relation")) == ("twists", "="):
        with suppress(ArithmeticError, TypeError, ValueError):  # the comparison says what is wrong
            pairs = list(zip(map(Fraction, expected["value"]), ring.twists, strict=True))
            if all(given is None or (h - given) % 1 == 0 for h, given in pairs):
                return tuple(h for h, _ in pairs)
    return None


def braid_generators(job: Job, **options: Any) -> Search[Answer]:
    ring, a, b, m = (job.subject[key] for key in ("fusion", "anyon", "charge", "strands"))
    twists = _claimed_twists(ring, job.claim.expected or {})
    solution, fact = yield from certified_solution(job, ring, twists=twists, **options)
    record = Record("braid_generators", ring_record(job, ring), fact, a, b, m)
    return Answer(generators_from(ring, solution, a, b, m).to_json(), record)


def modular_data(job: Job, **options: Any) -> Search[Answer]:
    ring = job.subject["fusion"]
    d, twists, order, fact, notes = fitting_dimensions(ring), None, 1, None, []
    if None not in ring.twists:
        twists = [h % 1 for h in ring.twists]
    else:
        try:
            search = certified_solution(job, ring, **options)
            is_bounded = ring.has_multiplicities and not job.claim.tactic
            if not (found := (yield from limited(search, TURNS_FOR_TWISTS) if is_bounded else search)):
                raise Undecided("a short search found no solution; `by propagation` searches for longer")
            solution, fact = found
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
