"""The cheaper reasons, against integer matrices, exhaustive search and SymPy's free groups."""

from functools import reduce
from itertools import product

import numpy as np
import pytest
from harness import certificate, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import words

import relcert
from relcert.algebra.finite_groups.actions import moved, satisfies
from relcert.algebra.presentations import freely_reduced, inverse
from relcert.rewriting.quotients.diagrams import find_diagram
from relcert.rewriting.quotients.projective import Field, Homomorphisms, prime_powers

HEISENBERG = "group G { generators a, b; relation [[a, b], a] = [[a, b], b] = 1 }\n"


def group(generators, relators):
    return f"group G {{ generators {generators}; relation {relators} = 1 }}\n"


def presentation(text):
    return relcert.loads(text)._data.declared["G"]


def spelt(word):
    return " ".join("ab"[letter >> 1] + "^-1" * (letter & 1) for letter in word) or "1"


@pytest.mark.parametrize(
    ("generators", "relators", "orders"),
    [
        ("a, b, c", "a^2 = b^2 = c^2 = (a b)^3 = (b c^-1)^7 = a c a c", [2, 3, 7]),
        ("a, b", "a^2 = b^3 = (a b)^7", [2, 3, 7]),
        ("a, b", "a^11 = b^6 = (a b^-1)^5", [5, 6, 11]),
        ("a, b, c", "a^7 = b^3 = c^2 = a b c", [2, 3, 7]),
        ("p, q, r", "p^5 = q^3 = r^5 = (p q)^2 = (q r)^2 = (p q r)^2", [2, 2, 2, 3, 5, 5]),
        ("a, b, c", "a^2 = b^2 = c^2 = (a b)^3 = (b c)^3 = (c a)^3", [3, 3, 3]),
    ],
)
def test_tits_matrices_show_infinite_orders(generators, relators, orders):
    text = group(generators, relators)
    assert sorted(find_diagram(presentation(text)).orders.values()) == orders
    assert values(text + "compute n: order(G) by tits") == {"n": "infinite"}


def test_tits_matrices_tell_words_apart_and_claim_no_more():
    results = prove(
        group("a, b", "a^11 = b^4 = (a b)^2") + "prove u in G: [a, b]^60 != 1 by tits\n"
        "prove w: order(G, [a, b]) = infinite by tits\nprove same in G: a b != b^-1 a^-1 by tits\n"
    )
    assert [result.status for result in results.values()] == ["proved", "proved", "unknown"]
    assert (
        prove(group("a, b", "a^2 = b^3 = (a b)^5") + "compute n: order(G) by tits")["n"].status == "unknown"
    )
    assert "Coxeter" in prove(HEISENBERG + "compute n: order(G) by tits")["n"].reason


@settings(max_examples=15)
@given(words(4, 12), words(4, 12))
def test_the_nilpotent_quotient_of_the_heisenberg_group_is_faithful(left, right):
    word = [*left, *right, *inverse(tuple(left)), *inverse(tuple(right))]
    shears = [
        np.identity(3, int) + sign * np.outer(*np.identity(3, int)[k : k + 2])
        for k in (0, 1)
        for sign in (1, -1)
    ]
    is_one = (reduce(np.matmul, [shears[x] for x in word], np.identity(3, int)) == np.identity(3)).all()
    result = prove(f"{HEISENBERG}prove c in G: a {spelt(word)} != a by nilpotent_quotient")["c"]
    assert (result.status == "proved") != is_one


def test_a_deeper_commutator_needs_a_higher_class():
    text = (
        group("a, b", "[[[a, b], b], b] = [[[a, b], a], a]")
        + "prove c in G: [[a, b], a]^60 != 1 by nilpotent_quotient"
    )
    assert prove(text)["c"].status == "proved"
    assert "below class 3" in prove(text + "(max_monomials = 10)")["c"].reason
    assert values(HEISENBERG + "compute n: order(G, [a, b]) by nilpotent_quotient") == {"n": "infinite"}


