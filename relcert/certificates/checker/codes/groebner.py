"""Verifying a Gröbner basis over R, and with it that a matrix has no more kernel than is claimed.

A monomial is ordered as one in the four variables x, x^-1, y, y^-1: by degree, then as in a dictionary.
"""

from collections.abc import Iterator
from math import gcd

from ..shapes import Json, fields, require, sequence
from .vectors import Ring, Vector, units

Lead = tuple[int, int, int, int]  # component, i, j, coefficient
Multiplier = tuple[int, int, int]  # scale, i, j


def weight(component: int, i: int, j: int, u: int = 0, v: int = 0) -> tuple[int, ...]:
    """The place in the order of x^i y^j times x^u y^v, before any variable cancels its inverse."""
    exponents = [max(s * a, 0) + max(s * b, 0) for a, b in ((i, u), (j, v)) for s in (1, -1)]
    return sum(exponents), *exponents, component


def lead(vector: Vector) -> Lead:
    term = max(vector, key=lambda term: weight(*term))
    return *term, vector[term]


def within(inner: int, outer: int) -> bool:
    """Whether x^inner divides x^outer with nothing cancelling."""
    return 0 <= inner <= outer or outer <= inner <= 0


def cancelling_multipliers(leads: list[Lead], number: int, modulus: int) -> Iterator[Multiplier]:
    """Those after which a leading term loses a variable, vanishes, or is cancelled by an earlier one."""
    component, i, j, coefficient = leads[number]
    yield from ((1, u, v) for u, v in ((1, 0), (-1, 0), (0, 1), (0, -1)) if u * i < 0 or v * j < 0)
    yield modulus // gcd(modulus, coefficient), 0, 0
    for other, u, v, theirs in leads[:number]:
        if other == component and u * i >= 0 and v * j >= 0:
            yield theirs // gcd(theirs, coefficient), max(i, u, key=abs) - i, max(j, v, key=abs) - j


def verify_basis(
    ring: Ring, generators: list[Vector], matrix: list[Vector], kernel: list[Vector], witness: Json
) -> list[Lead]:
    """The leading terms of a Gröbner basis P A of a module that holds the generators' images under A.

    Modulo `kernel`, each generator is a combination of the elements P, and each cancelling multiple of one
    is a combination of lower weight. So a combination of least weight has a top term that does not cancel.
    """
    listed, expressions, multiples = fields(witness, "elements", "generators", "multiples")
    require(not any(ring.apply(row, matrix) for row in kernel), "a claimed member of a kernel is not in it")
    elements = ring.matrix(listed, len(matrix))
    leads = [lead(ring.apply(element, matrix)) for element in elements]

    def quotient(vector: Vector, by_elements: Json, by_kernel: Json) -> Vector:
        found = ring.vector(by_elements, len(elements))
        total = ring.sum((found, elements), (ring.vector(by_kernel, len(kernel)), kernel))
        require(total == vector, "a division does not multiply out")
        return found

    for generator, expression in zip(generators, sequence(expressions, len(generators)), strict=True):
        quotient(generator, *sequence(expression, 2))
    lowered: list[list[Multiplier]] = [[(ring.modulus, 0, 0)] for _ in elements]
    for multiple in sequence(multiples):
        number, scale, i, j, *expression = sequence(multiple, 6)
        product = ring.apply(ring.vector([[number, i, j, scale]], len(elements)), elements)
        top = weight(*leads[number][:3], i, j), number
        lower = all((weight(*leads[k][:3], u, v), k) < top for k, u, v in quotient(product, *expression))
        require(lower, "a division does not lower the leading term")
        lowered[number].append((scale, i, j))
    for number, known in enumerate(lowered):
        ring.proof.spend((number + 1) * len(known))
        for scale, i, j in cancelling_multipliers(leads, number, ring.modulus):
            covered = any(scale % s == 0 and within(u, i) and within(v, j) for s, u, v in known)
            require(covered, "a cancelling multiple is not divided")
    return leads


def require_kernel(ring: Ring, matrix: list[Vector], kernel: list[Vector], witness: Json) -> None:
    """The rows of `kernel` span the kernel of the matrix: what maps to zero has no leading term to show."""
    verify_basis(ring, units(len(matrix)), matrix, kernel, witness)
