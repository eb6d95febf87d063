"""How nearly decimal symbols satisfy the equations."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from ..proof import Fact, Proof
from ..shapes import Json, require
from ..words.cyclotomic import ONE, ZERO, Field, Number
from .equations import Evaluator, bends
from .numbers import conjugate, fraction
from .rings import Ring, Table
from .trees import Trees

PLACES = 40  # to which the inverse of R is rounded

GAUSSIAN = Field(4)


def residuals(proof: Proof, of: Json, tolerance: Json) -> Fact:
    """Decimals are exact rational numbers, so each residual is computed exactly and then rounded up."""
    ring = proof.item(of, Ring)
    given, trees = ring.given, Trees(proof, ring)
    r_keys = trees.r_keys() if given.r else []
    tables = trees.placed(given.f, trees.f_keys), trees.placed(given.r, r_keys), given.pivots
    f, r, pivots = ({key: GAUSSIAN.lift(x, given.field) for key, x in table.items()} for table in tables)
    require(len(f) == len(trees.f_keys), "the F-symbols are not all given")
    require(len(r) == len(r_keys), "an R-symbol is missing")
    require(len(pivots) in (0, ring.rank), "a pivotal coefficient is missing")
    adjoint: Table = {key: conjugate(GAUSSIAN, x) for key, x in f.items()}
    inverse = rounded_inverse(proof, trees, r)
    evaluator = Evaluator(proof, trees, GAUSSIAN, 3, f, r, adjoint, inverse)
    squares = {
        "unit": largest_square(evaluator, evaluator.unit(f)),
        "pentagon": largest_square(evaluator, evaluator.pentagons(f, ring.labels)),
    }
    if r:
        both = evaluator.hexagons(f, r), evaluator.hexagons(f, inverse, True)
        squares["hexagon"] = max(largest_square(evaluator, failures) for failures in both)
    if pivots:
        quintic = Evaluator(proof, trees, GAUSSIAN, 5, f, pivots)
        require(ZERO not in pivots.values(), "a pivotal coefficient is 0")
        squares["pivotal"] = largest_square(quintic, quintic.pivotal(bends(trees, f), pivots))
    value = {
        "within": fraction(tolerance) >= 0 and max(squares.values()) <= fraction(tolerance) ** 2,
        "bound": root_bound(max(squares.values())),
        "bounds": {name: root_bound(square) for name, square in squares.items()},
        "unitarity": root_bound(largest_square(evaluator, evaluator.inverses(f, adjoint))),
    }
    return Fact({"query": "residuals", "fusion": ring.data, "tolerance": tolerance}, value)


def rounded_inverse(proof: Proof, trees: Trees, r: Table) -> Table:
    inverse: Table = {}
    for a, b, c in trees.ring.triples() if r else ():
        copies = range(trees.ring.products[a][b][c])
        keys = [[(trees.number[a, b, c, i], trees.number[b, a, c, j]) for j in copies] for i in copies]
        rows = inverted(proof, [[r[key] for key in row] for row in keys])
        for i, j in product(copies, repeat=2):
            denominator, *parts = rows[j][i]
            rounded = [round(Fraction(part * 10**PLACES, denominator)) for part in parts]
            inverse[keys[i][j]] = GAUSSIAN.number(10**PLACES, rounded)
    return inverse


def inverted(proof: Proof, matrix: list[list[Number]]) -> list[list[Number]]:
    """By Gauss and Jordan's elimination."""
    size, add, times = len(matrix), GAUSSIAN.add, GAUSSIAN.multiply
    rows = [row + [ONE if i == j else ZERO for j in range(size)] for i, row in enumerate(matrix)]
    for j in range(size):
        proof.spend(size**2 * max(x[0].bit_length() // 64 + 4 for row in rows for x in row) ** 2)
        rows[j:] = sorted(rows[j:], key=lambda row: row[j] == ZERO)
        require(rows[j][j] != ZERO, "an R-matrix is singular")
        denominator, x, y = (*rows[j][j], 0)[:3]
        scale = GAUSSIAN.number(x * x + y * y, [denominator * x, -denominator * y])
        pivot = [times(scale, entry) for entry in rows[j]]
        factors = [times(row[j], (1, -1)) for row in rows]
        rows = [
            list(map(add, row, (times(k, z) for z in pivot))) for row, k in zip(rows, factors, strict=True)
        ]
        rows[j] = pivot
    return [row[size:] for row in rows]


def largest_square(evaluator: Evaluator, failures: Iterator[int]) -> Fraction:
    """D^degree times a residual is x + i y with |x|, |y| < B / 2, so its residue x + B y gives x and y."""
    residues = evaluator.residues
    base, scale, largest = residues.base, residues.denominator**evaluator.degree, 0
    half, offset = base // 2, base // 2 * (base + 1)
    for residue in failures:
        y, x = divmod((residue * scale + offset) % residues.modulus, base)
        largest = max(largest, (x - half) ** 2 + (y - half) ** 2)
    return Fraction(largest, scale**2)


def root_bound(square: Fraction) -> str:
    """The least number of one significant digit that is at least the square root, such as 3e-20."""
    if not square:
        return "0"
    exponent = (len(str(square.numerator)) - len(str(square.denominator))) // 2 - 2
    while (9 * Fraction(10) ** exponent) ** 2 < square:
        exponent += 1
    digit = min(n for n in range(1, 10) if (n * Fraction(10) ** exponent) ** 2 >= square)
    return f"{digit}e{exponent}"
