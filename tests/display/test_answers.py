"""Answers on the terminal and in Python."""

import pytest
import sympy
from harness import ROOT, prove, run

from relcert.cli.progress import Bar

MODEL = "monoid M { generators h }; model R of M { h = [[1, 1], [1, -1]] / sqrt(2) }"
t, ROOT5 = sympy.Symbol("t"), sympy.sqrt(5)


@pytest.mark.parametrize(
    ("question", "shown"),
    [
        (f"{MODEL}; image(R, h^3)", "R(h^3) = [ sqrt(2)/2 sqrt(2)/2 ] [ sqrt(2)/2 -sqrt(2)/2 ]"),
        ("modular_data(Ising)", "S = [ 1/2 sqrt(2)/2 1/2 ]"),
        ("f_symbols(Fibonacci)", "F[tau, tau, tau, tau] = [ (sqrt(5) - 1)/2 "),
        ("braid_generators(Fibonacci, tau, tau, 3)", "sigma2 = ["),
        ("distance(Steane) >= 4", "less than 4 a logical operator: "),
        ("distance(Steane) > 3", "claimed: the opposite"),
        ("group G = <a, b | a^2, b^3, (a b)^2>; (b a)^2 = 1 in G", "in G, (b a)^2 = 1"),
        (
            'use "braid"; prove c in Braid(n): s[j] s[k] = s[k] s[j] '
            "for j, k in 1..n-1 where abs(j - k) != 1",
            "for all n, in Braid(n), s[j] s[k] = s[k] s[j] for j, k in 1..n-1 where abs(j - k) != 1",
        ),
        ("hermite([[2, 4], [3, 5]])", "is this matrix form = [ 1 1 ] [ 0 2 ]"),
        ("distance(Steane)", "a logical operator: "),
        (
            'use "braid"; let w = (s[1] s[2]^2 s[3])^9; w s[2] w^-1 w = w s[2] in Braid(4)',
            "Braid(4), w s[2] w^-1 w = w",
        ),
        (
            "group G = <a, b | a^2, b^3, (a b)^5>; normal_form(G, (a b)^50 b (b a)^50)",
            "normal_form(G, (a b)^50 b (b a)^50) is b, the least word",
        ),
    ],
)
def test_the_answer_is_shown(question, shown):
    assert shown in " ".join(run("ask", question).stdout.split())


def test_a_claim_is_repeated_only_if_it_names_a_field():
    assert "claimed" not in run("ask", "distance(Steane) >= 3").stdout
    assert "claimed: size is 4" in run("ask", "temperley_lieb(3).size = 4").stdout


def exact(query):
    return prove(f'use "anyons"; {MODEL}; compute c: {query}')["c"].exact


def test_exact_values():
    assert exact("image(R, h)") == sympy.Matrix([[1, 1], [1, -1]]) / sympy.sqrt(2)
    assert exact("jones(2, [1, 1, 1])") == t + t**3 - t**4
    assert exact("f_symbols(Semion)")["twists"] == [0, sympy.Rational(1, 4)]
    assert exact("normal_form(<a | a^2>, a^2)") == "1"
    assert exact("order(<a | >)") == sympy.oo
    assert exact("modular_data(Fibonacci)")["dimensions"] == [1, (1 + ROOT5) / 2]
    assert exact("f_symbols(Fibonacci)")["F"][1, 1, 1, 1, 0, 0] == (ROOT5 - 1) / 2


def test_exact_braid_matrices_are_the_unitary_ones():
    first, second = exact("braid_generators(SU2(3), [1], [1], 3)")["matrices"]
    for zero in (first * second * first - second * first * second, second * second.H - sympy.eye(2)):
        assert abs(complex(zero.evalf().norm())) < 1e-9


def test_the_bar_gives_the_claims_number_and_limit():
    line = Bar({"first": 60, "second": 20}).line("second", "searching", 5.2)
    assert line == "claim 2 of 2, second [####            ] 5 of 20 s: searching"


def test_each_instance_of_an_image_names_its_own_word(tmp_path):
    text = "monoid F { generators a }\nmodel M of F { a = 2 }\ncompute v: image(M, a^j) for j in 2..3"
    (tmp_path / "s.rel").write_text(text)
    assert "v[3]: M(a^3) is this matrix" in run("prove", tmp_path / "s.rel").stdout


def test_a_stored_answer_is_given_once_and_simply():
    assert "of the gate [[sqrt(2)/2, sqrt(2)/2], " in run("replay", ROOT / "examples/weaves.rel").stdout
    shown = run("replay", ROOT / "examples/pure_braids.rel").stdout
    assert ("Pure is the group on x1, x2, " in shown, shown.count("x1 x3 = x3 x1")) == (True, 1)
