"""Forged certificates against the rules for weights."""

import pytest
from subgroups.forgery import Draft, group, judge, monoid, subgroup

A, B = 0, 2
Z, Z2, PLANE = group("Z", "a"), group("Z2", "a", [A, A]), group("P", "ab", [A, B, A + 1, B + 1])
STILL, SWAP = ([0], [0]), ([1, 0], [1, 0])
UP = [[1], [-1]]
ABSORBING = monoid("M", "az", ([0, 1], [1]))


def weighted(presentation, images, modulus, table):
    draft = Draft()
    return draft, draft.add("weights", draft.action(presentation, *images), modulus, table)


@pytest.mark.parametrize(
    ("presentation", "images", "modulus", "table", "point", "word", "reason"),
    [
        (Z, STILL, 0, UP, 0, [A], None),
        (ABSORBING, STILL, 0, [[1], [None]], 0, [0], None),
        (ABSORBING, STILL, 0, [[1], [0]], 0, [0], "break a relation"),
        (ABSORBING, STILL, 0, [[1], [None]], 0, [1], "no loop"),
        (Z2, STILL, 0, UP, 0, [A], "break a relation"),
        (Z2, STILL, 2, UP, 0, [A], "finitely many"),
        (Z2, STILL, 0, [[0], [0]], 0, [A], "no weight"),
        (Z2, SWAP, 0, [[1, -1], [1, -1]], 0, [A], "no loop"),
        (Z2, SWAP, 0, [[0, 0], [0, 0]], -1, [], "at least 0"),
        (Z, STILL, 0, [[1], [1]], 0, [A], "break a relation"),
        (Z, STILL, 0, [[True], [-1]], 0, [A], "list of integers"),
        (Z, STILL, -1, UP, 0, [A], "at least 0"),
        (monoid("I", "a", ([0, 0], [0])), ([0, 1],), 0, [[0, 1]], 1, [0], "break a relation"),
    ],
)
def test_infinite_order(presentation, images, modulus, table, point, word, reason):
    draft, weights = weighted(presentation, images, modulus, table)
    draft.add("infinite_by_weights", weights, point, word)
    judge(draft.claiming("order", "infinite", presentation=presentation), reason)


@pytest.mark.parametrize(("word", "reason"), [([A], None), ([A, A], "weigh the same")])
def test_distinct_words(word, reason):
    draft, weights = weighted(Z2, STILL, 2, UP)
    distinct = draft.add("distinct_by_weights", weights, 0, word, [])
    draft.add("unequal", draft.theory(Z2), [[word, []]], [distinct])
    judge(draft.claiming("unequal", True, presentation=Z2, chains=[[word, []]]), reason)


@pytest.mark.parametrize(
    ("part", "factors", "reason"),
    [
        (subgroup(Z, [A, A]), [0], None),
        (subgroup(Z, []), [0], "no weight"),
        (subgroup(Z), [0], "malformed"),
        (subgroup(Z2, [A]), [0], "another presentation"),
        ({**subgroup(Z, [A]), "name": "\x1b"}, [0], "printable"),
    ],
)
def test_infinite_subgroup(part, factors, reason):
    draft, weights = weighted(Z, STILL, 0, UP)
    draft.add("infinite_subgroup_by_weights", weights, part, 0, factors)
    judge(draft.claiming("order", "infinite", subgroup=part), reason)


@pytest.mark.parametrize(
    ("part", "places", "word", "reason"),
    [
        (subgroup(PLANE, [B]), [[0, 0]], [A], None),
        (subgroup(PLANE, [A], [B]), [[0, 0]], [A], "leaves the set"),
        (subgroup(PLANE, [A], [B]), [], [A], "malformed"),
        (subgroup(PLANE, [B]), [[0, 0]], [B], "no weight"),
    ],
)
def test_infinite_index(part, places, word, reason):
    draft, weights = weighted(PLANE, STILL * 2, 0, [*UP, [0], [0]])
    draft.add("infinite_index_by_weights", weights, part, places, word)
    judge(draft.claiming("index", "infinite", subgroup=part), reason)


def test_an_infinite_index_is_taken_in_a_group():
    free = monoid("N", "a")
    draft, weights = weighted(free, ([0],), 0, [[1]])
    draft.add("infinite_index_by_weights", weights, subgroup(free), [[0, 0]], [0])
    judge(draft.claiming("index", "infinite", subgroup=subgroup(free)), "taken in a group")


@pytest.mark.parametrize(
    ("part", "places", "word", "reason"),
    [
        (subgroup(Z, [A, A]), [[0, 0]], [A], None),
        (subgroup(Z, [A, A]), [[0, 0]], [A + 1] * 2, "stays in the set"),
        (subgroup(Z, [A]), [[0, 0]], [A], "leaves the set"),
        (subgroup(Z), [[0, 2]], [], "stays in the set"),
    ],
)
def test_outside(part, places, word, reason):
    draft, weights = weighted(Z, STILL, 2, UP)
    draft.add("outside_by_weights", weights, part, places, word)
    judge(draft.claiming("member", False, subgroup=part, word=word), reason)
