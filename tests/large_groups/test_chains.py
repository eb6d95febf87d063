"""Orders by chains of stabilisers."""

from math import factorial

import pytest
from harness import ROOT, certificate, finished, prove, values, verdict
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import FiniteMonoid, words
from reference import declaration

import relcert
from relcert.certificates.records import Theory
from relcert.prover.large_groups import orders
from relcert.rewriting.large_groups import descent
from relcert.rewriting.large_groups.actions import actions, standardised

CLAIM = "compute n: order(G) by stabiliser_chain"


def group(*relators):
    return f"group G {{ generators x, y; relation {' = '.join(relators)} = 1 }}\n"


def symmetric(n):
    """Moore's presentation, on a transposition and a cycle."""
    return group(
        "x^2", f"y^{n}", f"(x y)^{n - 1}", "[x, y]^3", *(f"[x, y^{k}]^2" for k in range(2, n // 2 + 1))
    )


@settings(max_examples=6)
@given(st.integers(2, 4), st.integers(3, 5), words(4, 10))
def test_small_groups_agree_with_libsemigroups(p, q, relator):
    relations = [([0] * p, []), ([2] * q, []), (relator * 2, [])]
    oracle = FiniteMonoid(4, relations + [([x, x ^ 1], []) for x in range(4)])
    assume(oracle.is_soon_enumerated() and 1 < oracle.size() < 200)
    spelt = " ".join("xy"[letter >> 1] + "^-1" * (letter & 1) for letter in relator) or "1"
    assert values(group(f"x^{p}", f"y^{q}", f"({spelt})^2") + CLAIM) == {"n": oracle.size()}


def test_a_chain_of_several_stabilisers_needs_only_the_rules_for_cosets(monkeypatch):
    monkeypatch.setattr(descent, "LARGEST_LAST_TERM", 100)
    records = certificate(declaration("M11") + CLAIM)
    rules = [record[0] for record in records[1:]]
    assert verdict(records).value == 7920
    assert rules.count("coset_enumeration") >= 4
    assert set(rules) <= {
        *("presentation", "axiom", "define", "derive", "action", "coset_enumeration", "equal_by_cosets"),
        *("chain_bound", "maps_of_actions", "order_between", "end"),
    }


def test_an_image_that_is_not_faithful_is_not_taken_for_the_group():
    """The action of SL(2, 5) on five points has only 60 elements."""
    theory = Theory(relcert.loads(group("x^3 y^-5", "x^3 (x y)^-2"))._data.declared["G"])
    images = next(standardised(images) for images in actions(theory) if images and len(images[0]) == 5)
    assert finished(descent.upper_bound(theory, images, range(5), 60, descent.effort_of(0))).size == 120


def test_a_trivial_group_has_no_action_to_find():
    assert values(group("x y", "x y^2") + CLAIM) == {"n": 1}


def test_only_whole_groups():
    assert "a whole group" in prove("monoid G { generators x; relation x^3 = x }\n" + CLAIM)["n"].reason


@pytest.mark.long
@pytest.mark.parametrize("claim", ["m23", "m24"])
def test_the_mathieu_groups_need_no_tactic(claim):
    text = (ROOT / "benchmarks/mathieu.rel").read_text()
    assert prove(text, claims=[claim], timeout=600)[claim].status == "proved"


@pytest.mark.long
def test_a_long_chain():
    assert values(symmetric(11) + CLAIM, timeout=600) == {"n": factorial(11)}


def test_the_cosets_of_the_last_subgroup_make_an_image_faithful(monkeypatch):
    """SL(2, 5) has no faithful action on fewer than 24 points."""
    monkeypatch.setattr(orders, "MOST_POINTS", 12)
    assert values(group("x^3 y^-5", "x^3 (x y)^-2") + CLAIM) == {"n": 120}
