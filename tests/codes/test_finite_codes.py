"""Codes written as Pauli strings, whose signs count; and values that are claimed in other words."""

from functools import reduce

import numpy as np
import pytest
from harness import input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st


def dimension(body, d=2):
    return values(f"code C over {d} {{ {body} }}\ncompute c: code_space(C)")["c"]["dimension"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("stabilizers XX, YY, ZZ", 0),
        ("stabilizers XX, -YY, +ZZ", 1),
        ('stabilizer a: "-Y_"; stabilizer b: -Y I', 2),
        ("stabilizers ZI, -ZI", 0),
        ("qubits 3; stabilizer Z[j] Z[(j + 1) % 3] for j in 0..2", 2),
        ("qubits 3; stabilizer -Z[j] Z[(j + 1) % 3] for j in 0..2", 0),
        ("qubits 3; stabilizers X0*X1, Z0Z1, Y_0 Y_1", 0),
        ("qubits 1; stabilizer X[0] Z[0]", 0),
        ("qubits 1; stabilizers zeta(4) X[0] Z[0], Y", 1),
        ("qubits 1; stabilizers zeta(4) Z[0] X[0], Y", 0),
    ],
)
def test_signs_are_respected(body, expected):
    assert dimension(body) == expected


@given(st.sampled_from([2, 3, 4]), st.integers(0, 10**6))
def test_the_dimension_is_that_of_the_fixed_vectors(d, seed):
    random, shift = np.random.default_rng(seed), np.roll(np.eye(d), 1, axis=0)
    letters = {"X": shift, "Z": np.diag(np.exp(2j * np.pi * np.arange(d) / d))}
    matrices, lines = [], []
    for _ in range(12):
        phase = random.choice([0, 0, 0, 2, 1, d])
        factors = [(random.choice(["X", "Z"]), random.integers(2), random.integers(-1, 3)) for _ in range(3)]
        ones = ((np.linalg.matrix_power(letters[name], n), qudit) for name, qudit, n in factors)
        both = (np.kron(*[m, np.eye(d)][:: 1 - 2 * qudit]) for m, qudit in ones)
        matrix = np.exp(1j * np.pi * phase / d) * reduce(np.matmul, both)
        if len(matrices) < 1 + seed % 3 and all(np.allclose(matrix @ m, m @ matrix) for m in matrices):
            matrices.append(matrix)
            lines.append(
                f"stabilizer zeta({2 * d})^{phase} " + " ".join("{}[{}]^{}".format(*f) for f in factors)
            )
    fixed = d * d - np.linalg.matrix_rank(np.vstack([m - np.eye(d * d) for m in matrices]), tol=1e-9)
    assert dimension("; ".join(["qudits 2", *lines]), d) == fixed


def test_the_five_qutrit_code():
    text = "code C over 3 { qudits 5; stabilizer X[j] Z[(j+1)%5] Z[(j+2)%5]^-1 X[(j+3)%5]^-1 for j in 0..3 }"
    assert prove(text + "\nprove c: distance(C) = 3")["c"].status == "proved"


def test_the_statement_shows_the_signs():
    result = prove("code C { stabilizers XX, -YY }\ncompute c: code_space(C)")["c"]
    assert result.statement[-2:] == ("stabilizer S1: XX", "stabilizer S2: -YY")


