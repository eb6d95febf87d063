"""The orders of elements, against permutations and integer matrices."""

import numpy as np
import pytest
from harness import input_error, prove, values
from hypothesis import given, settings
from oracles import FiniteMonoid, words


def spelt(word, names):
    return " ".join(names[letter] for letter in word) or "1"


GROUP_LETTERS = ["a", "a^-1", "b", "b^-1"]


@settings(max_examples=15)
@given(words(4, 10))
def test_orders_in_the_modular_group_are_those_of_its_matrices(word):
    letters = [[[0, -1], [1, 0]], [[0, 1], [-1, 0]], [[0, -1], [1, 1]], [[1, 1], [-1, 0]]]
    matrix = np.linalg.multi_dot([np.identity(2, int)] * 2 + [np.array(letters[x]) for x in word])
    powers = {n: np.linalg.matrix_power(matrix, n) for n in (1, 2, 3)}
    expected = next((n for n, power in powers.items() if power[0, 1] == power[1, 0] == 0), "infinite")
    claims = [
        f"compute {by}: order(G, {spelt(word, GROUP_LETTERS)}) by {by}\n" for by in ("powers", "automatic")
    ]
    found = values("group G { generators a, b; relation a^2 = b^3 = 1 }\n" + "".join(claims))
    assert found == {"powers": expected, "automatic": expected}


@settings(max_examples=15)
@given(words(2, 5))
def test_the_powers_in_a_finite_monoid_are_counted(word):
    oracle = FiniteMonoid(2, [([0] * 9, [0] * 3), ([1] * 5, [1]), ([1, 0], [0, 1])])
    expected = len({oracle.table.index_of(word * n) for n in range(30)})
    text = "monoid M { generators a, b; relation a^9 = a^3; relation b^5 = b; relation b a = a b }\n"
    assert values(f"{text}compute n: order(M, {spelt(word, 'ab')})") == {"n": expected}


@pytest.mark.parametrize(
    ("presentation", "word", "order"),
    [
        ("group P { generators a, b; relation a^2 = b^3 = (a b)^7 = 1 }", "b a b a b^-1 b", 7),
        ("group P { generators a, b; relation a^2 = b^3 = (a b)^7 = 1 }", "[a, b]", "infinite"),
        ("group P { generators a, b; relation a b a = b a b }", "[a, b]", "infinite"),
        ("group P { generators a, b; relation b^-1 a b = a^2 }", "a", "infinite"),
        ("group P { generators a, b; relation a^2 = b^3 = (a b)^7 = [a, b]^9 = 1 }", "[a, b]^3", 3),
        ("group P { generators a, b; relation a^2 = b^3 = (a b)^5 = 1 }", "[a, b]", 5),
        ("group P { generators a; relation a^1000 = 1 }", "a^6", 500),
        ("monoid P { generators p, q; relation p q = 1 }", "q p", 2),
        ("monoid P { generators p, q; relation p q = 1 }", "q", "infinite"),
    ],
)
def test_orders_need_no_tactic(presentation, word, order):
    assert values(f"{presentation}\ncompute n: order(P, {word})") == {"n": order}


def test_a_declared_model_shows_an_infinite_order():
    text = "group P { generators a, b; relation b^-1 a^2 b = a^3 }\n"
    text += "model m of P { a = [[1, 1], [0, 1]]; b = [[2, 0], [0, 3]] }\n"
    assert values(text + "compute n: order(P, a) by powers") == {"n": "infinite"}


def test_the_statement_names_the_element():
    result = prove("group G { generators a; relation a^6 = 1 }\nprove n: order(G, a^2) = 6")["n"]
    assert (result.status, result.summary) == ("refuted", "in G, the order of a^2 is 3")


def test_a_subgroup_takes_no_word():
    error = input_error("group G { generators a }\nsubgroup H of G { a }\ncompute n: order(H, a)")
    assert "too many arguments" in str(error)
