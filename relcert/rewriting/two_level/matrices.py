"""Between the matrices of models and exact columns. This is the one module here that loads FLINT."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from math import gcd, lcm

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.presentations import Json, Presentation
from relcert.errors import InputError

from .columns import Product, columns_of, inverse_of, raised, reduced
from .gate_sets import GateSet
from .gates import Gate, all_gates
from .unitaries import EIGHTH, GAUSSIAN, Ring

Refuse = Callable[[str, str, tuple[int, ...]], Exception]  # a message, a hint, and a row or entry at fault


def coordinates(ring: Ring, number: Cyclotomic) -> list[int] | None:
    """A power of 2 and then the coefficients of the numerator over it, if the number is in the ring."""
    if 8 % number.order:  # each coefficient is then a quarter of a trace from Q(zeta(8))
        order = lcm(number.order, 8)
        fixing = [k for k in range(1, order, 8) if gcd(k, order) == 1]
        lifted = number.lifted(order)
        if any(lifted.substituted(order, k) != lifted for k in fixing):
            return None
        strides = [next(k for k in range(j, 8 * order, 8) if gcd(k, order) == 1) for j in (1, 3, 5, 7)]
        turned = (lifted * zeta(8) ** -power for power in range(4))
        traces = (sum((x.substituted(order, k) for k in strides), Cyclotomic.of(0)) / 4 for x in turned)
        terms = (
            Cyclotomic.from_json(8, trace.to_json()) * zeta(8) ** power for power, trace in enumerate(traces)
        )
        number = sum(terms, Cyclotomic.of(0))
    denominator, *numerator = [*number.lifted(8).to_json(), 0, 0, 0, 0][:5]
    if denominator.bit_count() != 1 or (ring is GAUSSIAN and any(numerator[1::2])):
        return None
    return [denominator, *numerator[:: 4 // ring.degree]]


def _input_error(message: str, hint: str, place: tuple[int, ...]) -> Exception:
    return InputError(message, hint=hint)


def unitary_rows(ring: Ring, matrix: Matrix, refuse: Refuse = _input_error) -> list[list[list[int]]]:
    """The coordinates of each entry of a matrix that is unitary over the ring."""
    rows = []
    for r, row in enumerate(matrix.rows):
        rows.append([[1, *[0] * ring.degree]] * matrix.dimension)
        for column in sorted(row):
            if (entry := coordinates(ring, row[column])) is None:
                raise refuse(
                    f"the entry [{r},{column}] is not in {ring.name}: it is {row[column]}",
                    f"entries are integer polynomials in zeta({ring.order}), over a power of 2; "
                    "indices start at 0",
                    (r, column),
                )
            rows[r][column] = entry
    gram = matrix * matrix.adjoint()
    faults = [(r, r) for r in range(len(rows)) if gram[r, r] != 1]
    faults += [(r, other) for r, row in enumerate(gram.rows) for other in sorted(row) if other < r]
    for r, other in faults[:1]:
        hint = f"row {r} is no unit vector" if r == other else f"rows {other} and {r} are not orthogonal"
        raise refuse(
            f"this matrix is not unitary: the entry [{r},{other}] of M adjoint(M) is {gram[r, other]}, "
            f"not {int(r == other)}",
            f"{hint}; indices start at 0",
            (r,),
        )
    return rows


def eighth_json(ring: Ring, rows: list[list[list[int]]]) -> Json:
    """The matrix with these coordinates, as a certificate writes it over Q(zeta(8))."""
    return Matrix.of([[Cyclotomic.from_json(ring.order, entry) for entry in row] for row in rows]).to_json(8)


def product_of(ring: Ring, matrix: Matrix) -> Product:
    """The rows of a unitary matrix, conjugated, are the columns of its inverse."""
    columns = []
    for row in unitary_rows(ring, matrix):
        twos = max(entry[0] for entry in row).bit_length() - 1
        vector = tuple(
            tuple(c * (1 << twos) // d for c in (first, *(-c for c in reversed(others))))
            for d, first, *others in row
        )
        for _ in range(twos * ring.degree):
            vector = raised(vector)
        columns.append(reduced(twos * ring.degree, tuple(tuple(c >> twos for c in x) for x in vector)))
    return inverse_of(ring, columns)


def matrix_of(ring: Ring, product: Product) -> Matrix:
    rows: list[dict[int, Cyclotomic]] = [{} for _ in product.monomial.sources]
    for index, (exponent, vector) in enumerate(columns_of(ring, product)):
        for row, entry in zip(rows, vector, strict=True):
            if any(entry):
                row[index] = (
                    Cyclotomic.from_json(ring.order, [1, *entry]) / (zeta(ring.order) + 1) ** exponent
                )
    return Matrix(rows)


def model_of(name: str, presentation: Presentation, ring: Ring, generators: Iterable[Product]) -> Model:
    return Model(name, presentation, tuple(matrix_of(ring, product) for product in generators))


def ring_of(model: Model) -> Ring:
    """Z[1/2, i] if that holds every entry."""
    entries = (entry for matrix in model.matrices for row in matrix.rows for entry in row.values())
    return GAUSSIAN if all(coordinates(GAUSSIAN, entry) for entry in entries) else EIGHTH


@lru_cache(8)
def gate_set_of(model: Model) -> GateSet:
    """Raises InputError unless every generator's matrix is unitary over one of the two rings."""
    ring, generators = ring_of(model), []
    for name, matrix in zip(model.presentation.generators, model.matrices, strict=True):
        try:
            generators.append(product_of(ring, matrix))
        except InputError as error:
            raise InputError(f"in {model.name}({name}), {error.message}", hint=error.hint) from None
    return GateSet(model.presentation, ring, model.dimension, generators)


@lru_cache(8)
def level_letters(model: Model) -> dict[Gate, int] | None:
    """The model's first generator for each gate over Z[1/2, i], if it has them all."""
    size, order = model.dimension, model.field_order
    if order % 4 or len(model.matrices) < size * size:
        return None
    found: dict[str, int] = {}
    for letter, matrix in zip(model.presentation.letter_of.values(), model.matrices, strict=True):
        found.setdefault(str(matrix.to_json(order)), letter)
    keys = {gate: str(matrix_of(GAUSSIAN, gate.product(size)).to_json(order)) for gate in all_gates(size)}
    return {gate: found[key] for gate, key in keys.items()} if found.keys() >= set(keys.values()) else None


def has_two_level_mixer(model: Model) -> bool:
    """A quick sign of a model by one- and two-level matrices: some generator mixes just two rows."""
    if model.dimension == 1:
        return model.field_order in (4, 8)
    return any(sum(len(row) > 1 for row in matrix.rows) == 2 for matrix in model.matrices)
