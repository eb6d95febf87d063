"""Solutions of the pentagon and hexagon equations."""

from functools import reduce

from ..proof import Fact, Proof
from ..shapes import Json, fields, integers, require, sequence, truth
from ..words.cyclotomic import ONE, ZERO, Number
from .equations import Equations, Failures, swapped
from .numbers import Residues, conjugate, is_positive, lift, metered_field, phase
from .rings import Key, Ring, Table


class Symbols:
    """The tables of a solution. Each lists, for every admissible key in order, a position in `numbers`."""

    def __init__(self, proof: Proof, ring: Ring, value: Json) -> None:
        keys = "solvable", "field", "numbers", "F", "F_inverse", "dimensions", "norms", "braiding"
        solvable, order, numbers, f, inverse, dimensions, norms, braiding = fields(value, *keys)
        require(solvable is True, "a solution is given, so the equations are solvable")
        self.ring, self.field = ring, metered_field(proof, order)
        self.numbers = [self.field.read(x) for x in sequence(numbers)]
        proof.spend(len(self.numbers) * self.field.order * self.field.degree)
        sextuples, triples = ring.sextuples(proof), list(ring.triples())
        self.f = self.table(sextuples, f)
        self.f_inverse = self.table(sextuples, inverse)  # transposed: the key ends with column, row
        self.dimensions = list(self.table([(a,) for a in ring.labels], dimensions).values())
        self.norms = {} if norms is None else self.table(triples, norms)
        self.braided = braiding is not None
        r, r_inverse, twists = fields(braiding, "R", "R_inverse", "twists") if self.braided else ([], [], [])
        self.r = self.table(triples if self.braided else [], r)
        self.r_inverse = self.table(list(self.r), r_inverse)
        self.twists = ring.read_twists(twists) if self.braided else []

    def table(self, keys: list[Key], data: Json) -> Table:
        positions = integers(data, 0, len(self.numbers), len(keys))
        return {key: self.numbers[position] for key, position in zip(keys, positions, strict=True)}

    def times(self, *factors: Number) -> Number:
        return reduce(self.field.multiply, factors)


def f_symbols(proof: Proof, of: Json, value: Json) -> Fact:
    """Every equation that defines a spherical, or ribbon, fusion category is generated and evaluated."""
    ring = proof.item(of, Ring)
    symbols = Symbols(proof, ring, value)
    conjugates = {x: conjugate(symbols.field, x) for x in symbols.numbers}
    residues = Residues(symbols.field, [*conjugates, *conjugates.values()], 3, ring.rank + 1)
    equations = Equations(proof, ring, residues, symbols.f)
    require_given(symbols)
    require(holds(equations.unit()), "an F-symbol with the unit is not 1")
    require_spherical(symbols)
    require(holds(equations.inverse(symbols.f_inverse)), "an F-matrix does not have the inverse given")
    require(holds(equations.pentagon()), "a pentagon fails")
    if symbols.braided:
        require_ribbon(symbols, equations)
    if symbols.norms:
        require_unitary(symbols, residues, conjugates)
    return Fact({"query": "f_symbols", "fusion": ring.data, "braided": symbols.braided}, value)


def holds(failures: Failures) -> bool:
    return next(failures, None) is None


def require_given(symbols: Symbols) -> None:
    given = symbols.ring.given
    tables = [(given.f, symbols.f), (given.r if symbols.braided else {}, symbols.r)]
    for wanted, found in [] if given.decimal else tables:
        lifted = {x: lift(symbols.field, x, given.field) for x in set(wanted.values())}
        require(all(found.get(key) == lifted[x] for key, x in wanted.items()), "a symbol is not as given")


