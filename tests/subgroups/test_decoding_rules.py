"""Forged certificates against the rules that read a word back from its image."""

import pytest
from subgroups.forgery import Draft, group, judge, mapping, model, monoid

N, TWO, THREE = monoid("N", "a"), monoid("W", "ab"), monoid("W", "abc")
QUADRANT, Z = monoid("Q", "ab", ([0, 1], [1, 0])), group("Z", "a")


@pytest.mark.parametrize(
    ("data", "overhangs", "reason"),
    [
        (mapping(THREE, TWO, [0], [0, 1], [1, 1]), [[1]], None),
        (mapping(TWO, group("F", "ab"), [0], [2]), [], None),
        (mapping(TWO, QUADRANT, [0], [1]), [], "has relations"),
        (mapping(TWO, Z, [0], [1]), [], "may cancel"),
        (mapping(N, TWO, []), [], "is empty"),
        (mapping(TWO, TWO, [0], [0]), [[], [0]], "is empty"),
        (mapping(TWO, TWO, [0], [0]), [], "overhang is missing"),
        (mapping(THREE, TWO, [0], [0, 1], [1, 0]), [[1]], "overhang is missing"),
        (mapping(THREE, TWO, [0], [0, 1], [1, 0]), [[1], [0]], "overhang is missing"),
    ],
)
def test_codes(data, overhangs, reason):
    draft = Draft()
    draft.add("injective_code", draft.map(data), overhangs)
    judge(draft.claiming("injective", True, map=data), reason)


BOTH = [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("data", "weighed", "modulus", "counters", "reason"),
    [
        (mapping(QUADRANT, QUADRANT, [0, 1], [1]), QUADRANT, 0, [[1, 0], [-1, 1]], None),
        (mapping(Z, Z, [0, 0], [1, 1]), Z, 0, [[1, -1]], None),
        (mapping(QUADRANT, QUADRANT, [0], [0]), QUADRANT, 0, [[1, 0], [1, 0]], "another letter"),
        (mapping(QUADRANT, QUADRANT, [0], [0]), QUADRANT, 0, [[0, 1], [0, 1]], "no weight"),
        (mapping(QUADRANT, QUADRANT, [0], []), QUADRANT, 0, [[1, 0]], "a list of 2 entries"),
        (mapping(Z, Z, [0], []), Z, 0, [[1, -1]], "another letter"),
        (mapping(TWO, QUADRANT, [0], [1]), QUADRANT, 0, BOTH, "a list of 1 entries"),
        (mapping(N, monoid("C", "a", ([0, 0], [])), [0]), N, 0, [[1]], "not of the map's target"),
        (mapping(N, C2 := monoid("C", "a", ([0, 0], [])), [0]), C2, 2, [[1]], "finitely many"),
    ],
)
def test_exponents(data, weighed, modulus, counters, reason):
    draft = Draft()
    record, point = draft.map(data), draft.action(weighed, *([0] for _ in counters[0]))
    weights = [draft.add("weights", point, modulus, [[w] for w in counter]) for counter in counters]
    lemmas = [draft.axiom(QUADRANT, 0)] if data["source"] is QUADRANT else []
    draft.add("injective_by_exponents", record, weights, lemmas)
    judge(draft.claiming("injective", True, map=data), reason)


@pytest.mark.parametrize(
    ("data", "order", "reason"),
    [
        (model(N, [[2]]), "infinite", None),
        (model(TWO, [[2]], [[2]]), "infinite", "exactly one generator"),
        (model(N, [[-1]]), 2, "another"),
    ],
)
def test_models_of_one_generator(data, order, reason):
    draft = Draft()
    draft.add("faithful_cyclic", draft.model(data), draft.given("image_order", order, model=data))
    judge(draft.claiming("faithful", True, model=data), reason)
