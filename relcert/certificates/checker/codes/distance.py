"""The distance of a code: the least number of qudits on which a logical operator acts."""

from collections import defaultdict
from collections.abc import Callable
from itertools import product
from operator import xor
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, Rejected, integer, integers, require
from .finite import FiniteCode, by_column
from .logical_operators import Basis

STEP_WORK = 4


class AtMost(NamedTuple):
    basis: Basis
    weight: int
    operator: Json


class AtLeast(NamedTuple):
    basis: Basis
    weight: int


def at_most(proof: Proof, record: Json, terms: Json) -> AtMost:
    """It commutes with every stabilizer but not with every logical operator, so it is no stabilizer."""
    basis = proof.item(record, Basis)
    code, operator = basis.code, basis.code.operator(terms)
    proof.spend(sum(map(len, basis.operators)))
    require(not code.pairings(operator, code.columns), "the operator violates a stabilizer")
    require(bool(code.pairings(operator, by_column(basis.operators))), "the operator is a stabilizer")
    return AtMost(basis, len({column % code.n for column in operator}), terms)


def packed_arithmetic(
    modulus: int, lanes: int
) -> tuple[int, Callable[[int, int], int], Callable[[int], int]]:
    """For vectors over Z_d packed in integers: the bits of an entry, the sum, and the number of nonzeros."""
    if modulus == 2:
        return 1, xor, int.bit_count
    width = modulus.bit_length() + 1
    ones = ((1 << width * lanes) - 1) // ((1 << width) - 1)
    tops = ones << width - 1
    from_modulus, from_one = tops - modulus * ones, tops - ones  # adding these sets the top bit from there on
    return (
        width,
        lambda a, b: a + b - modulus * ((a + b + from_modulus & tops) >> width - 1),
        lambda a: (a + from_one & tops).bit_count(),
    )


def require_no_lighter(basis: Basis, letters: list[tuple[int, int]], weight: int, steps: int) -> int:
    """No operator with one of `letters`, X^a Z^b, on each of fewer than `weight` qudits is logical.

    No proper part of a lightest one commutes with the stabilizers, since that part or the rest would be a
    lighter one. So it can be grown from one qudit, each time by a factor that meets a violated stabilizer.
    Returns what is left of `steps`.
    """
    code, logical = basis.code, by_column(basis.operators)
    width, add, count = packed_arithmetic(code.modulus, len(code.stabilizers) + len(basis.operators))
    words = (code.n * len(letters) + width * (len(code.stabilizers) + len(basis.operators))) // 64
    code.proof.store(code.n * len(letters) * (50 + words))
    code.proof.spend(steps * words // 8)
    factors, meeting = list[tuple[int, ...]](), defaultdict(list)
    for qudit, (a, b) in product(range(code.n), letters):
        syndrome, action = (code.pairings({qudit: a, qudit + code.n: b}, c) for c in (code.columns, logical))
        same_qudit = (1 << len(letters)) - 1 << qudit * len(letters)
        packed = (sum(entry << width * k for k, entry in vector.items()) for vector in (syndrome, action))
        factors.append((1 << len(factors), same_qudit, *packed))
        code.proof.store(len(syndrome))
        for stabilizer in syndrome:
            meeting[stabilizer].append(factors[-1])
    reach = max(count(factor[2]) for factor in factors)
    code.proof.spend(steps * (max(map(len, meeting.values()), default=0) * (1 + words // 64) // 8))
    # Over Z_2, factors that each violate an odd number of stabilizers cancel only in even numbers.
    is_even = code.modulus == 2 and all(count(factor[2]) % 2 for factor in factors)

    def grow(syndrome: int, action: int, banned: int, room: int, choices: list[tuple[int, ...]]) -> None:
        """`room` is how many violations the factors after this one can still clear."""
        nonlocal steps
        steps -= 1
        if steps < 0:
            raise Rejected("the enumeration takes more steps than stated")
        for bit, same_qudit, violated, acts in choices:
            if not banned & bit:
                banned |= bit  # the operators that hold this factor are dealt with here
                grown = add(syndrome, violated)
                if not grown:
                    require(not add(action, acts), "there is a lighter logical operator")
                elif count(grown) <= room:
                    last = (grown.bit_length() - 1) // width
                    grow(grown, add(action, acts), banned | same_qudit, room - reach, meeting[last])

    most = weight - 1 - (is_even and (weight - 1) % 2)
    # A translation takes an operator's first kind of qudit to the first cell.
    for first in range(0, len(factors) if most else 0, code.cells * len(letters)):
        grow(0, 0, (1 << first) - 1, (most - 1) * reach, factors[first : first + len(letters)])
    return steps


def require_mirror(code: FiniteCode, mirror: Json) -> None:
    """Moving the qudits so, with X and Z exchanged, permutes the stabilizers."""
    require(sorted(integers(mirror)) == list(range(code.n)), "the mirror is not a permutation of the qudits")
    image = [code.n + qudit for qudit in mirror] + mirror
    rows = {frozenset(row.items()) for row in code.stabilizers}
    mirrored = {frozenset((image[column], power) for column, power in row) for row in rows}
    require(mirrored == rows, "the mirror does not exchange the X and Z stabilizers")


def at_least(proof: Proof, record: Json, weight: Json, mirror: Json, steps: Json) -> AtLeast:
    """A fixed enumeration finds no lighter logical operator. In a CSS code, its X or Z part would be one."""
    basis = proof.item(record, Basis)
    code, powers = basis.code, range(1, basis.code.modulus)
    require(bool(basis.operators), "the code has no logical operator")
    proof.spend(STEP_WORK * integer(steps, 0))
    proof.store(20 * code.modulus ** (1 if code.is_css() else 2))
    if code.is_css():
        alphabets = [[(a, 0) for a in powers], [(0, b) for b in powers]]
    else:
        alphabets = [[(a, b) for a in range(code.modulus) for b in range(code.modulus) if a or b]]
    if mirror is not None:
        require_mirror(code, mirror)
    for letters in alphabets if mirror is None else alphabets[:1]:
        steps = require_no_lighter(basis, letters, integer(weight, 1), steps)
    return AtLeast(basis, weight)


def distance(proof: Proof, lower: Json, upper: Json) -> Fact:
    """A logical operator has this weight, and none has less."""
    least, lightest = proof.item(lower, AtLeast), proof.item(upper, AtMost)
    require(least.weight == lightest.weight, "the bounds do not meet")
    value = {"distance": least.weight, **least.basis.size, "operator": lightest.operator}
    return Fact({"query": "distance", **least.basis.code.about}, value)


def distance_bound(proof: Proof, record: Json, relation: Json, bound: Json) -> Fact:
    """An enumeration shows that the distance reaches a weight, or a lighter operator that it does not."""
    require(relation in (">=", "<="), "unknown relation")
    threshold = integer(bound) + (relation == "<=")
    found = proof.items[integer(record, 2, proof.number)]
    if not isinstance(found, AtMost):
        found = proof.item(record, AtLeast)
    reaches = isinstance(found, AtLeast)
    require(reaches == (found.weight >= threshold), "this does not settle the bound")
    value = {
        "holds": reaches == (relation == ">="),
        "operator": found.operator if isinstance(found, AtMost) else None,
    }
    return Fact(
        {"query": "distance_bound", **found.basis.code.about, "relation": relation, "bound": bound}, value
    )
