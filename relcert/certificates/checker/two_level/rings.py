"""The rings Z[1/2, i] and Z[1/sqrt(2), i], as O[1/2] for O = Z[zeta] with zeta of order 4 or 8."""

from ..proof import Proof
from ..shapes import require
from ..words.cyclotomic import Field, Matrix, identity


def adjoint(field: Field, matrix: Matrix) -> Matrix:
    columns: Matrix = [{} for _ in matrix]
    for position, row in enumerate(matrix):
        for column, number in row.items():
            columns[column][position] = field.substitute(number, -1)
    return columns


def is_integral(matrix: Matrix) -> bool:
    """Whether every entry is in O."""
    return all(number[0] == 1 for row in matrix for number in row.values())


def require_unitary(proof: Proof, field: Field, matrix: Matrix) -> None:
    """The field is Q(i) or Q(zeta_8), and the matrix is unitary over its ring O[1/2]."""
    require(field.order in (4, 8), "the field is neither Q(zeta(4)) nor Q(zeta(8))")
    numbers = [number for row in matrix for number in row.values()]
    require(all(number[0].bit_count() == 1 for number in numbers), "a denominator is not a power of 2")
    proof.spend(len(matrix) * sum((1 + max(map(abs, x)).bit_length() // 64) ** 2 for x in numbers))
    product = field.product(adjoint(field, matrix), matrix)
    require(product == identity(len(matrix)), "the matrix is not unitary")
