"""Forged orders of elements."""

import pytest
from harness import assert_rejected, header, verdict

SHORTLEX = {"kind": "shortlex", "letters": [0], "weights": []}


def monoid(*relations, generators=("a",)):
    return {
        "name": "M",
        "kind": "monoid",
        "generators": [*generators],
        "relations": [["", *r] for r in relations],
    }


def about(presentation, word, value, *records):
    """Record 2 is the presentation. With no word, the order is the presentation's."""
    subgroup = {"name": "", "presentation": presentation, "generators": [word]}
    question = {
        "query": "order",
        **({"presentation": presentation} if word is None else {"subgroup": subgroup}),
    }
    return [header(question, value), ["presentation", presentation], *records, ["end", len(records) + 2]]


def by_powers(high, low, steps, lower):
    """In < a | a^3 = a >, the lemma a^high = a^low takes so many steps. The `lower` pairs are distinct."""
    records = [
        ["axiom", 2, 0],
        ["system", 2, SHORTLEX, [3], None],
        ["derive", 2, [0] * high, [0] * steps, [3] * steps],
    ]
    records += [["distinct_normal_forms", 4, [0] * i, [0] * j] for i, j in lower]
    last = ["order_by_powers", 2, ["", [[0]]], [high, low], 5, [6 + k for k in range(len(lower))]]
    return about(monoid([[0, 0, 0], [0]]), [0], high, *records, last)


def test_the_first_repeat_gives_the_order():
    assert verdict(by_powers(3, 1, 1, [(2, 1), (2, 0)])).value == 3


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        (by_powers(2, 0, 0, [(1, 0)]), "proves another equation"),
        (by_powers(2, 2, 0, [(1, 0)]), "at least 1"),
        (by_powers(5, 1, 2, [(4, 0)]), "a list of 2 entries"),
        (by_powers(5, 1, 2, [(2, 1), (4, 0)]), "other words are distinct"),
        (by_powers(4, 2, 1, [(3, 2), (2, 0)]), "other words are distinct"),
    ],
)
def test_a_later_repeat_or_none(forged, reason):
    assert_rejected(forged, reason)


def by_trace(presentation, field, rows, word):
    model = {"name": "m", "field": field, "dimension": len(rows), "matrices": [rows]}
    records = ["model", 2, model, []], ["sound", 3], ["large_trace", 3, 4, word], ["infinite_by_element", 5]
    return about(presentation, None, "infinite", *records)


SHEAR = [[[0, [1, 1]], [1, [1, 1]]], [[1, [1, 1]]]]


def test_a_shear_and_a_stretch_have_infinite_order():
    assert verdict(by_trace(monoid(), 1, SHEAR, [0])).value == "infinite"
    assert verdict(by_trace(monoid(), 5, [[[0, [1, 1, -1]]]], [0])).value == "infinite"


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        (by_trace(monoid([[0] * 5, []]), 5, [[[0, [1, 0, 1]]]], [0]), "the trace is too small"),
        (by_trace(monoid([[0] * 6, []]), 3, [[[0, [1, 1, 1]]]], [0]), "the trace is too small"),
        (by_trace(monoid([[0] * 5, []]), 5, [[[0, [1, 0, 1]]]], [0] * 5), "the matrix is the identity"),
        (by_trace(monoid([[0] * 5, []]), 1, SHEAR, [0]), "states another fact"),
    ],
)
def test_a_matrix_of_finite_order_or_of_no_model(forged, reason):
    assert_rejected(forged, reason)


@pytest.mark.parametrize(("word", "reason"), [([0], "a power is reducible"), ([], "the word is empty")])
def test_powers_that_are_not_all_normal_forms(word, reason):
    records = ["axiom", 2, 0], ["system", 2, SHORTLEX, [3], None], ["irreducible_powers", 4, word]
    assert_rejected(
        about(monoid([[0] * 9, []]), None, "infinite", *records, ["infinite_by_element", 5]), reason
    )


def test_a_system_for_short_words_says_nothing_of_high_powers():
    records = ["system", 2, SHORTLEX, [], 5], ["irreducible_powers", 3, [0]], ["infinite_by_element", 4]
    assert_rejected(about(monoid(), None, "infinite", *records), "only for shorter words")


def test_a_product_that_is_no_conjugate():
    """Here z a = z, so the empty word is intertwined with a, by a letter that has no inverse."""
    presentation = monoid([[1, 0], [1]], generators="az")
    start = [
        ["axiom", 2, 0],
        ["system", 2, {**SHORTLEX, "letters": [0, 1]}, [3], None],
        ["irreducible_powers", 4, [0]],
    ]
    for conjugator, reason in [([1], "a conjugator needs an inverse"), ([], "proves another equation")]:
        last = ["infinite_subgroup_by_element", 5, ["", [[]]], [0], conjugator, -3]
        assert_rejected(about(presentation, [], "infinite", *start, last), reason)
