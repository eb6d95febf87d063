"""The topological-order condition: every operator that commutes with the stabilizers is one of them."""

from dataclasses import dataclass

from relcert.algebra.codes import Code
from relcert.certificates.records import Record
from relcert.rewriting.goals import Search

from .groebner import Graph
from .terms import ZERO, Terms, as_terms, collected, syndrome_map


@dataclass
class Condition:
    code: Code
    stabilizers: Graph  # of the map from products of generators to operators
    syndromes: Graph  # of the map from operators to syndromes
    witness: Terms | None  # an operator that breaks the condition

    def record(self) -> Search[Record]:
        if self.witness is None:
            return Record(
                "code_condition", (yield from self.syndromes.kernel_witness(self.stabilizers.preimage))
            )
        basis = yield from self.stabilizers.witness(self.stabilizers.image(), lambda _: ZERO)
        return Record("code_not_topological", self.witness, basis)


def decide(code: Code) -> Search[Condition]:
    generators = list(map(as_terms, code.stabilizers))
    stabilizers = yield from Graph(generators, 2 * code.qudits, code.modulus).complete()
    syndromes = yield from Graph(syndrome_map(code), len(generators), code.modulus).complete(
        stabilizers.image()
    )
    remainders = (stabilizers.image_part(stabilizers.remainder(operator)) for operator in syndromes.kernel())
    outside = [collected(remainder, code.modulus) for remainder in remainders if len(remainder)]
    return Condition(code, stabilizers, syndromes, min(outside, key=len, default=None))
