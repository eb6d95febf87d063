"""Comparing two names of anyon theories. One theory has many names."""

import re

from ..claims import Found
from ..linear.cokernels import divisor_chain
from ..proof import Proof
from ..shapes import Json, Rejected, label, require

FACTOR = re.compile(
    r"(?:([0-9]+) )?(?:(?:z_?([1-9][0-9]*) )?(toric code)|(double.semion)|(six.semion)|trivial)s?"
)


def invariants(proof: Proof, name: Json) -> tuple[list[int], bool, int]:
    """The fusion group, whether there is a double semion, and the parity of the number of six-semions."""
    orders, doubles, sixes = list[int](), 0, 0
    for factor in label(name).lower().split(" x "):
        match = FACTOR.fullmatch(factor)
        if match is None:
            raise Rejected("expected a product of toric codes, double semions and six-semions")
        copies, order, toric, double, six = int(match[1] or 1), int(match[2] or 2), *match.groups()[2:]
        proof.store(2 * copies)
        orders += [4 if six else order] * (2 * copies if toric or double or six else 0)
        doubles, sixes = doubles + copies * bool(double), sixes + copies * bool(six)
    return divisor_chain(proof, orders), doubles > 0, sixes % 2


def same_theory(found: Found, claimed: Json) -> bool:
    """Two double semions are one and a toric code, and two six-semions are two Z_4 toric codes.

    So names with the same invariants are of one theory. The sum of the squared twists, which multiplies,
    tells the rest apart: it is positive for a toric code, 0 for a double semion, negative for a six-semion.
    """
    mine, theirs = invariants(found.proof, found.part), invariants(found.proof, claimed)
    require(mine == theirs or mine[:2] != theirs[:2] or not mine[1], "these may be two names of one theory")
    return mine == theirs