@pytest.mark.parametrize("size", [2, 4, 7, 9, 16, 27])
def test_the_tables_are_a_field(size):
    field, (x, y, z) = Field(size), np.indices((size,) * 3)
    assert (field.multiply(x, field.add(y, z)) == field.add(field.multiply(x, y), field.multiply(x, z))).all()
    assert (field.multiply(x, field.multiply(y, z)) == field.multiply(field.multiply(x, y), z)).all()
    assert (field.multiply(x, field.reciprocal[x]) == (x > 0)).all()


def test_the_hurwitz_groups_are_those_of_macbeath():
    """PSL(2, q) is a quotient for q = 7, primes that are 1 or -1 modulo 7, and other primes' cubes."""
    triangle = presentation(group("a, b", "a^2 = b^3 = (a b)^7"))
    homomorphisms, found = Homomorphisms(triangle), set()
    for size in prime_powers(2, 45):
        field = Field(size)
        for batch in filter(None, homomorphisms.over(field)):
            assert satisfies(field.action(batch, 0), triangle)
            found.add(size)
    assert sorted(found) == [7, 8, 13, 27, 29, 41, 43]


@pytest.mark.parametrize(
    "text",
    [
        group("a, b", "a^2 = b^3 = (a b)^7 = [a, b]^9") + "prove c: order(G) = infinite",
        group("a, b, c", "a^41 = b^3 = c^7 = a b c") + "prove c in G: a b != b a",
        group("a, b, c", "a^2 = b^3 = c^5 = (a b)^5 = (a b c)^3") + "prove c in G: a c != c a",
    ],
)
def test_projective_quotients_decide(text):
    assert prove(text + " by projective_quotient")["c"].status == "proved"


def test_projective_quotients_have_a_limit():
    text = group("a, b", "a^2 = b^3 = (a b)^7") + "prove c in G: a != 1 by projective_quotient(max_field = 5)"
    assert "max_field = N" in prove(text)["c"].reason


def schreier_generators(images):
    """Of the stabiliser of point 0. They are free, so any proper subset has infinite index."""
    ways = {0: ()}
    for point, letter in product(list(range(len(images[0]))) * len(images[0]), range(4)):
        if point in ways:
            ways.setdefault(images[letter][point], (*ways[point], letter))
    loops = (freely_reduced((*ways[p], x, *inverse(ways[images[x][p]]))) for p in ways for x in (0, 2))
    return [loop for loop in loops if loop], len(ways)


@settings(max_examples=12)
@given(st.permutations(range(6)), st.permutations(range(6)), words(4, 12))
def test_folding_agrees_with_schreiers_generators(first, second, word):
    images = [first, np.argsort(first).tolist(), second, np.argsort(second).tolist()]
    (last, *others), index = schreier_generators(images)
    found = values(
        f"group G {{ generators a, b }}\nsubgroup H of G {{ {', '.join(map(spelt, [last, *others]))} }}\n"
        f"subgroup K of G {{ {', '.join(map(spelt, others))} }}\n"
        "compute whole: index(H) by stallings\ncompute part: index(K) by stallings\n"
        f"compute inside: member(H, {spelt(word)}) by stallings\n"
        f"compute commutator: member(K, [{spelt(last)}, {spelt(others[0])}]) by stallings\n"
    )
    assert found == {
        "whole": index,
        "part": "infinite",
        "inside": moved(images, 0, word) == 0,
        "commutator": False,
    }


@pytest.mark.parametrize(
    "text",
    [
        HEISENBERG + "prove c in G: [a, b]^60 != 1",
        "group G { generators x, y }\nsubgroup H of G { x^50, y^2, (x y)^40 }\nprove c: index(H) = infinite",
        "group G { generators x }\nsubgroup H of G { 1 }\nprove c: index(H) = infinite",
    ],
)
def test_no_tactic_need_be_named(text):
    assert "automatic_structure" not in {record[0] for record in certificate(text)[1:]}
