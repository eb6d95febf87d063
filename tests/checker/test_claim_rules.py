"""A claim is compared as a mathematical object, or refused; and a statement says what was checked."""

import copy
import json
from functools import cache
from itertools import product

import pytest
from harness import assert_rejected, certificate, header, prove, verdict
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.linear.values import lie_in_span
from relcert.certificates.checker.proof import Proof
from relcert.certificates.checker.shapes import quoted
from relcert.certificates.checker.table import claims_of
from relcert.prover.table import QUERIES

THINGS = """
group Z6 { generators a; relation a^6 = 1 }
group ZZ2 { generators a, b; relation a^2 = 1 }
matrix A over 8 = [[4, 2, 0], [6, 0, 3], [0, 7, 4]]
matrix B = [[1, 2], [3, 4], [5, 6], [7, 8]]
matrix D = [[2, 0, 0], [0, 3, 0], [0, 0, 0]]
"""

# For each query and field: other spellings of its value; other values; and claims that cannot be compared.
CLAIMS = {
    ("abelian_invariants(Z6)", None): (
        [[6], [2, 3], [1, 3, 2], [-6]],
        [[2], [6, 0], [6, 6], []],
        ["6", [True]],
    ),
    ("abelian_invariants(ZZ2)", None): ([[2, 0], [0, 2]], [[2], [0, 0, 2], [4, 0]], [[[2], 0]]),
    ("order(Z6)", None): ([6], [0, "infinite"], ["6", True, [6], "Infinite"]),
    ("growth(Z6, 5)", None): ([[1, 2, 2, 1], [1, 2, 2, 1, 0, 0, 0]], [[1, 2, 3]], [[1, 2], 6]),
    ("growth(ZZ2, 1)", None): ([[1, 3]], [[1, 4], [1, 4, 0]], [[1], [1, 3, 0], [1, 3, 6]]),
    ("normal_form(Z6, a^8)", None): (["a^2", "a a"], ["a", "a^-4", "1"], ["(a)^2", "aa", "a^02", "a^2 ", 2]),
    ("convergent(Z6)", "rules"): ([4], [5], ["4"]),
    ("kernel(A)", "rows"): (
        [[[6, 0, 4]], [[-2, 8, 4], [4, 0, 0]]],
        [[[4, 0, 0]], [], [[1, 0, 2]]],
        [[[2, 0]], [[0, 0, 0, 1]]],
    ),
    ("kernel(B)", "rows"): (
        [[[1, -2, 1, 0], [0, -1, 2, -1]]],
        [[[1, -2, 1, 0], [0, 2, -4, 2]]],
        [[1, -2, 1, 0]],
    ),
    ("hermite(B)", "relations"): ([[[0, 1, -2, 1], [1, -1, -1, 1]]], [[[1, -2, 1, 0]]], [0]),
    ("hermite(B)", "rows"): ([[[1, 0], [0, 2], [0, 0]]], [[[1, 0], [0, 1]]], [[1, 0]]),
    ("howell(A)", "rows"): ([[[10, 0, 1], [0, 1, 0], [0, 0, -6]]], [[[2, 0, 1]]], ["H"]),
    ("smith(D)", "diagonal"): ([[1, 6], [0, -6, 1]], [[2, 3, 0], [1, 6, 1], [5]], [[6], [1, 1, 6, 0], 6]),
    ("smith(A)", "diagonal"): ([[3, 5, 12]], [[1, 1, 2]], [[4]]),
    ("in_span(A, [2, 1, 3])", "member"): ([True], [False], [1, "true"]),
    ("temperley_lieb(4)", "ideals"): ([[5, 8]], [[13]], [13]),
    ("temperley_lieb(4)", "cells"): ([[[4, 1], [2, 3], [0, 2]]], [[[0, 2], [2, 3]]], [[2, 3, 1]]),
    ("temperley_lieb(4)", "relations_hold"): ([True], [False], [1]),
    ("temperley_lieb(4, through = 2)", "ideals"): ([], [], [[3], []]),
    ("temperley_lieb(2)", "basis"): ([["()()"]], [], [["(())"], ["U1"]]),
}


