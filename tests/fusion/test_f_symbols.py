"""The solver's reported F and R, against the equations written out naively in floating point."""

from collections import defaultdict
from itertools import product

import numpy as np
import pytest
from harness import ROOT, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.algebra.quantum_groups import quantum_group
from relcert.solvers.fusion import solving

FIBONACCI = "fusion X {{ labels 1, t; rule t * t = 1 + t; let phi = (1 + sqrt(5)) / 2; {} }}\n"
GOLDEN = "F[t,t,t,1] = 1; F[t,t,t,t] = [[1/phi, 1], [1/phi, -1/phi]]; "


def solved(declaration, options=""):
    return values(f"{declaration}\ncompute f: f_symbols(X{options})")["f"]


def tables(value):
    return (defaultdict(complex, {tuple(key): complex(x, y) for *key, x, y in value[name]}) for name in "FR")


def assert_solution(value, unitary=True):
    f, r = tables(value)
    labels, keys = range(len(value["labels"])), list(f)
    for (p, c, d, e, g, m), (a, b, q) in product(keys, {(a, b, e) for a, b, _, _, e, _ in keys}):
        for k in labels if q == p else ():
            right = sum(f[a, b, c, g, p, h] * f[a, h, d, e, g, k] * f[b, c, d, k, h, m] for h in labels)
            assert abs(f[p, c, d, e, g, m] * f[a, b, m, e, p, k] - right) < 1e-9
    inverse = defaultdict(complex, {(b, a, c): 1 / x for (a, b, c), x in r.items()})
    for (a, c, b, d, e, g), s in product(keys, (r, inverse)):
        right = sum(f[c, a, b, d, e, h] * s[c, h, d] * f[a, b, c, d, h, g] for h in labels)
        assert abs(s[c, a, e] * f[a, c, b, d, e, g] * s[c, b, g] - right) < 1e-9
    assert value["unitary"] is unitary
    for *block, e, _ in keys if unitary else ():
        assert abs(sum(abs(f[*block, e, h]) ** 2 for h in labels) - 1) < 1e-9


@pytest.mark.parametrize("ring", ["A1, 1", "A1, 4", "A2, 2", "A3, 1", "B2, 2", "D4, 1", "E8, 1", "G2, 2"])
def test_quantum_groups(ring):
    value = solved(f"fusion X = quantum_group({ring})")
    assert_solution(value)
    data = values(f"compute m: modular_data(quantum_group({ring}))")["m"]
    assert value["twists"] == data["twists"]
    assert np.allclose(*([row for row in table["R"] if row[0] == row[1]] for table in (value, data)))


@settings(max_examples=4)
@given(st.integers(2, 5))
def test_su2_from_its_rules_has_the_known_f_matrix(k):
    summands = f"[j[c] for c in abs(a - b)..min(a + b, {2 * k} - a - b) where (a + b + c) % 2 = 0]"
    rules = f"rule j[a] * j[b] = {summands} for a, b in 0..{k}"
    f, _ = tables(solved(f"fusion X {{ labels j[n] for n in 0..{k}; {rules} }}"))
    d = 2 * np.cos(np.pi / (k + 2))
    assert np.allclose([abs(f[1, 1, 1, 1, 0, 0]), abs(f[1, 1, 1, 1, 0, 2])], [1 / d, (d * d - 1) ** 0.5 / d])


@settings(max_examples=8)
@given(st.integers(2, 7), st.integers(0, 13))
def test_cyclic_groups_with_any_quadratic_form(n, q):
    denominator = n if n % 2 else 2 * n
    value = solved(f"""fusion X {{
        labels g[i] for i in 0..{n - 1}
        rule g[i] * g[j] = g[(i + j) % {n}] for i, j in 0..{n - 1}
        twist g[1] = {q} / {denominator}
    }}""")
    assert_solution(value)
    assert np.isclose(list(tables(value))[1][1, 1, 2 % n], np.exp(2j * np.pi * q / denominator))


def test_the_example_of_rules_alone(tmp_path):
    results = {r.name: r for r in relcert.load(ROOT / "examples/fusion_rules.rel").prove(tmp_path)}
    for result in results.values():
        assert result.status == "proved"
        assert_solution(result.value)
    twists = [results[name].value["twists"] for name in ("fibonacci", "ising", "rep_s3", "tambara_yamagami")]
    assert twists == [["0", "2/5"], ["0", "1/16", "1/2"], ["0", "0", "0"], None]


