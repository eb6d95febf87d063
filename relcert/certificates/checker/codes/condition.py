"""Reading a code, and the rules for whether every operator that commutes with its stabilizers is one."""

from math import gcd
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, label, require, sequence
from .groebner import lead, require_kernel, verify_basis, within
from .vectors import Ring, Vector, adjoint, units


class Code(NamedTuple):
    data: Json
    ring: Ring
    qudits: int
    stabilizers: list[Vector]  # X parts, then Z parts
    syndromes: list[Vector]  # of each X in a cell, then of each Z


class Topological(NamedTuple):
    code: Code


def read_code(proof: Proof) -> Code:
    data = proof.question["code"]
    title, modulus, qudits, labels, listed = fields(data, "name", "d", "qudits", "labels", "stabilizers")
    ring = Ring(proof, integer(modulus, 2))
    proof.store(100 * integer(qudits, 1))
    stabilizers = ring.matrix(listed, 2 * qudits)
    for text in (title, *sequence(labels, len(stabilizers))):
        label(text)
    columns = adjoint(stabilizers, 2 * qudits)
    syndromes = [{term: modulus - c for term, c in column.items()} for column in columns[qudits:]]
    syndromes += columns[:qudits]
    require(not any(ring.apply(row, syndromes) for row in stabilizers), "the stabilizers do not commute")
    return Code(data, ring, qudits, stabilizers, syndromes)


def holds(proof: Proof, witness: Json) -> Topological:
    """The kernel of the syndrome map is spanned by the stabilizers, as a Gröbner basis of its image shows."""
    code = read_code(proof)
    require_kernel(code.ring, code.syndromes, code.stabilizers, witness)
    return Topological(code)


def fails(proof: Proof, operator: Json, witness: Json) -> Fact:
    """The operator commutes with every stabilizer, but no product of stabilizers has its leading term."""
    code = read_code(proof)
    vector = code.ring.vector(operator, 2 * code.qudits)
    require(not code.ring.apply(vector, code.syndromes), "the operator does not commute with the stabilizers")
    leads = verify_basis(code.ring, code.stabilizers, units(2 * code.qudits), [], witness)
    component, i, j, coefficient = lead(vector)
    reached = (c for k, u, v, c in leads if k == component and within(u, i) and within(v, j))
    require(coefficient % gcd(code.ring.modulus, *reached) != 0, "a stabilizer may have that leading term")
    value = dict.fromkeys(("fusion_group", "spin_counts", "period_x", "period_y", "name"))
    question = {"query": "topological_order", "code": code.data}
    return Fact(question, {"topological": False, **value, "witness": operator})
