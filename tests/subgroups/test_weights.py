"""Infinite orders and indices, and disproofs, by abelian quotients."""

from itertools import product

import pytest
from harness import finished, prove, values
from hypothesis import given
from hypothesis import strategies as st
from reference import PRESENTATIONS, declaration
from sympy import Matrix
from sympy.matrices.normalforms import hermite_normal_form

from relcert.rewriting.subgroups.characters import characters

MODULAR = "group G { generators a, b; relation a^2 = 1; relation b^3 = 1 }\n"
PLANE = "group G { generators a, b; relation a b = b a }\n"
ABSORBING = "monoid G { generators a, z; relation a z = z a = z z = z }\n"


@pytest.mark.parametrize("tactic", ["", " by abelian_quotient()"])
@pytest.mark.parametrize(
    "name", [name for name, entry in PRESENTATIONS.items() if entry["order"] == "infinite"]
)
def test_reference_infinite_orders(name, tactic):
    assert values(f"{declaration(name)}compute c: order(G){tactic}") == {"c": "infinite"}


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("monoid G { generators a, b; relation b a b = b a }\n", "c: order(G) = infinite"),
        ("monoid G { generators a, b; relation a^2 = b^2 = 1 }\n", "c: order(G) = infinite"),
        (ABSORBING, "c: order(G) = infinite"),
        (ABSORBING, "c in G: a != z"),
        (ABSORBING, "c in G: a != a^2"),
        (ABSORBING + "subgroup H of G { a }\n", "c: member(H, z) = false"),
        (MODULAR, "c in G: a b != a b^2"),
        (MODULAR + "subgroup H of G { a, b a b^-1 }\n", "c: order(H) = infinite"),
        (MODULAR + "subgroup H of G { a }\n", "c: index(H) = infinite"),
        (PLANE + "subgroup H of G { a^2 b^3 }\n", "c: index(H) = infinite"),
        (PLANE + "subgroup H of G { a^1009, b }\n", "c: member(H, a^5 b) = false"),
    ],
)
def test_what_weights_show(text, claim):
    values(f"{text}prove {claim} by abelian_quotient()")


def test_a_subgroup_of_small_index_separates_more():
    claim = "prove c in G: (a b)^6 != 1 by abelian_quotient"
    assert "max_index" in prove(f"{MODULAR}{claim}()")["c"].reason
    values(f"{MODULAR}{claim}(max_index = 6)")


@pytest.mark.parametrize("query", ["order(G)", "order(H)", "index(H)", "member(H, a b a b)"])
def test_nothing_is_claimed_of_a_finite_group(query):
    result = prove(f"{declaration('PSL2_7')}compute c: {query} by abelian_quotient(max_index = 8)")["c"]
    assert result.status == "unknown"


@given(st.lists(st.lists(st.integers(-6, 6), min_size=3, max_size=3), min_size=1, max_size=4))
def test_characters_detect_exactly_the_vectors_outside_the_lattice(rows):
    found = finished(characters([dict(enumerate(row)) for row in rows], range(3), torsion=True))
    lattice = hermite_normal_form(Matrix(rows).T)
    for vector in [*product(range(2), repeat=3), *rows, (2, 0, 0), (0, 3, 3)]:
        inside = hermite_normal_form(Matrix([*rows, vector]).T) == lattice
        assert inside == all(character.value(dict(enumerate(vector))) == 0 for character in found)
