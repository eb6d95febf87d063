"""Forged certificates about finite codes, logical operators and distances."""

import copy
from functools import cache

import pytest
from harness import assert_rejected, certificate, header, verdict

from relcert.certificates.checker import Limits
from relcert.certificates.checker.codes.finite import FiniteCode
from relcert.certificates.checker.proof import Proof


@cache
def _records(claim, declarations):
    return certificate(f'use "codes"\n{declarations}\n{claim}')


class Forgery:
    """A true certificate, whose records can be changed by the names of their rules."""

    def __init__(self, query, declarations="", verb="compute"):
        self.records = copy.deepcopy(_records(f"{verb} c: {query}", declarations))
        self.question, self.value = self.records[0]["question"], self.records[0]["value"]

    def __getitem__(self, rule):
        return next(record for record in self.records[1:] if record[0] == rule)

    def is_rejected(self, reason, **limits):
        assert_rejected(self.records, reason, **limits)


CODES = [
    "Steane",
    "FiveQubit",
    "Toric(2), 4, 4",
    "Toric(3), 3, 4",
    "Toric(4), 3, 3",
    "BB72, 6, 6",
    "XCube, 3, 3, 3",
]


@pytest.mark.parametrize("code", CODES)
def test_a_distance_one_too_high(code):
    forgery = Forgery(f"distance({code})")
    forgery["distance_at_least"][2] += 1
    forgery["distance_at_least"][4] = 10**6
    forgery.is_rejected("there is a lighter logical operator")


@pytest.mark.parametrize("code", CODES)
def test_a_distance_one_too_low(code):
    forgery = Forgery(f"distance({code})")
    forgery.value["distance"] -= 1
    forgery["distance_at_least"][2] -= 1
    forgery.is_rejected("the bounds do not meet")
    forgery["distance_at_most"][2].pop()
    forgery.is_rejected("the operator violates a stabilizer")


@pytest.mark.parametrize("code", CODES)
def test_a_stabilizer_is_no_logical_operator(code):
    forgery = Forgery(f"distance({code})")
    forgery["distance_at_most"][2] = forgery.question["code"]["stabilizers"][0]
    forgery.is_rejected("the operator is a stabilizer")
    forgery["code_basis"][2][0]["x"] = forgery.question["code"]["stabilizers"][0]
    forgery.is_rejected("not symplectic")


def test_forged_bases():
    for change, reason in (
        (lambda pairs: pairs.pop(), "do not account for the code space"),
        (lambda pairs: pairs[0]["x"].pop(), "violates a stabilizer"),
        (lambda pairs: pairs[0].update(order=3), "does not divide d"),
        (lambda pairs: pairs[0].update(order=2), "not symplectic"),
        (lambda pairs: pairs[0].update(pairs[1]), "not symplectic"),
    ):
        forgery = Forgery("logical_operators(Toric(4), 3, 3)")
        change(forgery["code_basis"][2])
        forgery.is_rejected(reason)


@pytest.mark.parametrize(
    ("mirror", "reason"), [([0, 1, 2], "does not exchange"), ([0, 0, 0], "not a permutation")]
)
def test_the_heavier_side_of_a_css_code_is_not_its_distance(mirror, reason):
    forgery = Forgery("distance(Repetition)", "code Repetition { stabilizers ZZI, IZZ }")
    forgery["distance_at_least"][2:] = [3, None, 100]
    forgery.is_rejected("there is a lighter logical operator")
    forgery["distance_at_least"][3] = mirror
    forgery.is_rejected(reason)


def test_the_steps_are_paid_for_first_and_counted():
    forgery = Forgery("distance(Steane)")
    forgery["distance_at_least"][4] = 0
    forgery.is_rejected("more steps than stated")
    forgery["distance_at_least"][4] = 10**12
    forgery.is_rejected("the limit work")


def test_a_step_is_charged_for_each_choice_by_the_length_of_its_numbers():
    stabilizer, pair = [[0, 1], [3, 1]], {"order": 64, "x": [[1, 1], [2, 1]], "z": [[3, 1]]}
    records = space(d=64, qudits=2, stabilizers=[stabilizer])[:1]
    records += [["code_basis", [[1]], [pair]], ["distance_at_least", 2, 1, None, 10**5]]
    assert_rejected(records, "the limit work", work=2 * 10**8)