def test_an_empty_code_space_has_no_distance():
    assert "signs contradict" in prove("code C { stabilizers ZI, -ZI }\ncompute c: distance(C)")["c"].reason


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("stabilizers XI, ZZ", "S2 does not commute with S1"),
        ("stabilizers XX, ZZZ", "expected 2 letters"),
        ("stabilizer XZAXI", "not a Pauli operator"),
        ("stabilizer X[0] X[1]", "need their number first"),
        ("qubits 2; stabilizer X1 X2", "there is no qudit 2"),
        ("qubits 2; stabilizer XX Z[0]", "mixes two notations"),
        ("stabilizer XZ^2", "not clear what this is a power of"),
        ("qudits 2; stabilizer X0X1^2", "not clear what this is a power of"),
        ("stabilizer XX - ZZ", "not a Pauli operator"),
        ("qubits 2; stabilizer X[0] + X[1]", "not a Pauli operator"),
        ("stabilizer zeta(3) XX", "a power of zeta(4)"),
        ("stabilizer XX; stabilizer Z[0,0,0] Z[1,0,0]", "not a Pauli operator of a finite code"),
        ("qubits 1; stabilizer -Z[0,0] Z[1,0]", "takes no sign"),
        ("qubits 1; stabilizer zeta(2) Z[0,0] Z[1,0]", "takes no sign"),
        ("qubits 1; stabilizer Z[0,0] (-Z[1,0])^3", "takes no sign"),
        ("qubits 1; stabilizer Z[0,0,0] Z[0,1,0,0]", "another number of coordinates"),
    ],
)
def test_mistakes(body, message):
    assert message in input_error(f"code C {{ {body} }}").message


def test_z_keeps_a_meaning_that_the_file_gives_it():
    text = "let z = x y\ncode C { stabilizer [0 | 1 + z] }\ncompute c: code_space(C, 3, 3)"
    assert values(text)["c"]["k"] == 3


def test_phases_on_a_lattice_are_chosen_and_the_reader_is_told():
    factors = (f"stabilizer {p}[0,0,0] {p}[1,0,0]" for p in "XYZ")
    result = prove(f"code C {{ qudits 2; {'; '.join(factors)} }}\nprove c: code_space(C, 1, 1) = 0")["c"]
    assert (result.status, "with phases chosen" in result.summary) == ("refuted", True)
    assert "the dimension is 0" in result.warnings[0].message


@pytest.mark.parametrize(
    "claim", ["distance(C, 1, 1) = 1", "distance(C, 1, 1) <= 1", "logical_operators(C, 1, 1).k = 1"]
)
def test_every_statement_about_a_torus_says_that_phases_are_chosen(claim):
    factors = (f"stabilizer {p}[0,0,0] {p}[1,0,0]" for p in "XYZ")
    result = prove(f"code C {{ qudits 3; {'; '.join(factors)} }}\nprove c: {claim}")["c"]
    assert (result.status, "with phases chosen" in result.summary) == ("proved", True)


def test_the_parameters_of_a_code_on_qutrits_say_so():
    result = prove("code C over 3 { stabilizers XXX, ZZZ }\ncompute c: distance(C)")["c"]
    assert result.summary == "C has distance 2: [[3, 1, 2]]_3"


TWO_DOUBLE_SEMIONS = """code Two over 4 {
  stabilizer [x^-2 - 1, y^-1 - 1 | 1 - y, x^2 - 1]; stabilizer [0, 0 | 2 + 2 y, 2 + 2 x^2]
  stabilizer [2, 0 | 0, 2 y^-1]; stabilizer [0, 2 | 2 x^-2, 0]
}"""


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ("(Toric(6)).fusion_group = [2, 2, 3, 3]", "proved"),
        ("(Toric(6)).fusion_group != [3, 2, 6]", "refuted"),
        ("(Toric(6)).fusion_group = [4, 9]", "refuted"),
        ('(Toric(2)).name != "Z_2 toric code"', "refuted"),
        ('(Toric(6)).name = "Z_3 toric code x toric code"', "proved"),
        ('(Toric(2)).name = "surface code"', "unknown"),
        ('(Toric(2)).name = "double semion"', "refuted"),
        ('(SixSemion).name = "Z_4 toric code"', "refuted"),
        ('(Two).name = "2 double semions"', "proved"),
        ('(Two).name = "2 toric codes"', "refuted"),
    ],
)
def test_another_spelling_of_a_true_value_is_true(claim, status):
    assert (
        prove(f'use "codes"\n{TWO_DOUBLE_SEMIONS}\nprove c: topological_order{claim}')["c"].status == status
    )
