"""Matrix models over cyclotomic fields."""

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, quoted, require, sequence
from .cyclotomic import Field, Matrix, identity
from .theory import Distinct, Equation, Theory, Word


class Model:
    """A matrix for each generator. A word is the product in the written order."""

    def __init__(self, theory: Theory, data: Json) -> None:
        title, order, dimension, matrices = fields(data, "name", "field", "dimension", "matrices")
        self.name = quoted(title)
        self.theory = theory
        self.data = {**data, "presentation": theory.data}
        self.field = Field(order)
        self.dimension = integer(dimension, 1)
        self.generators = self.read_matrices(matrices)
        self.letters = self.generators  # the `model` rule adds a group's inverses

    def read_matrices(self, data: Json) -> list[Matrix]:
        return [
            self.field.read_matrix(m, self.dimension) for m in sequence(data, len(self.theory.generators))
        ]

    def evaluate(self, proof: Proof, word: Word) -> Matrix:
        proof.spend(self.dimension)
        matrix = identity(self.dimension)
        for letter in reversed(word):
            proof.spend(sum(len(matrix[middle]) for row in self.letters[letter] for middle in row))
            matrix = self.field.product(self.letters[letter], matrix)
            sizes = [
                len(x) * (1 + max(map(abs, x)).bit_length() // 64) for row in matrix for x in row.values()
            ]
            proof.spend(sum(size * size for size in sizes) + self.dimension)
        return matrix

    def agrees(self, proof: Proof, left: Word, right: Word) -> bool:
        return self.evaluate(proof, left) == self.evaluate(proof, right)


def model(proof: Proof, of: Json, data: Json, inverses: Json) -> Model:
    """Asserts nothing, but that a group's inverse letters get the inverse matrices, which are unique."""
    checked = Model(proof.item(of, Theory), data)
    proof.store(checked.dimension)
    proof.spend(checked.field.order**2 // 8)  # for its polynomial
    if checked.theory.is_group:
        pairs = zip(checked.generators, checked.read_matrices(inverses), strict=True)
        checked.letters = [matrix for pair in pairs for matrix in pair]
        for letter in range(0, checked.theory.letters, 2):
            require(checked.agrees(proof, [letter, letter + 1], []), "a matrix is not the inverse")
    else:
        sequence(inverses, 0)
    return checked


def sound(proof: Proof, of: Json) -> Fact:
    """Sound means that every relation holds of the matrices, and each is multiplied out."""
    checked = proof.item(of, Model)
    value = all(checked.agrees(proof, left, right) for left, right in checked.theory.relations)
    return Fact({"query": "sound", "model": checked.data}, value)


def distinct_by_model(proof: Proof, of: Json, soundness: Json, left: Json, right: Json) -> Distinct:
    """In a sound model equal words have equal matrices."""
    checked = proof.item(of, Model)
    proof.require_fact(soundness, {"query": "sound", "model": checked.data}, True)
    theory = checked.theory
    require(not checked.agrees(proof, theory.word(left), theory.word(right)), "the matrices are equal")
    return Distinct(theory, left, right)


def equal_by_model(proof: Proof, of: Json, faithfulness: Json, left: Json, right: Json) -> Equation:
    """Faithful means that words with equal matrices are equal."""
    checked = proof.item(of, Model)
    proof.require_fact(faithfulness, {"query": "faithful", "model": checked.data}, True)
    theory = checked.theory
    require(checked.agrees(proof, theory.word(left), theory.word(right)), "the matrices differ")
    return theory.establish(proof, left, right)
