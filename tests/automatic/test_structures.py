"""Automatic structures, against kbmag's figures, libsemigroups, matrices and Steinberg's formula."""

import importlib.util
import json
import xml.dom.minidom
from itertools import combinations

import numpy as np
import pytest
import sympy
from harness import ROOT, certificate, input_error, prove, run, values
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import FiniteMonoid, words

import relcert
from relcert.rewriting.automatic import automata, reducing

TRIANGLE = "group G { generators a, b; relation a^2 = b^3 = (a b)^7 = 1 }\n"
TREFOIL = "group G { generators a, b; relation a b a = b a b }\n"


def coxeter(*bonds):
    """The diagram is a path."""
    rank = range(len(bonds) + 1)
    relators = [f"s{i}^2" for i in rank]
    relators += [f"(s{i} s{j})^{bonds[i] if j == i + 1 else 2}" for i, j in combinations(rank, 2)]
    return (
        f"group G {{ generators {', '.join(f's{i}' for i in rank)}; relation {' = '.join(relators)} = 1 }}\n"
    )


def fibonacci(count):
    relations = (f"relation x{k} x{(k + 1) % count} = x{(k + 2) % count}" for k in range(count))
    return f"group G {{ generators {', '.join(f'x{k}' for k in range(count))}; {'; '.join(relations)} }}\n"


@pytest.mark.parametrize(
    ("group", "states"),
    [
        (TRIANGLE, 52),
        (TREFOIL, 15),
        (coxeter(5, 3, 5), 129),
        (fibonacci(6), 44),
        ("group G { generators a, b }\n", 5),
        ("group G { generators a, b; relation a b = a b^2 = 1 }\n", 1),
        ("group G { }\n", 1),
        pytest.param(fibonacci(8), 211, marks=pytest.mark.long),
    ],
)
def test_the_acceptors_are_as_large_as_those_of_kbmag(group, states):
    """The figures are from its program autgroup."""
    assert values(group + "compute s: automatic(G)")["s"]["states"] == states


@pytest.mark.parametrize("bonds", [(3, 7), (4, 4), (5, 4), (3, 5)])
def test_the_growth_series_of_coxeter_groups_satisfy_steinbergs_formula(bonds):
    t = sympy.Symbol("t")
    numerator, denominator = values(coxeter(*bonds) + "compute s: automatic(G)")["s"]["growth_series"]
    series = sympy.Poly(numerator[::-1], t) / sympy.Poly(denominator[::-1], t)
    total = 1 - 3 / (1 + t) + sum((1 - t) / (1 + t) / (1 - t**m) for m in (*bonds, 2))
    total -= 1 / series if denominator == [1] else 0
    assert sympy.cancel(total - 1 / series.subs(t, 1 / t)) == 0


def spelt(word):
    return " ".join("ab"[letter >> 1] + "^-1" * (letter & 1) for letter in word) or "1"


@settings(max_examples=20)
@given(st.integers(2, 5), st.integers(2, 5), words(4, 9), words(4, 30))
def test_finite_groups_agree_with_libsemigroups(p, q, relator, word):
    relations = [([0] * p, []), ([2] * q, []), (relator, [])]
    oracle = FiniteMonoid(4, relations + [([x, x ^ 1], []) for x in range(4)])
    assume(oracle.is_soon_enumerated() and oracle.size() < 500)
    found = values(
        f"group G {{ generators a, b; relation a^{p} = b^{q} = {spelt(relator)} = 1 }}\n"
        "compute s: automatic(G)\n"
        "compute size: order(G) by automatic\n"
        "compute counts: growth(G, 6) by automatic\n"
        f"prove least: normal_form(G, {spelt(word)}) = {spelt(oracle.least(word))} by automatic\n"
    )
    assert (found["size"], found["counts"]) == (oracle.size(), oracle.growth(6))


@pytest.fixture(scope="module")
def trefoil():
    return relcert.word_problem(relcert.loads(TREFOIL))


def braid_invariant(word):
    """The matrix in SL(2, Z) and the exponent sum together tell all braids on three strands apart."""
    letters = {1: [[1, 1], [0, 1]], -1: [[1, -1], [0, 1]], 2: [[1, 0], [-1, 1]], -2: [[1, 0], [1, 1]]}
    matrix = np.identity(2, dtype=object)
    for letter in word:
        matrix = matrix @ np.array(letters[letter], dtype=object)
    return matrix.tolist(), sum(np.sign(word))


BRAIDS = st.lists(st.sampled_from([1, -1, 2, -2]), max_size=60)


@given(BRAIDS, BRAIDS)
def test_reduction_keeps_the_braid_and_forgets_the_word(trefoil, word, way):
    form = trefoil.reduce(word)
    assert braid_invariant(form) == braid_invariant(word)
    assert len(form) <= len(word)
    assert trefoil.reduce([*way, 1, 2, 1, -2, -1, -2, *(-x for x in reversed(way)), *word]) == form
    assert trefoil.equal(word, way) == (braid_invariant(word) == braid_invariant(way))


def test_a_solved_presentation_reads_text_and_certifies(trefoil, tmp_path):
    assert (trefoil.rules, trefoil.result.value["states"]) == (None, 15)
    assert [trefoil.reduce(text) for text in ("b a b", "[a, b] b^-1 a^-1 b", "", "1", "a^0 b^1200")] == [
        *("a b a", "a^-1", "1", "1", "b^1200")
    ]
    result = trefoil.certify("b a b a^-1", tmp_path / "new", name="turned")
    assert (result.status, result.value) == ("proved", "a b")
    assert [checked.summary for checked in relcert.check(tmp_path)] == [result.summary]


