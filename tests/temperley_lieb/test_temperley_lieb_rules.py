"""Forged certificates against the rules for Temperley-Lieb algebras."""

import pytest
from harness import assert_rejected, header, verdict

from relcert.certificates.checker.temperley_lieb.representations import relations_hold

QUESTION = {"query": "temperley_lieb", "strands": 3, "d": None, "representation": "cell", "through": 1}
VALUE = {
    "dimension": 5,
    "cells": [[1, 2], [3, 1]],
    "ideals": [],
    "ideal_members": [],
    "size": 2,
    "basis": ["()()", "(())"],
    "actions": [[0, 0], [1, 1]],
    "relations_hold": True,
}

D, E = 0, 1
KAUFFMAN = {
    "name": "K",
    "kind": "monoid",
    "generators": ["d", "e"],
    "relations": [["", [E, E], [D, E]], ["", [D, E], [E, D]]],
}
IDEMPOTENT = {**KAUFFMAN, "relations": [["", [E, E], [E]]]}


def algebra(value=(), **changes):
    question = QUESTION | changes
    return [header(question, VALUE | dict(value)), ["temperley_lieb", question], ["end", 2]]


def test_an_honest_representation_is_accepted_and_stated():
    assert verdict(algebra(d={"field": 1, "number": [1, 2]})).statement == [
        "TL_3(2) has dimension 5, and its generators act on the half diagrams with 1 through strands "
        "by 2 x 2 matrices that satisfy its relations"
    ]


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        (algebra({"dimension": 6}), "not what the header states"),
        (algebra({"actions": [[1, 1], [0, 0]]}), "not what the header states"),
        (algebra({"basis": ["(())", "()()"]}), "not what the header states"),
        (algebra({"ideals": [2]}), "not what the header states"),
        (algebra(query="order"), "not what the header states"),
        (algebra(representation="faithful", through=None), "unknown representation"),
        (algebra(representation="regular"), "only a cell module has through strands"),
        (algebra(through=2), "cannot pair up"),
        (algebra(through=5), "below 4"),
        (algebra(through=None), "expected an integer"),
        (algebra(strands=0), "at least 1"),
        (algebra(strands=101), "the limit memory"),
        (algebra(d={"field": 4, "number": [0, 1]}), "at least 1"),
        (algebra(d="2"), "expected an object"),
        (algebra(extra=1), "expected an object"),
    ],
)
def test_forged_representations(forgery, reason):
    assert_rejected(forgery, reason)


@pytest.mark.parametrize(
    "actions",
    [
        [[1, 0]],  # U^2 = 1
        [[1, None]],  # U^2 = 0
        [[0], [0]],  # U V U = d^2 U
        [[0, 0], [None, None]],  # U V U = 0
        [[0, 0, 0], [1, 1, 1], [2, 2, 2]],  # the outer two do not commute
    ],
)
def test_each_kind_of_relation_is_multiplied_out(actions):
    assert not relations_hold(actions, len(actions[0]))


def unequal(left, right, monoid=KAUFFMAN, strands=2, images=(0, 1)):
    return [
        header({"query": "unequal", "presentation": monoid, "chains": [[left, right]]}, True),
        ["presentation", monoid],
        ["diagrams", 2, strands, images],
        ["distinct_by_diagrams", 3, left, right],
        ["unequal", 2, [[left, right]], [4]],
        ["end", 5],
    ]


def test_a_loop_tells_words_apart():
    assert verdict(unequal([E, E], [E])).statement[0] == "in K, e^2 != e"


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        (unequal([E, E, E], [D, E, D]), "the diagrams are equal"),
        (unequal([E, E], [E], IDEMPOTENT, 3, [2, 1]), "the diagrams are equal"),
        (unequal([E, E], [E], IDEMPOTENT), "break a relation"),
        (unequal([D, E], [E, D], strands=3, images=[2, 1]), "break a relation"),
        (unequal([D], [E], images=[0, 2]), "below 2"),
        (unequal([D], [E], images=[0, -1]), "at least 0"),
        (unequal([D], [E], images=[0]), "list of 2 entries"),
        (unequal([-1], [D]), "at least 0"),
    ],
)
def test_forged_inequations(forgery, reason):
    assert_rejected(forgery, reason)


def test_making_the_field_of_d_is_metered():
    assert_rejected(algebra(d={"field": 1000, "number": [1, 2]}), "the limit work", work=100_000)