def test_a_code_with_no_logical_operator_has_no_bound():
    forgery = Forgery("logical_operators(State)", "code State { stabilizers XX, ZZ }")
    forgery.records[2:] = [["distance_at_least", 2, 5, None, 100], ["distance_bound", 3, ">=", 5], ["end", 4]]
    forgery.is_rejected("no logical operator")


@pytest.mark.parametrize(
    ("claim", "arguments", "reason"),
    [
        (">= 3", [">=", 4], "does not settle the bound"),
        ("<= 3", ["<=", 2], "does not settle the bound"),
        ("<= 3", [">=", 3], "does not settle the bound"),
        (">= 3", [">", 3], "unknown relation"),
    ],
)
def test_forged_bounds(claim, arguments, reason):
    forgery = Forgery(f"distance(Steane) {claim}", verb="prove")
    forgery["distance_bound"][2:] = arguments
    forgery.is_rejected(reason)


def test_signs_cannot_be_passed_over():
    forgery = Forgery("code_space(Empty)", "code Empty { stabilizers XX, YY, ZZ }")
    forgery.value.update(dimension=1, k=0)
    forgery.is_rejected("not what the header states")
    forgery["code_space"][1] = None
    forgery.is_rejected("needs a transformation")


def space(torus=(), **changes):
    code = {"name": "C", "d": 2, "qudits": 1, "labels": ["S"], "stabilizers": [[[0, *[0] * len(torus), 1]]]}
    question = {"query": "code_space", "code": code | changes, "torus": torus}
    return [header(question, {"dimension": 1, "n": 1, "k": 0}), ["code_space", None], ["end", 2]]


@pytest.mark.parametrize(
    ("records", "reason"),
    [
        (space(d=4, stabilizers=[[[0, 2]]]), "needs a transformation"),
        (space(labels=["S", "T"], stabilizers=[[[0, 1]], [[1, 1]]]), "do not commute"),
        (space(labels=["\x1b[2K"]), "record 2: expected printable text"),
        (space(phases=[4]), "integers below 4"),
        (space([[1, 0], [0, 1]], phases=[0]), "expected an object with keys"),
        (space([[1, 0, 0], [0, 1, 0], [1, 1, 0]]), "coplanar"),
        (space(stabilizers=[[[2, 1]]]), "below 2"),
    ],
)
def test_forged_codes(records, reason):
    assert verdict(space()).status == "proved"
    assert_rejected(records, reason)


def test_a_torus_with_huge_twists_is_handled_with_small_numbers():
    def code(twist):
        question = space([[2, 0, 0], [twist, 3, 0], [-twist, twist, 1]], stabilizers=[[[0, 1, 5, 7, 1]]])[0]
        return FiniteCode(Proof(question["question"], Limits()))

    small, huge = code(1), code(6**5000 + 1)
    assert (huge.twists, huge.stabilizers) == (small.twists, small.stabilizers)


@pytest.mark.parametrize(
    ("name", "reason"), [("Kitaev's", "expected a product"), ("double semion x six-semion", "two names")]
)
def test_a_name_that_cannot_be_told_apart_settles_nothing(name, reason):
    layers = """code Both over 4 {
      stabilizer [x^-1 - 1, y^-1 - 1, 0, 0 | 1 - y, x - 1, 0, 0]
      stabilizer [0, 0, 0, 0 | 2 + 2 y, 2 + 2 x, 0, 0]
      stabilizer [2, 0, 0, 0 | 0, 2 y^-1, 0, 0]; stabilizer [0, 2, 0, 0 | 2 x^-1, 0, 0, 0]
      stabilizer [0, 0, 1 - x^-1, 1 - y^-1 | 0, 0, 0, 0]; stabilizer [0, 0, 0, 0 | 0, 0, 1 - y, x - 1]
    }"""
    forgery = Forgery("topological_order(Both)", layers)
    forgery.records[0]["claim"] = {"field": "name", "relation": "!=", "value": name}
    forgery.is_rejected(reason)
