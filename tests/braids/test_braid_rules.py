"""Forged certificates against the rules for braids."""

import pytest
from harness import assert_rejected, header, verdict

A, B = 0, 2
B3 = {"name": "B", "kind": "group", "generators": ["a", "b"], "relations": [["", [A, B, A], [B, A, B]]]}
S3 = {**B3, "relations": [*B3["relations"], ["", [A, A], []]]}
COLOURS = [[1, 1, 0, 1], [1, 0, 3, 1], [2, 1, 1, 1]]
TREFOIL = {"1": 1, "3": 1, "4": -1}


def unequal(left, right, group=B3, strands=3, crossings=(1, -1, 2, -2), modulus=101, matrices=COLOURS):
    return [
        header({"query": "unequal", "presentation": group, "chains": [[left, right]]}, True),
        ["presentation", group],
        ["braiding", 2, strands, crossings],
        ["distinct_by_braiding", 3, modulus, matrices, left, right],
        ["unequal", 2, [[left, right]], [4]],
        ["end", 5],
    ]


def test_an_honest_inequation_is_accepted():
    assert verdict(unequal([A, B], [B, A])).statement[0] == "in B, a b != b a"


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        (unequal([A, B, A], [B, A, B]), "move the matrices alike"),
        (unequal([A, A], [], group=S3), "break a relation"),
        (unequal([A, B, A], [B, A, B], crossings=[1, -1, -2, 2]), "break a relation"),
        (unequal([A, A + 1], [], crossings=[1, 1, 2, 2]), "break a relation"),
        (unequal([A, A + 1], [], matrices=[[2, 0, 0, 1], *COLOURS[1:]]), "determinant"),
        (unequal([A, A + 1], [], matrices=[[102, 1, 0, 1], [1, 0, 104, 1], COLOURS[2]]), "below 101"),
        (unequal([A, A + 1], [], matrices=[[1, 1, 0, 1], [1, 0, -3, 1], COLOURS[2]]), "at least 0"),
        (unequal([A], [B], modulus=1), "at least 2"),
        (unequal([A], [B], matrices=COLOURS[:2]), "list of 3 entries"),
        (unequal([A], [B], crossings=[0, 0, 2, -2]), "0 is not a crossing"),
        (unequal([A], [B], crossings=[1, -1, 3, -2]), "below 3"),
        (unequal([A], [B], crossings=[1, -1, 2]), "list of 4 entries"),
        (unequal([-4], [B]), "at least 0"),
    ],
)
def test_forged_inequations(forgery, reason):
    assert_rejected(forgery, reason)


def test_a_relation_that_explodes_in_the_free_group_meets_a_limit():
    group = {**B3, "relations": [["", [A, B + 1] * 100, []]]}
    assert_rejected(unequal([A], [B], group=group), "the limit word_length", word_length=10_000)


def test_the_colours_of_all_the_strands_together_are_limited():
    group = {**B3, "relations": [["", [A, B + 1] * 8, []]]}
    assert_rejected(unequal([A], [B], group=group), "the limit memory", memory=5_000)


def jones(value, strands=2, word=(1, 1, 1), order=(0, 1, 2), stated=None):
    question = {"query": "jones", "strands": strands, "word": stated or word}
    return [header(question, value), ["jones", strands, word, order], ["end", 2]]


def test_any_order_of_the_crossings_gives_the_same_polynomial():
    statement = "the Jones polynomial of the braid's closure is t^-2 - t^-1 + 1 - t + t^2"
    value = {"-2": 1, "-1": -1, "0": 1, "1": -1, "2": 1}
    for order in ([0, 1, 2, 3], [2, 0, 3, 1], [3, 1, 0, 2]):
        assert verdict(jones(value, 3, [1, -2, 1, -2], order)).statement[0] == statement


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        (jones({"0": 1}), "not what the header states"),
        (jones({**TREFOIL, "2": 0}), "not what the header states"),
        (jones(TREFOIL, stated=[-1, -1, -1]), "not what the header states"),
        (jones(TREFOIL, strands=3), "not what the header states"),
        (jones({"0": 1}, order=[]), "not of all the crossings"),
        (jones(TREFOIL, order=[0, 1, 1]), "not of all the crossings"),
        (jones(TREFOIL, order=[0, True, 2]), "list of integers"),
        (jones(TREFOIL, word=[0, 0, 0]), "0 is not a crossing"),
        (jones(TREFOIL, word=[-2, -2, -2]), "at least -1"),
        (jones({}, strands=0, word=[], order=[]), "at least 1"),
        (jones({}, strands=10**9), "the limit work"),
    ],
)
def test_forged_polynomials(forgery, reason):
    assert_rejected(forgery, reason)


def test_the_diagrams_held_at_once_are_limited():
    assert_rejected(jones(TREFOIL), "the limit memory", memory=30)
