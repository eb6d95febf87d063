"""Forged certificates against the rules for injective maps and faithful models."""

import pytest
from subgroups.forgery import Draft, group, judge, mapping, model, monoid, subgroup


def cyclic(order, name="C"):
    return monoid(f"{name}{order}", "a", ([0] * order, []))


C1, C2, C4, C8, FREE = cyclic(1), cyclic(2), cyclic(4), cyclic(8), monoid("N", "a")
HALVING = [[[[], 1]], [[[0], 0]]]  # writes a letter for every two read


def by_table(data, table, *axioms, definitions=()):
    draft = Draft()
    record = draft.map(data)
    lemmas = [draft.axiom(data["source"], position) for position in axioms]
    draft.add("reidemeister_schreier", record, table, list(definitions), lemmas)
    return draft.claiming("injective", True, map=data)


@pytest.mark.parametrize(
    ("data", "table", "axioms", "reason"),
    [
        (mapping(C2, C4, [0, 0]), HALVING, [0, 0], None),
        (mapping(C4, C4, [0, 0]), HALVING, [0, 0], "proves another equation"),
        (mapping(C4, C4, [0, 0]), HALVING, [], "a list of 2 entries"),
        (mapping(C4, C4, [0, 0]), [], [], "there is no coset"),
        (mapping(C2, C2, []), [[[[0], 0]]], [0, 0], "proves another equation"),  # condition (a)
        (mapping(FREE, C2, [0]), [[[[0], 1]], [None]], [], "leaves the first coset"),
        (mapping(FREE, C2, [0]), [[None]], [], "leaves the first coset"),
        (mapping(FREE, C2, [0]), [[[[0], -1]]], [], "at least 0"),
        (mapping(FREE, C2, [0]), [[[[0], 1]]], [], "below 1"),
        (mapping(FREE, C2, [0]), [[[[7], 0]]], [], "unknown letter"),
        (mapping(FREE, C2, [0]), [[]], [], "a list of 1 entries"),
        (mapping(FREE, C1, [0, 0]), HALVING, [], "lead to different cosets"),
    ],
)
def test_tables(data, table, axioms, reason):
    judge(by_table(data, table, *axioms), reason)


def test_the_cited_definitions_are_equations():
    judge(by_table(mapping(C2, C4, [0, 0]), HALVING, 0, 0, definitions=[2]), "is no equation")


def test_a_group_has_conditions_for_its_cancellations():
    data = mapping(monoid("F", "xy"), group("Z", "a"), [0], [1])
    judge(by_table(data, [[[[0], 0], [[1], 0]]]), "a list of 2 entries")


@pytest.mark.parametrize(
    ("relation", "reason"), [(([0, 1], [1, 0]), None), (([0, 1], [0, 0]), "lead to different cosets")]
)
def test_both_sides_of_an_axiom_get_stuck_or_neither(relation, reason):
    judge(by_table(mapping(FREE, monoid("T", "ab", relation), [0]), [[[[0], 0], None]]), reason)


def test_the_table_may_hold_defined_letters():
    data, draft = mapping(FREE, FREE, [0, 0]), Draft()
    definition = draft.add("define", draft.theory(FREE), 5, [0])
    draft.add("reidemeister_schreier", draft.map(data), [[[[], 1]], [[[5], 0]]], [definition], [definition])
    judge(draft.claiming("injective", True, map=data), None)


DOUBLE, REDOUBLE = mapping(C2, C4, [0, 0]), mapping(C4, C8, [0, 0])


@pytest.mark.parametrize(
    ("whole", "first", "second", "values", "reason"),
    [
        (mapping(C2, C8, [0] * 4), DOUBLE, REDOUBLE, (True, True), None),
        (mapping(C4, C8, [0] * 4), DOUBLE, REDOUBLE, (True, True), "another source"),
        (mapping(C2, C4, [0] * 4), DOUBLE, REDOUBLE, (True, True), "another target"),
        (mapping(C2, C2, [0] * 2), DOUBLE, mapping(C2, C2, [0]), (True, True), "do not compose"),
        (mapping(C2, C8, []), DOUBLE, REDOUBLE, (True, True), "a list of 1 entries"),
        (mapping(C2, C8, []), mapping(C2, C4, []), REDOUBLE, (False, True), "another fact"),
        (mapping(C2, C8, []), DOUBLE, mapping(C4, C8, []), (True, False), "another fact"),
    ],
)
def test_composites(whole, first, second, values, reason):
    draft = Draft()
    maps = [draft.map(data) for data in (whole, first, second)]
    facts = [draft.given("injective", v, map=data) for v, data in zip(values, (first, second), strict=True)]
    draft.add("injective_composite", *maps, facts, [])
    judge(draft.claiming("injective", True, map=whole), reason)


@pytest.mark.parametrize(("target", "reason"), [(C2, None), (C4, "proves another equation")])
def test_distinct_words_must_have_equal_images(target, reason):
    data, draft = mapping(C4, target, [0]), Draft()
    distinct = draft.add("distinct_by_action", draft.action(C4, [1, 2, 3, 0]), 0, [0, 0], [])
    draft.add("not_injective", draft.map(data), distinct, draft.axiom(target, 0))
    judge(draft.claiming("injective", False, map=data), reason)


@pytest.mark.parametrize(("entry", "reason"), [(-1, None), ([0, 1], "the matrices differ")])
def test_distinct_words_must_have_equal_matrices(entry, reason):
    data, draft = model(C4, [[entry]], field=4), Draft()
    distinct = draft.add("distinct_by_action", draft.action(C4, [1, 2, 3, 0]), 0, [0, 0], [])
    draft.add("not_faithful", draft.model(data), distinct)
    judge(draft.claiming("faithful", False, model=data), reason)


