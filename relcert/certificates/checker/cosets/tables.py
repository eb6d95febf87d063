"""Closed coset tables, and what can be read off them: indices, orders and membership."""

from functools import reduce
from math import gcd
from operator import add, itemgetter, sub
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, label, require, sequence
from ..words.actions import Action
from ..words.theory import Theory, Word
from .graphs import Column, CosetGraph, meet, over_trivial_subgroup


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


def product(first: Column, second: Column) -> Column:
    """Exponents may be left out, as empty lists."""
    gather = itemgetter(*first[0], 0)  # the spare entry keeps the result a tuple
    return [*gather(second[0])[:-1]], first[1] and [*map(add, first[1], gather(second[1]))]


def evaluate(proof: Proof, columns: list[Column], word: Word) -> Column:
    """The column of a word that is not empty. A power is taken by squaring."""
    text = "".join(map(chr, word))
    period = (text + text).find(text, 1)
    proof.spend(len(columns[0][0]) * (period + 2 * (len(word) // period).bit_length()))
    root = power = reduce(product, (columns[letter] for letter in word[:period]))
    for bit in bin(len(word) // period)[3:]:
        power = product(power, power)
        if bit == "1":
            power = product(power, root)
    return power


def coset_table(proof: Proof, of: Json) -> CosetTable:
    """A closed graph has a node for each coset; only one, as it is an action in which the subgroup fixes 1.

    Each exponent by which a relation fails to close is that of a trivial power of w. Modulo their greatest
    common divisor, the exponents extend the action to one in which w has exactly that order.
    """
    graph = proof.item(of, CosetGraph)
    theory = graph.theory
    letters = [[letter] for letter in range(theory.letters)]
    nodes = graph.orbit(proof, letters)
    number = {node: coset for coset, node in enumerate(nodes)}
    proof.store(2 * len(nodes) * len(letters))
    columns, is_cyclic = list[Column](), len(graph.subgroup) == 1
    for path in map(graph.path, letters):
        edges = [graph.trace(node, path) for node in nodes]
        columns.append(([number[node] for node, _ in edges], [e for _, e in edges if is_cyclic]))
    period = 0
    for generator in graph.subgroup:
        node, exponent = graph.trace(1, graph.path(theory.word(generator)))
        require(node == 1, "the subgroup moves the first coset")
        period = gcd(period, exponent - 1)
    identity = list(range(len(nodes))), [0] * len(nodes)
    for sides in theory.axioms:
        (left, before), (right, after) = (evaluate(proof, columns, w) if w else identity for w in sides)
        require(left == right, "the table breaks a relation")
        period = gcd(period, *set(map(sub, before, after)))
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
