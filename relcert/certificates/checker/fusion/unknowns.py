"""The equations on F and R as polynomials in numbered unknowns."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm

from ..proof import Proof
from ..shapes import Json, Rejected, truth
from .equations import Difference, backward, forward, hexagon, pentagon, round_trip
from .numbers import metered_field
from .rings import Key, Ring
from .trees import Trees

Monomial = tuple[tuple[int, int], ...]  # unknowns, each with an exponent, which may be negative
Term = tuple[Fraction, Monomial]


class Polynomial:
    """A list of terms, which need not be collected."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = list(terms)

    def __add__(self, other: "Polynomial | int") -> "Polynomial":
        return Polynomial(self.terms + terms_of(other))

    def __mul__(self, other: "Polynomial | int") -> "Polynomial":
        return Polynomial((c * k, m + n) for c, m in self.terms for k, n in terms_of(other))

    def __sub__(self, other: "Polynomial | int") -> "Polynomial":
        return self + Polynomial(terms_of(other)) * -1

    def __rsub__(self, other: int) -> "Polynomial":
        return self * -1 + other

    __radd__, __rmul__ = __add__, __mul__


def terms_of(x: Polynomial | int) -> list[Term]:
    return x.terms if isinstance(x, Polynomial) else [(Fraction(x), ())]


def unknown(number: int) -> Polynomial:
    return Polynomial([(Fraction(1), ((number, 1),))])


class System:
    """The unknowns are F and R; their inverses; each 1 / F[a,a*,a,a,1,1]; each twist theta_a; and zeta."""

    def __init__(self, proof: Proof, ring: Ring, braided: bool) -> None:
        self.ring, self.braided, self.trees = ring, braided, Trees(proof, ring)
        f_keys, r_keys = self.trees.f_keys, self.trees.r_keys() if braided else []
        self.keys = f_keys + r_keys
        count = len(self.keys)
        proof.store(40 * count)
        self.symbols = {key: unknown(x) for x, key in enumerate(self.keys)}
        self.moves = forward(self.symbols)
        self.inverses = backward({key: unknown(count + x) for x, key in enumerate(self.keys)})
        self.reciprocals = [unknown(2 * count + a) for a in ring.labels]
        self.thetas = [unknown(2 * count + ring.rank + a) for a in ring.labels] if braided else []
        self.zeta = 2 * count + 2 * ring.rank
        self.units, given, placed = self.trees.unit_entries(), ring.given, self.trees.placed
        self.given = {} if given.decimal else placed(given.f, f_keys)
        self.given |= placed(given.r, r_keys) if braided and not given.decimal else {}
        self.twists = {a: h % 1 for a, h in enumerate(ring.twists) if braided and h is not None}
        orders = [h.denominator for h in self.twists.values()]
        self.field = metered_field(proof, lcm(given.field.order, *orders))

    def in_zeta(self, denominator: int, coefficients: Iterable[int]) -> Polynomial:
        powers = ((c, ((self.zeta, n),) if n else ()) for n, c in enumerate(coefficients) if c)
        return Polynomial((Fraction(c, denominator), monomial) for c, monomial in powers)

    def equations(self, family: Json, start: Key) -> Difference:
        """Those of a family that start from a tree, by final tree; or the one about a symbol or label."""
        match family, start:
            case "pentagon", _:
                return pentagon(self.moves, start)
            case "hexagon", _:
                return hexagon(self.moves, self.moves, start)
            case "inverse hexagon", _:
                return hexagon(self.moves, self.inverses, start)
            case "inverse", _:
                return round_trip([self.moves, self.inverses], start)
            case "balance", (v,):
                a, b, c = (self.thetas[label] for label in self.trees.vertices[v][:3])
                return round_trip([self.moves, self.moves], start, a * b, c)
            case "unit", _:
                return {(): self.symbols[start] - self.units[start]}
            case "given", _:
                x = self.field.lift(self.given[start], self.ring.given.field)
                return {(): self.symbols[start] - self.in_zeta(x[0], x[1:])}
            case "rigid", (a,):
                return {(): self.symbols[self.trees.loop(a)] * self.reciprocals[a] - 1}
            case "dual", (a,):
                return {(): self.thetas[a] - self.thetas[self.ring.dual[a]]}
            case "twist", (a,):
                return {
                    (): self.thetas[a] - self.in_zeta(1, [0] * int(self.twists[a] * self.field.order) + [1])
                }
            case "zeta", ():
                return {(): self.in_zeta(1, self.field.modulus)}
        raise Rejected("there is no such equation")


def symbol_equations(proof: Proof, of: Json, braided: Json) -> System:
    """Every fusion category with these rules solves them; if braided, every ribbon one with these twists."""
    return System(proof, proof.item(of, Ring), truth(braided))