def require_spherical(symbols: Symbols) -> None:
    """Rigidity, and that t_a = d_a F[a,a*,a,a,1,1] is a pivotal structure in which d_a = d_a*."""
    ring, f, d = symbols.ring, symbols.f, symbols.dimensions
    dual, pivots = ring.dual, []
    for a in ring.labels:
        loop = f[a, dual[a], a, a, 0, 0]
        require(loop == symbols.f_inverse[dual[a], a, dual[a], dual[a], 0, 0] != ZERO, "rigidity fails")
        require(d[a] == d[dual[a]] != ZERO, "a dimension is zero, or is not that of the dual")
        pivots.append(symbols.times(d[a], loop))
    for a, b, c in ring.triples():
        x, y, z = dual[a], dual[b], dual[c]
        bends = f[a, b, z, 0, c, x], f[b, z, a, 0, x, y], f[z, a, b, 0, y, c]
        require(pivots[c] == symbols.times(pivots[a], pivots[b], *bends), "the pivotal condition fails")


def require_ribbon(symbols: Symbols, equations: Equations) -> None:
    """Both hexagons, and that d_a theta_a is the sum of d_c R[a,a,c]."""
    ring, field, r, d = symbols.ring, symbols.field, symbols.r, symbols.dimensions
    inverted = all(symbols.times(x, symbols.r_inverse[key]) == ONE for key, x in r.items())
    require(inverted, "an R-symbol does not have the inverse given")
    require(holds(equations.hexagon(r)), "a hexagon fails")
    require(holds(equations.hexagon(swapped(symbols.r_inverse))), "an inverse hexagon fails")
    for a, h in enumerate(symbols.twists):
        trace = reduce(field.add, (symbols.times(d[c], r[a, a, c]) for c in ring.products[a][a]))
        require(trace == symbols.times(d[a], phase(field, h)), "a twist is not that of the R-symbols")


def require_unitary(symbols: Symbols, residues: Residues, conjugates: dict[Number, Number]) -> None:
    """Dimensions are positive, and inverses are adjoints when each vertex has its norm for squared length."""
    require(all(is_positive(symbols.field, x) for x in set(symbols.norms.values())), "a norm is not positive")
    require(all(is_positive(symbols.field, d) for d in symbols.dimensions), "a dimension is not positive")
    of = residues.of
    w = {key: of[x] for key, x in symbols.norms.items()}
    for (a, b, c), x in symbols.r.items():
        left, right = of[symbols.r_inverse[a, b, c]] * w[a, b, c], of[conjugates[x]] * w[b, a, c]
        require(residues.equal(left, right), "an R-symbol is not unitary")
    for (a, b, c, d, e, f), x in symbols.f.items():
        left = of[symbols.f_inverse[a, b, c, d, e, f]] * w[a, b, e] * w[e, c, d]
        right = of[conjugates[x]] * w[b, c, f] * w[a, f, d]
        require(residues.equal(left, right), "an F-matrix is not unitary")


def given_symbols_fail(proof: Proof, of: Json, braided: Json, inverses: Json) -> Fact:
    """The user gave every symbol of an equation that does not hold, so no solution has those symbols."""
    ring = proof.item(of, Ring)
    field, decimal, f, r = ring.given
    require(not decimal and sorted(f) == ring.sextuples(proof), "the F-symbols are not all given exactly")
    r_inverse = ring.read_table(field, inverses, 3)
    residues = Residues(field, [*f.values(), *r.values(), *r_inverse.values()], 3, ring.rank + 1)
    equations = Equations(proof, ring, residues, f)
    families = {"the unit condition": equations.unit(), "a pentagon": equations.pentagon()}
    if truth(braided) and sorted(r) == list(ring.triples()):
        families["a hexagon"] = equations.hexagon(r)
        if all(field.multiply(x, r_inverse.get(key, ZERO)) == ONE for key, x in r.items()):
            families["an inverse hexagon"] = equations.hexagon(swapped(r_inverse))
    broken = next((name for name, failures in families.items() if not holds(failures)), None)
    require(broken is not None, "the given symbols break no equation")
    question = {"query": "f_symbols", "fusion": ring.data, "braided": braided}
    return Fact(question, {"solvable": False, "failure": broken})