@cache
def computed(query):
    return certificate(f"{THINGS}compute c: {query}")


def claiming(query, field, relation, value):
    first, *records = computed(query)
    return [{**first, "claim": {"field": field, "relation": relation, "value": value}}, *records]


@pytest.mark.parametrize(("query", "field"), CLAIMS)
def test_another_spelling_is_never_refuted_and_its_negation_never_proved(query, field):
    same, different, _ = CLAIMS[query, field]
    for value, relation in product([*same, *different], ("=", "!=")):
        is_true = (value in same) is (relation == "=")
        status = verdict(claiming(query, field, relation, value)).status
        assert status == ("proved" if is_true else "refuted"), (relation, value)


@pytest.mark.parametrize(("query", "field"), CLAIMS)
def test_what_cannot_be_compared_settles_nothing(query, field):
    for value, relation in product(CLAIMS[query, field][2], ("=", "!=")):
        with pytest.raises(Rejected):
            verdict(claiming(query, field, relation, value))


def test_every_query_says_how_its_value_is_compared():
    assert [name for name, query in QUERIES.items() if query.field not in {None, *claims_of(name)}] == []


def test_a_normal_form_that_is_no_text():
    assert_rejected(claiming("normal_form(Z6, a^8)", None, "!=", [0, 0]), "expected a word")


def test_the_user_is_told_what_was_claimed_and_why_it_cannot_be_compared():
    results = prove(f"""{THINGS}
        prove isnt: abelian_invariants(Z6) != [2, 3]
        prove word: normal_form(Z6, a^8) = a a a
        prove ideals: temperley_lieb(4).ideals = [13]
        prove short: smith(D) != [6]
        prove number: temperley_lieb(4).relations_hold != 1
    """)
    assert [results[name].statement[1] for name in ("isnt", "word", "ideals")] == [
        "claimed: the value is not Z/2 x Z/3, which is the same as Z/6",
        "claimed: the value is a^3",
        "claimed: ideals is [13], and it is [8, 5]",
    ]
    assert [result.status for result in results.values()] == ["refuted"] * 3 + ["unknown"] * 2
    assert ("has 3 entries" in results["short"].reason, results["short"].notes) == (
        True,
        ("found: [1, 6, 0]",),
    )


ROWS = st.lists(st.lists(st.integers(0, 11), min_size=2, max_size=2), max_size=3)


@settings(max_examples=150)
@given(ROWS, ROWS, st.sampled_from([2, 4, 6, 9, 12]))
def test_membership_of_a_span_is_as_listing_it_says(vectors, rows, modulus):
    vectors, rows = ([[entry % modulus for entry in row] for row in side] for side in (vectors, rows))
    span = {(0, 0)}
    for x, y in rows:
        span = {((u + k * x) % modulus, (v + k * y) % modulus) for u, v in span for k in range(modulus)}
    assert lie_in_span(Proof(None, Limits()), vectors, rows, modulus, 2) == (set(map(tuple, vectors)) <= span)


def test_negative_statements_are_true_as_read():
    results = prove("""
        group G { generators a, b; relation a = 1; relation b^2 = 1 }
        prove both in G: g = 1 for g in {a, b}
        prove neither in G: g != 1 for g in {b, a}
        model M of G { a = 1; b = [[1, 1], [0, 1]] }
        model T of G { a = 1; b = 1 }
        prove s: sound(M); prove f: faithful(T)
        group F(n) { generators s[j] for j in 1..n }
        prove all in F(n): s[j] = s[j] = 1 for j in 1..n
    """)
    assert [result.summary for result in results.values()] == [
        "in G, not all of these hold: a = 1; b = 1",
        "in G, not all of these hold: b != 1; a != 1",
        "the model M of G is not sound (some relation fails)",
        "the model T of G is not faithful (some unequal words have equal matrices)",
        "it is false that for all n, in F(n), all of these hold: "
        "s[j] = s[j] for j in 1..n; s[j] = 1 for j in 1..n",
    ]
    assert {result.statement[1] for result in results.values()} == {"claimed: the opposite"}
    assert "M(b) is [[1, 1], [0, 1]]" in results["s"].statement


