"""Closed coset tables, and what can be read off them: indices, orders and membership."""

from math import gcd
from operator import add, itemgetter, sub
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, label, require, sequence
from ..words.actions import Action
from ..words.theory import Theory, Word
from .graphs import CosetGraph, meet, over_trivial_subgroup


class CosetTable(NamedTuple):
    """The subgroup has exactly `size` cosets. If it is cyclic, its order is `period`, with 0 for infinite."""

    graph: CosetGraph
    size: int
    period: int


def subgroup_data(theory: Theory, title: Json, generators: Json) -> Json:
    words = [theory.word(word) for word in sequence(generators)]
    return {"name": label(title), "presentation": theory.data, "generators": words}


def order_question(theory: Theory, subgroup: Json) -> tuple[Json, list[Word]]:
    """The question about [name, generators], or with null the whole; and words that generate it if finite."""
    if subgroup is None:
        letters = range(0, theory.letters, 2 if theory.is_group else 1)
        return {"query": "order", "presentation": theory.data}, [[letter] for letter in letters]
    data = subgroup_data(theory, *sequence(subgroup, 2))
    return {"query": "order", "subgroup": data}, data["generators"]


class Columns:
    """What words do to the cosets 0..n-1. An entry is the coset reached, plus n times the exponent."""

    def __init__(self, graph: CosetGraph, nodes: list[int]) -> None:
        self.size = size = len(nodes)
        self.identity = list(range(size))
        coset = dict(zip(nodes, self.identity, strict=True))
        self.letters = []
        for targets, exponents in graph.path(list(range(graph.theory.letters))):
            shifts = [size * exponents[node] for node in nodes] if len(graph.subgroup) == 1 else []
            # The spare entry keeps the result a tuple.
            self.letters.append((itemgetter(*[coset[targets[node]] for node in nodes], 0), shifts))

    def product(self, first: list[int], second: list[int]) -> list[int]:
        size = self.size
        return [entry - (coset := entry % size) + second[coset] for entry in first]

    def evaluate(self, proof: Proof, word: Word) -> list[int]:
        """From the last letter back. A high power is taken by squaring."""
        text = "".join(map(chr, word))
        period = (text + text).find(text, 1) if len(word) > 4 else len(word)
        power = len(word) // period if word else 1
        proof.spend(self.size * (period + 2 * power.bit_length()))
        root = self.identity
        for letter in reversed(word[:period]):
            gather, shifts = self.letters[letter]
            root = list(map(add, shifts, gather(root))) if shifts else list(gather(root)[:-1])
        column = root
        for bit in bin(power)[3:]:
            column = self.product(column, column)
            if bit == "1":
                column = self.product(root, column)
        return column


