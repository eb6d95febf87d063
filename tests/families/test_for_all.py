import json

import pytest
from harness import ROOT, input_error, prove, run, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert

PARTIAL = """
monoid M(n) {
  generators a[j] for j in 1..n
  relation a[j] a[k] = a[k] a[j] for j, k in 1..n where j + 1 < k
}
"""


def test_the_lemmas_of_the_two_level_groups(tmp_path):
    results = relcert.load(ROOT / "examples/two_level_lemmas.rel").prove(tmp_path)
    assert [result.status for result in results] == ["proved"] * 14


@settings(max_examples=15)
@given(st.integers(-1, 2), st.sampled_from(["<", "<=", "==", "!=", ">"]), st.integers(-3, 3))
def test_a_condition_is_proved_exactly_when_it_keeps_neighbours_apart(shift, sign, gap):
    condition = f"j + {shift} {sign} k + ({gap})".replace("+ -", "- ")
    true = all(abs(j - k) != 1 for j in range(1, 9) for k in range(1, 9) if eval(condition))
    claim = f"compute c in M(n): a[j]^2 a[k] = a[k] a[j]^2 for j, k in 1..n where {condition}"
    assert values(PARTIAL + claim) == {"c": true}


def test_a_dropped_side_condition_gives_a_counterexample():
    claim = "prove c in U(n): i[j] X[k,l] = X[k,l] i[j] for j, k, l in 0..n-1 where k < l and j != k"
    result = prove('use "two_level"\n' + claim)["c"]
    assert (result.status, result.notes) == ("refuted", ("it fails when n = 2, j = 1, k = 0, l = 1",))


def test_a_letter_that_is_no_generator_is_named_with_its_indices():
    with pytest.raises(
        relcert.InputError, match=r"2:1: .*`a\[2\]` is not a generator of M\(n\) when n = 1, j = 1"
    ):
        prove("monoid M(n) { generators a[j] for j in 1..n }\nprove c in M(n): a[j+1] = a[j+1] for j in 1..n")


def test_braids_shifted_parameters_and_constant_indices():
    assert all(
        values("""
        use "braid"; use "coxeter"
        prove a in Braid(n): s[j] s[j+1] s[j]^-1 = s[j+1]^-1 s[j] s[j+1] for j in 1..n-2
        prove b in Braid(n): s[j]^q s[k] = s[k] s[j]^q for j, k in 1..n-1, q in 1..2 where abs(j - k) != 1
        prove c in CoxeterA(m + 1): s[1] s[2] s[1] = s[2] s[1] s[2] where m >= 1
        """).values()
    )


def test_an_earlier_statement_is_a_lemma():
    results = prove("""
        group G(n) { generators a[j], b[j] for j in 1..n; relation a[j]^2 b[j] = b[j] a[j]^3 for j in 1..n }
        assume far in G(n): [a[j], b[j]^-1 a[j] b[j]] = 1 for j in 1..n
        prove c in G(n): [b[k]^-1 a[k] b[k], a[k]] b[j] = b[j] for j, k in 1..n
    """)
    assert (results["c"].status, results["c"].assumes) == ("proved", ("far",))


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("a[j] != a[k] for j, k in 1..n", "only equations"),
        ("a[j*j] = 1 for j in 1..n", "does not apply"),
        ("a[j]^n = 1 for j in 1..n", "expected an integer"),
        ("b[j] = 1 for j in 1..n", "not a generator"),
    ],
)
def test_claims_that_cannot_be_read_for_all_n(claim, message):
    assert message in input_error(PARTIAL + "prove c in M(n): " + claim).message


def test_a_vacuous_claim_is_an_error():
    with pytest.raises(relcert.InputError, match="say nothing"):
        prove(PARTIAL + "prove c in M(n): a[j] = 1 for j in 1..n where j > n")


def test_z3_gives_a_second_opinion(tmp_path):
    prove(
        PARTIAL + "prove c in M(n): a[j] a[k] = a[k] a[j] for j, k in 1..n where abs(j - k) != 1",
        directory=tmp_path,
    )
    finished = run("check", "--z3", "--json", tmp_path)
    assert finished.returncode == 0
    assert json.loads(finished.stdout)["claims"][0]["notes"] == [
        "Z3 agrees on the side conditions of 3 case(s)"
    ]


FREE = "group F(n) { generators s[i] for i in 1..n }\n"


@pytest.mark.parametrize(
    "equation",
    [
        "s[i] = s[1] for i in 1..n where i = 1 for i in 1..n",
        "s[j] = s[1] for i in 1..n for i, j in 1..i where i = 1",
    ],
)
def test_a_variable_bound_twice_is_read_as_at_a_fixed_n(equation):
    found = values(
        FREE + f"compute all in F(n): {equation}; compute three in F(3): {equation.replace('..n', '..3')}"
    )
    assert found == {"all": False, "three": False}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FREE + "prove c in F(n): [s[j] for j in 1..2 where j = i] = 1 for i in 1..n", "left open"),
        (FREE + "let f(m) = m\nprove c in F(n): s[f(i)] = s[f(j)] for i, j in 1..n", "left open"),
        (
            "let k = 2\ngroup G(n) { generators a; let k = 3 where n > 0 }\nprove c in G(n): a = a",
            "reuse the outer name",
        ),
    ],
)
def test_what_would_be_misread_for_all_n_is_refused(text, message):
    assert message in input_error(text).message
