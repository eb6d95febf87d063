"""Forged certificates against the rules for convergent systems."""

import pytest
from harness import assert_rejected, header, verdict

A, B, C = 0, 1, 2
SHORTLEX = {"kind": "shortlex", "letters": [A, B, C], "weights": []}


def monoid(*relations):
    return {
        "name": "M",
        "kind": "monoid",
        "generators": ["a", "b", "c"],
        "relations": [["", *r] for r in relations],
    }


def with_system(presentation, rules, conclusion, question, value, order=SHORTLEX, bound=None, lemmas=()):
    """Record 3 + k is relation k. The conclusion is a rule and its arguments after the system."""
    axioms = [["axiom", 2, k] for k in range(len(presentation["relations"]))]
    records = [header({**question, "presentation": presentation}, value), ["presentation", presentation]]
    records += [*axioms, *lemmas, ["system", 2, order, rules, bound]]
    records.append([conclusion[0], len(records), *conclusion[1:]])
    return [*records, ["end", len(records)]]


def counted(presentation, rules, value, **options):
    return with_system(presentation, rules, ["count_normal_forms"], {"query": "order"}, value, **options)


def grown(presentation, rules, counts, **options):
    length = len(counts) - 1
    return with_system(
        presentation, rules, ["growth", length], {"query": "growth", "length": length}, counts, **options
    )


CYCLIC = monoid(([A, A, A], []), ([B], [A]), ([C], []))
BRAID = monoid(([B, A, B], [A, B, A]))


def test_honest_counts():
    assert verdict(counted(CYCLIC, [3, 4, 5], 3)).value == 3
    assert verdict(counted(monoid(), [], "infinite")).value == "infinite"
    assert verdict(grown(CYCLIC, [3, 4, 5], [1, 1, 1, 0])).status == "proved"


def test_a_presentation_with_no_generators():
    empty = {**monoid(), "generators": []}
    assert verdict(counted(empty, [], 1, order={**SHORTLEX, "letters": []})).value == 1


@pytest.mark.parametrize("value", [2, 4, "infinite", True])
def test_a_wrong_count(value):
    assert_rejected(counted(CYCLIC, [3, 4, 5], value), "not what the header states")


def test_rules_that_leave_out_an_axiom():
    assert_rejected(counted(CYCLIC, [4, 5], "infinite"), "do not join an axiom")


def test_a_rule_that_increases():
    assert_rejected(counted(monoid(([A], [A, A])), [3], "infinite"), "does not decrease")


def test_a_rule_that_is_an_identity():
    assert_rejected(counted(monoid(([A], [A])), [3], "infinite"), "does not decrease")


@pytest.mark.parametrize(
    ("presentation", "rules"),
    [
        (BRAID, [3]),  # with itself
        (monoid(([A, B], []), ([B, C], [])), [3, 4]),  # with another
        (monoid(([A, A, B], [A]), ([A, B, B, C], [C])), [3, 4]),  # sharing two letters
    ],
)
def test_an_overlap_that_does_not_join(presentation, rules):
    assert_rejected(counted(presentation, rules, "infinite"), "critical pair does not join")


@pytest.mark.parametrize("inner", [[A], [B], [C], [A, B], [B, C]])
def test_a_left_side_within_another(inner):
    assert_rejected(counted(monoid(([A, B, C], []), (inner, [])), [3, 4], "infinite"), "lies within another")


def test_a_left_side_twice():
    assert_rejected(counted(monoid(([C], [A]), ([C], [B])), [3, 4], "infinite"), "same left side")


def test_a_system_that_is_not_reduced():
    assert_rejected(counted(monoid(([C], [B]), ([B], [A])), [3, 4], "infinite"), "right side is reducible")


def test_a_rule_on_a_defined_letter():
    assert_rejected(counted(monoid(), [3], 1, lemmas=[["define", 2, 3, [A]]]), "below 3")


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ({**SHORTLEX, "kind": "lexicographic"}, "unknown kind"),
        ({**SHORTLEX, "letters": [A, B, B]}, "rank each letter"),
        ({**SHORTLEX, "weights": [1, 1, 1]}, "list of 0"),
        ({**SHORTLEX, "kind": "weighted", "weights": [1, -1, 1]}, "at least 1"),
    ],
)
def test_orders_that_are_not_well_orders(order, reason):
    assert_rejected(counted(CYCLIC, [3, 4, 5], 3, order=order), reason)


