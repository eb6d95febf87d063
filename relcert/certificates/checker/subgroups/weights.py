"""Weights on the edges of an action: abelian quotients of the stabilisers, seen from the whole monoid."""

from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.actions import Action
from ..words.theory import Distinct, Word
from .presentations import generators_of

Place = tuple[int, int] | None  # a point and a height; None is a place that nothing leaves


class Weights(NamedTuple):
    """Letter x takes (p, h) to (p x, h + table[x][p]), or to None where the table has no weight."""

    action: Action
    modulus: int  # of the heights; 0 for the integers
    table: list[list[int | None]]

    def move(self, proof: Proof, point: int, height: int, word: Word) -> Place:
        proof.spend(len(word) + 1)
        for letter in word:
            weight = self.table[letter][point]
            if weight is None:
                return None
            point, height = self.action.images[letter][point], height + weight
        return point, height % self.modulus if self.modulus else height

    def require_climb(self, proof: Proof, point: Json, word: Word) -> None:
        """The powers of the word take (point, 0) to infinitely many places."""
        require(self.modulus == 0, "the heights are finitely many")
        place = self.move(proof, integer(point, 0, self.action.degree), 0, word)
        require(place is not None and place[0] == point, "the word is no loop")
        require(place != (point, 0), "the loop has no weight")

    def closed_set(self, proof: Proof, subgroup: Json, data: Json) -> set[Place]:
        """Finitely many places, which the subgroup's generators do not leave."""
        places = [(integer(point, 0, self.action.degree), integer(h)) for point, h in sequence(data)]
        closed = {self.move(proof, *place, []) for place in places}
        for word in generators_of(self.action.theory, subgroup):
            require(all(self.move(proof, *p, word) in closed for p in places), "the subgroup leaves the set")
        return closed


def weights(proof: Proof, of: Json, modulus: Json, table: Json) -> Weights:
    """Moves that satisfy every axiom, from every point, are an action on the places."""
    action = proof.item(of, Action)
    rows = [sequence(row, action.degree) for row in sequence(table, action.theory.letters)]
    integers([weight for row in rows for weight in row if weight is not None])
    checked = Weights(action, integer(modulus, 0), rows)
    for left, right in action.theory.axioms:
        for point in range(action.degree):
            kept = checked.move(proof, point, 0, left) == checked.move(proof, point, 0, right)
            require(kept, "the weights break a relation")
    return checked


def distinct_by_weights(proof: Proof, of: Json, point: Json, left: Json, right: Json) -> Distinct:
    """Words that lead from one place to different places are different elements."""
    checked = proof.item(of, Weights)
    theory, start = checked.action.theory, integer(point, 0, checked.action.degree)
    first, second = (checked.move(proof, start, 0, theory.word(word)) for word in (left, right))
    require(first != second, "the words weigh the same")
    return Distinct(theory, left, right)


def infinite_by_weights(proof: Proof, of: Json, point: Json, word: Json) -> Fact:
    """The powers of a loop with an integer weight other than 0 are all different."""
    checked = proof.item(of, Weights)
    checked.require_climb(proof, point, checked.action.theory.word(word))
    return Fact({"query": "order", "presentation": checked.action.theory.data}, "infinite")


def infinite_subgroup_by_weights(proof: Proof, of: Json, subgroup: Json, point: Json, factors: Json) -> Fact:
    """A product of the subgroup's generators is a loop with a weight, so its powers are all different."""
    checked = proof.item(of, Weights)
    generators = generators_of(checked.action.theory, subgroup)
    proof.store(sum(len(generators[factor]) for factor in integers(factors, 0)))
    checked.require_climb(proof, point, [letter for factor in factors for letter in generators[factor]])
    return Fact({"query": "order", "subgroup": subgroup}, "infinite")


def infinite_index_by_weights(proof: Proof, of: Json, subgroup: Json, places: Json, word: Json) -> Fact:
    """A place has a finite orbit under the subgroup and an infinite one under the group, which finitely many
    translates of the first cannot cover."""
    checked = proof.item(of, Weights)
    require(checked.action.theory.is_group, "an index is taken in a group")
    checked.closed_set(proof, subgroup, places)
    checked.require_climb(proof, places[0][0], checked.action.theory.word(word))
    return Fact({"query": "index", "subgroup": subgroup}, "infinite")


def outside_by_weights(proof: Proof, of: Json, subgroup: Json, places: Json, word: Json) -> Fact:
    """The subgroup keeps a finite set of places, and the word leads out of it."""
    checked = proof.item(of, Weights)
    closed = checked.closed_set(proof, subgroup, places)
    point, height = places[0]
    end = checked.move(proof, point, height, checked.action.theory.word(word))
    require(end not in closed, "the word stays in the set")
    return Fact({"query": "member", "subgroup": subgroup, "word": word}, False)
