"""Solutions of the pentagon and hexagon equations."""

from functools import reduce

from ..proof import Fact, Proof
from ..shapes import Json, fields, integers, require, sequence, truth
from ..words.cyclotomic import ZERO, Number
from .equations import Evaluator, bends, holds
from .numbers import Residues, conjugate, is_positive, metered_field, phase
from .rings import Key, Ring, Table
from .trees import Trees


class Symbols:
    """The tables of a solution. Each lists, for every key in order, a position in `numbers`."""

    def __init__(self, proof: Proof, ring: Ring, value: Json) -> None:
        keys = "solvable", "field", "numbers", "F", "F_inverse", "dimensions", "norms", "braiding"
        solvable, order, numbers, f, inverse, dimensions, norms, braiding = fields(value, *keys)
        require(solvable is True, "a solution is given, so the equations are solvable")
        self.ring, self.field, self.trees = ring, metered_field(proof, order), Trees(proof, ring)
        self.numbers = [self.field.read(x) for x in sequence(numbers)]
        proof.spend(len(self.numbers) * self.field.order * self.field.degree)
        self.f, self.f_inverse = self.table(self.trees.f_keys, f), self.table(self.trees.f_keys, inverse)
        self.dimensions = self.read(dimensions, ring.rank)
        self.norms = [] if norms is None else self.read(norms, ring.total)
        self.braided = braiding is not None
        r, r_inverse, twists = fields(braiding, "R", "R_inverse", "twists") if self.braided else ([], [], [])
        self.r = self.table(self.trees.r_keys() if self.braided else [], r)
        self.r_inverse = self.table(list(self.r), r_inverse)
        self.twists = ring.read_twists(twists) if self.braided else []

    def read(self, positions: Json, length: int) -> list[Number]:
        return [self.numbers[position] for position in integers(positions, 0, len(self.numbers), length)]

    def table(self, keys: list[Key], positions: Json) -> Table:
        return dict(zip(keys, self.read(positions, len(keys)), strict=True))

    def times(self, *factors: Number) -> Number:
        return reduce(self.field.multiply, factors)

    def pivots(self) -> Table:
        """t_a = d_a F[a,a*,a,a,1,1]."""
        return {(a,): self.times(d, self.f[self.trees.loop(a)]) for a, d in enumerate(self.dimensions)}


def question(ring: Ring, braided: Json) -> dict[str, Json]:
    return {"query": "f_symbols", "fusion": ring.data, "braided": truth(braided)}


def f_symbols(proof: Proof, of: Json, value: Json) -> Fact:
    """The equations that define a spherical, or ribbon, fusion category are generated and evaluated.

    Pentagons are evaluated where the first label is a generator. The rest follow, as F is invertible: of the
    six pentagons on five labels a b c d e, five start with a or b, and the sixth with the summands of a b.
    """
    ring = proof.item(of, Ring)
    symbols = Symbols(proof, ring, value)
    f, tables = symbols.f, (symbols.f, symbols.f_inverse, symbols.r, symbols.r_inverse)
    evaluator = Evaluator(proof, symbols.trees, symbols.field, 3, *tables)
    require_given(symbols)
    require(holds(evaluator.unit(f)), "an F-symbol with the unit is not 1")
    require_spherical(proof, symbols)
    require(holds(evaluator.inverses(f, symbols.f_inverse)), "an F-matrix does not have the inverse given")
    require(holds(evaluator.pentagons(f, ring.generators(as_algebra=False))), "a pentagon fails")
    if symbols.braided:
        require_ribbon(symbols, evaluator)
    if symbols.norms:
        require_unitary(proof, symbols)
    return Fact(question(ring, symbols.braided), value)


def require_given(symbols: Symbols) -> None:
    given, placed = symbols.ring.given, symbols.trees.placed
    if given.decimal:
        return
    tables = [(placed(given.f, list(symbols.f)), symbols.f), (given.pivots, symbols.pivots())]
    tables += [(placed(given.r, list(symbols.r)), symbols.r)] if symbols.braided else []
    for wanted, found in tables:
        lifted = {x: symbols.field.lift(x, given.field) for x in set(wanted.values())}
        require(all(found[key] == lifted[x] for key, x in wanted.items()), "a symbol is not as given")


