"""The rule that some syndromes generate all the anyons, and the exchange form of their strings."""

from itertools import pairwise, product
from operator import add
from typing import NamedTuple

from ..linear.products import Rows, multiply, read_rows, transposed
from ..proof import Proof
from ..shapes import Json, integers, require, sequence
from .condition import Code, Topological
from .groebner import require_kernel
from .vectors import Term, Vector, adjoint

LEFT, DOWN, RIGHT = STEPS = ((-1, 0), (0, -1), (1, 0))


class Hops(NamedTuple):
    """Operator k has the syndrome v_k - g (matrix v)_k, for a step g. So the matrix acts as g^-1."""

    matrix: Rows
    operators: list[Vector]


class Anyons(NamedTuple):
    code: Code
    syndromes: list[Vector]
    orders: list[int]
    powers: list[Vector]  # operators whose syndromes are order times v_k
    hops: dict[tuple[int, int], Hops]
    all_mobile: bool  # every syndrome is an anyon


def anyons(
    proof: Proof,
    record: Json,
    listed: Json,
    orders: Json,
    powers: Json,
    hops: Json,
    relations: Json,
    witness: Json,
) -> Anyons:
    """The syndromes v_k generate the anyons, and orders[k] v_k is trivial.

    The hops show that translations permute the finitely many combinations of the v_k, so these are mobile.
    A mobile syndrome respects every relation among the stabilizers, and all that do are such combinations.
    """
    code = proof.item(record, Topological).code
    ring, width = code.ring, 2 * code.qudits
    syndromes = ring.matrix(listed, len(code.stabilizers))
    count = len(integers(orders, 2, length=len(syndromes)))
    operators = ring.matrix(powers, width, count)
    for k, operator in enumerate(operators):
        power = ring.apply({(k, 0, 0): orders[k]}, syndromes)
        require(ring.apply(operator, code.syndromes) == power, "an anyon does not have the given order")
    moves = {
        step: read_hops(code, syndromes, step, data)
        for step, data in zip(STEPS, sequence(hops, 3), strict=True)
    }
    respected = adjoint(ring.matrix(relations, len(code.stabilizers)), len(code.stabilizers))
    require_kernel(ring, respected, code.syndromes + syndromes, witness)
    return Anyons(code, syndromes, orders, operators, moves, not any(respected))


def read_hops(code: Code, syndromes: list[Vector], step: tuple[int, int], data: Json) -> Hops:
    ring, count = code.ring, len(syndromes)
    matrix, operators = sequence(data, 2)
    hops = Hops(read_rows(matrix, ring.modulus, count, count), ring.matrix(operators, 2 * code.qudits, count))
    for syndrome, row, operator in zip(syndromes, *hops, strict=True):
        end = {(k, *step): scale for k, scale in enumerate(row) if scale}
        total = ring.sum((operator, code.syndromes), (end, syndromes))
        require(total == syndrome, "a hop does not move its anyon")
    return hops


def exchange_form(proof: Proof, found: Anyons) -> Rows:
    """T_kl = -([L_k, D_l] + [D_k, R_l] + [R_k, L_l]), for the endless strings that go left, down and right.

    Two of them meet only within the bounding box of the hops, so no more of them is needed.
    """
    modulus, qudits, count = found.code.ring.modulus, found.code.qudits, len(found.orders)
    terms = [term for hops in found.hops.values() for operator in hops.operators for term in operator]
    xs, ys = (range(min(axis), max(axis) + 1) for axis in list(zip(*terms or [(0, 0, 0)], strict=True))[1:])
    proof.store(6 * qudits * (count + 10) * len(xs) * len(ys))
    legs = [leg(proof, found, step, xs, ys) for step in STEPS]
    form = [[0] * count for _ in range(count)]
    for first, second in pairwise([*legs, legs[0]]):
        shared = [(k, i, j) for k, i, j in first if ((k + qudits) % (2 * qudits), i, j) in second]
        if shared:
            signed = [
                first[t] if t[0] >= qudits else [-entry % modulus for entry in first[t]] for t in shared
            ]
            conjugate = [second[(k + qudits) % (2 * qudits), i, j] for k, i, j in shared]
            form = added(form, multiply(proof, transposed(signed), conjugate, modulus), modulus)
    return form


def leg(proof: Proof, found: Anyons, step: tuple[int, int], xs: range, ys: range) -> dict[Term, list[int]]:
    """The strings U = h + g M U within the box: for each term in any of them, its coefficient in each."""
    modulus, (matrix, operators) = found.code.ring.modulus, found.hops[step]
    lines = [([i], ys) for i in xs] if step[0] else [(xs, [j]) for j in ys]
    strings, carried = {}, None
    for columns, heights in lines[:: sum(step)]:
        terms = list(product(range(2 * found.code.qudits), columns, heights))
        rows = [[operator.get(term, 0) for term in terms] for operator in operators]
        carried = added(rows, multiply(proof, matrix, carried, modulus), modulus) if carried else rows
        strings.update(
            {term: column for term, column in zip(terms, transposed(carried), strict=False) if any(column)}
        )
    return strings


def added(first: Rows, second: Rows, modulus: int) -> Rows:
    return [[entry % modulus for entry in map(add, a, b)] for a, b in zip(first, second, strict=True)]
