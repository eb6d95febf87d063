"""Comparing the results about matrices, and abelian invariants, with claimed ones."""

from math import gcd

from ..claims import Claimable, Found
from ..proof import Proof
from ..shapes import Json, integers, require, sequence
from .cokernels import divisor_chain
from .products import Rows


def reduced(row: list[int], modulus: int) -> list[int]:
    return [entry % modulus for entry in row] if modulus else row


def claimed_rows(found: Found, claimed: Json) -> Rows:
    return [reduced(integers(row), found.question["matrix"]["modulus"]) for row in sequence(claimed)]


def same_form(found: Found, claimed: Json) -> bool:
    """An echelon form is a matrix, which is often written with rows of zeros."""
    return bool(found.part == list(filter(any, claimed_rows(found, claimed))))


def lie_in_span(proof: Proof, vectors: Rows, rows: Rows, modulus: int, width: int) -> bool:
    """Column by column, Euclid's algorithm leaves one row with an entry there, which must clear the vectors.

    Over Z_d the rows of d times the identity are among the rows, each joining them at its own column.
    """

    def remainder(row: list[int], pivot: list[int], column: int) -> list[int]:
        scale = row[column] // pivot[column] if pivot[column] else 0
        if not scale:
            return row
        proof.spend(width * (1 + max(map(abs, [scale, *pivot])).bit_length() // 64) ** 2)
        return reduced([a - scale * b for a, b in zip(row, pivot, strict=True)], modulus)

    for column in range(width):
        proof.spend(width + len(rows) + len(vectors))
        pivot, cleared = [modulus * (k == column) for k in range(width)], []
        for row in rows:
            while row[column]:
                pivot, row = row, remainder(pivot, row, column)
            cleared.append(row)
        rows, vectors = cleared, [remainder(vector, pivot, column) for vector in vectors]
        if any(vector[column] for vector in vectors):
            return False
    return True


def same_span(found: Found, claimed: Json) -> bool:
    """A kernel is a module, and any rows that span it will do."""
    matrix, rows = found.question["matrix"], claimed_rows(found, claimed)
    ring = matrix["modulus"], len(matrix["rows"])
    require(all(len(row) == ring[1] for row in rows), f"expected rows of length {ring[1]}")
    if rows == found.part:
        return True
    return lie_in_span(found.proof, rows, found.part, *ring) and lie_in_span(
        found.proof, found.part, rows, *ring
    )


def same_diagonal(found: Found, claimed: Json) -> bool:
    """Entries count up to units, in any order, and zeros may be left out. A list of another length that gives
    the same module, as one without the 1s does, is neither the Smith diagonal nor a false one."""
    modulus = found.question["matrix"]["modulus"]
    mine, theirs = ([gcd(entry, modulus) for entry in integers(side)] for side in (found.part, claimed))
    if sorted(mine) == sorted(theirs + [modulus] * (len(mine) - len(theirs))):
        return True
    chains = [divisor_chain(found.proof, (n for n in side if n != modulus)) for side in (mine, theirs)]
    require(len(theirs) == len(mine) or chains[0] != chains[1], f"the diagonal has {len(mine)} entries")
    return False


def same_abelian_group(found: Found, claimed: Json) -> bool:
    """A list is the product of the groups Z/n, and Z/0 is Z. Rank and invariant factors decide."""
    mine, theirs = (
        (orders.count(0), divisor_chain(found.proof, map(abs, filter(None, orders))))
        for orders in map(integers, (found.part, claimed))
    )
    return mine == theirs


def abelian_group_in_words(question: Json, orders: Json) -> str:
    return " x ".join(f"Z/{abs(order)}" if order else "Z" for order in integers(orders)) or "trivial"


FORM = Claimable(same_form)
SPAN = Claimable(same_span)
DIAGONAL = Claimable(same_diagonal)
ABELIAN_GROUP = Claimable(same_abelian_group, abelian_group_in_words)
