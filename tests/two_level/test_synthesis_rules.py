"""Forged certificates against the rule `synthesis`."""

import pytest
from harness import assert_rejected, header, verdict

FREE = {"name": "F", "kind": "monoid", "generators": ["a", "b", "x", "k"], "relations": []}
ONE, TURN, SCALE = [1, 1], [1, 0, 1], [2, 1, -1]
MATRICES = [
    [[[0, TURN]], [[1, ONE]]],
    [[[0, ONE]], [[1, TURN]]],
    [[[1, ONE]], [[0, ONE]]],
    [[[0, SCALE], [1, SCALE]], [[0, SCALE], [1, [2, -1, 1]]]],
]
LEVELS = {"name": "L", "field": 4, "dimension": 2, "matrices": MATRICES}
ZERO = [0, 0, 0]
S = [[[1, 0, 0], ZERO], [ZERO, [0, 1, 0]]]
K_INVERSE = [[[1, 1, 1], [1, 1, 1]], [[1, 1, 1], [-1, -1, 1]]]


def claiming(matrix, word, model=LEVELS, stated=None):
    question = {"query": "synthesis", "model": {**model, "presentation": FREE}, "matrix": stated or matrix}
    body = [["presentation", FREE], ["model", 2, model, []], ["synthesis", 3, matrix]]
    return [header(question, word), *body, ["end", 4]]


def test_honest_words_are_accepted_and_stated():
    assert verdict(claiming(K_INVERSE, "k^7")).status == "proved"
    assert verdict(claiming(S, "b")).statement[:2] == [
        "in L, the normal word (by Algorithm 4.2.9 of Bian's thesis) with the matrix M is b",
        "M is [[1, 0], [0, zeta(4)]]",
    ]


@pytest.mark.parametrize(
    ("records", "reason"),
    [
        (claiming(S, "a"), "not what the header states"),
        (claiming(S, "b^5"), "not what the header states"),
        (claiming(S, "b", stated=K_INVERSE), "not what the header states"),
        (claiming([[[0, 1, 0]]], "a"), "differ in size"),
        (claiming([[[1, 0, 0], ZERO], [[1, 0, 0], [1, 0, 0]]], "1"), "not unitary"),
        (claiming([[[1, 0, 0], ZERO], [ZERO]], "1"), "a list of 2 entries"),
        (claiming([[[1, 0, -1], ZERO], [ZERO, [1, 0, 0]]], "1"), "at least 0"),
        (claiming(S, "b", {**LEVELS, "matrices": [MATRICES[0], *MATRICES[2:], MATRICES[0]]}), "lacks a one-"),
        (claiming(S, "b", {**LEVELS, "field": 3}), "does not hold i"),
    ],
)
def test_forgeries_are_rejected(records, reason):
    assert_rejected(records, reason)


def test_the_replay_is_metered():
    assert_rejected(claiming(K_INVERSE, "k^7"), "limit work", work=150)
