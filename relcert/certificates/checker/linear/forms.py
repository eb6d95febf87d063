"""The rules for a matrix A over Z or Z_d. They read it from the question; its rows are what is combined."""

from itertools import compress, count, pairwise
from math import prod
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, label, require, sequence
from .products import Rows, identity, multiply, read_rows


class Echelon(NamedTuple):
    matrix: Json
    form: Rows  # the Howell form, or over Z the Hermite form
    transform: Rows  # transform A = form
    relations: Rows  # the same form of the left kernel


def read_matrix(proof: Proof) -> tuple[Json, Rows, int]:
    data = proof.question["matrix"]
    title, modulus, rows = fields(data, "name", "modulus", "rows")
    label(title)
    require(integer(modulus, 0) != 1 and len(sequence(sequence(rows)[0])) > 0, "the matrix is degenerate")
    return data, read_rows(rows, modulus, len(rows[0])), modulus


def read_vector(proof: Proof, modulus: int, width: int) -> list[int]:
    return read_rows([proof.question["vector"]], modulus, width)[0]


def pivots(rows: Rows, modulus: int) -> list[tuple[int, int]]:
    """The column and the entry with which each row starts, if the rows are in echelon form."""
    require(all(map(any, rows)), "an echelon form has a zero row")
    columns = [next(compress(count(), row)) for row in rows]
    require(all(a < b for a, b in pairwise(columns)), "the rows are not in echelon form")
    found = [(column, row[column]) for column, row in zip(columns, rows, strict=True)]
    require(all(p > 0 and modulus % p == 0 for _, p in found), "a pivot is not a positive divisor of d")
    return found


def require_reduced(rows: Rows, modulus: int) -> None:
    for number, (column, pivot) in enumerate(pivots(rows, modulus)):
        require(
            all(0 <= row[column] < pivot for row in rows[:number]), "an entry above a pivot is not reduced"
        )


def require_inverse(proof: Proof, square: Rows, inverse: Json, modulus: int) -> None:
    size = len(square)
    product = multiply(proof, read_rows(inverse, modulus, size, size), square, modulus)
    require(product == identity(proof, size), "a transformation does not have the given inverse")


def howell_rows(proof: Proof, rows: Rows, modulus: int, transform: Rows) -> Rows:
    """The non-zero rows of W A, once the rows of [W A | W] are known to span all of [A | 1] over Z_d.

    Echelon rows with pivots p have at least the product of the d/p distinct combinations. [A | 1] has d^m.
    """
    proof.spend((max(len(rows), len(transform)) * (1 + modulus.bit_length() // 64)) ** 2)
    images = multiply(proof, transform, rows, modulus)
    joined = [image + source for image, source in zip(images, transform, strict=True)]
    spanned = prod(modulus // pivot for _, pivot in pivots(joined, modulus))
    require(spanned == modulus ** len(rows), "the transformation loses a combination of the rows")
    return list(filter(any, images))


def echelon(proof: Proof, transform: Json, inverse: Json) -> Echelon:
    """The rows of [W A | W] are in echelon form and span every (c A | c): by counting, or as W is invertible.

    So the non-zero rows of W A span the rows of A, and the other rows of W span every relation among them.
    """
    matrix, rows, modulus = read_matrix(proof)
    if modulus:
        require(inverse is None, "an inverse is given only over Z")
        form = howell_rows(proof, rows, modulus, read_rows(transform, modulus, len(rows)))
    else:
        require_inverse(proof, read_rows(transform, 0, len(rows), len(rows)), inverse, 0)
        images = multiply(proof, transform, rows, 0)
        form = images[: sum(map(any, images))]
    require_reduced(form, modulus)
    require_reduced(transform[len(form) :], modulus)
    return Echelon(matrix, form, transform[: len(form)], transform[len(form) :])


def canonical_form(proof: Proof, record: Json, query: Json) -> Fact:
    """A row span has one reduced echelon form: the Howell form over Z_d, the Hermite form over Z."""
    found = proof.item(record, Echelon)
    require(query in ("howell", "hermite"), "unknown kind of echelon form")
    value = {"rows": found.form, "transform": found.transform, "relations": found.relations}
    return Fact({"query": query, "matrix": found.matrix}, value)


def kernel(proof: Proof, record: Json) -> Fact:
    """The relations of an echelon form span the whole left kernel."""
    found = proof.item(record, Echelon)
    return Fact({"query": "kernel", "matrix": found.matrix}, {"rows": found.relations})


def in_span(proof: Proof, coefficients: Json) -> Fact:
    """The vector is this combination of the rows."""
    matrix, rows, modulus = read_matrix(proof)
    (vector,) = multiply(proof, read_rows([coefficients], modulus, len(rows)), rows, modulus)
    question = {"query": "in_span", "matrix": matrix, "vector": vector}
    return Fact(question, {"member": True, "coefficients": coefficients})


def outside_span(proof: Proof, record: Json) -> Fact:
    """Division by a Howell or Hermite form leaves no remainder of a vector in its span."""
    found = proof.item(record, Echelon)
    modulus = found.matrix["modulus"]
    vector = rest = read_vector(proof, modulus, len(found.matrix["rows"][0]))
    for (column, pivot), row in zip(pivots(found.form, modulus), found.form, strict=True):
        scale = rest[column] // pivot
        rest = [a - scale * b for a, b in zip(rest, row, strict=True)]
        rest = [entry % modulus for entry in rest] if modulus else rest
    require(any(rest), "the vector is in the span")
    question = {"query": "in_span", "matrix": found.matrix, "vector": vector}
    return Fact(question, {"member": False, "coefficients": None})


def smith(proof: Proof, left: Json, right: Json, left_inverse: Json, right_inverse: Json) -> Fact:
    """With P and Q invertible, a diagonal P A Q in which each entry divides the next is the Smith form."""
    matrix, rows, modulus = read_matrix(proof)
    height, width = len(rows), len(rows[0])
    require_inverse(proof, read_rows(left, modulus, height, height), left_inverse, modulus)
    require_inverse(proof, read_rows(right, modulus, width, width), right_inverse, modulus)
    form = multiply(proof, multiply(proof, left, rows, modulus), right, modulus)
    require(not any(any(row[:k] + row[k + 1 :]) for k, row in enumerate(form)), "the form is not diagonal")
    diagonal = [form[k][k] for k in range(min(height, width))]
    chain = pairwise([*(entry or modulus for entry in diagonal), modulus])
    require(
        all(b % a == 0 if a > 0 else a == b == 0 for a, b in chain), "the diagonal is not a divisor chain"
    )
    return Fact({"query": "smith", "matrix": matrix}, {"diagonal": diagonal, "left": left, "right": right})
