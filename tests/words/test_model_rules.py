"""Forged certificates against the rules for actions, models, maps and recalled equations."""

import pytest
from harness import assert_rejected, certificate, header, verdict

A, A_INVERSE = 0, 1
C2 = {"name": "C2", "kind": "group", "generators": ["a"], "relations": [["", [A, A], []]]}
FREE = {**C2, "name": "Z", "relations": []}
ONE, MINUS_ONE, ROOT, MINUS_ROOT = [1, 1], [1, -1], [1, 0, 1], [1, 0, -1]


def scalar(number):
    return [[[0, number]]]


def model(number):
    return {"name": "M", "field": 4, "dimension": 1, "matrices": [scalar(number)]}


def ending(question, value, *body, assumes=()):
    records = [header(question, value, assumes=assumes), ["presentation", C2], *body]
    return [*records, ["end", len(records)]]


def chains(query, left, right, presentation=C2):
    return {"query": query, "presentation": presentation, "chains": [[left, right]]}


def by_action(images, left, right, point=0):
    body = ["action", 2, len(images[0]), images], ["distinct_by_action", 3, point, left, right]
    return ending(chains("unequal", left, right), True, *body, ["unequal", 2, [[left, right]], [4]])


def test_an_honest_action():
    assert verdict(by_action([[1, 0], [1, 0]], [A], [])).statement[0] == "in C2, a != 1"


@pytest.mark.parametrize(
    ("images", "left", "point", "reason"),
    [
        ([[1, 2, 0], [2, 0, 1]], [A, A], 0, "breaks a relation"),
        ([[1, 0], [0, 1]], [A, A_INVERSE], 0, "breaks a relation"),
        ([[1, 0], [1, 0]], [A, A], 0, "act alike"),
        ([[1, 0], [1, 0]], [A, A], -2, "at least 0"),
        ([[-1, 0], [1, 0]], [A, A], 0, "at least 0"),
        ([[1, 2], [1, 0]], [A, A], 0, "below 2"),
        ([[1, 0]], [A, A], 0, "list of 2"),
    ],
)
def test_forged_actions(images, left, point, reason):
    assert_rejected(by_action(images, left, [], point), reason)


SEPARATED = ["action", 2, 2, [[1, 0], [1, 0]]], ["distinct_by_action", 3, 0, [A], []]


def test_other_words_than_the_distinct_ones():
    pair = [[A, A], []]
    assert_rejected(
        ending(chains("unequal", *pair), True, *SEPARATED, ["unequal", 2, [pair], [4]]), "not the links"
    )
    assert_rejected(ending(chains("equal", *pair), False, *SEPARATED, ["not_equal", 2, [pair], 4]), "no link")


def test_words_distinct_in_another_presentation():
    pair = [[A, A], []]
    body = (
        ["presentation", FREE],
        ["action", 3, 3, [[1, 2, 0], [2, 0, 1]]],
        ["distinct_by_action", 4, 0, *pair],
    )
    assert_rejected(
        ending(chains("unequal", *pair), True, *body, ["unequal", 2, [pair], [5]]), "another presentation"
    )


def soundness(number, inverse, value):
    question = {"query": "sound", "model": {**model(number), "presentation": C2}}
    return ending(question, value, ["model", 2, model(number), [scalar(inverse)]], ["sound", 3])


def test_soundness_is_computed():
    assert verdict(soundness(MINUS_ONE, MINUS_ONE, True)).value is True
    assert verdict(soundness(ROOT, MINUS_ROOT, False)).value is False
    assert_rejected(soundness(ROOT, MINUS_ROOT, True), "not what the header states")


def test_unreduced_fractions_are_the_same_numbers():
    assert verdict(soundness([3, -3], [2, -2, 0], True)).value is True


@pytest.mark.parametrize(
    ("number", "inverse", "reason"),
    [
        (MINUS_ONE, ONE, "not the inverse"),
        ([0, 1], ONE, "at least 1"),
        ([1, 0, 0, 1], MINUS_ONE, "more coefficients"),
        ([1, 0], ONE, "zero entry"),
    ],
)
def test_forged_matrices(number, inverse, reason):
    assert_rejected(soundness(number, inverse, False), reason)


def test_an_entry_given_twice():
    twice = {**model(ONE), "matrices": [[[[0, ROOT], [0, ONE]]]]}
    assert_rejected(ending({"query": "sound"}, True, ["model", 2, twice, [scalar(ONE)]]), "repeated")


def test_a_monoid_has_no_inverse_matrices():
    body = ["presentation", {**FREE, "kind": "monoid"}], ["model", 3, model(ONE), [scalar(ONE)]]
    assert_rejected(ending({"query": "sound"}, True, *body), "list of 0")


def test_separation_by_an_unsound_model():
    body = (
        ["model", 2, model(ROOT), [scalar(MINUS_ROOT)]],
        ["sound", 3],
        ["distinct_by_model", 3, 4, [A, A], []],
    )
    assert_rejected(ending(chains("unequal", [A, A], []), True, *body), "another fact")


def test_separation_of_equal_matrices():
    body = ["model", 2, model(ONE), [scalar(ONE)]], ["sound", 3], ["distinct_by_model", 3, 4, [A, A], []]
    assert_rejected(ending(chains("unequal", [A, A], []), True, *body), "matrices are equal")


