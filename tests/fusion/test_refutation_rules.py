"""Forged certificates against the rules that say that a ring has no solution."""

from copy import deepcopy

import pytest
from fusion.census import S3, declaration, near_group
from fusion.forgery import FIBONACCI, RULES, Forgery, honest
from harness import assert_rejected, header, verdict

import relcert
from relcert.certificates.checker import Rejected

NONE = {"solvable": False, "obstruction": "equations"}

# The unknowns of Z/2: F[1,1,1] is the last of 8 F-symbols. Its vertices are 0 0, 0 1, 1 0 and 1 1.
Z2 = "fusion X {{ labels 1, g; rule g * g = 1; {} }}"
SIGN, SQUARE = 7, ["equation", "pentagon", [3, 1, 3], [3, 2, 3]]


def ring_of(text):
    return relcert.loads(text)._data.declared["X"].to_json()


def claiming(ring, braided, value, *records):
    question = {"query": "f_symbols", "fusion": ring, "braided": braided}
    return [header(question, value), ["fusion_ring", ring], *records, ["end", 2 + len(records)]]


def one_case(text, steps, zero=(), braided=False):
    case = ["impossible_case", 3, list(zero), steps]
    return claiming(ring_of(text), braided, NONE, ["symbol_equations", 2, braided], case, ["no_solution", 4])


def refutation(name):
    return honest(declaration(name) + "prove c: f_symbols(X, braided = false) by vanishing_cases")


def test_every_missing_case_is_noticed():
    records = refutation("FR_5_1_0_5")
    splits = [number for number, record in enumerate(records[1:], 1) if record[0] == "case_split"]
    assert verdict(records).status == "refuted"
    for dropped in (2, 3):
        forged = deepcopy(records)
        forged[splits[-1]][dropped] = forged[splits[-1]][5 - dropped]
        assert_rejected(forged, "a case is missing")
    forged = deepcopy(records)
    forged[splits[-1]][1] += 1
    assert_rejected(forged, "a case is missing")


def test_a_case_that_assumes_a_zero_proves_nothing():
    assert_rejected(one_case(Z2.format(""), [SQUARE], [SIGN]), "a case is missing")


def test_a_refutation_does_not_carry_over_to_a_ring_with_a_category():
    records = honest(RULES.format("twist t = 1/3") + "prove c: f_symbols(X)")
    for twist in ("2/5", None):
        forged = deepcopy(records)
        forged[1][1]["twists"][1] = forged[0]["question"]["fusion"]["twists"][1] = twist
        with pytest.raises(Rejected):
            verdict(forged)
    records = honest(near_group(3, 0) + "prove c: f_symbols(X)")
    records[0]["question"]["braided"] = False
    assert_rejected(records, "not what the header states")
    next(record for record in records[1:] if record[0] == "symbol_equations")[2] = False
    with pytest.raises(Rejected):
        verdict(records)


def test_cases_of_two_systems_are_not_joined():
    records = one_case(Z2.format(""), [SQUARE], [SIGN])[:-2]
    other = [
        ["symbol_equations", 2, False],
        ["impossible_case", 5, [SIGN], [SQUARE]],
        ["case_split", 0, 4, 6],
    ]
    assert_rejected([*records, *other], "of different equations")


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([SQUARE], "ends in no contradiction"),
        ([SQUARE, ["combine", [0, [[1]]], [0, [[-1]]]]], "ends in no contradiction"),
        ([["equation", "pentagon", [3, 1, 3], [0, 0, 0]]], "ends in no contradiction"),
        ([["equation", "heptagon", [], []]], "no such equation"),
        ([["equation", "hexagon", [3, 1], [3, 2]]], "malformed"),
        ([["equation", "twist", [1], []]], "malformed"),
        ([["equation", "rigid", [-1], []]], "expected integers of at least 0"),
        ([SQUARE, ["combine", [-1, [[1]]]]], "expected an integer of at least 0"),
        ([SQUARE, ["eliminate", 0, SIGN]], "not linear in the unknown"),
        ([SQUARE, ["combine", [0, [[1], [1, [SIGN, 5]]]]], ["eliminate", 1, SIGN]], "with two terms"),
        ([["gauge", SIGN, [[3, 1]]]], "does not move the symbol"),
        ([["gauge", SIGN, [[2, 1]]]], "the unit is rescaled"),
        ([["rename", SIGN, 0, []]], "the unknown is not new"),
        ([["rename", SIGN, 99, [[99, 1]]]], "the unknown is not new"),
        ([["rename", SIGN, 99, []], ["rename", 0, 99, []]], "the unknown is not new"),
        ([["collected", []]], "malformed"),
    ],
)
def test_false_steps(steps, reason):
    assert_rejected(one_case(Z2.format(""), steps), reason)