def require_spherical(proof: Proof, symbols: Symbols) -> None:
    """Rigidity, and that the t_a are a pivotal structure in which d_a = d_a*."""
    trees, d = symbols.trees, symbols.dimensions
    for a, dual in enumerate(symbols.ring.dual):
        require(symbols.f[trees.loop(a)] == symbols.f_inverse[trees.loop(dual)] != ZERO, "rigidity fails")
        require(d[a] == d[dual] != ZERO, "a dimension is zero, or is not that of the dual")
    tables = bends(trees, symbols.f), symbols.pivots()
    evaluator = Evaluator(proof, trees, symbols.field, 5, *tables)
    require(holds(evaluator.pivotal(*tables)), "the pivotal condition fails")


def require_ribbon(symbols: Symbols, evaluator: Evaluator) -> None:
    """Both hexagons, and that d_a theta_a is the sum of d_c times the trace of R[a,a,c]."""
    field, trees, r, d = symbols.field, symbols.trees, symbols.r, symbols.dimensions
    require(holds(evaluator.inverses(r, symbols.r_inverse)), "an R-symbol does not have the inverse given")
    require(holds(evaluator.hexagons(symbols.f, r)), "a hexagon fails")
    require(holds(evaluator.hexagons(symbols.f, symbols.r_inverse, True)), "an inverse hexagon fails")
    for a, h in enumerate(symbols.twists):
        trace = reduce(field.add, (symbols.times(d[trees.outer[v]], r[v, v]) for v in trees.joining[a][a]))
        require(trace == symbols.times(d[a], phase(field, h)), "a twist is not that of the R-symbols")


def require_unitary(proof: Proof, symbols: Symbols) -> None:
    """Dimensions are positive, and inverses are adjoints when each vertex has its norm for squared length."""
    field = symbols.field
    require(all(is_positive(field, x) for x in set(symbols.norms)), "a norm is not positive")
    require(all(is_positive(field, d) for d in symbols.dimensions), "a dimension is not positive")
    conjugates = {x: conjugate(field, x) for x in symbols.numbers}
    residues = Residues(field, [*conjugates, *conjugates.values()], 3, 2)
    proof.spend(4 * (len(symbols.f) + len(symbols.r)) * residues.cost)
    of, w = residues.of, [residues.of[x] for x in symbols.norms]
    for (p, q), x in symbols.r.items():
        left, right = of[symbols.r_inverse[p, q]] * w[p], of[conjugates[x]] * w[q]
        require(residues.equal(left, right), "an R-symbol is not unitary")
    for (p, q, r, s), x in symbols.f.items():
        left, right = of[symbols.f_inverse[p, q, r, s]] * w[p] * w[q], of[conjugates[x]] * w[r] * w[s]
        require(residues.equal(left, right), "an F-matrix is not unitary")


def unitary_symbols(proof: Proof, answer: Json) -> Fact:
    """A unitary solution answers the question that asks for one, and so does the lack of any solution."""
    asked, value = proof.item(answer, Fact)
    require(asked["query"] == "f_symbols", "the record states another fact")
    require(
        value["solvable"] is False or value["norms"] is not None, "the solution is not shown to be unitary"
    )
    return Fact({**asked, "unitary": True}, value)


def given_symbols_fail(proof: Proof, of: Json, braided: Json, inverses: Json) -> Fact:
    """The user gave every symbol of an equation that does not hold, so no solution has those symbols."""
    ring = proof.item(of, Ring)
    given, trees = ring.given, Trees(proof, ring)
    f = trees.placed(given.f, trees.f_keys)
    require(not given.decimal and len(f) == len(trees.f_keys), "the F-symbols are not all given exactly")
    r_keys = trees.r_keys() if truth(braided) and given.r else []
    r = trees.placed(given.r if r_keys else {}, r_keys)
    r_inverse = trees.placed(ring.read_table(given.field, inverses, 3, 2) if r_keys else {}, r_keys)
    evaluator = Evaluator(proof, trees, given.field, 3, f, r, r_inverse)
    families = {"the unit condition": evaluator.unit(f), "a pentagon": evaluator.pentagons(f, ring.labels)}
    if r_keys and len(r) == len(r_keys):
        families["a hexagon"] = evaluator.hexagons(f, r)
        if len(r_inverse) == len(r) and holds(evaluator.inverses(r, r_inverse)):
            families["an inverse hexagon"] = evaluator.hexagons(f, r_inverse, True)
    broken = next((name for name, failures in families.items() if not holds(failures)), None)
    require(broken is not None, "the given symbols break no equation")
    return Fact(question(ring, braided), {"solvable": False, "failure": broken})