@pytest.mark.parametrize("word", ["c", "a^", "(a", "a; let x = b", "a # b", [0], [3], ["a"], 5, None])
def test_bad_words_are_input_errors(trefoil, word):
    with pytest.raises(relcert.InputError):
        trefoil.reduce(word)


def test_a_convergent_system_lists_its_rules():
    text = "monoid M { generators a, b; relation b a = a b; relation a^3 = 1 }\n"
    solved = relcert.word_problem(relcert.loads(text + TREFOIL), "M")
    assert solved.rules == [("b a", "a b"), ("a^3", "1")]
    assert solved.certify("b a^4").value == solved.reduce("b a^4") == "a b"
    listed = prove(text + "compute c: convergent(M)")["c"]
    assert listed.value["system"] == [["b a", "a b"], ["a^3", "1"]]
    assert "its rules are b a -> a b, a^3 -> 1" in listed.statement
    with pytest.raises(relcert.InputError, match="no inverses"):
        solved.reduce("a^-1")
    for name in (None, "H"):
        with pytest.raises(relcert.InputError, match="the spec declares M, G"):
            relcert.word_problem(relcert.loads(text + TREFOIL), name)


def test_a_word_problem_that_is_not_solved_in_time():
    spec = relcert.loads("group G { generators a, b; relation b^-1 a^2 b = a^3 }")
    with pytest.raises(relcert.RelcertError, match="raise `timeout`"):
        relcert.word_problem(spec, timeout=0.3)


def test_claims_need_no_tactic():
    found = values(
        TREFOIL + "compute least: normal_form(G, b a^2 b^-1 a^-1 b^3)\ncompute counts: growth(G, 5)\n"
    )
    assert found["counts"] == [1, 4, 12, 30, 68, 148]
    assert found["least"] == relcert.word_problem(relcert.loads(TREFOIL)).reduce("a^-1 b^5")


@pytest.mark.parametrize(
    "claim",
    [
        "compute c: order(G) by automatic",
        "compute c: growth(G, 30)",
        "compute c: normal_form(G, (a b)^40 b)",
        "prove c in G: [a, b]^9 != 1 by automatic",
        "prove c: order(G, [a, b]) = infinite by automatic",
    ],
)
def test_later_claims_cite_the_structure(claim):
    rules = {record[0] for record in certificate(f"{TRIANGLE}compute s: automatic(G)\n{claim}")[1:]}
    assert "recall_acceptor" in rules
    assert "automatic_structure" not in rules


def test_a_structure_in_another_order_gives_no_normal_form():
    found = values(
        TREFOIL + "compute s: automatic(G) by automatic(letters = [b, a])\n"
        "compute own: normal_form(G, b a b)\n"
        "compute other: normal_form(G, a b a) by automatic(letters = [b, a])\n"
    )
    assert (found["own"], found["other"]) == ("a b a", "b a b")


def test_false_claims_are_refuted():
    results = prove(
        TRIANGLE + "prove s: automatic(G) = 51\nprove e in G: (a b)^6 = 1 by automatic\n"
        "prove u in G: (a b)^6 != b^2 a by automatic\nprove n: normal_form(G, b^2) = b^2\n"
    )
    assert {result.status for result in results.values()} == {"refuted"}


@pytest.mark.parametrize(
    ("option", "advice"), [("max_states = 40", "max_states = N"), ("max_rules = 5", "automatic(max_rules")]
)
def test_past_a_limit_the_answer_is_unknown(option, advice):
    result = prove(f"{TRIANGLE}compute s: automatic(G) by automatic({option})")["s"]
    assert result.status == "unknown"
    assert advice in result.reason


@pytest.mark.parametrize("claim", ["automatic(M)", "order(M) by automatic"])
def test_a_monoid_is_refused(claim):
    assert "M is a monoid" in str(input_error(f"monoid M {{ generators a }}\ncompute c: {claim}"))


def test_the_acceptor_is_drawn_and_written_for_kbmag(tmp_path):
    """The rows are those of autgroup's file for the modular group."""
    text = "group G { generators a, b; relation a^2 = b^3 = 1 }\ncompute s: automatic(G)\ncompute o: order(G)"
    prove(text, directory=tmp_path)
    written = "".join(run("acceptor", tmp_path / "s.cert").stdout.split())
    assert "names:=[a,b,B]" in written
    assert json.loads(written.partition("transitions:=")[2].removesuffix("));")) == [
        [2, 3, 3],
        [0, 3, 3],
        [2, 0, 0],
    ]
    drawing = xml.dom.minidom.parseString(relcert.word_acceptor(tmp_path / "s.cert").svg())
    assert len(drawing.getElementsByTagName("circle")) == 3
    with pytest.raises(relcert.InputError, match="holds no word acceptor"):
        relcert.word_acceptor(tmp_path / "o.cert")


def test_the_kernels_give_the_same_certificate_uncompiled(monkeypatch):
    text = TREFOIL + "compute n: normal_form(G, (b a^2)^5) by automatic"
    compiled = certificate(text)
    source = importlib.util.spec_from_file_location("plain", ROOT / "relcert/rewriting/automatic/kernels.py")
    source.loader.exec_module(plain := importlib.util.module_from_spec(source))
    for module in (automata, reducing):
        monkeypatch.setattr(module, "kernels", plain)
    assert certificate(text) == compiled
