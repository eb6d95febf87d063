"""The matrix queries, against the paper's worked examples, FLINT and enumeration."""

from itertools import product
from math import gcd

import numpy as np
import pytest
from flint import fmpz_mat
from harness import finished, input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.solvers.linear.howell import compiled_form, plain_form
from relcert.solvers.linear.modular import multiply


def matrices(entries, size):
    return st.integers(1, size).flatmap(
        lambda width: st.lists(st.lists(entries, min_size=width, max_size=width), min_size=1, max_size=size)
    )


def span(rows, modulus, width):
    combinations = product(range(modulus), repeat=len(rows))
    return {tuple(np.dot(c, np.reshape(rows, (-1, width))).astype(int) % modulus) for c in combinations}


def test_the_z8_example_of_liang_xu_iosue_and_chen():
    found = values("""
        matrix M over 8 = [[4, 2, 0], [6, 0, 3], [0, 7, 4]]
        matrix Printed over Z_8 = [[2, 0, -3], [0, 1, -4], [0, 0, 2]]
        compute form: howell(M)
        prove printed: howell(Printed) = [[2, 0, 1], [0, 1, 0], [0, 0, 2]]
        prove relations: kernel(M) = [[2, 0, 4]]
    """)
    assert found["form"]["rows"] == found["printed"]["rows"]
    assert found["form"]["relations"] == [[2, 0, 4]]


def test_the_z12_example_gives_a_basis_by_the_rows_of_the_inverse():
    found = values("""
        matrix M = [[6, 0, 0, 0], [0, 6, 0, 0], [3, 0, 2, 0], [2, -1, 0, 2]]
        prove form: smith(M) = [1, 1, 12, 12]
    """)
    charges = fmpz_mat([[0, 2], [2, 4], [0, 3], [1, 0]])  # m^2, e^2 m^4, m^3, e
    (_, _, (a, b), (c, d)) = (fmpz_mat(found["form"]["right"]).inv() * charges).tolist()
    assert gcd(int(a * d - b * c), 12) == 1


@given(matrices(st.integers(-12, 12) | st.just(0), 6))
def test_integer_forms_agree_with_flint(rows):
    found = values(f"matrix M = {rows}; compute s: smith(M); compute h: hermite(M); compute k: kernel(M)")
    exact = fmpz_mat(rows)
    assert found["s"]["diagonal"] == [exact.snf()[k, k] for k in range(min(len(rows), len(rows[0])))]
    assert found["h"]["rows"] == list(filter(any, exact.hnf().tolist()))
    assert len(found["k"]["rows"]) == len(rows) - exact.rank()


@settings(max_examples=80)
@given(matrices(st.integers(0, 400), 6), st.sampled_from([2, 4, 6, 9, 12, 30, 360, 2**31 - 1, 6**40]))
def test_modular_forms_agree_with_flint_on_the_lifted_matrix(rows, modulus):
    found = values(f"matrix M over {modulus} = {rows}; compute s: smith(M); compute h: howell(M)")
    width = len(rows[0])
    lifted = fmpz_mat(rows + [[modulus * (i == j) for j in range(width)] for i in range(width)])
    assert found["s"]["diagonal"] == [lifted.snf()[k, k] % modulus for k in range(min(len(rows), width))]
    hermite = lifted.hnf().tolist()
    assert found["h"]["rows"] == [row for k, row in enumerate(hermite[:width]) if row[k] != modulus]


@given(matrices(st.integers(0, 11), 3), st.sampled_from([2, 4, 6, 8]), st.data())
def test_kernel_and_membership_agree_with_enumeration(rows, modulus, data):
    height, width = len(rows), len(rows[0])
    vector = data.draw(st.lists(st.integers(0, modulus - 1), min_size=width, max_size=width))
    found = values(f"matrix M over {modulus} = {rows}; compute k: kernel(M); compute v: in_span(M, {vector})")
    killed = {c for c in product(range(modulus), repeat=height) if not (np.dot(c, rows) % modulus).any()}
    assert span(found["k"]["rows"], modulus, height) == killed
    assert found["v"]["member"] == (tuple(vector) in span(rows, modulus, width))


