"""The solver's reported F and R, against the equations written out naively in floating point."""

from collections import defaultdict
from functools import partial
from itertools import product

import numpy as np
import pytest
from fusion.census import CENSUS, S3, declaration, near_group
from harness import ROOT, certificate, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.quantum_groups import quantum_group
from relcert.solvers.fusion import solving

FIBONACCI = "fusion X {{ labels 1, t; rule t * t = 1 + t; let phi = (1 + sqrt(5)) / 2; {} }}\n"
GOLDEN = "F[t,t,t,1] = 1; F[t,t,t,t] = [[1/phi, 1], [1/phi, -1/phi]]; "


def solved(declaration, options=""):
    return values(f"{declaration}\ncompute f: f_symbols(X{options})")["f"]


def tables(value):
    return (defaultdict(complex, {tuple(key): complex(x, y) for *key, x, y in value[name]}) for name in "FR")


def tensors(value):
    """F[a,b,c,d,e,f,i,j,k,l] and R[a,b,c,i,j] as dense arrays, with the copies last."""
    rank, copies = len(value["labels"]), 1 + max(max(row[6:-2], default=0) for row in value["F"])
    f, r = np.zeros((rank,) * 6 + (copies,) * 4, complex), np.zeros((rank,) * 3 + (copies,) * 2, complex)
    for array, table in zip((f, r), tables(value), strict=True):
        for key, x in table.items():
            array[(*key, 0, 0, 0, 0)[: array.ndim]] = x
    return f, r


def assert_solution(value, unitary=True):
    """Every instance of every equation, with all indices written out."""
    (f, r), einsum = tensors(value), partial(np.einsum, optimize="greedy")
    rank, copies = len(f), f.shape[-1]
    for a, b in product(range(rank), repeat=2):
        left = einsum("fcdeglBCDN,lefkANLM->cdefglkABCDLM", f, f[a, b])
        right = einsum("cgfhABSP,hdegkPCRM,cdkhlSRDL->cdefglkABCDLM", f[a, b], f[a], f[b])
        assert np.allclose(left, right)
    for s in (r, np.linalg.pinv(r).swapaxes(0, 1)):
        left = einsum("caeAL,acbdegLBMN,cbgMG->abcdegABGN", s, f, s)
        assert np.allclose(left, einsum("cabdefABDS,cfdSP,abcdfgDPGN->abcdegABGN", f, s, f))
    assert value["unitary"] is unitary
    matrices = f.transpose(0, 1, 2, 3, 4, 6, 7, 5, 8, 9).reshape(-1, rank * copies**2, rank * copies**2)
    assert np.allclose(matrices @ matrices.conj().swapaxes(1, 2) @ matrices, matrices) or not unitary


@pytest.mark.parametrize("ring", ["A1, 1", "A1, 4", "A2, 2", "A3, 1", "B2, 2", "D4, 1", "E8, 1", "G2, 2"])
@pytest.mark.parametrize("tactic", ["propagation", "clebsch_gordan"])
def test_quantum_groups(ring, tactic):
    value = values(f"compute f: f_symbols(quantum_group({ring})) by {tactic}")["f"]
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
    assert {result.status for result in results.values()} == {"proved"}
    assert results.pop("no_category").value["solvable"] is False
    for result in results.values():
        assert_solution(result.value)
    twists = [results[name].value["twists"] for name in ("fibonacci", "ising", "rep_s3", "tambara_yamagami")]
    assert twists == [["0", "2/5"], ["0", "1/16", "1/2"], ["0", "0", "0"], None]


def test_yang_lee_is_solved_but_not_called_unitary():
    result = prove(FIBONACCI.format("twist t = 1/5") + "compute f: f_symbols(X)")["f"]
    assert_solution(result.value, unitary=False)
    assert "not unitary" in result.statement[0]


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
    result = prove(ring + "\nprove f: f_symbols(X)")["f"]
    assert (result.status, "with the given symbols" in result.statement[0]) == ("refuted", True)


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


def test_a_nearly_right_partial_symbol_is_not_proved():
    entries = "F[t,t,t,t,1,1] = 6180339887498949 / 10^16"
    assert prove(FIBONACCI.format(entries) + "prove f: f_symbols(X)")["f"].status == "refuted"


@pytest.mark.parametrize("stop", ["expressed exactly", "never"])
def test_a_search_resumes_from_its_checkpoint(stop, tmp_path, monkeypatch):
    def run(workspace, stop="never"):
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


