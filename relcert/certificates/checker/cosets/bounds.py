"""Large orders: a chain of subgroups bounds them from above, and a stabiliser chain from below."""

from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.actions import Action
from ..words.models import Model
from ..words.theory import Theory, Word
from .graphs import CosetGraph, over_trivial_subgroup
from .tables import order_question


class AtMost(NamedTuple):
    """The words generate at most `size` elements."""

    theory: Theory
    words: list[Word]
    size: int


class Maps(NamedTuple):
    """A map of one finite set for each word, such that equal products of the words give equal maps."""

    theory: Theory
    words: list[Word]
    images: list[list[int]]


def chain_bound(proof: Proof, of: Json, levels: Json, spellings: Json) -> AtMost:
    """Each level's group is a union of so many cosets of a subgroup that lies within the level below."""
    theory, size, below = proof.item(of, Theory), 1, set[int]()
    for number in sequence(levels):
        graph = proof.item(number, CosetGraph)
        require(graph.theory is theory, "a level is of another presentation")
        require(graph.is_invertible, "a level's letters have no inverses")
        require(all(map(below.issuperset, graph.subgroup)), "a subgroup is not within the level below")
        size *= len(graph.orbit(proof, [[letter] for letter in graph.letters]))
        below = set(graph.columns)
    equations = [theory.equation(number) for number in sequence(spellings)]
    require(all(below.issuperset(right) for _, right in equations), "a word is not within the top level")
    return AtMost(theory, [left for left, _ in equations], size)


def orbit_bound(proof: Proof, of: Json, words: Json) -> AtMost:
    """Every product of the words leads to one of these nodes, and each node is one element."""
    graph = over_trivial_subgroup(proof, of)
    return AtMost(graph.theory, words, len(graph.orbit(proof, sequence(words))))


def maps_of_actions(proof: Proof, of: Json, words: Json, actions: Json) -> Maps:
    """Actions side by side are an action."""
    theory, degree = proof.item(of, Theory), 0
    images: list[list[int]] = [[] for _ in sequence(words)]
    for number in sequence(actions):
        action = proof.item(number, Action)
        require(action.theory is theory, "an action is of another presentation")
        for word, image in zip(map(theory.word, words), images, strict=True):
            proof.store(action.degree)
            proof.spend(action.degree * len(word))
            image += [degree + point for point in action.move(range(action.degree), word)]
        degree += action.degree
    return Maps(theory, words, images)


def maps_of_model(proof: Proof, of: Json, soundness: Json, words: Json) -> Maps:
    """In a sound model equal words move row vectors alike. The set is the orbit of the unit vectors."""
    model = proof.item(of, Model)
    proof.require_fact(soundness, {"query": "sound", "model": model.data}, True)
    matrices = [model.evaluate(proof, model.theory.word(word)) for word in sequence(words)]
    vectors = model.evaluate(proof, [])
    number = {frozenset(vector.items()): k for k, vector in enumerate(vectors)}
    images: list[list[int]] = [[] for _ in words]
    for vector in vectors:
        for matrix, image in zip(matrices, images, strict=True):
            (moved,) = model.field.product([vector], matrix)
            size = 1 + sum(len(x) * (1 + max(map(abs, x)).bit_length() // 64) for x in moved.values())
            proof.spend(size * size)
            image.append(number.setdefault(frozenset(moved.items()), len(vectors)))
            if image[-1] == len(vectors):
                proof.store(8 * size)
                vectors.append(moved)
    return Maps(model.theory, words, images)


def least_order(proof: Proof, generators: list[list[int]], products: Json, levels: Json) -> int:
    """A lower bound on a group's order: each level's orbit is under elements that fix the earlier points."""
    points = list(range(len(generators[0]) if generators else 0))
    require(all(sorted(image) == points for image in generators), "a map is not a permutation")
    elements = dict(enumerate(generators))  # ~k is the inverse of k
    for number, factors in enumerate(sequence(products), len(generators)):
        proof.store(2 * len(points))
        proof.spend(len(points) * len(integers(factors, -number, number)))
        element = points
        for k in factors:
            if k not in elements:
                elements[k] = sorted(points, key=elements[~k].__getitem__)
            element = list(map(elements[k].__getitem__, element))
        elements[number] = element
    order, movers = 1, list[list[int]]()
    for point, numbers in reversed(sequence(levels)):
        orbit, seen = [integer(point, 0, len(points))], {point}
        require(all(mover[point] == point for mover in movers), "a later level moves this level's point")
        movers += [elements[k] for k in integers(numbers, 0, len(generators) + len(products))]
        for known in orbit:
            orbit += {mover[known] for mover in movers} - seen
            seen.update(orbit[len(seen) :])
        proof.spend(len(orbit) * len(movers))
        order *= len(orbit)
    return order


def order_between(
    proof: Proof, subgroup: Json, upper: Json, lower: Json, products: Json, levels: Json
) -> Fact:
    """The generators' permutations already make as many elements as the upper bound allows."""
    bound, maps = proof.item(upper, AtMost), proof.item(lower, Maps)
    question, words = order_question(bound.theory, subgroup)
    require(maps.theory is bound.theory, "the bounds are of different presentations")
    require(bound.words == words, "the upper bound is for other words")
    require(maps.words == words, "the lower bound is for other words")
    require(least_order(proof, maps.images, products, levels) == bound.size, "the bounds differ")
    return Fact(question, bound.size)
