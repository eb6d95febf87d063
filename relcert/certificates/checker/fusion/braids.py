"""The action of the braid group on the fusion trees of m equal anyons."""

from itertools import combinations
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, require, sequence
from ..words.cyclotomic import ONE, ZERO, Field, Matrix, Number
from .equations import backward, forward
from .numbers import plain
from .rings import Key, Ring
from .symbols import Symbols
from .trees import Trees

MOST_STRANDS = 1000

# A tree is a vertex for each strand, from 0. Where strands i and i + 1 are a pair, vertex i joins them and
# vertex i + 1 joins the pair to the strands before. Otherwise vertex i joins strand i to those before.
Vector = dict[Key, Number]


class Generators(NamedTuple):
    field: Field
    matrices: list[Matrix]  # entry [i][j] is <i|sigma|j>
    norms: list[Number] | None  # squared lengths of the basis vectors, for which the matrices are unitary


def read_generators(fact: Fact) -> Generators:
    """The matrices of an established `braid_generators` fact."""
    require(fact.question["query"] == "braid_generators", "the record states another fact")
    value, field = fact.value, Field(fact.value["field"])
    size, norms = integer(value["dimension"], 0), value["norms"]
    lengths = None if norms is None else [field.read(x) for x in sequence(norms, size)]
    return Generators(field, [field.read_matrix(m, size) for m in sequence(value["matrices"])], lengths)


def braid_generators(proof: Proof, of: Json, solution: Json, a: Json, b: Json, m: Json) -> Fact:
    """The matrices are computed from a checked solution by F-moves, and the relations multiplied out."""
    ring, fact = proof.item(of, Ring), proof.item(solution, Fact)
    proof.require_fact(solution, {"query": "f_symbols", "fusion": ring.data, "braided": True}, fact.value)
    symbols, strands = Symbols(proof, ring, fact.value), integer(m, 1, MOST_STRANDS + 1)
    trees = fusion_trees(proof, symbols.trees, integer(a, 0, ring.rank), integer(b, 0, ring.rank), strands)
    braiding, vertices = Braiding(proof, symbols), symbols.trees.vertices
    position = {tree: number for number, tree in enumerate(trees)}
    matrices: list[Matrix] = [[{} for _ in trees] for _ in range(1, strands)]
    for i, matrix in enumerate(matrices, 1):
        for column, tree in enumerate(trees):
            for image, x in braiding.exchange(i, tree).items():
                matrix[position[image]][column] = x
    require(are_braid_generators(proof, symbols.field, matrices), "a braid relation fails")
    value = {
        "dimension": len(trees),
        "basis": [paper_labels(symbols.trees, tree) for tree in trees],
        "field": symbols.field.order,
        "matrices": [[[[j, list(row[j])] for j in sorted(row)] for row in matrix] for matrix in matrices],
        "norms": [list(braiding.squared_length(tree)) for tree in trees] if symbols.norms else None,
        "twists": [plain(h) for h in symbols.twists],
    }
    if ring.multiplicity > 1:
        value["copies"] = [[vertices[v].copy for v in tree] for tree in trees]
    question = {"query": "braid_generators", "fusion": ring.data, "anyon": a, "charge": b, "strands": m}
    return Fact(question, value)


def fusion_trees(proof: Proof, trees: Trees, a: int, b: int, m: int) -> list[Key]:
    joining, outer = trees.joining, trees.outer
    grown: list[tuple[Key, int]] = [((), 0)]  # each with its total charge
    for _ in range(m // 2):
        proof.store(len(grown) * len(joining[a][a]) * m)
        steps = [(t, pair, joining[p][outer[pair]]) for t, p in grown for pair in joining[a][a]]
        proof.store(sum(len(choices) for _, _, choices in steps) * m)
        grown = [((*t, pair, v), outer[v]) for t, pair, choices in steps for v in choices]
    if m % 2:
        proof.store(sum(len(joining[p][a]) for _, p in grown) * m)
        grown = [((*t, v), outer[v]) for t, p in grown for v in joining[p][a]]
    return sorted((t for t, p in grown if p == b), key=lambda t: paper_labels(trees, t), reverse=True)


def paper_labels(trees: Trees, tree: Key) -> list[int]:
    """The charges of the pairs, then the inner charges that those and the total leave open."""
    return [trees.outer[v] for v in (tree[:-1:2] + tree[3:-1:2])[: max(len(tree) - 2, 0)]]


class Braiding:
    def __init__(self, proof: Proof, symbols: Symbols) -> None:
        self.proof, self.symbols = proof, symbols
        self.pair, self.part, self.turn = forward(symbols.f), backward(symbols.f_inverse), forward(symbols.r)

    def exchange(self, i: int, tree: Key) -> Vector:
        """sigma_i: moves to a tree in which strands i - 1 and i are a pair, applies R, and moves back."""
        there = [] if i % 2 else [(j, self.part) for j in (i - 2, i) if j + 1 < len(tree)]
        there += [] if i % 2 else [(i - 1, self.pair)]
        back = [(j, self.part if move is self.pair else self.pair) for j, move in reversed(there)]
        field, vector = self.symbols.field, {tree: ONE}
        for j, move in (*there, (i - 1, self.turn), *back):
            moved: Vector = {}
            for t, x in vector.items():
                end = j + (1 if move is self.turn else 2)
                for new, y in move[t[j:end]]:
                    self.proof.spend(len(t) + len(x) ** 2 // 16)
                    image = t[:j] + new + t[end:]
                    moved[image] = field.add(moved.get(image, ZERO), field.multiply(x, y))
            vector = {t: x for t, x in moved.items() if x != ZERO}
        return vector

    def squared_length(self, tree: Key) -> Number:
        return self.symbols.times(*(self.symbols.norms[v] for v in tree))


def are_braid_generators(proof: Proof, field: Field, matrices: list[Matrix]) -> bool:
    def times(left: Matrix, right: Matrix) -> Matrix:
        proof.spend(sum(len(right[k]) for row in left for k in row) * field.degree + len(left))
        return field.product(left, right)

    for (i, s), (j, t) in combinations(enumerate(matrices), 2):
        st = times(s, t)
        if (times(st, s) != times(t, st)) if j == i + 1 else (st != times(t, s)):
            return False
    return True
