"""The tactics for `equivalent`."""

from fractions import Fraction

from relcert.algebra.circuits.circuits import Comparison
from relcert.budget import Search
from relcert.errors import Undecided
from relcert.solvers.circuits import deciding, matrices

from ..job import Answer, Job


def comparison_of(job: Job) -> Comparison:
    subject = {key: entry for key, entry in job.subject.items() if key != "constants"}
    return Comparison(
        **{**subject, "tolerance": Fraction(*subject["tolerance"]) if "tolerance" in subject else None}
    )


def compare(job: Job) -> Search[Answer]:
    return Answer(*(yield from deciding.decide(comparison_of(job))))


def by_rotations(job: Job) -> Search[Answer]:
    return Answer(*(yield from deciding.decide(comparison_of(job), prefers_matrices=False)))


def by_matrices(job: Job) -> Search[Answer]:
    comparison = comparison_of(job)
    if not matrices.applies(comparison):
        raise Undecided(
            f"matrices serve on at most {matrices.LARGEST_QUBITS} qubits, with the same measurements, "
            "angles that are multiples of pi/4, and no tolerance"
        )
    found = yield from matrices.compare(comparison)
    if found is None:
        raise Undecided(
            "the matrices differ, which with ancillas or measurements `circuit_rotations` must show"
        )
    return Answer(*found)
