"""`generates`, and `synthesis` in any unitary gates, against matrices in floating point."""

from functools import cache, reduce

import numpy as np
import pytest
from harness import finished, input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.grammar.elaborate import load_text
from relcert.prover.table import VOCABULARY
from relcert.rewriting.two_level.gate_sets import determinant
from relcert.rewriting.two_level.matrices import gate_set_of, product_of
from relcert.rewriting.two_level.spelling import Speller
from tests.two_level import presentations

T = 'use "clifford_t"\nlet H = [[1, 1], [1, -1]] / sqrt(2)\n'


@cache
def setting(library, name):
    model = load_text(f'use "{library}"', "spec", VOCABULARY).declared[name]
    return model, Speller(gate_set_of(model))


def floats(matrix):
    return np.array(
        [[complex(matrix[r, c]) for c in range(matrix.dimension)] for r in range(matrix.dimension)]
    )


@pytest.mark.parametrize(
    "source", [("clifford_t", "Gates"), ("clifford_t", "GreylynLevels"), ("clifford_cs", "Gates")]
)
@settings(max_examples=4)
@given(data=st.data())
def test_a_word_is_found_for_the_matrix_of_any_word(source, data):
    model, speller = setting(*source)
    word = data.draw(st.lists(st.integers(0, len(model.matrices) - 1), min_size=10, max_size=22))
    matrix, letters, ring = model.evaluate(word), [*map(floats, model.matrices)], speller.ring
    product = product_of(ring, matrix)
    found = finished(speller.word_for(product))
    assert np.allclose(
        reduce(np.matmul, (letters[x] for x in found), np.eye(model.dimension)), floats(matrix)
    )
    assert np.isclose(
        np.exp(2j * np.pi * determinant(ring, product) / ring.order), np.linalg.det(floats(matrix))
    )


def test_which_models_generate():
    text = T + 'use "two_level"\n' + presentations.TWO_GENERATORS
    models = ["GreylynLevels", "Levels(1)", "Levels(5)", "U(3)", "M", "Gates"]
    found = values(text + "".join(f"compute c{k}: generates({model})\n" for k, model in enumerate(models)))
    assert list(found.values()) == [True] * 5 + [False]


def test_monomial_letters_leave_generation_unknown():
    text = "monoid P { generators a, b }\nmodel M of P { a = diag(zeta(4), 1); b = [[0, 1], [1, 0]] }\n"
    result = prove(text + "prove c: generates(M)")["c"]
    assert (result.status, result.reason) == ("unknown", "no word was found that mixes just the rows 0 and 1")


def test_a_circuit_is_compared_by_its_matrix_and_refused_by_its_determinant():
    cnot, controlled_t = "level([[0, 1], [1, 0]], 4, 2, 3)", "diag(1, 1, 1, zeta(8))"
    claims = {
        f"{cnot}) = CX01": "proved",
        f"{cnot}) = CX01 CZ^2": "proved",
        f"{cnot}) != CX01 CZ^2": "refuted",
        f"{cnot}) = w CX01": "refuted",
        f"{cnot}) = none": "refuted",
        f"{controlled_t}) = none": "proved",
        f"{controlled_t}) = T1": "refuted",
        f"{controlled_t} level(H, 4, 0, 3) {controlled_t}) != none": "proved",
    }
    results = prove(T + "".join(f"prove c{k}: synthesis(Gates, {claim}\n" for k, claim in enumerate(claims)))
    assert [result.status for result in results.values()] == list(claims.values())
    assert "determinant" in results["c5"].notes[0]


def test_one_qubit_circuits_in_a_group():
    text = T + "group G { generators h, t }\nmodel M of G { h = H; t = diag(1, zeta(8)) }\n"
    target = "H diag(1, zeta(8)^7) (H diag(1, zeta(8)))^20"
    assert prove(f"{text}prove c: synthesis(M, {target}) = h t^-1 (h t)^20")["c"].status == "proved"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (T + "compute c: synthesis(Gates, diag(1, 1, 1, zeta(16)))", "[3,3] is not in Z[1/sqrt(2), i]"),
        (T + "compute c: synthesis(Gates, diag(1, 1, 1, 2))", "not unitary"),
        (T + "compute c: synthesis(Gates, H)", "has size 2, but Gates needs 4"),
        (
            "monoid P { generators a }\nmodel M of P { a = [[3]] }\nprove c: generates(M)",
            "in M(a), this matrix is not",
        ),
        (
            "monoid P { generators a }\nmodel M of P { a = [[zeta(16)^2]] }\nprove c: generates(M)",
            "of order 16",
        ),
    ],
)
def test_wrong_input(text, message):
    assert message in input_error(text).message