def test_yang_lee_is_solved_but_not_called_unitary():
    result = prove(FIBONACCI.format("twist t = 1/5") + "compute f: f_symbols(X)")["f"]
    assert_solution(result.value, unitary=False)
    assert "unitary" not in result.statement[0]


def test_norms_may_need_a_larger_field_than_the_symbols():
    assert solved("fusion X = quantum_group(D4, 2)", ", braided = false")["unitary"]


@pytest.mark.parametrize(
    ("entries", "twist"),
    [
        (GOLDEN + "twist t = 2/5", "2/5"),
        (GOLDEN + "R[t,t,1] = zeta(5)^2", "3/5"),
        ("R[t,t,t] = zeta(10)^3", "2/5"),
        ("F[t,t,t,1] = 1; F[t,t,t,t] = [[1/phi, 10^9], [1/phi/10^9, -1/phi]]; twist t = 2/5", "2/5"),
        ("F[t,t,t,t,1,t] = 7; twist t = 3/5", "3/5"),
        ("F[t,t,t,t,1,1] = 0.6180339887498949; twist t = 3/5", "3/5"),
    ],
)
def test_given_data_are_completed(entries, twist):
    value = solved(FIBONACCI.format(entries))
    assert_solution(value)
    assert value["twists"][1] == twist


def test_a_given_associator_with_no_braiding():
    ring = """fusion X {
        labels 0, 1, 2
        rule a * b = ((a + b) % 3) for a, b in 0..2
        F[a, b, c, (a + b + c) % 3] = zeta(3)^(a * ((b + c) // 3)) for a, b, c in 0..2
    }"""
    assert_solution(solved(ring, ", braided = false"))
    result = prove(ring + "\ncompute f: f_symbols(X) by propagation(restarts = 2)")["f"]
    assert (result.status, "braided = false" in result.reason) == ("unknown", True)


@pytest.mark.parametrize(
    ("entries", "failure"),
    [
        (GOLDEN.replace("-1/phi", "1/phi"), "a pentagon"),
        (GOLDEN.replace("[1/phi, 1]", "[1/phi, 1 + 1/10^30]"), "a pentagon"),
        (GOLDEN + "F[1,t,t,t] = -1", "the unit condition"),
        (GOLDEN + "R[t,t,1] = 1; R[t,t,t] = 1", "a hexagon"),
    ],
)
def test_wrong_symbols_are_refuted(entries, failure):
    results = prove(FIBONACCI.format(entries) + "prove p: f_symbols(X)\ncompute c: f_symbols(X)")
    assert (results["p"].status, results["p"].value["failure"]) == ("refuted", failure)
    assert (results["c"].status, failure in results["c"].reason) == ("unknown", True)


def test_a_nearly_right_partial_symbol_is_unknown():
    entries = "F[t,t,t,t,1,1] = 6180339887498949 / 10^16"
    assert prove(FIBONACCI.format(entries) + "compute f: f_symbols(X)")["f"].status == "unknown"


@pytest.mark.parametrize("options", ["", ", braided = false"])
def test_rules_with_no_category_are_unknown(options):
    result = prove(f"""
        fusion X {{
          labels g[0], g[1], g[2], m
          rule g[i] * g[j] = g[(i + j) % 3] for i, j in 0..2
          rule g[i] * m = m for i in 0..2
          rule m * m = g[0] + g[1] + g[2] + m
        }}
        compute f: f_symbols(X{options}) by propagation(restarts = 2)
    """)["f"]
    assert (result.status, "solution was found" in result.reason) == ("unknown", True)


@pytest.mark.parametrize("stop", ["expressed exactly", "never"])
def test_a_search_resumes_from_its_checkpoint(stop, tmp_path, monkeypatch):
    def run(workspace, stop="never"):
        monkeypatch.setattr(solving, "_SOLVED", {})
        search, progress = solving.solve(quantum_group("A", 1, 3), True, workspace), [""]
        try:
            while stop not in progress[-1]:
                progress.append(next(search))
        except StopIteration as finished:
            return finished.value, " ".join(progress)

    monkeypatch.setattr(solving, "CHECKPOINTED", 0)
    expected, whole = run(None)
    run(tmp_path, stop)
    resumed, progress = run(tmp_path)
    assert (resumed, "symbols found" in whole, "symbols found" in progress) == (expected, True, False)
    (file,) = tmp_path.iterdir()
    file.write_text(file.read_text().replace('"field": 20', '"field": 40'))
    assert run(tmp_path)[0] == expected
