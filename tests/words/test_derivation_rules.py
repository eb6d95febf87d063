"""Forged certificates against the rules for derivations, definitions and chains."""

import pytest
from harness import assert_rejected, header, verdict

A, B = 0, 1
COMMUTING = {"name": "M", "kind": "monoid", "generators": ["a", "b"], "relations": [["", [A, B], [B, A]]]}
TRIVIAL = {**COMMUTING, "relations": [["", [A], [B]]]}


def claiming(chain, *body, query="equal", value=True):
    """Records 2 and 3 are the presentation and its relation; the last of `body` is the conclusion."""
    question = {"query": query, "presentation": COMMUTING, "chains": [chain]}
    records = [header(question, value), ["presentation", COMMUTING], ["axiom", 2, 0], *body]
    return [*records, ["end", len(records)]]


def by_steps(left, right, positions, lemmas):
    return claiming([left, right], ["derive", 2, left, positions, lemmas], ["equal", 2, [[left, right]], [4]])


def test_an_honest_derivation_is_accepted_and_stated():
    accepted = verdict(by_steps([A, A, B], [B, A, A], [1, 0], [3, 3]))
    assert accepted.status == "proved"
    assert accepted.statement == ["in M, a^2 b = b a^2", "M is the monoid < a, b | a b = b a >"]


def test_a_negative_number_reads_an_equation_backwards():
    assert verdict(by_steps([B, A], [A, B], [0], [-3])).value is True


@pytest.mark.parametrize(
    ("left", "right", "positions", "lemmas", "reason"),
    [
        ([A], [B], [], [], "proves another equation"),
        ([A, A], [B, A], [0], [3], "does not match"),
        ([A, B, A], [B, A, A], [-3], [3], "at least 0"),
        ([A, A, B], [A, B, A], [True], [3], "list of integers"),
        ([A, B], [B, A], [0.0], [3], "floating point"),
        ([A], [B], [0], [4], "no equation"),
        ([A, B], [B, A], [0], [True], "no equation"),
        ([A], [B], [0], [5], "no equation"),
        ([A], [B], [0], [2], "no equation"),
        ([A, B], [B, A], [0, 0], [3], "malformed"),
        ([A, 7], [A, 7], [], [], "unknown letter"),
    ],
)
def test_forged_steps(left, right, positions, lemmas, reason):
    assert_rejected(by_steps(left, right, positions, lemmas), reason)


def test_a_step_beyond_the_end_of_the_word():
    body = [["define", 2, 2, []], ["derive", 2, [A], [5], [-4]]]
    assert_rejected(claiming([[A], [B]], *body), "does not match")


def test_an_axiom_of_another_presentation():
    body = [["presentation", TRIVIAL], ["axiom", 4, 0], ["equal", 2, [[[A], [B]]], [5]]]
    assert_rejected(claiming([[A], [B]], *body), "no equation")


def test_a_proof_about_another_presentation():
    body = [["presentation", TRIVIAL], ["axiom", 4, 0], ["equal", 4, [[[A], [B]]], [5]]]
    assert_rejected(claiming([[A], [B]], *body), "not what the header states")


@pytest.mark.parametrize("position", [-1, 1])
def test_an_axiom_that_is_not_there(position):
    assert_rejected(claiming([[A], [B]], ["axiom", 2, position]), "expected an integer")


def test_a_definition_is_an_equation():
    body = [["define", 2, 9, [A, B]], ["derive", 2, [A, B], [0, 0, 0], [-4, 4, 3]]]
    assert verdict(claiming([[A, B], [B, A]], *body, ["equal", 2, [[[A, B], [B, A]]], [5]])).value is True


@pytest.mark.parametrize(
    ("definitions", "reason"),
    [
        ([["define", 2, A, [B]]], "not fresh"),
        ([["define", 2, 2, [A]], ["define", 2, 2, [B]]], "not fresh"),
        ([["define", 2, 2, [2, A]]], "unknown letter"),
        ([["define", 2, 2, [3]], ["define", 2, 3, [2, A]]], "unknown letter"),
        ([["define", 2, -1, [A]]], "at least 0"),
    ],
)
def test_forged_definitions(definitions, reason):
    assert_rejected(claiming([[A], [B]], *definitions), reason)


def test_a_chain_with_a_link_left_out():
    chain = [[A, B], [B, A], [A]]
    assert_rejected(claiming(chain, ["equal", 2, [chain], [3]]), "list of 2 entries")


def test_a_chain_of_one_word():
    assert_rejected(claiming([[A]], ["equal", 2, [[[A]]], []]), "two words")


def test_an_inequation_refuted_by_another_equation():
    forged = claiming([[A], [B]], ["not_unequal", 2, [[[A], [B]]], 3], query="unequal", value=False)
    assert_rejected(forged, "no link")
