"""The action of the braid group on the fusion trees of m equal anyons."""

from itertools import combinations
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, require, sequence
from ..words.cyclotomic import ONE, ZERO, Field, Matrix, Number
from .numbers import plain
from .rings import Key, Ring
from .symbols import Symbols

MOST_STRANDS = 1000

# In a tree t, t[i] is the charge of the first i strands. If i is odd and less than m, it is instead the
# charge of the pair of strands i and i + 1.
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
    trees = fusion_trees(proof, ring, integer(a, 0, ring.rank), integer(b, 0, ring.rank), strands)
    position = {tree: number for number, tree in enumerate(trees)}
    matrices: list[Matrix] = [[{} for _ in trees] for _ in range(1, strands)]
    for i, matrix in enumerate(matrices, 1):
        for column, tree in enumerate(trees):
            for image, x in exchange(proof, symbols, a, i, tree).items():
                matrix[position[image]][column] = x
    require(are_braid_generators(proof, symbols.field, matrices), "a braid relation fails")
    value = {
        "dimension": len(trees),
        "basis": [list(paper_labels(tree)) for tree in trees],
        "field": symbols.field.order,
        "matrices": [[[[j, list(row[j])] for j in sorted(row)] for row in matrix] for matrix in matrices],
        "norms": [list(squared_length(symbols, a, tree)) for tree in trees] if symbols.norms else None,
        "twists": [plain(h) for h in symbols.twists],
    }
    question = {"query": "braid_generators", "fusion": ring.data, "anyon": a, "charge": b, "strands": m}
    return Fact(question, value)


def fusion_trees(proof: Proof, ring: Ring, a: int, b: int, m: int) -> list[Key]:
    trees: list[Key] = [(0,)]
    for _ in range(m // 2):
        proof.store(len(trees) * ring.rank * m)
        trees = [(*t, w, p) for t in trees for w in ring.products[a][a] for p in ring.products[t[-1]][w]]
    if m % 2:
        trees = [(*t, p) for t in trees for p in ring.products[t[-1]][a]]
    return sorted((t for t in trees if t[-1] == b), key=paper_labels, reverse=True)


def paper_labels(tree: Key) -> Key:
    """The charges of the pairs, then the inner charges that those and the total leave open."""
    return (tree[1:-1:2] + tree[4:-1:2])[: max(len(tree) - 3, 0)]


def exchange(proof: Proof, symbols: Symbols, a: int, i: int, tree: Key) -> Vector:
    """sigma_i: moves to a tree in which strands i and i + 1 are a pair, applies R, and moves back."""
    products = symbols.ring.products
    moves = [] if i % 2 else [(j, False) for j in (i - 1, i + 1) if j < len(tree) - 1] + [(i, True)]

    def move(vector: Vector, j: int, pairing: bool) -> Vector:
        moved: Vector = {}
        for t, x in vector.items():
            proof.spend(symbols.ring.rank * (len(t) + len(x) ** 2 // 16))
            for new in products[a if pairing else t[j - 1]][a]:
                block, image = (t[j - 1], a, a, t[j + 1]), (*t[:j], new, *t[j + 1 :])
                y = (
                    symbols.f.get((*block, t[j], new))
                    if pairing
                    else symbols.f_inverse.get((*block, new, t[j]))
                )
                if y is not None:
                    moved[image] = symbols.field.add(moved.get(image, ZERO), symbols.times(x, y))
        return {t: x for t, x in moved.items() if x != ZERO}

    vector = {tree: ONE}
    for j, pairing in moves:
        vector = move(vector, j, pairing)
    vector = {t: symbols.times(x, symbols.r[a, a, t[i]]) for t, x in vector.items()}
    for j, pairing in reversed(moves):
        vector = move(vector, j, not pairing)
    return vector


def are_braid_generators(proof: Proof, field: Field, matrices: list[Matrix]) -> bool:
    def times(left: Matrix, right: Matrix) -> Matrix:
        proof.spend(sum(len(right[k]) for row in left for k in row) * field.degree + len(left))
        return field.product(left, right)

    for (i, s), (j, t) in combinations(enumerate(matrices), 2):
        st = times(s, t)
        if (times(st, s) != times(t, st)) if j == i + 1 else (st != times(t, s)):
            return False
    return True


def squared_length(symbols: Symbols, a: int, t: Key) -> Number:
    vertices = [v for j in range(1, len(t) - 1, 2) for v in ((a, a, t[j]), (t[j - 1], t[j], t[j + 1]))]
    unpaired = [] if len(t) % 2 else [(t[-2], a, t[-1])]
    return symbols.times(*(symbols.norms[v] for v in vertices + unpaired))