def test_a_large_matrix_is_in_the_statement_whole():
    rows = [[(3 * j + k * k) % 7 for k in range(20)] for j in range(20)]
    result = prove(f"matrix M over 7 = {rows}; compute c: kernel(M)")["c"]
    assert all(json.dumps(data) in "\n".join(result.statement) for data in (rows, result.value["rows"]))


def test_all_of_an_assumption_is_shown():
    first = copy.deepcopy(computed("temperley_lieb(4)")[0])
    first["value"]["cells"] = [[0, 7], [2, 7], [4, 7]]
    assumed = {"name": "known", "question": first["question"], "value": first["value"]}
    statement = verdict([{**first, "assumes": [assumed]}, ["assume", "known"], ["end", 2]]).statement
    assert any(
        line.startswith("assuming known: ") and "[[0, 7], [2, 7], [4, 7]]" in line for line in statement
    )


def test_a_value_with_a_choice_in_it_cannot_be_assumed():
    first = computed("smith(D)")[0]
    assumed = {"name": "h", "question": first["question"], "value": first["value"]}
    assert_rejected([{**first, "assumes": [assumed]}, ["assume", "h"], ["end", 2]], "cannot be assumed")


@pytest.mark.parametrize(
    "name", ["G", "s[1,-2]", "a'", "Coxeter([[1,3],[3,1]])", "Ωα", "é", "Группа", "x/a.qasm"]
)
def test_plain_names_are_shown_as_they_are(name):
    assert quoted(name) == name


@pytest.mark.parametrize(
    "name", ["a²", "а", "ο", "Α", "ａ", "aб", "aǃ", "א", "a\u3164", "", "a b", "G:", "a=b", "G(a b)", '"']
)
def test_other_names_are_quoted_and_escaped(name):
    assert (quoted(name).isascii(), quoted(name)[0], json.loads(quoted(name))) == (True, '"', name)


def test_a_name_cannot_change_what_a_statement_says():
    monoid = {"name": "G, a = 1. In H", "kind": "monoid", "generators": ["a", "a²"], "relations": []}
    question = {"query": "unequal", "presentation": monoid, "chains": [[[1], [0, 0]]]}
    records = [["action", 2, 2, [[0, 1], [1, 0]]], ["distinct_by_action", 3, 0, [1], [0, 0]]]
    records += [["unequal", 2, question["chains"], [4]], ["end", 5]]
    assert verdict([header(question, True), ["presentation", monoid], *records]).statement == [
        'in "G, a = 1. In H", "a\\u00b2" != a^2',
        '"G, a = 1. In H" is the monoid < a, "a\\u00b2" |  >',
    ]


def test_an_unusual_generator_is_quoted_in_the_statement_and_not_in_the_value():
    result = prove("monoid M { generators а }; prove c: normal_form(M, а а) = а^2")["c"]
    assert (result.status, result.value) == ("proved", "а^2")
    assert result.summary == 'in M, "\\u0430"^2 = "\\u0430"^2, its least word'


@pytest.mark.parametrize("relations", [[["", [0], [0]], "abc"], [["", [0], [0]], ["", [0]]], [["", {}, []]]])
def test_relations_of_the_wrong_shape(relations):
    monoid = {"name": "M", "kind": "monoid", "generators": ["a"], "relations": relations}
    assert_rejected([header({"query": "order"}, True), ["presentation", monoid]], "expected a list")
