"""Which unitary matrices over Z[1/2, i] or Z[1/sqrt(2), i] are the matrices of words."""

from ..claims import Claimable, Found
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, quoted, require, sequence, truth
from ..words.cyclotomic import ONE, Field, Matrix, Number, identity, lifted
from ..words.models import Model
from ..words.statements import model_in_words
from ..words.theory import Theory, Word
from ..words.values import powers, word_in_words
from .rings import adjoint, require_unitary

FIELD = Field(8)
# For each ring: its zeta, and the scale of its mixer.
RINGS: dict[str, tuple[Number, Number]] = {
    "Z[1/2, i]": ((1, 0, 0, 1), (2, 1, 0, -1)),
    "Z[1/sqrt(2), i]": ((1, 0, 1), (2, 0, 1, 0, -1)),
}
PRIME, ZETA = 17, 2  # 2^4 = -1 modulo 17, so sending zeta(8) to 2 is a homomorphism of rings
NONE = "(none)"  # no word is written so


def in_field(model: Model, matrix: Matrix) -> Matrix:
    return lifted(matrix, model.field, FIELD)


def ring_of(model: Model) -> str:
    """The smaller ring if the entries have no odd power of zeta(8)."""
    numbers = (x for matrix in model.generators for row in in_field(model, matrix) for x in row.values())
    return "Z[1/sqrt(2), i]" if any(any(x[2::2]) for x in numbers) else "Z[1/2, i]"


def unitary_model(proof: Proof, number: Json) -> Model:
    model = proof.item(number, Model)
    for matrix in model.generators:
        require_unitary(proof, FIELD, in_field(model, matrix))
    return model


def require_matrix(proof: Proof, model: Model, word: Json, matrix: Matrix) -> None:
    require(
        in_field(model, model.evaluate(proof, model.theory.word(word))) == matrix, "a word has another matrix"
    )


def determinant(proof: Proof, matrix: Matrix) -> int:
    """Modulo the prime, by elimination, for an invertible matrix."""
    proof.spend(len(matrix) ** 3)
    rows, result = [[0] * len(matrix) for _ in matrix], 1
    for row, entries in zip(rows, matrix, strict=True):
        for column, x in entries.items():
            row[column] = sum(c * ZETA**a for a, c in enumerate(x[1:])) * pow(x[0], -1, PRIME) % PRIME
    while rows:
        place = [bool(row[0]) for row in rows].index(True)
        pivot = rows.pop(place)
        result, scale = result * pivot[0] * (-1) ** place % PRIME, pow(pivot[0], -1, PRIME)
        rows = [
            [(x - row[0] * scale * y) % PRIME for x, y in zip(row, pivot, strict=True)][1:] for row in rows
        ]
    return result


def require_out_of_reach(proof: Proof, model: Model, matrix: Matrix, order: Json) -> None:
    """Every word's determinant has an order that divides this one, and the matrix's has not."""
    exponent = integer(order, 1, PRIME)
    determinants = [determinant(proof, in_field(model, generator)) for generator in model.generators]
    require(
        all(pow(d, exponent, PRIME) == 1 for d in determinants), "a letter's determinant has another order"
    )
    require(pow(determinant(proof, matrix), exponent, PRIME) != 1, "the determinant forbids no word")


def at(size: int, start: int, block: list[list[Number | None]]) -> Matrix:
    """The identity, with a block on its diagonal."""
    matrix = identity(size)
    matrix[start : start + len(block)] = [{start + c: x for c, x in enumerate(row) if x} for row in block]
    return matrix


def generates(proof: Proof, of: Json, words: Json) -> Fact:
    """There are words for a phase, the swaps of neighbours and a mixer, and those generate the unitary group.

    For scale a unit column by powers of 1 + zeta until it is integral. If it needed scaling, its norm is
    even, so two entries are odd. After a phase, the mixer makes both even. Repeating this for each column
    leaves a monomial matrix. The gates have finite orders, so their inverses are words too.
    """
    model = unitary_model(proof, of)
    size, (zeta, scale) = model.dimension, RINGS[ring_of(model)]
    proof.store(size * size)
    gates = [at(size, 0, [[zeta]]), *(at(size, j, [[None, ONE], [ONE, None]]) for j in range(size - 1))]
    if size > 1:
        gates.append(at(size, 0, [[scale, scale], [scale, FIELD.multiply(scale, (1, -1))]]))
    for gate, word in zip(gates, sequence(words), strict=True):
        require_matrix(proof, model, word, gate)
    return Fact({"query": "generates", "model": model.data}, True)


def not_generates(proof: Proof, of: Json, order: Json) -> Fact:
    """The determinant is multiplicative, and no word has that of one phase."""
    model = unitary_model(proof, of)
    require_out_of_reach(proof, model, at(model.dimension, 0, [[RINGS[ring_of(model)][0]]]), order)
    return Fact({"query": "generates", "model": model.data}, False)


def circuit(proof: Proof, of: Json, entries: Json, word: Word) -> Fact:
    """The word is multiplied out."""
    model = unitary_model(proof, of)
    require_matrix(proof, model, word, FIELD.read_matrix(entries, model.dimension))
    return Fact({"query": "synthesis", "model": model.data, "unitary": entries}, model.theory.text(word))


def no_circuit(proof: Proof, of: Json, entries: Json, order: Json) -> Fact:
    """The determinant is multiplicative, and no word has that of the matrix."""
    model = unitary_model(proof, of)
    matrix = FIELD.read_matrix(entries, model.dimension)
    require_unitary(proof, FIELD, matrix)
    require_out_of_reach(proof, model, matrix, order)
    return Fact({"query": "synthesis", "model": model.data, "unitary": entries}, NONE)


def stated_model(data: Json) -> Model:
    return Model(
        Theory(data["presentation"]), {key: part for key, part in data.items() if key != "presentation"}
    )


def is_circuit(found: Found, claimed: Json) -> bool:
    """Every word with the matrix is the same answer."""
    if NONE in (claimed, found.part):
        return bool(claimed == found.part)
    model, word = stated_model(found.question["model"]), []
    model.letters = [in_field(model, matrix) for matrix in model.generators]
    for matrix in model.letters:
        require_unitary(found.proof, FIELD, matrix)
    model.field, model.letters = FIELD, model.letters + [adjoint(FIELD, matrix) for matrix in model.letters]
    for generator, exponent in powers(claimed, model.theory):
        found.proof.store(abs(exponent))
        word += [model.theory.generators.index(generator) + len(model.generators) * (exponent < 0)] * abs(
            exponent
        )
    return model.evaluate(found.proof, word) == FIELD.read_matrix(found.question["unitary"], model.dimension)


CIRCUIT = Claimable(
    is_circuit, lambda question, text: "none" if text == NONE else word_in_words(question, text)
)


def generates_in_words(question: Json, value: Json) -> list[str]:
    data = fields(question, "query", "model")[1]
    model = stated_model(data)
    group = f"the unitary {model.dimension} x {model.dimension} matrices over {ring_of(model)}"
    verb = "are" if truth(value) else "are not"
    return [f"the matrices of words in the model {model.name} {verb} exactly {group}", *model_in_words(data)]


def circuit_in_words(question: Json, value: Json) -> list[str]:
    _, data, entries = fields(question, "query", "model", "unitary")
    matrix = FIELD.spell_matrix(FIELD.read_matrix(entries, stated_model(data).dimension))
    answer = "no word has the matrix M, phase included"
    if value != NONE:
        answer = f"M is the product, in the written order, of {word_in_words(question, value)}"
    return [f"in the model {quoted(data['name'])}, {answer}", f"M is {matrix}", *model_in_words(data)]