def test_growth_from_normal_forms_that_are_not_shortest():
    heavy = {"kind": "weighted", "letters": [A, B, C], "weights": [1, 5, 1]}
    assert_rejected(grown(monoid(([B], [A, A])), [3], [1, 2], order=heavy), "needs a shortlex order")


def test_a_bound_reaches_only_so_far():
    assert verdict(grown(BRAID, [3], [1, 3, 9, 26, 75], bound=4)).status == "proved"
    assert_rejected(grown(BRAID, [3], [1, 3, 9, 26, 75, 217], bound=4), "only for shorter words")
    assert_rejected(grown(BRAID, [3], [1, 3, 9, 26, 75, 217], bound=5), "critical pair")
    assert_rejected(grown(BRAID, [], [1, 3, 9, 27], bound=3), "do not join an axiom")
    assert_rejected(counted(BRAID, [3], "infinite", bound=4), "only for shorter words")


def test_a_bound_that_is_no_length():
    assert_rejected(grown(BRAID, [3], [1, 3], bound=True), "expected an integer")


def test_a_bounded_system_is_not_convergent():
    question, value = {"query": "convergent", "order": None}, {"rules": 1, "order": SHORTLEX}
    assert_rejected(
        with_system(BRAID, [3], ["convergent", False], question, value, bound=4), "only for shorter"
    )


def test_a_normal_form_beyond_the_bound():
    question = {"query": "normal_form", "word": [B, A, B], "order": SHORTLEX}
    forged = with_system(BRAID, [], ["normal_form", [B, A, B]], question, "b a b", bound=2)
    assert_rejected(forged, "only for shorter words")


def test_a_bound_where_lengths_change():
    assert_rejected(grown(monoid(([A, A, A], [A]), ([A, A, A], [B])), [], [1, 3], bound=1), "lengths kept")


def test_a_system_in_another_order_than_was_asked():
    asked = {"query": "convergent", "order": {**SHORTLEX, "letters": [C, B, A]}}
    forged = with_system(CYCLIC, [3, 4, 5], ["convergent", True], asked, {"rules": 3, "order": SHORTLEX})
    assert_rejected(forged, "not what the header states")


def test_equal_words_called_distinct():
    records = with_system(CYCLIC, [3, 4, 5], ["distinct_normal_forms", [B], [A]], {"query": "unequal"}, True)
    assert_rejected(records, "normal forms are the same")


def test_a_system_that_blows_words_up_meets_a_limit():
    recursive = {**SHORTLEX, "kind": "recursive", "letters": [B, A, C]}
    word = [B] + [A] * 60
    question = {"query": "normal_form", "word": word, "order": recursive}
    doubling = with_system(
        monoid(([B, A], [A, B, B])), [3], ["normal_form", word], question, "1", order=recursive
    )
    assert_rejected(doubling, "--limit work=N", work=200_000)
    assert_rejected(doubling, "--limit word_length=N", word_length=1_000)


def test_a_critical_pair_that_blows_up_meets_a_limit():
    """The overlap b a^40 reduces through words that double forty times."""
    recursive = {**SHORTLEX, "kind": "recursive", "letters": [B, A, C]}
    doubling = counted(monoid(([B, A], [A, B, B]), ([A] * 40, [])), [3, 4], 1, order=recursive)
    assert_rejected(doubling, "--limit work=N", work=200_000)
    assert_rejected(doubling, "--limit memory=N", memory=200_000, work=5_000_000)


def test_one_accepted_system_vouches_for_no_other():
    bounded = grown(BRAID, [3], [1, 3, 9, 26], bound=3)
    assert verdict(bounded).status == verdict(bounded).status == "proved"
    for _ in range(2):
        assert_rejected(counted(BRAID, [3], "infinite"), "a critical pair does not join")
