"""Known codes: the catalogue, the library, and Tables II to V of Liang, Xu, Iosue and Chen."""

import json
from pathlib import Path

import pytest
from harness import ROOT, prove, values

from relcert.solvers.codes import primes

HERE = Path(__file__).parent
CATALOGUE = json.loads((HERE / "catalogue.json").read_text())
KEYS = ("fusion_group", "spin_counts", "period_x", "period_y")


def order_of(code):
    return values(f'use "codes"; compute c: topological_order({code})')["c"]


@pytest.fixture(scope="module")
def computed():
    lines = [(HERE / "catalogue.rel").read_text()]
    for name, (*_, tori) in CATALOGUE.items():
        lines.append(f"compute {name}: topological_order({name})")
        lines += [f"compute {name}_{n}: code_space({name}, {a}, {b})" for n, (a, b, _) in enumerate(tori)]
    return values("\n".join(lines))


@pytest.mark.parametrize("name", CATALOGUE)
def test_the_catalogue(computed, name):
    *expected, tori = CATALOGUE[name]
    assert [computed[name][key] for key in KEYS] == expected
    assert computed[name]["topological"] is (expected[0] is not None)
    assert [computed[f"{name}_{n}"]["k"] for n in range(len(tori))] == [k for *_, k in tori]


def test_table_2():
    assert len(values((ROOT / "examples" / "codes.rel").read_text())) == 11


@pytest.mark.parametrize("code", ["ColorCode", "CSSDoubleSemion"])
def test_tables_3_and_4(code):
    found = order_of(code)
    assert [anyon["spin"] for anyon in found["anyons"]] == ["0"] * 4
    assert found["braiding"] == [["1/2" if i ^ j == 1 else "0" for j in range(4)] for i in range(4)]
    assert [(pair["e"].index(1), pair["m"].index(1)) for pair in found["pairs"]] == [(0, 1), (2, 3)]


def test_table_5():
    found = order_of("SixSemion")
    assert [(anyon["order"], anyon["spin"]) for anyon in found["anyons"]] == [(4, "3/4")] * 2
    assert found["braiding"][0][1] == "1/4"


@pytest.mark.parametrize(
    ("code", "name", "periods"),
    [
        ("Toric(12)", "Z_12 toric code", (1, 1)),
        ("DoubledToric(3)", "2 Z_3 toric codes", (2, 1)),
        ("ShiftedDoubleSemion(3)", "double semion", (1, 1)),
        ("TwistedDouble(2)", "double semion", (1, 1)),
        ("TwistedDouble(3)", None, (1, 1)),
        ("XZZX(2)", "toric code", (2, 2)),
        ("BB90", "14 toric codes", (93, 93)),
        ("BB288", "12 toric codes", (126, 126)),
        ("QuditBicycle(4, x - 2, y - 1)", "trivial", (1, 1)),
        ("QuditBicycle(6, x^2 + 3 x + 2, y - 1)", "Z_3 toric code x Z_6 toric code", (2, 1)),
    ],
)
def test_the_library(code, name, periods):
    found = order_of(code)
    assert (found["name"], (found["period_x"], found["period_y"])) == (name, periods)


def test_the_library_bicycles_have_their_parameters():
    tori = {"BB72, 6, 6": 12, "BB108, 9, 6": 8, "BB90, 15, 3": 8, "BB288, 12, 12": 12, "BB360, 30, 6": 12}
    claims = [f"prove c{n}: code_space({torus}).k = {k}" for n, (torus, k) in enumerate(tori.items())]
    assert len(values("\n".join(['use "codes"', *claims]))) == len(tori)


def test_a_large_prime_needs_no_list_of_anyons():
    found = order_of("QuditBicycle(1009, x - 11, y - 11)")
    assert found["spin_counts"] == {"0": 2017} | {f"{k}/1009": 1008 for k in range(1, 1009)}
    assert (found["period_x"], found["period_y"]) == (1008, 1008)


def test_a_large_prime_period_is_certified_minimal():
    found = order_of("BivariateBicycle(1 + x^38 + x^89, 1 + y)")
    assert (found["name"], found["period_x"], found["period_x_minimal"]) == (
        "89 toric codes",
        2**89 - 1,
        True,
    )


def test_a_period_that_cannot_be_certified_minimal_is_reported_as_such(monkeypatch):
    monkeypatch.setattr(primes, "factors", lambda number: ())
    results = prove("""
        use "codes"
        let Long = BivariateBicycle(1 + x^3 + x^31, 1 + y)
        compute whole: topological_order(Long)
        prove period: topological_order(Long).period_x = 2^31 - 1
    """)
    found = results["whole"].value
    assert (found["period_x"], found["period_x_minimal"], found["period_y_minimal"]) == (
        2**31 - 1,
        False,
        True,
    )
    assert found["name"] == "31 toric codes"
    assert "not certified minimal" in results["whole"].statement[0]
    assert results["period"].status == "unknown"


def test_failing_the_condition_is_a_result_but_refutes_a_bare_claim():
    results = prove(
        'use "codes"; compute a: topological_order(Example2); prove b: topological_order(Example2)'
    )
    assert (results["a"].status, results["b"].status) == ("proved", "refuted")
    assert results["a"].value["witness"] == ["x^-1", "1", "0", "0"]
