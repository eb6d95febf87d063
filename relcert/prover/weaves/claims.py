"""The answer to `weave`, and whether a stored one is in the basis that the spec means."""

from fractions import Fraction
from math import lcm

from relcert.algebra.cyclotomic import modulus
from relcert.algebra.fusion_rings import plain
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import InputError, Undecided
from relcert.grammar.vocabulary import Subject
from relcert.solvers.fusion.braids import Generators, generators_from
from relcert.solvers.weaves.gates import nearest_braid

from ..fusion.solutions import certified_standard_solution, ring_record, standard_generators
from ..job import Answer, Job

MAX_BRAIDS = 15_000_000


def weave(job: Job, max_braids: int = MAX_BRAIDS) -> Search[Answer]:
    subject = job.subject
    ring, a, b, target = (subject[key] for key in ("fusion", "anyon", "charge", "target"))
    if (dimension := int(ring.rules[a, a] @ ring.rules[:, a, b])) != 2:
        raise InputError(f"these three anyons span a space of dimension {dimension}, not a qubit")
    solution, fact = yield from certified_standard_solution(job, ring)
    generators = generators_from(ring, solution, a, b, 3)
    if generators.norms is None:
        raise Undecided(f"the solution found for {ring.name} is not unitary, so it has no gates")
    modulus(lcm(generators.order, target["field"]))  # finds a common field that is too large
    tolerance = Fraction(subject["tolerance"])
    word, ends = yield from nearest_braid(
        generators.arrays(), target, tolerance, subject["any_braid"], max_braids
    )
    bounds, space = list(map(plain, ends)), Record("braid_generators", ring_record(job, ring), fact, a, b, 3)
    value = {"word": word, "bounds": bounds, "generators": generators.to_json()}
    return Answer(value, Record("weave", job.claim.question, space, word, bounds))


def other_gauge(subject: Subject, value: Json) -> str:
    """A gate is a matrix in the basis of `braid_generators`, and in another gauge it is another gate."""
    try:
        meant = standard_generators(subject["fusion"], subject["anyon"], subject["charge"], 3)
    except Undecided as failure:
        return f"the certificate's gauge cannot be compared with the spec's: {failure}"
    is_same = Generators.from_json(value["generators"]).has_unitaries_of(meant)
    return "" if is_same else "the certificate's braid generators are in another gauge, or of other anyons"