@pytest.mark.parametrize("modulus", [2, 3, 8, 12, 360, 2**21])
@pytest.mark.parametrize("shape", [(30, 150), (140, 70)])
def test_compiled_elimination_agrees_with_plain(modulus, shape):
    random = np.random.default_rng(modulus)
    rows = random.integers(0, modulus, (shape[0], 25)) * random.choice([1, 2, 3, 4], 25) % modulus
    columns = random.integers(0, modulus, (25, shape[1])) * random.choice([0, 1, 2, 6], shape[1]) % modulus
    array = multiply(rows, columns, modulus)
    assert finished(compiled_form(array, modulus)).tolist() == finished(plain_form(array.tolist(), modulus))


@pytest.mark.parametrize("modulus", [2, 8])
def test_a_large_matrix_is_certified(modulus):
    entry = "(i^3 * j + j^2 * (i + 1)) % 101"
    text = f"matrix M over {modulus} = [[{entry} for j in 1..90] for i in 1..110]; compute k: kernel(M)"
    assert len(values(text)["k"]["rows"]) >= 20


@pytest.mark.parametrize(
    "rows", ["[[1, -2], # one\n [3, 4]]", "[[1, 0 - 2], [3, 04],]", "[[2^0, -2], [3, 4]]"]
)
def test_plain_numerals_and_expressions_are_read_alike(rows):
    assert values(f"matrix M = {rows}  # two\ncompute h: hermite(M)")["h"]["rows"] == [[1, 8], [0, 10]]


def test_the_square_matrices_of_the_language_are_read():
    found = values("""
        matrix M over 8 = kron(diag(2, -3), [[1, 1], [0, 2]]) + identity(4)
        matrix N over 8 = [[3, 2, 0, 0], [0, 5, 0, 0], [0, 0, 6, 5], [0, 0, 0, 3]]
        compute m: howell(M); compute n: howell(N)
        prove s: smith(diag(sqrt(2)^2, 3)) = [1, 6]
        prove h: hermite([[2, 1], [1, 1]]) = identity(2)
    """)
    assert found["m"] == found["n"]


def test_the_right_span_in_another_form_is_pointed_out():
    results = prove("""
        matrix M = [[1, 2], [3, 4], [5, 6]]
        prove same: hermite(M) = [[1, 2], [0, 2]]
        prove smaller: hermite(M) = [[1, 0], [0, 4]]
    """)
    assert {result.status for result in results.values()} == {"refuted"}
    assert "the same span" in results["same"].notes[0]
    assert not results["smaller"].notes


def test_false_claims_are_refuted():
    results = prove("""
        prove a: in_span([[2, 0], [0, 3]], [1, 3])
        prove b: smith([[2, 0], [0, 3]]) = [2, 3]
        prove c: kernel([[1], [1]]) = []
    """)
    assert {result.status for result in results.values()} == {"refuted"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("matrix M = [[1, 2], [3]]", "row 2 has length 1"),
        ("matrix M = [[1/2]]", "row 1 is not a list of one or more integers"),
        ("matrix M = diag(1, 1/2)", "row 2 of this matrix has the entry 1/2"),
        ("matrix M = diag(sqrt(2), 1)", "which is no integer"),
        ("matrix M = [1, 2]", "row 1 is not a list"),
        ("matrix M = []", "a matrix is a list of rows"),
        ("matrix M over 1 = [[1]]", "at least 2"),
        ("matrix M over Z_0 = [[1]]", "at least 2"),
        ("compute c: in_span([[1, 2]], [1])", "this vector has length 1"),
        ("compute c: smith(3)", "`3` is an integer"),
    ],
)
def test_mistakes_are_named(text, message):
    assert message in input_error(text).message
