"""Quantum groups and modular data, against SageMath's tables and the formula of Kac and Peterson."""

import json
import zlib
from itertools import permutations

import numpy as np
import pytest
from harness import prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

# From FusionRing in passagemath 10.8.13: type, level, central charge, the sum of the squared dimensions,
# and the CRC-32 of the JSON of [Dynkin labels, fusion rules, twists].
SAGE = [
    ("A1", 1, "1", 2.0, 2991257101),
    ("A1", 2, "3/2", 4.0, 1692561775),
    ("A1", 3, "9/5", 7.236068, 1822568397),
    ("A1", 4, "2", 12.0, 2502285288),
    ("A1", 5, "15/7", 18.591794, 751648612),
    ("A1", 6, "9/4", 27.313708, 3910927169),
    ("A1", 8, "12/5", 52.36068, 4025736966),
    ("A1", 10, "5/2", 89.569219, 2345259068),
    ("A2", 1, "2", 3.0, 1715245721),
    ("A2", 2, "16/5", 10.854102, 2611831563),
    ("A2", 3, "4", 36.0, 1936562188),
    ("A2", 4, "32/7", 106.027264, 3342545901),
    ("A3", 1, "3", 4.0, 1869055877),
    ("A3", 3, "45/7", 141.369686, 2196593751),
    ("A4", 1, "4", 5.0, 3956902369),
    ("A4", 2, "48/7", 46.479485, 3775986028),
    ("B2", 1, "5/2", 4.0, 2350514336),
    ("B2", 2, "4", 20.0, 1678154225),
    ("B2", 3, "5", 89.569219, 3203087997),
    ("B3", 2, "6", 28.0, 738394360),
    ("B4", 1, "9/2", 4.0, 2444081298),
    ("B5", 2, "10", 44.0, 2906468284),
    ("C3", 1, "21/5", 7.236068, 444710979),
    ("C3", 2, "7", 89.569219, 3147553590),
    ("D4", 1, "4", 4.0, 2411884687),
    ("D4", 2, "7", 32.0, 472823298),
    ("D5", 2, "9", 40.0, 2837282344),
    ("G2", 1, "14/5", 3.618034, 1132817998),
    ("G2", 2, "14/3", 19.234422, 3014457286),
    ("G2", 3, "6", 100.617045, 1256342625),
    ("G2", 4, "7", 475.151015, 3152089911),
    ("F4", 1, "26/5", 3.618034, 2560449885),
    ("E6", 1, "6", 3.0, 698121167),
    ("E7", 2, "133/10", 14.472136, 895650507),
    ("E8", 1, "8", 1.0, 2950344994),
    ("E8", 2, "31/2", 4.0, 797868852),
    ("B10", 2, "20", 84.0, 3355919911),
    ("E8", 3, "248/11", 34.64644, 755147384),
]
FIBONACCI = "fusion R {{ labels 1, t; rule t * t = 1 + t; {} }}\ncompute m: modular_data(R)"


def modular(ring):
    return values(f"compute m: modular_data({ring})")["m"]


@pytest.mark.parametrize(("algebra", "level", "charge", "total", "checksum"), SAGE)
def test_quantum_groups_agree_with_sage(algebra, level, charge, total, checksum):
    data = modular(f"quantum_group({algebra}, {level})")
    assert zlib.crc32(json.dumps([data["labels"], data["fusion"], data["twists"]]).encode()) == checksum
    assert (data["central_charge"], data["modular"]) == (charge, True)
    assert sum(d * d for d in data["dimensions"]) == pytest.approx(total)


@settings(max_examples=6)
@given(st.integers(1, 3), st.integers(1, 3))
def test_s_matrices_of_type_a_are_alternating_sums(rank, level):
    data = modular(f"quantum_group(A({rank}), {level})")
    points = np.array([np.cumsum([0, *(n + 1 for n in label)]) for label in data["labels"]], float)
    points -= points.mean(axis=1, keepdims=True)
    expected = sum(
        np.linalg.det(np.identity(rank + 1)[list(w)])
        * np.exp(-2j * np.pi * points[:, w] @ points.T / (level + rank + 1))
        for w in permutations(range(rank + 1))
    )
    s = np.array(data["S"]) @ [1, 1j]
    assert np.allclose(s / s[0, 0], expected / expected[0, 0])


