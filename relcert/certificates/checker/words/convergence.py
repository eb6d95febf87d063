"""Convergent rewriting systems, and what their normal forms decide."""

from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, canonical, integer, require, sequence, truth
from .automaton import Automaton
from .counting import Graph, count_paths, paths_by_length
from .orders import Order
from .products import Products
from .theory import Distinct, Theory, Word

LAST_JOINED: dict[str, int] = {}  # the last rules whose overlaps all joined, with the work that it took


class System(NamedTuple):
    """Each element has one irreducible word, its least. With a bound, each of at most that length."""

    theory: Theory
    order: Order
    automaton: Automaton
    bound: int | None

    def normal_form(self, word: Json) -> Word:
        self.require_reach(len(self.theory.word(word)))
        return self.automaton.reduce(word)

    def require_reach(self, length: int | None) -> None:
        reaches = self.bound is None or (length is not None and length <= self.bound)
        require(reaches, "the system is convergent only for shorter words")


def system(proof: Proof, of: Json, order: Json, lemmas: Json, bound: Json) -> System:
    """Derived rules that join the axioms present the same monoid, and decreasing ones terminate.

    By Newman's lemma they are confluent if all overlaps join. An overlap with a third left side strictly
    inside is connected below itself through two shorter overlaps (Kapur, Musser and Narendran), so the
    prime ones suffice. If every axiom keeps length, no derivation meets an overlap longer than its word.
    """
    theory = proof.item(of, Theory)
    ordering = Order(theory, order)
    rules = [theory.equation(number) for number in sequence(lemmas)]
    for left, right in rules:
        proof.spend(len(left) + len(right))
        require(ordering.greater(theory.word(left), theory.word(right)), "a rule does not decrease")
    if bound is not None:
        integer(bound, 0)
        require(all(len(u) == len(v) for u, v in theory.axioms + rules), "a bound needs lengths kept")
    automaton = Automaton(proof, theory.letters, rules)
    reduce = automaton.reduce
    require(all(reduce(right) == right for _, right in rules), "a right side is reducible")
    for left, right in theory.axioms:
        if bound is None or len(left) <= bound:
            require(reduce(left) == reduce(right), "the rules do not join an axiom")
    require_overlaps_joined(proof, automaton, theory.letters, bound)
    return System(theory, ordering, automaton, bound)


def require_overlaps_joined(proof: Proof, automaton: Automaton, letters: int, bound: int | None) -> None:
    """This depends on the rules alone, so the certificates of one spec need not each go through it."""
    checked = canonical([letters, bound, automaton.rules, proof.limits])
    if (work := LAST_JOINED.get(checked)) is not None:
        return proof.spend(work)
    products, before = Products(automaton, letters), proof.work
    for (left, right), tail, (other_left, other_right) in automaton.prime_overlaps():
        overlap = left + tail
        if bound is None or len(overlap) <= bound:
            joined = products.join(right + tail, overlap[: -len(other_left)] + other_right)
            require(joined, "a critical pair does not join")
    LAST_JOINED.clear()
    LAST_JOINED[checked] = proof.work - before


def convergent(proof: Proof, of: Json, order_was_asked: Json, listed: Json = False) -> Fact:
    """A reduced convergent system is determined by its order, and so is its size."""
    checked = proof.item(of, System)
    checked.require_reach(None)
    value = {"rules": len(checked.automaton.rules), "order": checked.order.data}
    if truth(listed):
        value["system"] = checked.automaton.rules
    asked = checked.order.data if truth(order_was_asked) else None
    return Fact({"query": "convergent", "presentation": checked.theory.data, "order": asked}, value)


def normal_form(proof: Proof, of: Json, word: Json) -> Fact:
    """The least word for an element is irreducible, and only one word for it is."""
    checked = proof.item(of, System)
    theory = checked.theory
    question = {
        "query": "normal_form",
        "presentation": theory.data,
        "word": word,
        "order": checked.order.data,
    }
    return Fact(question, theory.text(checked.normal_form(word)))


def distinct_normal_forms(proof: Proof, of: Json, left: Json, right: Json) -> Distinct:
    """Equal words have the same normal form."""
    checked = proof.item(of, System)
    require(checked.normal_form(left) != checked.normal_form(right), "the normal forms are the same")
    return Distinct(checked.theory, left, right)


def irreducible_graph(proof: Proof, checked: System) -> Graph:
    automaton = checked.automaton
    proof.spend(len(automaton.step) * checked.theory.letters)
    states = [state for state in range(len(automaton.step)) if state not in automaton.rule_at]
    return {state: automaton.irreducible_steps(state) for state in states}


def growth(proof: Proof, of: Json, length: Json) -> Fact:
    """A shortlex normal form is a shortest word, so irreducible words count elements by length."""
    checked = proof.item(of, System)
    require(checked.order.kind == "shortlex", "growth needs a shortlex order")
    checked.require_reach(integer(length, 0))
    counts = paths_by_length(proof, irreducible_graph(proof, checked), length)
    return Fact({"query": "growth", "presentation": checked.theory.data, "length": length}, counts)


def count_normal_forms(proof: Proof, of: Json) -> Fact:
    """Elements are paths through the irreducible states, all reachable; a cycle gives infinitely many."""
    checked = proof.item(of, System)
    checked.require_reach(None)
    value = count_paths(irreducible_graph(proof, checked))
    return Fact({"query": "order", "presentation": checked.theory.data}, value)
