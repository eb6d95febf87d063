"""The rules for the dimension of the code space on a torus."""

from collections import Counter
from math import prod

from ..linear.forms import howell_rows
from ..linear.products import Rows, identity, read_rows
from ..proof import Fact, Proof
from ..shapes import Json, require
from .anyons import DOWN, LEFT, RIGHT
from .finite import FiniteCode, size
from .periods import translated
from .statistics import Statistics


def span_size(proof: Proof, rows: Rows, modulus: int, transform: Json) -> tuple[int, Rows]:
    """The number of combinations of the rows, and generators of the combinations that are zero."""
    form = howell_rows(proof, rows, modulus, read_rows(transform, modulus, len(rows)))
    return prod(modulus // next(filter(None, row)) for row in form), transform[len(form) :]


def binary_rank(code: FiniteCode) -> int:
    """Rows whose highest bits differ are independent."""
    by_highest_bit: dict[int, int] = {}
    for row in code.stabilizers:
        bits, steps = sum(1 << column for column in row), 0
        while bits.bit_length() in by_highest_bit:
            bits, steps = bits ^ by_highest_bit[bits.bit_length()], steps + 1
        code.proof.spend((1 + steps) * (1 + code.n // 512))
        code.proof.store(code.n // 32)
        if bits:
            by_highest_bit[bits.bit_length()] = bits
    return len(by_highest_bit)


def phase_of(code: FiniteCode, phases: list[int], exponents: dict[int, int]) -> int:
    """Of a product of powers of stabilizers. Each is exp(i pi phase / d) X^a Z^b, and Z X = zeta(d) X Z."""
    phase, so_far = 0, Counter[int]()
    for number, times in exponents.items():
        row = code.stabilizers[number]
        code.proof.spend(4 * len(row))
        own = sum(power * row.get(column + code.n, 0) for column, power in row.items())
        crossed = sum(power * so_far[column + code.n] for column, power in row.items())
        phase += times * (phases[number] + (times - 1) * own + 2 * crossed)
        so_far.update({column: times * power for column, power in row.items()})
    return phase % (2 * code.modulus)


def dimension_of(code: FiniteCode, transform: Json) -> int:
    """d^n over the order of the stabilizer group; or 0, if that group holds a scalar other than 1."""
    proof, modulus, count = code.proof, code.modulus, len(code.stabilizers)
    if transform is None:
        signs_agree = code.phases is None or (code.is_css() and not any(code.phases))
        require(modulus == 2 and signs_agree, "this code needs a transformation")
        return 1 << code.n - binary_rank(code)
    proof.store(2 * code.n * count)
    rows = [[row.get(column, 0) for column in range(2 * code.n)] for row in code.stabilizers]
    order, relations = span_size(proof, rows, modulus, transform)
    scalars = [{k: modulus} for k in range(count)] + [{k: n for k, n in enumerate(r) if n} for r in relations]
    if code.phases is not None and any(phase_of(code, code.phases, scalar) for scalar in scalars):
        return 0
    return int(modulus**code.n // order)


def by_elimination(proof: Proof, transform: Json) -> Fact:
    """The dimension is d^n over the order of the stabilizer group, which an echelon form gives."""
    code = FiniteCode(proof)
    return Fact(
        {"query": "code_space", **code.about}, size(code.modulus, code.n, dimension_of(code, transform))
    )


def by_anyons(proof: Proof, record: Json, transform: Json) -> Fact:
    """With as many stabilizers as qudits, the dimension is the number of syndromes modulo those of operators.

    If every syndrome is an anyon, these are the anyons modulo their trips round the torus.
    """
    found = proof.item(record, Statistics).anyons
    (a, b), (c, e) = torus = read_rows(proof.question["torus"], 0, 2, 2)
    require(a * e != b * c, "the vectors of the torus are parallel")
    code, count, modulus = found.code, len(found.orders), found.code.ring.modulus
    require(found.all_mobile and len(code.stabilizers) == code.qudits, "the stabilizers are not independent")
    basis = identity(proof, count)
    rows = [
        [entry * order % modulus for entry in row] for row, order in zip(basis, found.orders, strict=True)
    ]
    for i, j in ((i, j) if j >= 0 else (-i, -j) for i, j in torus):
        images = translated(proof, found, DOWN, basis, [j] * count)
        images = translated(proof, found, LEFT if i > 0 else RIGHT, images, [abs(i)] * count)
        rows += [
            [(entry - (m == k)) % modulus for m, entry in enumerate(row)] for k, row in enumerate(images)
        ]
    dimension = modulus**count // span_size(proof, rows, modulus, transform)[0] if count else 1
    question = {"query": "code_space", "code": code.data, "torus": torus}
    return Fact(question, size(modulus, code.qudits * abs(a * e - b * c), dimension))
