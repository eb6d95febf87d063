"""The normal word of a unitary matrix over Z[1/2, i], by Algorithm 4.2.9 of Bian's thesis."""

from collections.abc import Iterator
from itertools import combinations

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, integers, quoted, require, sequence
from ..words.cyclotomic import ONE, ZERO, Field, Matrix, Number, identity, lifted
from ..words.models import Model
from ..words.statements import model_in_words
from ..words.values import word_in_words
from .rings import adjoint, require_unitary

GAUSSIAN = Field(4)
TURNS: list[Number] = [ONE, (1, 0, 1), (1, -1), (1, 0, -1)]  # the powers of i
SCALE, MINUS_SCALE = (2, 1, -1), (2, -1, 1)  # 1/(1 + i) and its negative
LARGEST_EXPONENT = 100_000

Generator = tuple[str, int, int]


def read_matrix(data: Json) -> Matrix:
    """Each entry [a, b, e] is (a + b i) / 2^e."""
    matrix = []
    for row in sequence(data):
        triples = [integers(entry, length=3) for entry in sequence(row, len(data))]
        numbers = [GAUSSIAN.number(1 << integer(e, 0, LARGEST_EXPONENT), [a, b]) for a, b, e in triples]
        matrix.append({column: number for column, number in enumerate(numbers) if number != ZERO})
    return matrix


def generator_matrix(size: int, generator: Generator) -> Matrix:
    (kind, j, k), matrix = generator, identity(size)
    if kind == "i":
        matrix[j] = {j: TURNS[1]}
    elif kind == "X":
        matrix[j], matrix[k] = {k: ONE}, {j: ONE}
    else:
        matrix[j], matrix[k] = {j: SCALE, k: SCALE}, {j: SCALE, k: MINUS_SCALE}
    return matrix


def height(number: Number) -> int:
    """The least k for which (1 + i)^k times a number other than 0 is a Gaussian integer."""
    twos = number[0].bit_length() - 1
    return 2 * twos - (twos > 0 and sum(number[1:]) % 2 == 0)


def syllable(column: dict[int, Number], pivot: int) -> list[Generator]:
    """What the algorithm multiplies by next, when its pivot column is this unit vector."""
    top = max(map(height, column.values()))
    j, *others = sorted(index for index, number in column.items() if height(number) == top)
    if top == 0:
        return [("X", j, pivot)] * (j != pivot) + [("i", j, j)] * (-TURNS.index(column[j]) % 4)
    k = others[0]
    total = GAUSSIAN.multiply(GAUSSIAN.add(column[j], column[k]), SCALE)
    congruent = total == ZERO or height(total) < top
    return [("K", j, k)] * 7 + [("i", k, k)] * (not congruent)


def normal_word(proof: Proof, matrix: Matrix) -> Iterator[Generator]:
    """From right to left, the generators that the algorithm multiplies the inverse matrix by to reach 1."""
    size, state = len(matrix), adjoint(GAUSSIAN, matrix)
    for pivot in reversed(range(size)):
        while (column := {r: row[pivot] for r, row in enumerate(state) if pivot in row}) != {pivot: ONE}:
            limbs = 1 + max(number[0] for row in state for number in row.values()).bit_length() // 64
            proof.spend(100 * size * limbs * limbs + size * size)
            for generator in reversed(syllable(column, pivot)):
                _, j, k = generator
                block = generator_matrix(size, generator)
                state[j], state[k] = GAUSSIAN.product([block[j], block[k]], state)
                yield generator


def generator_letters(proof: Proof, model: Model) -> dict[Generator, int]:
    """For each of i[j], X[j,k] and K[j,k], the model's first generator with that matrix."""
    size, stride = model.dimension, 2 if model.theory.is_group else 1
    require(model.field.order % 4 == 0, "the model's field does not hold i")
    wanted = [("i", j, j) for j in range(size)]
    wanted += [(kind, j, k) for j, k in combinations(range(size), 2) for kind in "XK"]
    letters = {}
    for generator in wanted:
        proof.spend(size * (model.field.order + len(model.generators)))
        matrix = lifted(generator_matrix(size, generator), GAUSSIAN, model.field)
        require(matrix in model.generators, "the model lacks a one- or two-level generator")
        letters[generator] = stride * model.generators.index(matrix)
    return letters


def synthesis(proof: Proof, of: Json, entries: Json) -> Fact:
    """The algorithm is replayed. It ends with word * matrix^-1 = 1, in the model's own generators."""
    model, matrix = proof.item(of, Model), read_matrix(entries)
    require(len(matrix) == model.dimension, "the matrix and the model differ in size")
    letters = generator_letters(proof, model)
    require_unitary(proof, GAUSSIAN, matrix)
    word = [letters[generator] for generator in normal_word(proof, matrix)]
    return Fact({"query": "synthesis", "model": model.data, "matrix": entries}, model.theory.text(word[::-1]))


def statement(question: Json, value: Json) -> list[str]:
    _, model, entries = fields(question, "query", "model", "matrix")
    details, matrix = model_in_words(model), read_matrix(entries)
    title, word = quoted(model["name"]), word_in_words(question, value)
    return [
        f"in {title}, the normal word (by Algorithm 4.2.9 of Bian's thesis) with the matrix M is {word}",
        f"M is {GAUSSIAN.spell_matrix(matrix)}",
        *details,
    ]
