"""Forged certificates against the rules for matrices."""

import pytest
from harness import assert_rejected, header, verdict

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.linear.forms import read_matrix
from relcert.certificates.checker.proof import Proof

IDENTITY = [[1, 0], [0, 1]]


def claiming(query, modulus, rows, value, *body, **more):
    question = {"query": query, "matrix": {"name": "M", "modulus": modulus, "rows": rows}, **more}
    return [header(question, value), *body, ["end", len(body) + 1]]


def kernel(modulus, rows, relations, transform, inverse=None):
    body = (["linear_echelon", transform, inverse], ["linear_kernel", 2])
    return claiming("kernel", modulus, rows, {"rows": relations}, *body)


def test_an_honest_kernel_is_stated():
    statement = verdict(kernel(4, [[2]], [[2]], [[1], [2]])).statement
    assert statement == ["the left kernel of M is spanned by the rows of [[2]]", "M is [[2]] over Z_4"]


@pytest.mark.parametrize(
    ("records", "reason"),
    [
        (kernel(4, [[2]], [], [[1]]), "loses a combination"),
        (kernel(4, [[2]], [], [[1], [1]]), "not in echelon form"),
        (kernel(4, [[2]], [[2], [0]], [[1], [2], [0]]), "has a zero row"),
        (kernel(5, [[2]], [], [[1]]), "not a positive divisor"),
        (kernel(4, [[2]], [[6]], [[1], [6]]), "below 4"),
        (kernel(2, [[0], [0]], [[1, 1], [0, 1]], [[1, 1], [0, 1]]), "is not reduced"),
        (kernel(2, [[1, 1], [0, 1]], [], IDENTITY), "is not reduced"),
        (kernel(4, [[1]], [], [[1]], [[1]]), "only over Z"),
        (kernel(0, [[1], [1]], [[2, -2]], [[1, 0], [2, -2]], IDENTITY), "does not have the given inverse"),
        (kernel(0, [[1], [1]], [], [[1, 0]], IDENTITY), "a list of 2"),
        (kernel(0, [[0], [1]], [[0, 1]], IDENTITY, IDENTITY), "has a zero row"),
        (kernel(0, [[-1]], [], [[1]], [[1]]), "not a positive divisor"),
        (kernel(1, [[0]], [], []), "degenerate"),
        (kernel(2, [[]], [[1]], [[1]]), "degenerate"),
    ],
)
def test_forged_echelon_forms(records, reason):
    assert_rejected(records, reason)


def test_an_echelon_form_answers_only_its_own_queries():
    value = {"rows": [[1]], "transform": [[1]], "relations": []}
    body = (["linear_echelon", [[1]], None], ["linear_form", 2, "kernel"])
    assert_rejected(claiming("kernel", 2, [[1]], value, *body), "unknown kind of echelon form")


def test_forged_membership():
    member = {"member": True, "coefficients": [1]}
    records = claiming("in_span", 4, [[2, 1]], member, ["linear_in_span", [1]], vector=[0, 1])
    assert_rejected(records, "not what the header states")
    body = (["linear_echelon", [[1], [2]], None], ["linear_outside_span", 2])
    records = claiming("in_span", 4, [[2, 1]], {"member": False, "coefficients": None}, *body, vector=[0, 2])
    assert_rejected(records, "the vector is in the span")


@pytest.mark.parametrize(
    ("modulus", "rows", "diagonal", "left", "right", "reason"),
    [
        (0, IDENTITY, [1, 2], [[1, 0], [0, 2]], IDENTITY, "does not have the given inverse"),
        (4, IDENTITY, [1, 2], IDENTITY, [[1, 0], [0, 2]], "does not have the given inverse"),
        (0, [[2, 1], [0, 2]], [2, 2], IDENTITY, IDENTITY, "not diagonal"),
        (0, [[2, 0], [0, 3]], [2, 3], IDENTITY, IDENTITY, "not a divisor chain"),
        (0, [[0, 0], [0, 3]], [0, 3], IDENTITY, IDENTITY, "not a divisor chain"),
        (0, [[1, 0], [0, -3]], [1, -3], IDENTITY, IDENTITY, "not a divisor chain"),
        (4, [[1, 0], [0, 3]], [1, 3], IDENTITY, IDENTITY, "not a divisor chain"),
        (4, [[0, 0], [0, 2]], [0, 2], IDENTITY, IDENTITY, "not a divisor chain"),
    ],
)
def test_forged_smith_forms(modulus, rows, diagonal, left, right, reason):
    value = {"diagonal": diagonal, "left": left, "right": right}
    records = claiming("smith", modulus, rows, value, ["linear_smith", left, right, IDENTITY, IDENTITY])
    assert_rejected(records, reason)


def test_a_name_cannot_rewrite_the_statement():
    with pytest.raises(Rejected, match="printable"):
        read_matrix(Proof({"matrix": {"name": "M\n", "modulus": 2, "rows": [[1]]}}, Limits()))


def test_costs_beyond_the_size_of_the_file_are_metered():
    assert_rejected(kernel(10**4000 + 1, [[0]] * 400, [], []), "the limit work")
    assert_rejected(kernel(2, [[1] * 100], [], [[1]] * 100), "the limit memory", memory=5000)