@pytest.mark.parametrize("entries", ["", "F[t,t,t,t,1,t] = 7"])
def test_the_gauge_is_spent_once(entries):
    """Fibonacci's F[t,t,t,t,1,t] and F[t,t,t,t,t,1] can each be made 1, but their product is fixed."""
    keys = Forgery("f_symbols").f_keys
    steps = [["gauge", keys.index((1, 1, 1, 1, *ef)), [[4, 1]]] for ef in ((0, 1), (1, 0))]
    assert_rejected(one_case(RULES.format(entries), steps[bool(entries) :]), "moves a symbol that is fixed")


def test_huge_powers_meet_a_limit():
    steps = [["equation", "given", [3, 1, 3, 2], []], ["eliminate", 0, SIGN], SQUARE]
    steps += [["combine", [1, [[1, [SIGN, 10**30]]]]]]
    assert_rejected(one_case(Z2.format("F[g,g,g,g] = 2"), steps), "the limit work")


def test_commutative_rules_may_have_a_braiding():
    value = {"solvable": False, "obstruction": "commutativity"}
    assert verdict(claiming(ring_of(S3), True, value, ["not_commutative", 2])).status == "proved"
    assert_rejected(claiming(ring_of(S3), False, value, ["not_commutative", 2]), "not what the header states")
    assert_rejected(claiming(ring_of(Z2.format("")), True, value, ["not_commutative", 2]), "are commutative")


@pytest.mark.parametrize(
    "record", [["symbol_equations", 2, True], ["vafa_obstruction", 2, []]], ids=lambda record: record[0]
)
def test_other_rules_have_no_hexagons_or_twists(record):
    assert_rejected(claiming(ring_of(S3), True, NONE, record), "rules that are not commutative have no")


def test_other_rules_have_no_s_matrix():
    forgery = Forgery("modular_data", "quantum_group(A5, 1)")
    forgery.ring.update(ring_of(S3), twists=[0] * 6, central_charge=None)
    forgery.value.update(twists=[0] * 6, S=[forgery.value["d"]] * 6)
    forgery.rejected("rules that are not commutative have no twists")


def codegrees(text, polynomial, vector, point, cofactor):
    value = {"solvable": False, "obstruction": "codegrees", "polynomial": [1, *polynomial]}
    record = ["codegree_obstruction", 2, False, polynomial, vector, point, cofactor]
    return claiming(ring_of(text), False, value, record)


def test_a_codegree_that_is_no_d_number():
    statement = verdict(codegrees(near_group(3, 1), [-13, 39], [0, 0, 0, 1], -1, 1)).statement
    assert "Ostrik's theorem" in statement[0]