QUARTER, EIGHTH = model(C4, [[[0, 1]]], field=4), model(C8, [[[0, 1]]], field=8)


@pytest.mark.parametrize(
    ("own", "along", "larger", "values", "reason"),
    [
        (model(C2, [[-1]]), DOUBLE, QUARTER, (True, True), None),
        (QUARTER, REDOUBLE, EIGHTH, (True, True), None),
        (model(C2, [[1]]), DOUBLE, QUARTER, (True, True), "different matrices"),
        (model(C8, [[[0, 1]]], field=4), mapping(C8, C8, [0]), EIGHTH, (True, True), "different matrices"),
        (model(C4, [[-1]]), DOUBLE, QUARTER, (True, True), "not of the map's source"),
        (model(C2, [[1]]), DOUBLE, model(C2, [[-1]]), (True, True), "not of the map's target"),
        (model(C2, [[1]]), mapping(C2, C4, []), QUARTER, (False, True), "another fact"),
        (model(C2, [[1]]), DOUBLE, model(C4, [[-1]]), (True, False), "another fact"),
    ],
)
def test_restricted_models(own, along, larger, values, reason):
    draft = Draft()
    facts = [draft.given("injective", values[0], map=along), draft.given("faithful", values[1], model=larger)]
    draft.add("faithful_by_embedding", draft.model(own), draft.map(along), draft.model(larger), facts)
    judge(draft.claiming("faithful", True, model=own), reason)


def by_orders(data, image, orders, value, homomorphism=True, source=None, counted=None):
    draft = Draft()
    facts = [
        draft.given("order", orders[0], presentation=source or data["source"]),
        draft.given("order", orders[1], subgroup=counted or image),
    ]
    premise = draft.given("homomorphism", homomorphism, map=data)
    draft.add("injective_by_orders", draft.map(data), image, premise, facts)
    return draft.claiming("injective", value, map=data)


def test_orders():
    squares, everything, folding = subgroup(C4, [0, 0]), subgroup(C4, [0]), mapping(C4, C4, [0, 0])
    judge(by_orders(DOUBLE, squares, (2, 2), True), None)
    judge(by_orders(folding, squares, (4, 2), False), None)
    judge(by_orders(folding, squares, (4, 2), True), "not what the header states")
    judge(by_orders(folding, everything, (4, 4), True), "not the map's image")
    judge(by_orders(folding, squares, (4, 4), True, counted=everything), "another fact")
    judge(by_orders(folding, squares, (2, 2), True, source=C2), "another fact")
    judge(by_orders(folding, subgroup(C8, [0, 0]), (4, 4), True), "lies in another presentation")
    judge(by_orders(mapping(C2, C4, [0]), everything, (2, 4), False, homomorphism=False), "another fact")
    merging = mapping(monoid("F", "ab"), FREE, [0], [0])
    judge(by_orders(merging, subgroup(FREE, [0], [0]), ("infinite",) * 2, True), "the image is infinite")
    judge(by_orders(mapping(FREE, FREE, [0, 0]), subgroup(FREE, [0, 0]), ("infinite",) * 2, True), None)


def by_counting(data, order, chain, counted=None):
    draft = Draft()
    record = draft.model(data)
    facts = (
        draft.add("sound", record),
        draft.given("order", order, presentation=counted or data["presentation"]),
    )
    draft.add("faithful_by_counting", record, *facts, chain)
    return draft.claiming("faithful", True, model=data)


@pytest.mark.parametrize("chain", [None, [[], [[0, [0]]]]])
def test_counting(chain):
    judge(by_counting(QUARTER, 4, chain), None)
    judge(by_counting(model(C4, [[-1]]), 4, chain), "another fact")
    judge(by_counting(model(C4, [[-1]]), 2, chain, counted=C2), "another fact")
    two_idempotents = monoid("L", "ab", ([0, 0], [0]), ([1, 1], [1]), ([0, 1], [1, 0]))
    judge(by_counting(model(two_idempotents, [[[0, 1]]], [[[0, 1]]], field=4), 4, chain), "another fact")


Z, SHEAR, UNSHEAR = group("Z", "a"), [[1, 1], [0, 1]], [[1, -1], [0, 1]]
DOWN, UP, ONE = [[1, 0], [-1, 1]], [[1, 0], [1, 1]], [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("own", "dual", "of", "field", "value", "reason"),
    [
        ((SHEAR, UNSHEAR), (DOWN, UP), Z, 1, True, None),
        ((ONE, ONE), (DOWN, UP), Z, 1, True, "not the transpose"),
        ((ONE, ONE), (ONE, ONE), Z, 1, False, "another fact"),
        ((ONE, ONE), (ONE, ONE), group("T", "a", [0]), 1, True, "not of one group"),
        ((SHEAR, UNSHEAR), (DOWN, UP), Z, 4, True, "different fields"),
    ],
)
def test_dual_models(own, dual, of, field, value, reason):
    draft, data, other = Draft(), model(Z, own[0]), model(of, dual[0], field=field)
    records = (
        draft.model(data, model(Z, own[1])["matrices"]),
        draft.model(other, model(Z, dual[1])["matrices"]),
    )
    draft.add("faithful_by_dual", *records, draft.given("faithful", value, model=other))
    judge(draft.claiming("faithful", True, model=data), reason)


def test_a_monoid_has_no_dual():
    draft, data = Draft(), model(monoid("F", "ab"), SHEAR, UP)
    other = model(monoid("F", "ab"), SHEAR, UP)
    draft.add("faithful_by_dual", draft.model(data), draft.model(other), draft.given("faithful", model=other))
    judge(draft.claiming("faithful", True, model=data), "not of one group")