def test_r_symbols_of_su2_level_4():
    r = {tuple(key): complex(x, y) for *key, x, y in modular("quantum_group(A1, 4)")["R"]}
    gamma = np.exp(2j * np.pi / 24)
    assert np.allclose([r[1, 1, 2], r[1, 1, 0], r[1, 2, 3]], [gamma, gamma**9, gamma**2])


def test_twists_are_derived_from_rules_alone():
    data = values(FIBONACCI.format(""))["m"]
    assert (data["twists"], data["central_charge"]) == (["0", "2/5"], "14/5")


def test_given_twists_may_need_a_negative_dimension():
    result = prove(FIBONACCI.format("twist t = 4/5"))["m"]
    assert result.value["dimensions"][1] == pytest.approx((1 - 5**0.5) / 2)
    assert "not all positive" in result.statement[2]


def test_twists_that_do_not_fit_are_not_certified():
    result = prove(FIBONACCI.format("twist t = 1/3"))["m"]
    assert (result.status, "Verlinde" in result.reason) == ("unknown", True)


def test_a_ring_with_multiplicities_gets_the_twists_of_a_solution():
    results = prove("""
        fusion A4 {
          labels w[0], w[1], w[2], V
          rule w[i] * w[j] = w[(i + j) % 3] for i, j in 0..2
          rule w[i] * V = V for i in 0..2
          rule V * V = [w[i] for i in 0..2] + 2 V
        }
        compute m: modular_data(A4)
    """)
    assert (results["m"].value["dimensions"], results["m"].value["twists"]) == ([1, 1, 1, 3], ["0"] * 4)


def test_claims_about_twists_and_central_charge():
    results = prove("""
        use "anyons"
        prove right: modular_data(Ising) = [0, zeta(16), 3/2]
        prove wrong: modular_data(Ising) = [0, 3/16, 1/2]
        prove charge: modular_data(Fibonacci).central_charge = 14/5
    """)
    assert [result.status for result in results.values()] == ["proved", "refuted", "proved"]
    assert results["right"].value["central_charge"] == "1/2"


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ("(ToricCode).central_charge = 0", "proved"),
        ("(ToricCode).central_charge != 0", "refuted"),
        ("(ToricCode).central_charge = 4", "refuted"),
        ("(Twisted(-2/5)).central_charge = -14/5", "proved"),
        ("(Twisted(-1/5)).central_charge = -22/5", "proved"),
        ("(Twisted(-1/5)).central_charge != 18/5", "refuted"),
        ("(Twisted(-1/5)).central_charge = 8/5", "refuted"),
        ('(Fibonacci).twists = ["0", "2/5"]', "proved"),
        ("(SU2(4)).conformal_weights = [0, 1/8, 1/3, 5/8, 1]", "proved"),
        ("(SU2(4)).conformal_weights = [0, 1/8, 1/3, 5/8, 0]", "unknown"),
        ("(SU2(2)).labels = [[0], [1], [2]]", "proved"),
        ("(SU2(2)).rank = 4", "refuted"),
        ("(quantum_group(A2, 1)).dual = [0, 2, 1]", "proved"),
        ("(Semion).fusion = [[1, 1, 0, 1], [1, 0, 1, 1], [0, 0, 0, 1]]", "proved"),
        ("(Semion).fusion = [[1, 1, 0, 1]]", "refuted"),
        ("(quantum_group(A2, 3)).multiplicity_free", "refuted"),
    ],
)
def test_claims_are_compared_as_what_they_stand_for(claim, status):
    twisted = "fusion Twisted(h) { labels 1, t; rule t * t = 1 + t; twist t = h }"
    result = prove(f'use "anyons"\n{twisted}\nprove c: modular_data{claim}')["c"]
    assert result.status == status
    assert ("sign convention" in "".join(result.statement)) is ("-1/5" in claim)