@pytest.mark.parametrize(
    ("text", "hints", "reason"),
    [
        (RULES.format(""), ([-5, 5], [1, 0], -1, 1), "the roots are d-numbers"),
        (RULES.format(""), ([-13, 39], [1, 0], -1, 1), "not shown to have an eigenvalue"),
        (RULES.format(""), ([-13, 39], [0, 0], -1, 1), "not shown to have an eigenvalue"),
        # Rep(S3) has the codegrees 2, 3 and 6, and (x - 2)(x - 3) would fail the test if it were irreducible.
        (near_group(2, 1), ([-5, 6], [1, -1, 0], -4, 1), "not k times a prime"),
        (near_group(2, 1), ([-5, 6], [1, -1, 0], -20, 5), "not k times a prime"),
        (near_group(2, 1), ([-5, 6], [1, -1, 0], -4, 6), "a root may lie near"),
        (near_group(2, 1), ([-5, 6], [1, -1, 0], 1, 1), "a root may lie near"),
    ],
)
def test_false_codegrees(text, hints, reason):
    assert_rejected(codegrees(text, *hints), reason)


@pytest.mark.parametrize(
    ("entries", "reason"),
    [("twist t = 1/3", None), ("twist t = 1/5", "the twists satisfy the sum"), ("", "that is not given")],
)
def test_vafas_equation(entries, reason):
    value, record = {"solvable": False, "obstruction": "vafa"}, ["vafa_obstruction", 2, [[1, 1, 1, 1, 1]]]
    records = claiming(ring_of(RULES.format(entries)), True, value, record)
    if reason:
        assert_rejected(records, reason)
    else:
        assert "Vafa's equations" in verdict(records).statement[0]


def test_a_refutation_that_rests_on_a_twist_of_the_unit_says_so():
    ring = {**ring_of(RULES.format("")), "twists": ["1/2", None]}  # Fibonacci, which has solutions
    value, record = {"solvable": False, "obstruction": "vafa"}, ["vafa_obstruction", 2, [[0, 0, 0, 0, 1]]]
    assert "with the given twists" in verdict(claiming(ring, True, value, record)).statement[0]


@pytest.mark.parametrize("braided", [False, True])
def test_a_refutation_says_when_it_may_assume_a_ribbon_twist(braided):
    claim = f"prove c: f_symbols(X, braided = {str(braided).lower()}) by vanishing_cases"
    headline, *rest = verdict(honest(RULES.format("F[t,t,t,1] = 2") + claim)).statement
    assert "with the given symbols" in headline and "twists" not in headline
    assert any("ribbon" in line for line in rest) is braided


def not_unitary(forgery):
    records = claiming(forgery.ring, True, {"solvable": False, "obstruction": "verlinde"})
    records[0]["question"]["unitary"] = True
    return [*records[:2], ["twists_not_unitary", 2, forgery.value], ["end", 3]]


def test_unitary_twists_are_not_refuted():
    assert_rejected(not_unitary(Forgery("modular_data", FIBONACCI)), "the Verlinde formula holds")
    forgery = Forgery("modular_data", FIBONACCI)
    forgery.value["S"][1][1] = forgery.value["S"][0][0]
    assert_rejected(not_unitary(forgery), "the S-matrix is not that of the twists")
    forgery = Forgery("modular_data", "X", RULES.format("twist t = 1/5"))
    assert_rejected(not_unitary(forgery), "wrong about positivity")
    forgery.ring["twists"][1] = None
    assert_rejected(not_unitary(forgery), "the twists are not all given")


@pytest.mark.parametrize(
    ("query", "entries", "field", "claimed", "reason"),
    [
        ("f_symbols", "twist t = 2/5", "twists", [0], "a twist for each label"),
        ("f_symbols", "twist t = 2/5", "twists", [0, "0.4"], "expected a rational number"),
        ("f_symbols", "twist t = 1/5", "unitary", False, "but another may be"),
        ("f_symbols", "", "labels", ["t", "1"], "in another order"),
        ("modular_data", "twist t = 2/5", "conformal_weights", [0, "7/5"], "only modulo 1"),
    ],
)
def test_claims_that_a_value_cannot_settle(query, entries, field, claimed, reason):
    records = honest(f"{RULES.format(entries)}compute c: {query}(X)")
    records[0]["claim"] = {"field": field, "relation": "=", "value": claimed}
    assert_rejected(records, reason)
