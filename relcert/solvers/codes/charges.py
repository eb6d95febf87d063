"""The group of anyons of a topological code, as syndromes modulo those of operators.

The mobile syndromes are those that respect every relation among the stabilizers. They exceed the syndromes of
operators at finitely many leading terms, and one charge for each of these terms generates the group.
"""

from dataclasses import dataclass
from math import gcd

import numpy as np

from relcert.budget import Search
from relcert.errors import Undecided

from ..linear.modular import Array
from .condition import Condition
from .division import Divisors
from .groebner import Basis, Graph
from .terms import Terms, adjoint, collected, times

MOST_CHARGES = 4_000


@dataclass
class Charges:
    condition: Condition
    relations: list[Terms]  # among the stabilizers
    mobility: Graph  # of the map whose kernel is the mobile syndromes
    generators: list[Terms]
    indices: list[int]  # the least multiple of each generator that is equivalent to lower terms
    divisors: Divisors  # the generators, and then the basis of the syndromes of operators

    def coordinates(self, syndrome: Terms) -> Array:
        """In the generators, of a mobile syndrome."""
        steps = self.divisors.divide(syndrome).quotient
        steps = steps[steps[:, 0] < len(self.generators)]
        found = np.zeros(len(self.generators), np.int64)
        found[steps[:, 0]] = steps[:, 3]
        return found

    def least(self, syndrome: Terms) -> Terms:
        """The equivalent syndrome that is nearest the origin."""
        graph = self.condition.syndromes
        return graph.image_part(graph.divisors.divide(syndrome, partly=True).remainder)

    def relation_matrix(self) -> Array:
        pairs = zip(self.generators, self.indices, strict=True)
        lower = [self.coordinates(self.least(times(generator, index))) for generator, index in pairs]
        size = len(self.generators)
        return (np.diag(self.indices) - np.reshape(lower, (size, size))) % self.condition.code.modulus


def find_charges(condition: Condition) -> Search[Charges]:
    modulus, count = condition.code.modulus, len(condition.code.stabilizers)
    relations = yield from _generating_subset(condition.stabilizers.kernel(), modulus, count)
    trivial = condition.syndromes.image()
    mobility = yield from Graph(adjoint(relations, count), len(relations), modulus).complete(trivial)
    charges = Charges(condition, relations, mobility, [], [], Divisors(modulus, count, count))
    for _, (syndrome, index) in sorted(_excess(condition.syndromes, mobility.kernel()).items()):
        charges.generators.append(charges.least(syndrome))
        charges.indices.append(index)
        charges.divisors.add(charges.generators[-1], pinned=True)
    for syndrome in trivial:
        charges.divisors.add(syndrome)
    return charges


def _generating_subset(vectors: list[Terms], modulus: int, components: int) -> Search[list[Terms]]:
    basis, chosen = Basis(modulus, components, components), []
    for vector in sorted(vectors, key=lambda vector: (gcd(*vector[:, 3].tolist(), modulus), len(vector))):
        if len(basis.remainder(vector)):
            chosen.append(collected(vector, modulus))
            yield from basis.extend([vector])
    return chosen


def _excess(trivial: Graph, mobile: list[Terms]) -> dict[tuple[int, ...], tuple[Terms, int]]:
    """By leading term, a mobile syndrome with a lower coefficient than any operator's, and their ratio."""
    found: dict[tuple[int, ...], tuple[Terms, int]] = {}
    for first in sorted(mobile, key=lambda syndrome: syndrome[0, 3]):
        waiting = [first]
        while waiting:
            syndrome = waiting.pop()
            part, i, j, coefficient = syndrome[0].tolist()
            key, index = (
                (part, abs(i) + abs(j), i, j),
                trivial.divisors.leading_coefficient(part, i, j) // coefficient,
            )
            if index > 1 and key not in found:
                found[key] = (syndrome, index)
                steps = ((1, 0), (-1, 0), (0, 1), (0, -1))
                waiting += [times(syndrome, 1, u, v) for u, v in steps if u * i >= 0 and v * j >= 0]
            if len(found) > MOST_CHARGES:
                raise Undecided(f"the anyons need more generators than the limit of {MOST_CHARGES:,}")
    return found