def faithful(number):
    return {
        "name": "f",
        "question": {"query": "faithful", "model": {**model(number), "presentation": C2}},
        "value": True,
    }


def by_faithfulness(used, assumed, left):
    body = ["model", 2, model(used), [scalar(used)]], ["assume", "f"], ["equal_by_model", 3, 4, left, []]
    conclusion = ["equal", 2, [[left, []]], [5]]
    return ending(chains("equal", left, []), True, *body, conclusion, assumes=[faithful(assumed)])


def test_equality_by_a_faithful_model():
    accepted = verdict(by_faithfulness(MINUS_ONE, MINUS_ONE, [A, A]))
    assert any(line.startswith("assuming f: the model M of C2 is faithful") for line in accepted.statement)
    assert_rejected(by_faithfulness(MINUS_ONE, MINUS_ONE, [A]), "matrices differ")
    assert_rejected(by_faithfulness(ONE, MINUS_ONE, [A]), "another fact")


@pytest.mark.parametrize(
    ("question", "value", "reason"),
    [
        (chains("unequal", [A], []), True, "not that equations hold"),
        (chains("equal", [A], []), False, "not that equations hold"),
        (chains("equal", [A], [], {**C2, "relations": [["", [A], []]]}), True, "another presentation"),
    ],
)
def test_recalling_what_was_not_proved(question, value, reason):
    body = ["assume", "f"], ["recall", 2, 3, 0, 0, 1], ["equal", 2, [[[A], []]], [4]]
    assumes = [{"name": "f", "question": question, "value": value}]
    assert_rejected(ending(chains("equal", [A], []), True, *body, assumes=assumes), reason)


def test_an_equal_form_is_not_a_least_form():
    order = {"kind": "shortlex", "letters": [0, 1], "weights": []}
    question = {"query": "normal_form", "presentation": C2, "word": [], "order": order}
    body = ["axiom", 2, 0], ["equal_form", 2, -3]
    assert verdict(ending({**question, "order": None}, "a^2", *body)).statement[0] == "in C2, 1 = a^2"
    assert_rejected(ending(question, "a^2", *body), "not what the header states")


@pytest.mark.parametrize(("relation", "claimed"), [("!=", "1"), ("=", "1"), ("!=", "a^2")])
def test_an_equal_form_says_nothing_against_another(relation, claimed):
    question = {"query": "normal_form", "presentation": C2, "word": [], "order": None}
    records = ending(question, "a^2", ["axiom", 2, 0], ["equal_form", 2, -3])
    records[0]["claim"] = {"field": None, "relation": relation, "value": claimed}
    assert_rejected(records, "one answer among several")


def test_ruling_out_one_form_says_nothing_against_another():
    question = {"query": "normal_form", "presentation": C2, "word": [A], "order": None}
    body = *SEPARATED, ["not_form", 4], ["derive", 2, [A], [], []], ["equal_form", 2, 6]
    records = ending(question, "a", *body)
    records[0]["claim"] = {"field": None, "relation": "=", "value": "1"}
    assert verdict(records).status == "refuted"
    records[0]["claim"]["value"] = "a^3"
    assert_rejected(records, "one answer among several")
    assert_rejected(ending(question, "1", *SEPARATED, ["not_form", 4]), "not a Fact")


def test_a_chosen_form_cannot_be_assumed():
    question = {"query": "normal_form", "presentation": C2, "word": [], "order": None}
    assumes = [{"name": "h", "question": question, "value": "a"}]
    assert_rejected(ending(question, "a", ["assume", "h"], assumes=assumes), "cannot be assumed")


def test_an_open_field_settles_no_claim():
    records = certificate("matrix M = [[2]]; compute c: in_span(M, [1])")
    records[0]["claim"] = {"field": "coefficients", "relation": "!=", "value": [1]}
    assert_rejected(records, "leaves this field open")


def into_free_group(value, *body):
    """a goes to a, from C2 to the free group, which is no homomorphism. The map is record 4."""
    images = [[A], [A_INVERSE]]
    question = {"query": "homomorphism", "map": {"name": "f", "source": C2, "target": FREE, "images": images}}
    return ending(question, value, ["presentation", FREE], ["map", "f", 2, 3, images], *body)


def test_a_homomorphism_that_skips_a_relation():
    cancellations = ["axiom", 3, 0], ["axiom", 3, 1]
    assert_rejected(into_free_group(True, *cancellations, ["homomorphism", 4, [5, 6]]), "list of 3")
    assert_rejected(into_free_group(True, *cancellations, ["homomorphism", 4, [5, 5, 6]]), "another equation")
    assert_rejected(
        into_free_group(True, *cancellations, ["axiom", 2, 0], ["homomorphism", 4, [7, 5, 6]]), "no equation"
    )


def test_a_map_is_refuted_only_by_the_images_of_an_axiom():
    def refuted_by(word):
        action = ["action", 3, 3, [[1, 2, 0], [2, 0, 1]]]
        return into_free_group(
            False, action, ["distinct_by_action", 5, 0, word, []], ["not_homomorphism", 4, 6]
        )

    assert verdict(refuted_by([A, A])).statement[0] == "f is not a homomorphism"
    assert_rejected(refuted_by([A]), "not the images of an axiom")
