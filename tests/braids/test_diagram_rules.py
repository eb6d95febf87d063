"""Forged Jones polynomials of planar diagrams."""

import pytest
from harness import assert_rejected, header, verdict

TREFOIL, POLYNOMIAL = [[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]], {"1": 1, "3": 1, "4": -1}


def jones(code, value, stated=None, claim=None):
    question = {"query": "jones", "pd": stated or code}
    return [header(question, value, claim), ["jones_of_diagram", code, list(range(len(code)))], ["end", 2]]


def test_the_trefoil():
    assert verdict(jones(TREFOIL, POLYNOMIAL)).statement[0].endswith("is t + t^3 - t^4")


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        (jones(TREFOIL, {"-1": 1, "-3": 1, "-4": -1}), "not what the header states"),
        (jones(TREFOIL, POLYNOMIAL, stated=[[1, 1, 2, 2]]), "not what the header states"),
        (jones([[1, 2, 1, 2]], {"0": 1}), "not planar"),
        (jones([[1, 1, 1, 1]], {"0": 1}), "two ends"),
        (jones([[2, 4, 1, 5], *TREFOIL[1:]], POLYNOMIAL), "runs both ways"),
        (jones([[1, 1, 2], [2, 3, 3, 4, 4]], {"0": 1}), "4 entries"),
        (
            jones([], {"0": 1}, claim={"field": None, "relation": "!=", "value": {"0": 1, "0/2": 0}}),
            "repeats",
        ),
    ],
)
def test_forged_diagrams(forgery, reason):
    assert_rejected(forgery, reason)
