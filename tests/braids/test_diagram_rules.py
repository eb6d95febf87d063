"""Forged Jones polynomials of planar diagrams."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction

import pytest
from harness import assert_rejected, header, verdict

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.braids.jones import jones_of_diagram
from relcert.certificates.checker.proof import Proof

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


def codes(code, arc=1):
    """Every way to fill the empty places with arcs."""
    if None not in code:
        yield [code[k : k + 4] for k in range(0, len(code), 4)]
        return
    first, *others = (place for place, entry in enumerate(code) if entry is None)
    for second in others:
        yield from codes([arc if k in (first, second) else entry for k, entry in enumerate(code)], arc + 1)


def test_each_small_code_is_refused_or_has_the_polynomial_of_a_link():
    """This takes in kinks, split diagrams, and components that have two arcs or never go under."""

    def times(*factors):
        terms = Counter({Fraction(0): 1})
        for factor in factors:
            terms, previous = Counter(), terms
            for exponent, c in previous.items():
                for key, other in factor.items():
                    terms[exponent + Fraction(key)] += c * other
        return frozenset((str(exponent), c) for exponent, c in terms.items() if c)

    circle, hopf = {"-1/2": -1, "1/2": -1}, {"1/2": -1, "5/2": -1}
    mirrors = [{str(-Fraction(key)): c for key, c in link.items()} for link in (hopf, POLYNOMIAL)]
    links = {times(*[circle] * k) for k in range(3)} | {times(link) for link in (hopf, POLYNOMIAL, *mirrors)}
    links |= {times(link, circle) for link in (hopf, mirrors[0])}
    found = set()
    for count in (1, 2, 3):
        for code in codes([None] * 4 * count):
            with suppress(Rejected):
                value = jones_of_diagram(Proof(None, Limits()), code, [*range(count)]).value
                found.add(frozenset(value.items()))
    assert found == links
