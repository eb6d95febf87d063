"""Case distinctions on the residues of a vector over O = Z[zeta], which show how to go round a peak.

An entry of a vector is `degree` integer coordinates. It is odd if 1 + zeta does not divide it, which is when
their sum is odd. A class is the set of vectors whose coordinates are given affine forms in integer variables.
"""

from collections.abc import Iterator
from itertools import product

from ..proof import Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.cyclotomic import Matrix

Form = list[int]  # the coefficient of each variable, and then the constant
Class = list[Form]  # a form for each coordinate


def total(forms: Class) -> Form:
    return list(map(sum, zip(*forms, strict=True)))


def residue(form: Form, modulus: int) -> int | None:
    """The form's value modulo a number, if that is the same for all values of the variables."""
    return None if any(c % modulus for c in form[:-1]) else form[-1] % modulus


class Action:
    """A matrix on the coordinates of the first `size` entries: an integer matrix over a denominator."""

    def __init__(self, proof: Proof, matrix: Matrix, size: int, degree: int) -> None:
        self.proof = proof
        self.denominator = max(x[0] for row in matrix for x in row.values())  # all are powers of 2
        self.rows: list[list[tuple[int, int]]] = [[] for _ in range(size * degree)]  # (column, coefficient)
        for r, row in enumerate(matrix[:size]):
            for (column, x), b in product(row.items(), range(degree)):
                for power, c in enumerate(x[1:], b):  # of zeta, in x zeta^b
                    scale = (1 if power < degree else -1) * self.denominator // x[0]
                    self.rows[r * degree + power % degree].append((column * degree + b, c * scale))
        proof.store(sum(map(len, self.rows)))

    def numerators(self, forms: Class) -> Class:
        self.proof.spend(
            sum(map(len, self.rows)) * len(forms) * (1 + self.denominator.bit_length() // 64) ** 2
        )
        return [total([[c * term for term in forms[column]] for column, c in row]) for row in self.rows]

    def is_fractional(self, forms: Class) -> bool:
        """Whether one coordinate shows that no vector of the class has an integral image."""
        return any(residue(form, self.denominator) for form in self.numerators(forms))

    def image(self, forms: Class) -> Class:
        scaled = self.numerators(forms)
        require(all(residue(form, self.denominator) == 0 for form in scaled), "an image may be fractional")
        return [[term // self.denominator for term in form] for form in scaled]


def least_drop(before: Class, after: Class, degree: int) -> int:
    """At most the number of odd entries before, less the number after, for any values of the variables."""
    drop = 0
    for start in range(0, len(before), degree):
        old, new = total(before[start : start + degree]), total(after[start : start + degree])
        if residue(total([old, new]), 2) != 0:  # else the two entries have one parity, whichever it is
            drop += (residue(old, 2) == 1) - (residue(new, 2) != 0)
    return drop


def has_wrong_norm(forms: Class) -> bool:
    """Whether the sum of the squares of the coordinates is never 2, and never a multiple of 4."""
    parities = [residue(form, 2) for form in forms]
    odd = parities.count(1)
    return residue(total(forms), 2) == 1 or (None not in parities and odd > 2 and odd % 4 == 2)


def leaves(proof: Proof, tree: Json, size: int) -> Iterator[tuple[Json, Class]]:
    """Each leaf with its class. Between them they hold every vector with `size` integer coordinates.

    A split puts 2 x[f] + (the sum of some other variables) + bit for x[f], which can take any value.
    """
    pending = [(tree, [[int(row == column) for column in range(size + 1)] for row in range(size)])]
    while pending:
        node, forms = pending.pop()
        proof.store(size * size)
        if sequence(node)[0] != "split":
            yield node, forms
            continue
        _, variable, others, *children = sequence(node, 5)
        changed = [integer(variable, 0, size), *integers(others, 0, size)]
        require(len(set(changed)) == len(changed), "a split names a variable twice")
        for bit, child in enumerate(children):
            added = [int(column in changed) for column in range(size)] + [bit]
            split = [[c + form[variable] * a for c, a in zip(form, added, strict=True)] for form in forms]
            pending.append((child, split))
