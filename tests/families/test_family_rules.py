"""Forged certificates of equations for all n."""

import copy
from functools import cache

import pytest
from harness import assert_rejected, certificate, verdict

FAMILY = """
monoid M(n) {
  generators a[j], b[j] for j in 1..n
  relation swap: a[j] b[k] = b[k] a[j] for j, k in 1..n where j < k
}
"""
TRUE = "prove c in M(n): a[j] b[k]^2 = b[k]^2 a[j] for j, k in 1..n where j + 1 < k"
FALSE = "prove c in M(n): a[j] b[k] = b[k] a[j] for j, k in 1..n where j <= k"
ALWAYS = ["and", []]


@cache
def _honest(claim):
    return certificate(FAMILY + claim)


def parts(claim):
    """A fresh copy of the records, and the last record of each rule."""
    records = copy.deepcopy(_honest(claim))
    return records, {record[0]: record for record in records[1:]}


def restate(records, change):
    """Applies the change to the claimed equation wherever it is written."""
    change(records[0]["question"]["equations"][0])
    for record in records[1:]:
        if record[0] in ("family_case", "family_cover"):
            change(record[2])
        if record[0] == "not_for_all":
            change(record[2][0])


def test_honest_certificates():
    stated = "for all n, in M(n), a[j] b[k]^2 = b[k]^2 a[j] for j, k in 1..n where j+1 < k"
    assert verdict(parts(TRUE)[0]).statement[0] == stated
    assert verdict(parts(FALSE)[0]).status == "refuted"


def test_a_dropped_side_condition():
    records, _ = parts(TRUE)
    restate(records, lambda equation: equation.update(condition=ALWAYS))
    assert_rejected(records, "does not follow in its case")


def test_a_case_used_where_its_conditions_are_not_known():
    records, rule = parts(TRUE)
    rule["family_cover"][4] = {"derived": [], "case": 0}
    assert_rejected(records, "does not follow in its case")


@pytest.mark.parametrize(
    ("derived", "reason"),
    [
        ([[-1, 0, 0, 0], 1, []], "does not follow from its premises"),
        ([[0, 0, -1, 1], 1, []], "does not follow from its premises"),
        ([[0, 0, -1, 1], 0, []], "at least 1"),
        ([[0, 0, -1], 1, []], "list of 4"),
    ],
)
def test_a_false_inequality(derived, reason):
    records, rule = parts(TRUE)
    rule["family_cover"][4] = {"derived": [derived], "case": None}
    assert_rejected(records, reason)


def test_a_negative_multiplier():
    records, rule = parts(TRUE)
    leaf = {"derived": [[[0, 0, -1, 0], 1, [-1]]], "case": None}
    rule["family_cover"][4] = {"split": [0, 0, 1, 0], "yes": leaf, "no": leaf}
    assert_rejected(records, "at least 0")


def test_a_claim_about_other_indices_than_the_derivation():
    records, _ = parts(TRUE)
    restate(records, lambda equation: equation["words"][1][2].__setitem__(1, [[0, 0, 0, 1]]))
    assert_rejected(records, "does not follow in its case")


def test_a_claim_about_other_letters():
    records, _ = parts(TRUE)
    restate(records, lambda equation: equation["words"][1][2].__setitem__(0, "b"))
    assert_rejected(records, "a letter differs")


def test_a_claim_about_a_longer_word():
    records, _ = parts(TRUE)
    restate(records, lambda equation: equation["words"][1].append(equation["words"][1][0]))
    assert_rejected(records, "differs in length")


def test_a_letter_with_no_reading():
    records, rule = parts(TRUE)
    rule["family_case"][4] = [None] * len(rule["family_case"][4])
    assert_rejected(records, "a letter differs")


def test_a_relation_that_is_no_instance():
    records, rule = parts(TRUE)
    rule["presentation"][1]["relations"].append(["", [0], [1]])
    assert_rejected(records, "list of 2")
    rule["family_case"][5].append(rule["family_case"][5][0])
    assert_rejected(records, "differs in length")


