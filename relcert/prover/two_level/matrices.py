"""Between the matrices of the language and those over Z[1/2, i]."""

from collections.abc import Callable
from functools import lru_cache
from math import lcm

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Presentation
from relcert.errors import InputError
from relcert.grammar.tree import Node
from relcert.rewriting.two_level.gates import Gate
from relcert.rewriting.two_level.recognition import Layout, generators

I = zeta(4)  # noqa: E741
BLOCKS = {
    "i": Matrix.of([[I]]),
    "X": Matrix.of([[0, 1], [1, 0]]),
    "K": Matrix.of([[1, 1], [1, -1]]) / (1 + I),
}


def generator_matrix(size: int, generator: Gate) -> Matrix:
    return BLOCKS[generator.kind].at_levels(size, sorted({generator.j, generator.k}))


def standard_model(layout: Layout, presentation: Presentation) -> Model:
    gates = [layout.generators[letter] for letter in presentation.letter_of.values()]
    return Model("Levels", presentation, tuple(generator_matrix(layout.size, gate) for gate in gates))


@lru_cache(8)
def generator_letters(model: Model) -> dict[Gate, int]:
    """For each one- and two-level generator, the model's first letter with its matrix."""
    order = lcm(model.field_order, 4)
    found: dict[str, int] = {}
    for letter, matrix in zip(model.presentation.letter_of.values(), model.matrices, strict=True):
        found.setdefault(str(matrix.to_json(order)), letter)
    letters = {}
    for gate in generators(model.dimension):
        letter = found.get(str(generator_matrix(model.dimension, gate).to_json(order)), -1)
        if letter < 0:
            raise InputError(
                f"no generator of {model.name} has the matrix {gate}",
                hint="synthesis needs the generators of Levels(n), from the library two_level",
            )
        letters[gate] = letter
    return letters


def _gaussian(number: Cyclotomic) -> list[int] | None:
    """[real, imaginary, e] for (real + imaginary i) / 2^e with the least e, if the number has that form."""
    parts = [(number + number.conjugate()).to_json(), ((number.conjugate() - number) * I).to_json()]
    if any(len(part) > 2 or part[0].bit_count() != 1 for part in parts):
        return None
    denominator = max(part[0] for part in parts)
    real, imaginary = (sum(part[1:]) * denominator // part[0] for part in parts)
    exponent = denominator.bit_length()  # the parts are doubled
    while exponent and real % 2 == imaginary % 2 == 0:
        real, imaginary, exponent = real // 2, imaginary // 2, exponent - 1
    return [real, imaginary, exponent]


def gaussian_entries(matrix: Matrix, node_at: Callable[..., Node]) -> Json:
    """The entries of a unitary matrix over Z[1/2, i]. Any other is refused, at the node of a row or entry."""
    size = range(matrix.dimension)
    entries = [[_gaussian(matrix[row, column]) for column in size] for row in size]
    for row in size:
        if None in entries[row]:
            column = entries[row].index(None)
            raise node_at(row, column).error(
                f"the entry [{row},{column}] is not in Z[1/2, i]: it is {matrix[row, column]}",
                "entries have the form (a + b zeta(4)) / 2^k; indices start at 0",
            )
    gram = matrix * matrix.adjoint()
    faults = [(row, row) for row in size if gram[row, row] != 1]
    faults += [(row, other) for row in size for other in sorted(gram.rows[row]) if other < row]
    for row, other in faults[:1]:
        hint = (
            f"row {row} is no unit vector" if row == other else f"rows {other} and {row} are not orthogonal"
        )
        raise node_at(row).error(
            f"this matrix is not unitary: the entry [{row},{other}] of M adjoint(M) is {gram[row, other]}, "
            f"not {int(row == other)}",
            f"{hint}; indices start at 0",
        )
    return entries
