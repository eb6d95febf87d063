"""The completeness of B1-B20, from the statement alone."""

import re

import pytest
from harness import ROOT, prove, values

import relcert

COMPLETE = """prove c: injective(f) by reidemeister_schreier(
  model = GreylynLevels, cosets = {1, om[3]}, finite = {Clifford})"""

ONE_QUBIT = """
monoid Small {{
  generators w, H, S, T
  relation w g = g w for g in {{H, S, T}}
  relation w^8 = 1; relation H^2 = 1; relation S^4 = 1; relation (S H)^3 = w
  relation T T = S; relation (T H S S H)^2 = w
}}
monoid Large {{
  generators p, w, H, S, T
  relation p g = g p for g in {{H, S, T}}
  relation p^{power} = w; relation w^8 = 1; relation H^2 = 1; relation S^4 = 1; relation (S H)^3 = w
  relation T T = S; relation (T H S S H)^2 = w
}}
model M of Large {{
  p = zeta(8 * {power}); w = zeta(8); H = [[1, 1], [1, -1]] / sqrt(2)
  S = diag(1, zeta(4)); T = diag(1, zeta(8))
}}
map f from Small to Large {{ w = w; H = H; S = S; T = T }}
"""


def shown_relations(result):
    return [line for line in result.notes if line.startswith("relation ")]


def test_the_example_assumes_nothing(tmp_path):
    results = {
        result.name: result for result in relcert.load(ROOT / "examples/clifford_t.rel").prove(tmp_path)
    }
    assert {name for name, result in results.items() if result.status != "proved"} == set()
    assert {"gates_sound", "translation", "complete", "R1", "R2", "R3"} < results.keys()
    assert [name for name, result in results.items() if result.assumes] == []


def test_no_tactic_need_be_named():
    claims = """use "clifford_t"
    compute size: order(Clifford)
    prove halves in CliffordT: NH01 T1 CH01 NH10 T0 CH10 T0 = NH10 T0 CH10 NH01 T1 CH01 T0^9
    """
    assert values(claims, jobs=1) == {"size": 92160, "halves": True}


def test_names_and_orders_do_not_matter(variant):
    text = variant(seed=1, renamed=True)
    assert "T0" not in text
    assert values(text + COMPLETE) == {"c": True}


def test_groups_with_no_subgroup_declared(variant):
    claims = "prove h: homomorphism(f) by pauli_rotations\nprove c: injective(f)"
    assert values(variant(seed=2, kind="group", subgroup=False) + claims, jobs=1) == {"h": True, "c": True}


def test_the_open_obligations_are_the_missing_axioms(variant):
    hard = ("B18", "B19", "B20")
    result = prove(variant(without=hard) + COMPLETE)["c"]
    assert result.status == "unknown"
    relations = shown_relations(result)
    assert [len(re.findall("R_", line)) for line in relations] == [8, 12, 20]
    repaired = (
        variant(without=hard, adding=relations) + COMPLETE + "\nprove s: homomorphism(f) by pauli_rotations"
    )
    assert values(repaired, jobs=1) == {"c": True, "s": True}


def test_a_missing_easy_relation_is_named(variant):
    result = prove(variant(without=["B14"]) + COMPLETE)["c"]
    assert result.status == "unknown"
    assert shown_relations(result) in (["relation T0^2 = S0"], ["relation T1^2 = S1"])


@pytest.mark.parametrize("cosets", ["", ", cosets = {1}", ", cosets = {p^2, H, p T, p}"])
def test_the_cosets_are_found_or_completed(cosets):
    text = ONE_QUBIT.format(power=3) + "subgroup C of Small { H, S }\n"
    result = prove(text + f"prove c: injective(f) by reidemeister_schreier(finite = C{cosets})")["c"]
    assert (result.status, result.notes[0].split(";")[0]) == ("proved", "index 3")


def test_a_large_index_is_given_up():
    result = prove(ONE_QUBIT.format(power=37) + "prove c: injective(f) by pauli_rotations")["c"]
    assert (result.status, result.reason) == (
        "unknown",
        "the image of the map seems to have more than 32 cosets",
    )


def test_a_map_that_is_not_injective_is_not_proved():
    """The source gains a free involution, whose image is a conjugate of X."""
    text = ONE_QUBIT.format(power=2).replace(
        "generators w, H, S, T", "generators w, H, S, T, U; relation U^2 = 1"
    )
    text = text.replace("T = T }", "T = T; U = T H T H S S H T^7 H T^7 }")
    result = prove(text + "prove c: injective(f) by pauli_rotations")["c"]
    assert result.status == "unknown"
    assert any("U" in line for line in shown_relations(result))


def test_it_takes_a_model_of_the_target():
    text = re.sub(r"(?s)model .*?\n}", "", ONE_QUBIT.format(power=2))
    result = prove(text + "prove c: injective(f) by pauli_rotations")["c"]
    assert result.status == "unknown"
    assert "it takes a model of Large" in result.reason