def test_a_derivation_in_a_group_for_a_monoid():
    records, rule = parts(TRUE)
    rule["presentation"][1]["kind"] = "group"
    assert_rejected(records, "are mixed")


def test_a_case_of_another_equation():
    records, rule = parts(TRUE)
    rule["family_cover"][2]["words"][1] = []
    assert_rejected(records, "a case of another equation")


def test_cases_and_covers_from_another_family():
    records, rule = parts(TRUE)
    weaker = ["family", {**rule["family"][1], "relations": []}, []]
    *start, cover, conclusion, _ = records
    assert_rejected(
        [*start, weaker, ["family_cover", len(start) + 1, *cover[2:]]], "a case of another equation"
    )
    assert_rejected([*start, cover, weaker, ["for_all", len(start) + 2, conclusion[2]]], "in another family")


@pytest.mark.parametrize("change", ["value", "family", "query"])
def test_a_lemma_that_is_none(change):
    records, rule = parts(TRUE)
    question = copy.deepcopy(records[0]["question"])
    question["family"]["name"] += "'" * (change == "family")
    question["query"] += "'" * (change == "query")
    records[0]["assumes"] = [{"name": "h", "question": question, "value": change != "value"}]
    assert_rejected(
        [records[0], ["assume", "h"], ["family", rule["family"][1], [2]]], "not a lemma of this family"
    )


def _word(family):
    return family["relations"][0]["words"][0]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda family: family.update(kind="ring"), "groups or of monoids"),
        (lambda family: family["relations"][0].update(name="\r"), "printable"),
        (lambda family: family.update(parameters=[f"n{k}" for k in range(99)]), "more than 50 variables"),
        (lambda family: family.update(parameters=["j"]), "share a name"),
        (lambda family: family["relations"][0].update(condition=["not", []]), "unknown kind of condition"),
        (
            lambda family: family["relations"][0]["variables"][0].__setitem__(2, [0, 0, 0, 1]),
            "later variable",
        ),
        (lambda family: family["relations"][0]["words"].append([]), "two sides"),
        (lambda family: _word(family)[0].__setitem__(0, "a[1]"), "no indices of its own"),
        (lambda family: _word(family)[0].__setitem__(2, True), "no inverses"),
        (
            lambda f: (f.update(kind="group"), f["generators"][0]["words"][0][0].__setitem__(2, True)),
            "not an inverse",
        ),
    ],
)
def test_malformed_families(change, reason):
    records, rule = parts(TRUE)
    change(rule["family"][1])
    assert_rejected(records, reason)


def test_a_counterexample_outside_the_conditions():
    records, _ = parts(FALSE)
    restate(records, lambda equation: equation.update(condition=[">=", [-1, 0, -1, 1]]))
    assert_rejected(records, "breaks the claim's conditions")


def test_a_counterexample_that_ignores_a_relation():
    records, rule = parts(FALSE)
    rule["not_for_all"][1]["relations"][0]["condition"] = ALWAYS
    assert_rejected(records, "lacks a relation")


def test_a_counterexample_in_a_smaller_member():
    records, rule = parts(FALSE)
    rule["not_for_all"][4][0] += 1
    assert_rejected(records, "other generators")


def test_a_counterexample_to_another_equation():
    records, _ = parts(FALSE)
    restate(records, lambda equation: equation["words"].__setitem__(1, equation["words"][0]))
    assert_rejected(records, "other words are distinct")


def test_a_counterexample_in_a_monoid_for_a_group():
    records, rule = parts(FALSE)
    rule["not_for_all"][1]["kind"] = "group"
    assert_rejected(records, "are mixed")


def test_a_huge_member_meets_a_limit():
    records, rule = parts(FALSE)
    rule["not_for_all"][4][0] = 10**30
    assert_rejected(records, "--limit work=N", work=100_000)
