"""The answers that say that a ring has no solution."""

from fractions import Fraction

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search, within
from relcert.certificates.records import Record
from relcert.solvers.fusion.characters import real_characters
from relcert.solvers.fusion.modular import breaks_unitary_verlinde, modular_value
from relcert.solvers.fusion.refutation.obstructions import bad_codegree, broken_vafa_equation

from ..job import Answer, Job
from .solutions import ring_record

MOST_PENTAGONS = 300_000  # for which cases are tried unasked
TURNS_BEFORE_A_THEOREM = 80
PATIENCE = 10**9  # turns, which leaves it to the time limit


def _none(obstruction: str, record: Record, *notes: str, **details: Json) -> Answer:
    return Answer({"solvable": False, "obstruction": obstruction, **details}, record, notes)


def by_cases(job: Job, ring: FusionRing, braided: bool, is_patient: bool = False) -> Search[Answer | None]:
    if ring.tree_count(4) > MOST_PENTAGONS and not is_patient:
        return None
    from relcert.solvers.fusion.refutation.cases import refutation  # which loads Z3

    record = yield from refutation(ring, braided, ring_record(job, ring), *[PATIENCE] * is_patient)
    return _none("equations", record) if record else None


def obstructed(job: Job, ring: FusionRing, braided: bool) -> Search[Answer | None]:
    """Where a theorem rules out a solution, the equations alone are still given a short try."""
    record = ring_record(job, ring)
    if braided and not ring.is_commutative:
        hint = f"for the pentagon alone, ask for f_symbols({ring.name}, braided = false)"
        return _none("commutativity", Record("not_commutative", record), hint)
    if codegree := bad_codegree(ring):
        polynomial, *hints = codegree
        found = _none(
            "codegrees",
            Record("codegree_obstruction", record, braided, polynomial[1:], *hints),
            polynomial=polynomial,
        )
    elif braided and any(ring.twists) and (combination := (yield from broken_vafa_equation(ring))):
        found = _none("vafa", Record("vafa_obstruction", record, combination))
    else:
        return None
    return (yield from within(TURNS_BEFORE_A_THEOREM, by_cases(job, ring, braided))) or found


def no_unitary_twists(job: Job, ring: FusionRing) -> Search[Answer | None]:
    """The answer to the question for a unitary braided solution, if the given twists rule one out."""
    if not breaks_unitary_verlinde(ring):
        return None
    value = yield from modular_value(
        ring, real_characters(ring)[0], [Fraction(h or 0) % 1 for h in ring.twists]
    )
    return _none("verlinde", Record("twists_not_unitary", ring_record(job, ring), value))
