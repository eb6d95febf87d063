"""Covers, against a search through all shifts, and on relations that are known to be independent."""

import re
from itertools import product

import pytest
from harness import ROOT, certificate, finished, prove
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.algebra.presentations import Presentation, Relation
from relcert.rewriting.covers import Covers

WORDS = st.lists(st.integers(0, 1), max_size=6).map(tuple)
ACTIONS = [[[0], [0]], [[1, 0], [0, 1]], [[1, 2, 0], [1, 0, 2]]]


def end(images, point, word):
    for letter in word:
        point = images[letter][point]
    return point


def act_alike(images, left, right):
    return all(end(images, point, left) == end(images, point, right) for point in range(len(images[0])))


def every_cover(images, sheets):
    degree = len(images[0])
    for shifts in product(range(sheets), repeat=2 * degree):
        yield [
            [
                row[p] * sheets + (k + shifts[x * degree + p]) % sheets
                for p in range(degree)
                for k in range(sheets)
            ]
            for x, row in enumerate(images)
        ]


@settings(max_examples=150)
@given(
    st.sampled_from(ACTIONS),
    st.sampled_from([2, 3]),
    st.lists(st.tuples(WORDS, WORDS), max_size=12),
    WORDS,
    WORDS,
)
def test_a_cover_is_found_exactly_when_there_is_one(images, sheets, pairs, left, right):
    pairs = [pair for pair in pairs if act_alike(images, *pair)][:3]
    covers = Covers(
        Presentation("P", "monoid", ("a", "b"), tuple(Relation("", *p) for p in pairs)), images, sheets
    )
    assert finished(covers.solve())
    found = covers.parting((left, right))
    parting = (cover for cover in every_cover(images, sheets) if not act_alike(cover, left, right))
    assert (found is not None) == any(all(act_alike(cover, *pair) for pair in pairs) for cover in parting)
    if found:
        assert all(act_alike(found[0], *pair) for pair in pairs)
        assert end(found[0], found[1], left) != end(found[0], found[1], right)


def test_an_action_that_breaks_a_relation_has_no_cover():
    presentation = Presentation("P", "monoid", ("a", "b"), (Relation("", (0,), ()),))
    assert not finished(Covers(presentation, ACTIONS[1], 2).solve())


def test_b18_does_not_follow_from_the_easy_relations():
    library = re.sub(
        r"(?s)  relation B18.*?\n\}", "}", (ROOT / "relcert/library/clifford_t.rel").read_text(), count=1
    )
    claim = "let A = T1 H1 Td1 NX01 T1 H1 Td1\nprove c in CliffordT: CX01 A != A CX01"
    records = certificate(library + claim)
    assert records[0]["value"] is True
    assert [record[0] for record in records[2:4]] == ["action", "distinct_by_action"]


SL2 = "group G = <a, b | a^4, a^2 = b^3>\n"
MODEL = "model M of G { a = [[0, -1], [1, 0]]; b = [[0, -1], [1, 1]] }\n"


@pytest.mark.parametrize(
    ("text", "reason"),
    [(SL2, "needs a model of G"), (SL2 + MODEL, "raise `by covers(max_points = N, max_sheets = N)`")],
)
def test_equal_words_stay_unknown(text, reason):
    result = prove(text + "prove c in G: b^6 != 1 by covers")["c"]
    assert result.status == "unknown"
    assert reason in result.reason


def test_a_group_with_a_singular_reduction_or_none():
    text = "group G = <a, b | a^2>\nmodel M of G { a = [[0, 1], [1, 0]]; b = [[2, 0], [0, 1/3]] }\n"
    text += "monoid N { generators x }\nmodel Z of N { x = [[0]] }\n"
    results = prove(
        text + "prove c in G: (a b)^2 b != b (a b)^2 by covers\nprove d in N: x^2 != x^3 by covers"
    )
    assert [result.status for result in results.values()] == ["proved", "proved"]
