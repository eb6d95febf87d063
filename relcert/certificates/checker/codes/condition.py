"""Reading a code, and the rules for whether every operator that commutes with its stabilizers is one."""

from math import gcd
from typing import NamedTuple

from ..linear.products import Rows
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, label, require, sequence
from .groebner import lead, require_kernel, verify_basis, within
from .vectors import Ring, Vector, adjoint, moved, read_site, units


class Code(NamedTuple):
    data: Json
    ring: Ring
    qudits: int
    stabilizers: list[Vector]  # X parts, then Z parts
    syndromes: list[Vector]  # of each X in a cell, then of each Z
    stabilizer_offsets: Rows  # the stabilizers above are those of `data`, moved back by these
    qudit_offsets: Rows  # and each qudit by these

    def written_operator(self, vector: Vector) -> Json:
        """As it is in the code of the question."""
        return [[*term, c] for term, c in moved(vector, 2 * self.qudit_offsets).items()]

    def written_syndrome(self, vector: Vector) -> Json:
        shifts = [[-i, -j] for i, j in self.stabilizer_offsets]
        return [[*term, c] for term, c in moved(vector, shifts).items()]


class Topological(NamedTuple):
    code: Code


def read_code(proof: Proof, offsets: Json = None) -> Code:
    """Moving a stabilizer, or a qudit's X and Z together, only renames syndromes and operators."""
    data = proof.question["code"]
    title, modulus, qudits, labels, listed = fields(data, "name", "d", "qudits", "labels", "stabilizers")
    ring = Ring(proof, integer(modulus, 2))
    proof.store(100 * integer(qudits, 1))
    stabilizers = ring.matrix(listed, 2 * qudits)
    for text in (title, *sequence(labels, len(stabilizers))):
        label(text)
    counts = len(stabilizers), qudits
    given = [[[0, 0]] * count for count in counts] if offsets is None else sequence(offsets, 2)
    by_stabilizer, by_qudit = (
        list(map(read_site, sequence(sites, count))) for sites, count in zip(given, counts, strict=True)
    )
    for number, (i, j) in enumerate(by_stabilizer):
        proof.spend(qudits)
        stabilizers[number] = moved(stabilizers[number], 2 * [[-i - u, -j - v] for u, v in by_qudit])
    columns = adjoint(stabilizers, 2 * qudits)
    syndromes = [{term: modulus - c for term, c in column.items()} for column in columns[qudits:]]
    syndromes += columns[:qudits]
    require(not any(ring.apply(row, syndromes) for row in stabilizers), "the stabilizers do not commute")
    return Code(data, ring, qudits, stabilizers, syndromes, by_stabilizer, by_qudit)


def holds(proof: Proof, offsets: Json, witness: Json) -> Topological:
    """The kernel of the syndrome map is spanned by the stabilizers, as a Gröbner basis of its image shows."""
    code = read_code(proof, offsets)
    require_kernel(code.ring, code.syndromes, code.stabilizers, witness)
    return Topological(code)


def fails(proof: Proof, offsets: Json, operator: Json, witness: Json) -> Fact:
    """The operator commutes with every stabilizer, but no product of stabilizers has its leading term."""
    code = read_code(proof, offsets)
    vector = code.ring.vector(operator, 2 * code.qudits)
    require(not code.ring.apply(vector, code.syndromes), "the operator does not commute with the stabilizers")
    leads = verify_basis(code.ring, code.stabilizers, units(2 * code.qudits), [], witness)
    component, i, j, coefficient = lead(vector)
    reached = (c for k, u, v, c in leads if k == component and within(u, i) and within(v, j))
    require(coefficient % gcd(code.ring.modulus, *reached) != 0, "a stabilizer may have that leading term")
    value = dict.fromkeys(("fusion_group", "spin_counts", "period_x", "period_y", "name"))
    question = {"query": "topological_order", "code": code.data}
    return Fact(question, {"topological": False, **value, "witness": code.written_operator(vector)})