def racah(k, a, b, c, d, e, f):
    """The modulus of an F-symbol of SU(2)_k, by the q-Racah formula. Labels are twice the spins."""

    def factorial(n):
        return np.prod(np.sin(np.arange(1, n + 1) * np.pi / (k + 2)) / np.sin(np.pi / (k + 2)))

    triples = [(a, b, e), (e, c, d), (b, c, f), (a, f, d)]
    lows = [sum(triple) // 2 for triple in triples]
    highs = [(a + b + c + d) // 2, (a + e + c + f) // 2, (b + e + d + f) // 2]
    scale = factorial(e + 1) * factorial(f + 1) / factorial(e) / factorial(f)
    for triple, half in zip(triples, lows, strict=True):
        scale *= np.prod([factorial(half - x) for x in triple]) / factorial(half + 1)
    terms = (
        (-1) ** z * factorial(z + 1) / np.prod([factorial(abs(z - n)) for n in lows + highs])
        for z in range(max(lows), min(highs) + 1)
    )
    return abs(sum(terms)) * scale**0.5


@settings(max_examples=3)
@given(st.integers(5, 8), st.randoms())
def test_su2_is_real_and_follows_the_racah_formula(k, random):
    rows = values(f"compute f: f_symbols(quantum_group(A1, {k})) by clebsch_gordan")["f"]["F"]
    for *key, real, imaginary in random.sample(rows, 50):
        assert (abs(real), imaginary) == pytest.approx((racah(k, *key), 0), abs=1e-9)


def test_su3_at_level_3_has_multiplicities():
    value = solved("fusion X = quantum_group(A2, 3)")
    adjoint = value["labels"].index([1, 1])
    f, r = tables(value)
    exchange = np.array([[r[adjoint, adjoint, adjoint, i, j] for j in (0, 1)] for i in (0, 1)])
    assert (value["unitary"], len(f)) == (True, 4390)
    assert sorted(np.linalg.eigvals(exchange).imag) == pytest.approx([-1, 1])
    assert abs(f[(adjoint,) * 4 + (0,) * 6]) == pytest.approx(1 / 3)


@pytest.mark.long
@pytest.mark.parametrize("ring", ["A1, 16", "B2, 3"])
def test_large_quantum_groups(ring):
    assert prove(f"prove f: f_symbols(quantum_group({ring})).unitary")["f"].status == "proved"


def test_limits_of_the_clebsch_gordan_engine():
    results = prove(
        FIBONACCI.format("")
        + """compute small: f_symbols(quantum_group(A1, 4)) by clebsch_gordan(max_symbols = 100)
        compute other: f_symbols(X) by clebsch_gordan"""
    )
    assert "329 F-symbols; raise" in results["small"].reason
    assert "no quantum group" in results["other"].reason


@pytest.mark.parametrize(("order", "options"), [(3, ""), (2, ", braided = false")], ids=["A4", "half E6"])
def test_rules_with_multiplicities(order, options):
    assert_solution(solved(near_group(order, 2), options))


def test_exact_symbols_with_multiplicities_are_checked():
    records = certificate(near_group(3, 2) + "compute f: f_symbols(X)")
    value, ring = records[0]["value"], relcert.loads(near_group(3, 2))._data.declared["X"]
    numbers = [repr(Cyclotomic.from_json(value["field"], x)) for x in value["numbers"]]
    entries = [
        f"{ring.spell_symbol(key)} = {numbers[k]}" for key, k in zip(ring.f_keys, value["F"], strict=True)
    ]
    for last, status in ((entries[-1], "proved"), (entries[-1] + " + 1", "refuted")):
        text = near_group(3, 2).replace("}", "\n".join([*entries[:-1], last, "}"]))
        assert prove(text + "prove f: f_symbols(X)")["f"].status == status


def test_rules_that_are_not_commutative():
    assert_solution(solved(S3, ", braided = false"))
    results = prove(S3 + "prove braided: f_symbols(X)\ncompute data: modular_data(X)")
    assert (results["braided"].status, results["data"].value["dimensions"]) == ("refuted", [1] * 6)


@pytest.mark.parametrize(("name", "options"), [("FR_5_1_0_7", ""), ("FR_5_1_2_1", ", braided = false")])
def test_the_unitary_solution_comes_first(name, options):
    assert_solution(solved(declaration(name), options))


@pytest.mark.long
@pytest.mark.parametrize("name", ["FR_5_1_2_4", "FR_7_1_0_14", "FR_7_1_4_1"])
def test_rings_of_the_census_with_many_signs_to_choose(name):
    assert solved(declaration(name), "" if CENSUS[name].is_braided else ", braided = false")["unitary"]


@pytest.mark.parametrize(
    ("entries", "claim", "status"),
    [
        ("", "(X).unitary = true", "proved"),
        ("", "(X).unitary = false", "refuted"),
        ("", "(X, unitary = true)", "proved"),
        ("", "(X, braided = false, unitary = true).unitary", "proved"),
        ("twist t = 1/5", "(X).unitary", "refuted"),
        ("twist t = 1/5", "(X).unitary = false", "proved"),
        ("twist t = 1/5", "(X, unitary = true)", "refuted"),
        ("twist t = 1/3", "(X).unitary", "refuted"),
        ("F[t,t,t,t,1,1] = -phi", "(X).unitary = false", "unknown"),
        ("F[t,t,t,t,1,1] = -phi", "(X, unitary = true)", "unknown"),
        ("", '(X).twists = ["0", "3/5"]', "proved"),
        ("", "(X).twists = [0, -1/5]", "proved"),
        ("", "(X).twists != [0, 3/5]", "unknown"),
        ("twist t = 2/5", "(X).twists = [1, 14/10]", "proved"),
        ("twist t = 2/5", "(X).twists = [0, 3/5]", "refuted"),
        ("twist t = 2/5", "(X).twists = [2/5]", "unknown"),
        ("", '(X).labels = [1, "t"]', "proved"),
        ("", '(X).labels = ["t", 1]', "unknown"),
        ("", "(X).braided", "proved"),
        ("", "(X, braided = false).braided", "unknown"),
        ("", "(X).field = 7", "unknown"),
        (GOLDEN + "P[t] = 1", "(X).unitary", "proved"),
    ],
)
def test_claims_about_a_solution(entries, claim, status):
    assert prove(f"{FIBONACCI.format(entries)}prove c: f_symbols{claim}")["c"].status == status


def test_given_symbols_are_unitary_only_after_a_change_of_gauge():
    entries = "F[t,t,t,1] = 1; F[t,t,t,t] = [[1/phi, 1000], [1/(1000 phi), -1/phi]]"
    statement = prove(FIBONACCI.format(entries) + "prove c: f_symbols(X)")["c"].statement
    assert "unitary after a change of gauge" in statement[0]
    assert "F[1,t,t,t,t,t] = 1" in statement[-1] and "F[t,t,t,t,1,t] = 1000" in statement[-1]
