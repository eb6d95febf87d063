"""The rules for the dimension of the code space on the torus Z^2 / <a1, a2>."""

from itertools import product
from math import gcd, prod

from ..linear.forms import howell_rows
from ..linear.products import Rows, identity, read_rows
from ..proof import Fact, Proof
from ..shapes import Json, require
from .anyons import DOWN, LEFT, RIGHT
from .condition import Code, read_code
from .periods import translated
from .statistics import Statistics


def read_torus(proof: Proof) -> tuple[Rows, int]:
    """Its vectors, turned so that neither points down, and its number of cells."""
    (a, b), (c, e) = vectors = read_rows(proof.question["torus"], 0, 2, 2)
    require(a * e != b * c, "the vectors of the torus are parallel")
    return [[i, j] if j >= 0 else [-i, -j] for i, j in vectors], abs(a * e - b * c)


def span_size(proof: Proof, rows: Rows, modulus: int, transform: Json) -> int:
    form = howell_rows(proof, rows, modulus, read_rows(transform, modulus, len(rows)))
    return prod(modulus // next(filter(None, row)) for row in form)


def fact(proof: Proof, code: Code, cells: int, dimension: int) -> Fact:
    k, power = 0, 1
    while power < dimension:
        k, power = k + 1, power * code.ring.modulus
    question = {"query": "code_space", "code": code.data, "torus": proof.question["torus"]}
    return Fact(
        question, {"dimension": dimension, "n": code.qudits * cells, "k": k if power == dimension else None}
    )


def by_elimination(proof: Proof, transform: Json) -> Fact:
    """The dimension is d^n over the order of the stabilizer group, which an echelon form gives."""
    code, (((a, b), (c, e)), cells) = read_code(proof), read_torus(proof)
    modulus, height = code.ring.modulus, gcd(b, e)
    proof.store(2 * code.qudits * len(code.stabilizers) * cells * cells + 100 * cells)
    proof.spend(cells * sum(map(len, code.stabilizers)))
    proof.spend((code.qudits * cells * modulus.bit_length()) ** 2 // 64)

    def cell(i: int, j: int) -> tuple[int, int]:
        """Coordinates in a1 and a2, times the number of cells: they tell exactly the cells apart."""
        return (i * e - j * c) % cells, (j * a - i * b) % cells

    sites = [(i, j) for j in range(height) for i in range(cells // height)]
    places = {cell(*site): place for place, site in enumerate(sites)}
    rows = []
    for stabilizer, (u, v) in product(code.stabilizers, sites):
        row = [0] * (2 * code.qudits * cells)
        for (component, i, j), coefficient in stabilizer.items():
            column = component * cells + places[cell(u + i, v + j)]
            row[column] = (row[column] + coefficient) % modulus
        rows.append(row)
    return fact(
        proof, code, cells, modulus ** (code.qudits * cells) // span_size(proof, rows, modulus, transform)
    )


def by_anyons(proof: Proof, record: Json, transform: Json) -> Fact:
    """With as many stabilizers as qudits, the dimension is the number of syndromes modulo those of operators.

    If every syndrome is an anyon, these are the anyons modulo their trips round the torus.
    """
    found, (vectors, cells) = proof.item(record, Statistics).anyons, read_torus(proof)
    code, count, modulus = found.code, len(found.orders), found.code.ring.modulus
    require(found.all_mobile and len(code.stabilizers) == code.qudits, "the stabilizers are not independent")
    basis = identity(proof, count)
    rows = [
        [entry * order % modulus for entry in row] for row, order in zip(basis, found.orders, strict=True)
    ]
    for i, j in vectors:
        images = translated(proof, found, DOWN, basis, [j] * count)
        images = translated(proof, found, LEFT if i > 0 else RIGHT, images, [abs(i)] * count)
        rows += [
            [(entry - (m == k)) % modulus for m, entry in enumerate(row)] for k, row in enumerate(images)
        ]
    return fact(
        proof, code, cells, modulus**count // span_size(proof, rows, modulus, transform) if count else 1
    )
