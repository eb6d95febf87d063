"""How nearly decimal symbols satisfy the equations."""

from fractions import Fraction

from ..proof import Fact, Proof
from ..shapes import Json, require
from ..words.cyclotomic import ZERO, Field, Number
from .equations import Equations, Failures, swapped
from .numbers import Residues, conjugate, fraction, lift
from .rings import Ring, Table

PLACES = 40  # to which the inverse of an R-symbol is rounded


def residuals(proof: Proof, of: Json, tolerance: Json) -> Fact:
    """Decimals are exact rational numbers, so each residual is computed exactly and then rounded up."""
    ring, field = proof.item(of, Ring), Field(4)
    given = ring.given
    f, r = ({key: lift(field, x, given.field) for key, x in table.items()} for table in (given.f, given.r))
    require(sorted(f) == ring.sextuples(proof), "the F-symbols are not all given")
    require(sorted(r) in ([], list(ring.triples())) and ZERO not in r.values(), "an R-symbol is missing or 0")
    adjoint: Table = {key: conjugate(field, x) for key, x in f.items()}
    inverse: Table = {key: rounded_inverse(field, x) for key, x in r.items()}
    numbers = [x for table in (f, r, adjoint, inverse) for x in table.values()]
    residues = Residues(field, numbers, 3, ring.rank + 1)
    equations = Equations(proof, ring, residues, f)
    squares = {
        "unit": largest_square(residues, equations.unit()),
        "pentagon": largest_square(residues, equations.pentagon()),
    }
    if r:
        tables = r, swapped(inverse)
        squares["hexagon"] = max(largest_square(residues, equations.hexagon(table)) for table in tables)
    value = {
        "within": fraction(tolerance) >= 0 and max(squares.values()) <= fraction(tolerance) ** 2,
        "bound": root_bound(max(squares.values())),
        "bounds": {name: root_bound(square) for name, square in squares.items()},
        "unitarity": root_bound(largest_square(residues, equations.inverse(adjoint))),
    }
    return Fact({"query": "residuals", "fusion": ring.data, "tolerance": tolerance}, value)


def rounded_inverse(field: Field, x: Number) -> Number:
    denominator, real, imaginary = (*x, 0)[:3]
    scale = Fraction(denominator * 10**PLACES, real**2 + imaginary**2)
    return field.number(10**PLACES, [round(real * scale), round(-imaginary * scale)])


def largest_square(residues: Residues, failures: Failures) -> Fraction:
    """D^3 times a residual is x + i y with |x|, |y| < B / 2, so its residue x + B y gives back x and y."""
    base, scale, largest = residues.base, residues.denominator**3, 0
    half, offset = base // 2, base // 2 * (base + 1)
    for _, residue in failures:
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
