"""Rings with no category, no braiding or impossible twists, against the census and against theory."""

from fractions import Fraction

import pytest
from fusion.census import CENSUS, declaration, near_group
from harness import finished, prove
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.solvers.fusion.refutation.obstructions import bad_codegree, broken_vafa_equation

ISING = "fusion X {{ labels 1, s, p; rule s s = 1 + p; rule s p = s; rule p p = 1; {} }}\n"


def result(text, claim="f_symbols(X)"):
    return prove(f"{text}prove c: {claim}")["c"]


def ring_of(text):
    return relcert.loads(text)._data.declared["X"]


@pytest.mark.parametrize("name", ["FR_4_1_2_3", "FR_5_1_0_2", "FR_5_1_2_5", "FR_6_1_0_3", "FR_7_1_2_1"])
def test_no_category_by_the_equations_alone(name):
    found = result(declaration(name), "f_symbols(X, braided = false)")
    assert (found.status, found.value["obstruction"]) == ("refuted", "equations")


def test_a_theorem_is_named_where_it_is_used():
    found = result(declaration("FR_7_1_0_16"))
    assert (found.status, "Ostrik's theorem" in found.statement[0]) == ("refuted", True)


@pytest.mark.parametrize("name", ["FR_4_1_2_4", "FR_5_1_2_1", "FR_6_1_4_3"])
def test_no_braiding(name):
    found = result(declaration(name))
    assert (found.status, "pentagon and hexagon" in found.statement[0]) == ("refuted", True)


@pytest.mark.long
@pytest.mark.parametrize("name", [name for name, entry in CENSUS.items() if not entry.is_braided])
def test_the_rest_of_the_census(name):
    claim = f"f_symbols(X, braided = {str(CENSUS[name].has_category).lower()})"
    assert result(declaration(name), claim).status == "refuted"


def test_no_ring_with_a_category_has_a_bad_codegree():
    for name in (name for name, entry in CENSUS.items() if entry.has_category):
        assert bad_codegree(ring_of(declaration(name))) is None


@pytest.mark.parametrize("text", [declaration("FR_4_1_0_4"), near_group(2, 0), near_group(1, 1)])
def test_cases_leave_a_ring_with_a_solution_undecided(text):
    found = result(text, "f_symbols(X) by vanishing_cases")
    assert (found.status, "no contradiction was found" in found.reason) == ("unknown", True)


def test_multiplicities_can_be_refuted():
    """The near-group rules G + n need n = |G| - 1, or a multiple of |G|."""
    assert result(near_group(2, 3), "f_symbols(X, braided = false)").status == "refuted"


@settings(max_examples=12)
@given(st.integers(2, 5), st.fractions(0, 1, max_denominator=10))
def test_twists_of_a_cyclic_group_are_refuted_unless_quadratic(n, h):
    text = f"""fusion X {{
        labels g[i] for i in 0..{n - 1}
        rule g[i] * g[j] = g[(i + j) % {n}] for i, j in 0..{n - 1}
        twist g[1] = {h}
    }}\n"""
    is_quadratic = (h * (n if n % 2 else 2 * n)).denominator == 1
    assert result(text).status == ("proved" if is_quadratic else "refuted")
    assert not (is_quadratic and finished(broken_vafa_equation(ring_of(text))))


@pytest.mark.parametrize("h", [Fraction(1, 8), Fraction(3, 16), Fraction(1, 3)])
def test_isings_twist_is_an_odd_sixteenth(h):
    assert result(ISING.format(f"twist s = {h}")).status == ("proved" if h.denominator == 16 else "refuted")


def test_one_wrong_twist_in_a_large_ring():
    summands = "[j[c] for c in abs(a - b)..min(a + b, 18 - a - b) where (a + b + c) % 2 = 0]"
    text = f"""fusion X {{
        labels j[n] for n in 0..9
        rule j[a] * j[b] = {summands} for a, b in 0..9
        twist j[1] = 3/44; twist j[3] = 1/3
    }}\n"""
    assert result(text).value["obstruction"] == "vafa"


def test_what_needs_a_solution_says_that_there_is_none():
    results = prove(near_group(3, 1) + "compute b: braid_generators(X, m, m, 3)\ncompute f: f_symbols(X)\n")
    assert (results["b"].status, "no category" in results["b"].reason) == ("unknown", True)
    assert (results["f"].status, results["f"].value["solvable"]) == ("proved", False)