def coset_table(proof: Proof, of: Json) -> CosetTable:
    """A closed graph has a node for each coset; only one, as it is an action in which the subgroup fixes 1.

    Each exponent by which a relation fails to close is that of a trivial power of w. Modulo their greatest
    common divisor, the exponents extend the action to one in which w has exactly that order.
    """
    graph = proof.item(of, CosetGraph)
    theory = graph.theory
    letters = [[letter] for letter in range(theory.letters)]
    nodes = graph.orbit(proof, letters)
    proof.store(2 * len(nodes) * len(letters))
    columns, period = Columns(graph, nodes), 0
    for generator in graph.subgroup:
        node, exponent = graph.trace(1, graph.path(theory.word(generator)))
        require(node == 1, "the subgroup moves the first coset")
        period = gcd(period, exponent - 1)
    for left, right in theory.axioms:
        before, after = columns.evaluate(proof, left), columns.evaluate(proof, right)
        differences = set() if before == after else set(map(sub, before, after))
        require(
            all(difference % len(nodes) == 0 for difference in differences), "the table breaks a relation"
        )
        period = gcd(period, *(difference // len(nodes) for difference in differences))
    return CosetTable(graph, len(nodes), period)


def index(proof: Proof, of: Json, title: Json) -> Fact:
    """The table has one row for each coset."""
    table = proof.item(of, CosetTable)
    data = subgroup_data(table.graph.theory, title, table.graph.subgroup)
    return Fact({"query": "index", "subgroup": data}, table.size)


def of_group(proof: Proof, of: Json) -> CosetTable:
    table = proof.item(of, CosetTable)
    require(table.graph.is_invertible, "the letters have no inverses")
    return table


def order_over_cyclic(proof: Proof, of: Json) -> Fact:
    """A group's order is a cyclic subgroup's index times its order, and the table gives both."""
    table = of_group(proof, of)
    require(len(table.graph.subgroup) == 1, "the subgroup has not exactly one generator")
    return Fact(order_question(table.graph.theory, None)[0], table.size * table.period or "infinite")


def order_by_index(proof: Proof, of: Json, title: Json, whole: Json) -> Fact:
    """Lagrange's theorem: a finite group's order is a subgroup's order times its index."""
    table = of_group(proof, of)
    theory, order = table.graph.theory, integer(proof.item(whole, Fact).value)
    proof.require_fact(whole, order_question(theory, None)[0], order)
    return Fact(order_question(theory, [title, table.graph.subgroup])[0], order // table.size)


def index_by_orders(proof: Proof, of: Json, subgroup: Json, whole: Json, part: Json) -> Fact:
    """Lagrange's theorem: in a finite group, a subgroup's index is the ratio of the two orders."""
    theory = proof.item(of, Theory)
    require(theory.is_group, "Lagrange's theorem is for groups")
    question = order_question(theory, sequence(subgroup))[0]
    larger, smaller = (integer(proof.item(number, Fact).value) for number in (whole, part))
    proof.require_fact(whole, order_question(theory, None)[0], larger)
    proof.require_fact(part, question, smaller)
    return Fact({**question, "query": "index"}, larger // smaller)


def order_by_table(proof: Proof, of: Json, subgroup: Json) -> Fact:
    """Over the trivial subgroup each row is one element, so the products of some words can be counted."""
    graph = proof.item(of, CosetTable).graph
    require(not graph.subgroup, "the table is not over the trivial subgroup")
    question, words = order_question(graph.theory, subgroup)
    return Fact(question, len(graph.orbit(proof, words)))


def about_member(theory: Theory, title: Json, generators: Json, word: Json, value: bool) -> Fact:
    data = subgroup_data(theory, title, generators)
    return Fact({"query": "member", "subgroup": data, "word": theory.word(word)}, value)


def member(proof: Proof, of: Json, title: Json, word: Json) -> Fact:
    """In a group, a word that leads from the subgroup's coset back to it lies in the subgroup."""
    graph = proof.item(of, CosetGraph)
    require(graph.theory.is_group, "a submonoid's coset may hold other elements")
    require(meet(graph, word, []), "the word leads to another node")
    return about_member(graph.theory, title, graph.subgroup, word, True)


def member_as_product(
    proof: Proof, of: Json, title: Json, generators: Json, word: Json, factors: Json
) -> Fact:
    """The word's path meets that of a product of the generators, so it equals that product."""
    graph = over_trivial_subgroup(proof, of)
    fact = about_member(graph.theory, title, generators, word, True)
    proof.store(sum(len(generators[k]) for k in integers(factors, 0, len(generators))))
    require(meet(graph, word, [x for k in factors for x in generators[k]]), "the word is not that product")
    return fact


def member_by_orders(proof: Proof, of: Json, title: Json, generators: Json, word: Json, orders: Json) -> Fact:
    """A word lies in a finite subgroup exactly when adding it to the generators keeps the order."""
    theory, sizes = proof.item(of, Theory), []
    for number, words in zip(sequence(orders, 2), (generators, [*generators, word]), strict=True):
        sizes.append(integer(proof.item(number, Fact).value))
        proof.require_fact(number, order_question(theory, [title, words])[0], sizes[-1])
    return about_member(theory, title, generators, word, sizes[0] == sizes[1])


def not_member(proof: Proof, of: Json, title: Json, generators: Json, word: Json, point: Json) -> Fact:
    """Members keep a point within its orbit under the generators, and this word does not."""
    action = proof.item(of, Action)
    fact = about_member(action.theory, title, generators, word, False)
    orbit = frontier = {integer(point, 0, action.degree)}
    while frontier:
        proof.spend(len(frontier) * sum(len(generator) + 1 for generator in generators))
        frontier = {end for generator in generators for end in action.move([*frontier], generator)} - orbit
        orbit |= frontier
    require(action.move([point], word)[0] not in orbit, "the word keeps the point within its orbit")
    return fact
