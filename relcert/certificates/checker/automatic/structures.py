"""Verifying a shortlex automatic structure, after Epstein and others, "Word processing in groups"."""

from ..proof import Proof
from ..shapes import Json, integer, require, sequence
from ..words.theory import Theory, Word
from .acceptors import Acceptor
from .relations import PAD, Edge, Relation, equality, reachable, read_relation, require_within

Equations = set[tuple[tuple[int, ...], tuple[int, ...]]]


def automatic_structure(
    proof: Proof, of: Json, order: Json, rows: Json, lemmas: Json, multipliers: Json, products: Json
) -> Acceptor:
    """The accepted words are the least words of the elements, one for each.

    The multiplier of x relates each accepted u to some accepted v. Along a relator, such as x x^-1, the
    multipliers lead from u only back to u. So they are permutations, and the group acts on the accepted
    words. An accepted word takes the empty word to itself, so no two are equal. Each v equals u x and is no
    greater, so any word takes the empty word to an equal one that is no greater.
    """
    theory = proof.item(of, Theory)
    acceptor, same = Acceptor(theory, order, rows), equality(theory.letters)
    equations = {(tuple(u), tuple(v)) for u, v in map(theory.equation, sequence(lemmas))}
    proof.spend(sum(len(u) + len(v) for u, v in map(theory.equation, lemmas)))
    factors: list[tuple[Word, Relation]] = []  # each relation holds all that its word's multipliers do
    for letter, entry in enumerate(sequence(multipliers, theory.letters)):
        table, differences = sequence(entry, 2)
        multiplier = read_relation(theory.letters, table)
        require_equal(theory, multiplier, letter, differences, equations)
        require_accepted_and_no_greater(proof, acceptor, multiplier, letter)
        require_total(proof, acceptor, multiplier)
        require_within(proof, appending(acceptor, letter), same, multiplier, "a multiplier does not append")
        factors.append(([letter], multiplier))
    factors.append(([], same))
    trivial: set[tuple[int, ...]] = {()}
    for product in sequence(products):
        *places, table = sequence(product, 3)
        (left, first), (right, second) = (factors[integer(place, 0, len(factors))] for place in places)
        whole = same if table is None else read_relation(theory.letters, table)
        require_within(proof, first, second, whole, "a product of multipliers relates other words")
        proof.store(len(left) + len(right))
        factors.append((left + right, whole))
        if whole is same:
            trivial.add((*left, *right))
    for left, right in theory.axioms:
        require((*left, *(x ^ 1 for x in reversed(right))) in trivial, "a relator is not shown to act as 1")
    return acceptor


def require_equal(
    theory: Theory, multiplier: Relation, letter: int, data: Json, equations: Equations
) -> None:
    """Each state has a word d, its difference, with u d = v for the beginnings u and v that lead there."""
    differences = [tuple(theory.word(word)) for word in sequence(data, multiplier.end)] + [(letter,)]
    require(differences[0] == (), "the first difference is not empty")
    for difference, row in zip(differences, multiplier.rows, strict=True):
        for a, b, target in row:
            left = differences[target] if a == PAD else (a, *differences[target])
            right = difference if b == PAD else (*difference, b)
            require(left == right or (left, right) in equations, "an edge of a multiplier has no lemma")


def require_accepted_and_no_greater(
    proof: Proof, acceptor: Acceptor, multiplier: Relation, letter: int
) -> None:
    """Beside the multiplier, v is read by the acceptor and compared with u x, where x is u's first pad."""
    rank, over = acceptor.order.rank, len(acceptor.rows)
    reader = [{**row, PAD: over} for row in acceptor.rows] + [{PAD: over}]

    def following(states: tuple[int, int, int, int]) -> list[tuple[int, int, int, int]]:
        here, read, unread, excess = (
            states  # `unread` is x until u has ended; `excess` is positive if v > u x
        )
        ends = []
        for a, b, target in multiplier.rows[here]:
            require(b in reader[read], "a multiplier gives a word that is not accepted")
            a, later = (unread, PAD) if a == PAD else (a, unread)
            if PAD in (a, b):
                compared = (a == PAD) - (b == PAD) or excess
            else:
                compared = excess or (rank[b] > rank[a]) - (rank[b] < rank[a])
            ends.append((target, reader[read][b], later, compared))
        return ends

    found = reachable(proof, [(0, 0, letter, 0)], following)
    require((multiplier.end, over, PAD, 1) not in found, "a multiplier gives a greater word")


def require_total(proof: Proof, acceptor: Acceptor, multiplier: Relation) -> None:
    """Among the states that the multiplier may be in after an accepted u, one leads to the end on padding."""
    rows = multiplier.by_first
    earlier: list[list[int]] = [[] for _ in rows]
    for state, row in enumerate(rows):
        for _, target in row.get(PAD, ()):
            earlier[target].append(state)
    finishing = reachable(proof, [multiplier.end], earlier.__getitem__)

    def following(states: tuple[int, frozenset[int]]) -> list[tuple[int, frozenset[int]]]:
        read, possible = states
        require(not finishing.isdisjoint(possible), "a multiplier is not total")
        proof.store(len(possible))
        proof.spend(sum(len(multiplier.rows[state]) + len(acceptor.rows[read]) for state in possible))
        return [
            (later, frozenset([target for state in possible for _, target in rows[state].get(a, ())]))
            for a, later in acceptor.rows[read].items()
        ]

    reachable(proof, [(0, frozenset([0]))], following)


def appending(acceptor: Acceptor, letter: int) -> Relation:
    """It relates u to u x, where that is accepted."""
    last = len(acceptor.rows)
    rows: list[list[Edge]] = [
        [(a, a, target) for a, target in row.items()] + [(PAD, letter, last)] * (letter in row)
        for row in acceptor.rows
    ]
    return Relation([*rows, [(PAD, PAD, last + 1)]])
