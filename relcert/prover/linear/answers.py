"""The answers to the matrix queries. All but the Smith form are read off the echelon form of [A | 1]."""

from relcert.algebra.linear import Matrix, residues
from relcert.budget import Search
from relcert.certificates.records import Record

from ..job import Answer, Job

Rows = list[list[int]]


def eliminate(matrix: Matrix) -> Search[tuple[Rows, Rows, Rows, Record]]:
    """The Howell or Hermite form H, a U with U A = H, the relations among the rows, and their record."""
    inverse = None
    if matrix.modulus:
        from relcert.solvers.linear.howell import howell_with_transform

        form, transform = yield from howell_with_transform(matrix.rows, matrix.modulus)
    else:
        from relcert.solvers.linear import integers

        yield "Hermite form"
        exact, left = integers.hermite_form(integers.to_flint(matrix.rows, matrix.width))
        form, transform = list(filter(any, integers.to_rows(exact))), integers.to_rows(left)
        relations = integers.to_flint(transform[len(form) :], len(transform))
        transform[len(form) :] = integers.to_rows(relations.hnf())
        inverse = integers.to_rows(integers.inverse(integers.to_flint(transform, len(transform))))
    record = Record("linear_echelon", transform, inverse)
    return form, transform[: len(form)], transform[len(form) :], record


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
    matrix, rest = job.subject["matrix"], job.subject["vector"]
    form, transform, _, record = yield from eliminate(matrix)
    total = (0,) * len(matrix.rows)
    for row, source in zip(form, transform, strict=True):
        column = next(column for column, entry in enumerate(row) if entry)
        if scale := rest[column] // row[column]:
            rest = residues((a - scale * b for a, b in zip(rest, row, strict=True)), matrix.modulus)
            total = residues((a + scale * b for a, b in zip(total, source, strict=True)), matrix.modulus)
    if any(rest):
        return Answer({"member": False, "coefficients": None}, Record("linear_outside_span", record))
    return Answer({"member": True, "coefficients": list(total)}, Record("linear_in_span", total))


def smith(job: Job) -> Search[Answer]:
    matrix = job.subject["matrix"]
    if matrix.modulus:
        from relcert.solvers.linear.modular import smith_form

        diagonal, *changes = yield from smith_form(matrix.rows, matrix.modulus)
        left, right, left_inverse, right_inverse = (change.tolist() for change in changes)
    else:
        from relcert.solvers.linear import integers

        yield "Smith form"
        diagonal, *changes = integers.smith_form(integers.to_flint(matrix.rows, matrix.width))
        left, right, left_inverse, right_inverse = map(
            integers.to_rows, (*changes, *map(integers.inverse, changes))
        )
    value = {"diagonal": diagonal, "left": left, "right": right}
    return Answer(value, Record("linear_smith", left, right, left_inverse, right_inverse))
