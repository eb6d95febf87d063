"""Moving a code's terms towards the origin, since the work of division grows with their distance from it.

Any translate of a stabilizer generates the same group, and any cell may be called a qudit's own.
"""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from relcert.algebra.codes import Code
from relcert.algebra.presentations import Json

from .terms import Terms

Site = tuple[int, int]

ROUNDS = 4
NEAR = 4  # a code that centring would not bring this much nearer is left as it was written

# For each stabilizer and then each qudit, by number: the others that it meets, and one exponent of each term.
Meetings = dict[int, dict[int, list[int]]]


class Offsets(NamedTuple):
    """A term of the centred code lies at its written site, less the offsets of its stabilizer and qudit."""

    stabilizers: list[Site]
    qudits: list[Site]

    def operator(self, terms: Terms) -> Json:
        """One of the centred code, as it is in the written code."""
        return _moved(terms.tolist(), 2 * self.qudits)

    def syndrome(self, terms: Terms) -> Json:
        return _moved(terms.tolist(), [(-i, -j) for i, j in self.stabilizers])


def _moved(terms: Json, shifts: list[Site]) -> list[list[int]]:
    return [[k, i + shifts[k][0], j + shifts[k][1], c] for k, i, j, c in terms]


def centred(code: Code) -> tuple[Code, Offsets]:
    count = len(code.stabilizers)
    sites = list(zip(_along(code, 1), _along(code, 2), strict=True))
    offsets, stabilizers = Offsets(sites[:count], sites[count:]), []
    for (i, j), stabilizer in zip(offsets.stabilizers, code.stabilizers, strict=True):
        shifts = [(-i - u, -j - v) for u, v in offsets.qudits]
        stabilizers.append(tuple((k, u, v, c) for k, u, v, c in _moved(stabilizer, 2 * shifts)))
    return replace(code, stabilizers=tuple(stabilizers)), offsets


def _along(code: Code, axis: int) -> list[int]:
    """The offsets on one axis, of the stabilizers and then the qudits."""
    count = len(code.stabilizers)
    meetings: Meetings = {member: defaultdict(list) for member in range(count + code.qudits)}
    for number, stabilizer in enumerate(code.stabilizers):
        for term in stabilizer:
            qudit = count + term[0] % code.qudits
            meetings[number][qudit].append(term[axis])
            meetings[qudit][number].append(term[axis])
    offsets: dict[int, int] = {}
    for member in _connected_order(meetings) * ROUNDS:
        left = [e - offsets[other] for other, es in meetings[member].items() if other in offsets for e in es]
        offsets[member] = (min(left) + max(left)) // 2 if left else 0
    terms = [(a, b, e) for a in range(count) for b, exponents in meetings[a].items() for e in exponents]
    before = max((abs(e) for _, _, e in terms), default=0)
    after = max((abs(e - offsets[a] - offsets[b]) for a, b, e in terms), default=0)
    return [offsets[member] if before >= after + NEAR else 0 for member in meetings]


def _connected_order(meetings: Meetings) -> list[int]:
    """Breadth first, from a qudit: so each is placed beside those that are already in place."""
    order: dict[int, None] = {}
    for root in reversed(meetings):
        waiting = [root]
        for member in waiting:
            if member not in order:
                order[member] = None
                waiting += meetings[member]
    return list(order)
