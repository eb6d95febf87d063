"""Dimensions, the S-matrix and the central charge that go with fusion rules and twists."""

from fractions import Fraction
from functools import reduce
from itertools import product

from ..proof import Fact, Proof
from ..shapes import Json, fields, integers, require, same, sequence
from ..words.cyclotomic import ZERO, Number
from .numbers import Residues, conjugate, fraction, is_positive, metered_field, phase
from .rings import Ring
from .symbols import Symbols


class ModularData:
    """The value's numbers, and as d, theta and s their residues. No identity below has degree above 6."""

    def __init__(self, proof: Proof, ring: Ring, value: Json) -> None:
        keys = "field", "numbers", "d", "positive", "twists", "S", "modular", "central_charge", "R_traces"
        order, numbers, d, _, twists, s, _, _, _ = fields(value, *keys)
        self.ring, self.field = ring, metered_field(proof, order)
        self.numbers = [self.field.read(x) for x in sequence(numbers)]
        self.dimensions = self.read(d, ring.rank)
        self.twists = [] if twists is None else ring.read_twists(twists)
        rows = [self.read(row, ring.rank) for row in sequence(s, len(self.twists))]
        proof.spend((len(self.numbers) + ring.rank) * self.field.order * self.field.degree)
        thetas = [phase(self.field, h) for h in self.twists]
        conjugates = {x: conjugate(self.field, x) for x in (*self.numbers, *thetas)}
        self.residues = Residues(self.field, [*conjugates, *conjugates.values()], 6, 2 * ring.total + 1)
        self.generators = ring.generators(as_algebra=True)
        squares = sum(len(ring.products[a][a]) for a in ring.labels)
        products = ring.rank * (ring.rank * (len(self.generators) + 2) + squares)
        proof.spend(products * self.residues.cost // 16 + ring.rank * ring.total)
        of = self.residues.of
        self.d, self.theta = [of[x] for x in self.dimensions], [of[x] for x in thetas]
        self.theta_bar = [of[conjugates[x]] for x in thetas]
        self.s, self.s_bar = (
            [[of[x] for x in r] for r in rows],
            [[of[conjugates[x]] for x in r] for r in rows],
        )
        self.global_dimension = sum(x * x for x in self.d) % self.residues.modulus

    def read(self, positions: Json, length: int) -> list[Number]:
        return [self.numbers[position] for position in integers(positions, 0, len(self.numbers), length)]

    def combine(self, a: int, b: int, values: list[int]) -> int:
        """The sum of the values over the summands of a b."""
        return sum(n * values[c] for c, n in self.ring.products[a][b].items())

    def is_character(self, values: list[int]) -> bool:
        """Whether values / values[0] multiply as the labels do. It is enough that generators do."""
        pairs = ((a, b) for a in self.generators for b in self.ring.labels)
        equal = self.residues.equal
        return all(equal(values[a] * values[b], values[0] * self.combine(a, b, values)) for a, b in pairs)


def modular_data(proof: Proof, of: Json, value: Json, solution: Json) -> Fact:
    """Each formula is evaluated. Twists that the user did not give are those of a checked solution."""
    ring = proof.item(of, Ring)
    data = ModularData(proof, ring, value)
    require_dimensions(data, value["positive"])
    require(bool(data.twists) or value["positive"], "without twists the dimensions must be positive")
    require(bool(data.twists) or None in ring.twists, "the twists are given")
    if data.twists and None in ring.twists:
        require_solution(proof, data, solution)
    else:
        require(solution is None, "no solution is needed")
    modular = bool(data.twists) and is_modular(data)
    require(value["modular"] is (modular if data.twists else None), "wrong about modularity")
    if modular:
        require_central_charge(data, fraction(value["central_charge"]))
        require_traces(data, value["R_traces"])
    else:
        require(same([value["central_charge"], value["R_traces"]], [None, []]), "the data are not modular")
    return Fact({"query": "modular_data", "fusion": ring.data}, value)


def require_dimensions(data: ModularData, positive: Json) -> None:
    ring, d = data.ring, data.dimensions
    require(data.d[0] == 1 and data.is_character(data.d), "the dimensions do not multiply as the labels do")
    require(all(d[a] == d[ring.dual[a]] != ZERO for a in ring.labels), "a dimension is 0, or not its dual's")
    require(positive is all(is_positive(data.field, x) for x in d), "wrong about positivity")


def require_solution(proof: Proof, data: ModularData, solution: Json) -> None:
    found = proof.item(solution, Fact).value
    proof.require_fact(solution, {"query": "f_symbols", "fusion": data.ring.data, "braided": True}, found)
    symbols = Symbols(proof, data.ring, found)
    dimensions = [data.field.lift(x, symbols.field) for x in symbols.dimensions]
    require((symbols.twists, dimensions) == (data.twists, data.dimensions), "the solution has other data")


def require_s_matrix(data: ModularData) -> None:
    ring, equal, s, theta = data.ring, data.residues.equal, data.s, data.theta
    require(ring.commutative, "rules that are not commutative have no twists")
    require(all(data.twists[a] == data.twists[ring.dual[a]] for a in ring.labels), "duals differ in twist")
    require(not data.twists[0], "the unit has a twist")
    weighted = [x * y for x, y in zip(data.d, theta, strict=True)]
    for a, b in product(ring.labels, repeat=2):
        balanced = equal(s[a][b] * theta[a] * theta[b], data.combine(ring.dual[a], b, weighted))
        require(balanced, "the S-matrix is not that of the twists")


def is_modular(data: ModularData) -> bool:
    """Requires that S is as the twists define it, with characters for rows. Says if S / D is unitary."""
    require_s_matrix(data)
    require(all(map(data.is_character, data.s)), "the Verlinde formula fails")
    # By that formula, entry (a, b) of S S^dagger is the sum of these over the summands of a b*.
    return all(data.residues.equal(dot(row, data.d), 0) for row in data.s[1:])


def dot(left: list[int], right: list[int]) -> int:
    return sum(x * y for x, y in zip(left, right, strict=True))


def require_central_charge(data: ModularData, charge: Fraction) -> None:
    """The sum of d^2 theta is a positive multiple of exp(2 pi i c / 8), which fixes c modulo 8."""
    field, given = data.field, data.ring.central_charge
    require(charge == (charge % 8 if given is None else given), "the central charge is not as given")
    pairs = zip(data.dimensions, data.twists, strict=True)
    terms = (field.multiply(phase(field, h - charge / 8), field.multiply(d, d)) for d, h in pairs)
    require(is_positive(field, reduce(field.add, terms)), "the Gauss sum has another phase")


def require_traces(data: ModularData, positions: Json) -> None:
    """Bantay's formula for the trace of R[a,a,c], for each a and each c in a a, in order."""
    ring, modulus = data.ring, data.residues.modulus
    keys = [(a, c) for a, b, c in ring.triples() if a == b]
    weighted = [d * theta**2 % modulus for d, theta in zip(data.d, data.theta, strict=True)]
    sums = [
        [data.combine(ring.dual[a], x, weighted) * data.theta_bar[x] ** 2 % modulus for x in ring.labels]
        for a in ring.labels
    ]
    for (a, c), trace in zip(keys, data.read(positions, len(keys)), strict=True):
        left = data.residues.of[trace] * data.theta[a] * data.global_dimension
        require(data.residues.equal(left, dot(sums[a], data.s_bar[c])), "a trace of R is wrong")
