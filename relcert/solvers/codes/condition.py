"""The topological-order condition: every operator that commutes with the stabilizers is one of them."""

from dataclasses import dataclass

from relcert.algebra.codes import Code
from relcert.budget import Search
from relcert.certificates.records import Record

from .centring import Offsets, centred
from .groebner import Graph
from .terms import ZERO, Terms, as_terms, collected, syndrome_map


@dataclass
class Condition:
    code: Code  # centred
    offsets: Offsets
    stabilizers: Graph  # of the map from products of generators to operators
    syndromes: Graph  # of the map from operators to syndromes
    witness: Terms | None  # an operator that breaks the condition

    def record(self) -> Search[Record]:
        if self.witness is None:
            kernel = yield from self.syndromes.kernel_witness(self.stabilizers.preimage)
            return Record("code_condition", self.offsets, kernel)
        basis = yield from self.stabilizers.witness(self.stabilizers.image(), lambda _: ZERO)
        return Record("code_not_topological", self.offsets, self.witness, basis)


def decide(code: Code) -> Search[Condition]:
    code, offsets = centred(code)
    generators = list(map(as_terms, code.stabilizers))
    stabilizers = yield from Graph(generators, 2 * code.qudits, code.modulus).complete()
    syndromes = yield from Graph(syndrome_map(code), len(generators), code.modulus).complete(
        stabilizers.image()
    )
    remainders = (stabilizers.image_part(stabilizers.remainder(operator)) for operator in syndromes.kernel())
    outside = [collected(remainder, code.modulus) for remainder in remainders if len(remainder)]
    return Condition(code, offsets, stabilizers, syndromes, min(outside, key=len, default=None))
