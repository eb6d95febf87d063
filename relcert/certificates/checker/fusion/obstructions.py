"""Theorems by which fusion rules have no category, no braiding, or not the twists that are given."""

from collections import Counter
from math import comb, isqrt

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from .modular import ModularData, require_dimensions, require_s_matrix
from .rings import Ring
from .symbols import question


def not_commutative(proof: Proof, of: Json) -> Fact:
    """A braiding makes a b isomorphic to b a."""
    ring = proof.item(of, Ring)
    require(not ring.commutative, "the rules are commutative")
    return Fact(question(ring, True), {"solvable": False, "obstruction": "commutativity"})


def codegree_obstruction(
    proof: Proof, of: Json, braided: Json, polynomial: Json, vector: Json, point: Json, cofactor: Json
) -> Fact:
    """By Ostrik's theorem, in a fusion category the eigenvalues of the sum of all a a* are d-numbers.

    Those are the roots of the irreducible x^m + c_1 x^(m-1) + ... + c_m in which c_m^i divides each c_i^m.
    """
    ring = proof.item(of, Ring)
    c, v = [1, *integers(polynomial)], integers(vector, length=ring.rank)
    m = integer(len(c) - 1, 1, ring.rank + 1)
    proof.spend(m * ring.total * 4 + (m * max(map(abs, c + v)).bit_length() // 64) ** 2 * m)

    def times(a: int, element: list[int]) -> list[int]:
        result = [0] * ring.rank
        for x, summands in zip(element, ring.products[a], strict=True):
            for b, n in summands.items():
                result[b] += n * x
        return result

    image = [0] * ring.rank
    for coefficient in c:  # Horner's rule
        parts = [times(a, times(ring.dual[a], image)) for a in ring.labels]
        image = [coefficient * x + sum(column) for x, *column in zip(v, *parts, strict=True)]
    require(any(v) and not any(image), "the polynomial is not shown to have an eigenvalue for a root")
    require_irreducible(proof, c[::-1], integer(point), integer(cofactor, 1))
    require(any(c[i] ** m % c[m] ** i for i in range(1, m)), "the roots are d-numbers")
    return Fact(question(ring, braided), {"solvable": False, "obstruction": "codegrees", "polynomial": c})


def require_irreducible(proof: Proof, c: list[int], point: int, k: int) -> None:
    """No root is within k of the point, so every monic factor exceeds k there.

    But the whole is k times a prime there, so of two factors one would divide k.
    """
    proof.spend(len(c) ** 2 * (1 + len(c) * (abs(point) + k).bit_length() // 64) ** 2)
    value, *taylor = (
        abs(sum(c[i] * comb(i, j) * point ** (i - j) for i in range(j, len(c)))) for j in range(len(c))
    )
    require(value > sum(x * k**j for j, x in enumerate(taylor, 1)), "a root may lie near the point")
    prime, rest = divmod(value, k)
    proof.spend(isqrt(prime))
    require(
        not rest and all(prime % n for n in range(2, isqrt(prime) + 1)), "the value is not k times a prime"
    )


def vafa_obstruction(proof: Proof, of: Json, combination: Json) -> Fact:
    """On Hom(a b c, d), the twists of the three pairs multiply to those of a, b, c and d.

    Determinants make that Vafa's equation. A sum of multiples of such equations fails for the given twists.
    """
    ring = proof.item(of, Ring)
    require(ring.commutative, "rules that are not commutative have no twists")
    totals: Counter[int] = Counter()  # a label and its dual have one twist
    for *labels, multiple in sequence(combination):
        a, b, c, d = integers(labels, 0, ring.rank)
        proof.spend(4 * ring.rank)
        size = sum(n * ring.products[e][c].get(d, 0) for e, n in ring.products[a][b].items())
        exponents = [(x, -size) for x in labels]
        for x, y, z in ((a, b, c), (b, c, a), (a, c, b)):
            exponents += [(e, n * ring.products[e][z].get(d, 0)) for e, n in ring.products[x][y].items()]
        for x, n in exponents:
            totals[min(x, ring.dual[x])] += n * integer(multiple)
    given = {a: h for a, h in enumerate(ring.twists) if h is not None}
    require(all(a in given or not n for a, n in totals.items()), "the sum holds a twist that is not given")
    require(sum(totals[a] * h for a, h in given.items()) % 1 != 0, "the twists satisfy the sum")
    return Fact(question(ring, True), {"solvable": False, "obstruction": "vafa"})


def twists_not_unitary(proof: Proof, of: Json, value: Json) -> Fact:
    """A unitary solution has the positive dimensions, and the rows of its S-matrix are characters."""
    ring = proof.item(of, Ring)
    data = ModularData(proof, ring, value)
    require(bool(data.twists) and None not in ring.twists, "the twists are not all given")
    require_dimensions(data, positive=True)
    require_s_matrix(data)
    require(not all(map(data.is_character, data.s)), "the Verlinde formula holds")
    return Fact({**question(ring, True), "unitary": True}, {"solvable": False, "obstruction": "verlinde"})
