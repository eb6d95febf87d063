"""The answers to the matrix queries. All but the Smith form are read off the echelon form of [A | 1]."""

from relcert.algebra.linear import Matrix
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.solvers.linear.forms import coefficients, diagonalise, eliminate
from relcert.solvers.linear.howell import Rows

from ..job import Answer, Job


def howell(job: Job) -> Search[Answer]:
    form, transform, relations, record = yield from eliminate(job.subject["matrix"])
    value = {"rows": form, "transform": transform, "relations": relations}
    return Answer(value, Record("linear_form", record, job.claim.query), (yield from _remarks(job, form)))


hermite = howell  # over the integers


def kernel(job: Job) -> Search[Answer]:
    _, _, relations, record = yield from eliminate(job.subject["matrix"])
    return Answer({"rows": relations}, Record("linear_kernel", record))


def _remarks(job: Job, form: Rows) -> Search[tuple[str, ...]]:
    """A claim may give the right span by other rows than those of the unique form."""
    expected, modulus = job.claim.expected, job.subject["matrix"].modulus
    rows = list(filter(any, expected["value"])) if expected and expected["field"] == "rows" else []
    if rows in ([], form):
        return ()
    reduced, *_ = yield from eliminate(Matrix.of("", rows, modulus))
    remark = f"the claimed rows have the same span, but are not its {'Howell' if modulus else 'Hermite'} form"
    return (remark,) if reduced == form else ()


def in_span(job: Job) -> Search[Answer]:
    matrix = job.subject["matrix"]
    echelon = yield from eliminate(matrix)
    found = coefficients(matrix, echelon, job.subject["vector"])
    if found is None:
        return Answer({"member": False, "coefficients": None}, Record("linear_outside_span", echelon.record))
    return Answer({"member": True, "coefficients": list(found)}, Record("linear_in_span", found))


def smith(job: Job) -> Search[Answer]:
    diagonal, left, right, record = yield from diagonalise(job.subject["matrix"])
    return Answer({"diagonal": diagonal, "left": left, "right": right}, record)
