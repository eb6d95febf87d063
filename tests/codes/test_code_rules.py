"""Forged certificates against the rules for codes."""

import json
import re
from functools import cache

import pytest
from harness import assert_rejected, certificate, header, verdict

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.codes.condition import read_code
from relcert.certificates.checker.codes.periods import proved_primes
from relcert.certificates.checker.proof import Proof

ONE = [[0, 0, 0, 1]]


@cache
def proved(query):
    return json.dumps(certificate(f'use "codes"; compute c: {query}'))


def honest(code):
    return json.loads(proved(f"topological_order({code})"))


def record(records, rule):
    return next(entry for entry in records[1:] if entry[0] == rule)


def question(modulus, qudits, *stabilizers, query="topological_order", **more):
    labels = [f"S{k}" for k in range(len(stabilizers))]
    code = {"name": "C", "d": modulus, "qudits": qudits, "labels": labels, "stabilizers": [*stabilizers]}
    return {"query": query, "code": code, **more}


def claiming(asked, *body):
    return [header(asked, None), *body, ["end", len(body) + 1]]


def basis(elements, generators, multiples=()):
    return {"elements": elements, "generators": generators, "multiples": [*multiples]}


def keep_anyons(records, count):
    """Cuts the basis short, and strikes the other anyons from the proof."""
    anyons = record(records, "code_anyons")
    anyons[2:5] = (column[:count] for column in anyons[2:5])
    anyons[5] = [[[row[:count] for row in rows[:count]], hops[:count]] for rows, hops in anyons[5]]
    end = 2 * records[0]["question"]["code"]["qudits"] + count
    for division in anyons[7]["generators"] + anyons[7]["multiples"]:
        division[-1] = [term for term in division[-1] if term[0] < end]


def test_an_honest_certificate_is_stated_from_its_data():
    result, *_, star, _ = verdict(honest("Toric(3)")).statement
    assert result == (
        "Toric(3) is topological (Z_3 toric code); fusion group Z_3^2; 5 of spin 0, 2 of spin 1/3, "
        "2 of spin 2/3; period 1 in x; period 1 in y"
    )
    assert star == "stabilizer star: X[0,-1,0]^2 X[0,0,0] X[1,0,-1]^2 X[1,0,0]"


# The condition


def test_example_2_is_not_topological_by_the_proof_for_another_code():
    records = honest("ColorCode")
    records[0]["question"] = honest("Example2")[0]["question"]
    assert_rejected(records, "does not lower the leading term")


def test_example_2_is_not_topological_by_leaving_out_obligations():
    units = [[[k, 0, 0, 1]] for k in range(4)]
    witness = basis(units, [[unit, []] for unit in units])
    records = claiming(honest("Example2")[0]["question"], ["code_condition", None, witness])
    assert_rejected(records, "a cancelling multiple is not divided")


X_AND_Z = [[ONE, []], [[], ONE]]


@pytest.mark.parametrize(
    ("asked", "witness", "reason"),
    [
        (question(4, 1, [[1, 0, 0, 2]]), basis([ONE], X_AND_Z), "does not multiply out"),
        (question(4, 1, [[1, 0, 0, 1]]), basis([ONE], X_AND_Z[:1]), "a list of 2"),
        (question(2, 1, [[1, 0, 0, 1], [1, 0, 0, 1]]), basis([], []), "repeats a term"),
        (question(2, 1, [[1, 2**61 - 1, 0, 1]]), basis([], []), "below 2147483648"),
        (question(2, 1, [[2, 0, 0, 1]]), basis([], []), "below 2"),
        (question(2, 1, [[1, 0, 0, 2]]), basis([], []), "below 2"),
    ],
)
def test_forged_conditions(asked, witness, reason):
    assert_rejected(claiming(asked, ["code_condition", None, witness]), reason)


def not_topological(asked, operator, multiples=()):
    """With the stabilizers passed off as their own Gröbner basis."""
    stabilizers = asked["code"]["stabilizers"]
    witness = basis(stabilizers, [[[[k, 0, 0, 1]], []] for k in range(len(stabilizers))], multiples)
    return claiming(asked, ["code_not_topological", None, operator, witness])


def z(i, j, power=1):
    return [[1, i, j, power]]


@pytest.mark.parametrize(
    ("asked", "operator", "multiples", "reason"),
    [
        # A stabilizer is missed by a shift, by a multiple that kills a leading coefficient, or by an S-pair.
        (question(2, 1, z(1, 0)), z(0, 0), [], "is not divided"),
        (question(4, 2, [[2, 0, 0, 1], [3, 0, 0, 2]]), [[2, 0, 0, 2]], [], "is not divided"),
        (question(2, 2, [[2, 0, 0, 1], [3, 0, 0, 1]], [[3, 0, 0, 1]]), [[2, 0, 0, 1]], [], "is not divided"),
        (question(2, 1, z(1, 0)), z(0, 0), [[0, 1, -1, 0, [[0, -1, 0, 1]], []]], "does not lower"),
        (question(2, 1, z(1, 0)), z(0, 0), [[0, 1, -1, 0, [], []]], "does not multiply out"),
        (question(2, 1, z(0, 0)), ONE, [], "does not commute with the stabilizers"),
        (question(2, 1, z(0, 0)), z(-3, 2), [], "may have that leading term"),
        (
            question(6, 1, z(0, 0, 2), z(0, 0, 3)),
            z(0, 0),
            [[0, 3, 0, 0, [], []], [1, 2, 0, 0, [], []]],
            "may have that leading term",
        ),
        (question(2, 2, ONE, [[2, 0, 0, 1]]), [[1, 0, 0, 1]], [], "the stabilizers do not commute"),
    ],
)
def test_forged_witnesses(asked, operator, multiples, reason):
    assert_rejected(not_topological(asked, operator, multiples), reason)


@pytest.mark.parametrize(
    ("offsets", "reason"),
    [
        ([[[0, 0]], [[0, 0], [0, 0]]], "a list of 2"),  # would drop a stabilizer
        ([[[0, 0], [0, 0]], [[0, 0], [0, 0], [1, 0], [0, 0]]], "a list of 2"),  # would part an X from its Z
        ([[[0, 0], [0, 0]], [[True, 0], [0, 0]]], "integer"),
        ([[[2**61, 0], [0, 0]], [[0, 0], [0, 0]]], "below 2147483648"),
        ([[[3, 0], [0, 0]], [[0, 0], [0, 0]]], "does not multiply out"),
    ],
)
def test_forged_offsets(offsets, reason):
    records = honest("Toric(2)")
    record(records, "code_condition")[1] = offsets
    assert_rejected(records, reason)


def test_a_witness_is_stated_for_the_code_as_written():
    records = honest("SelfDual(x^30 * (1 + x) * (1 + y))")
    assert any(map(any, record(records, "code_not_topological")[1][1]))
    records[0]["value"]["witness"] = record(records, "code_not_topological")[2]
    assert_rejected(records, "not what the header states")


@pytest.mark.parametrize(("key", "text"), [("name", "C is topological\n"), ("labels", ["S\x1b[2K"])])
def test_a_name_cannot_rewrite_the_statement(key, text):
    asked = question(2, 1, z(0, 0))
    asked["code"][key] = text
    with pytest.raises(Rejected, match="printable"):
        read_code(Proof(asked, Limits()))


# The anyons


def test_example_b_does_not_have_six_toric_codes():
    records = honest("ModifiedColorB")
    records[0]["value"] |= {"name": "6 toric codes", "fusion_group": [2] * 12}
    assert_rejected(records, "not what the header states")
    keep_anyons(records, 12)
    assert_rejected(records, "a hop does not move its anyon")


@pytest.mark.parametrize(("code", "count"), [("CSSDoubleSemion", 2), ("Toric(2)", 1), ("Toric(2)", 0)])
def test_a_missing_anyon(code, count):
    records = honest(code)
    keep_anyons(records, count)
    assert_rejected(records, "does not multiply out")


def test_a_false_relation_cannot_hide_the_anyons():
    records = honest("Toric(2)")
    keep_anyons(records, 0)
    units = [[[k, 0, 0, 1]] for k in range(2)]
    record(records, "code_anyons")[6:] = [units, basis(units, [[unit, []] for unit in units])]
    assert_rejected(records, "a claimed member of a kernel is not in it")


E, M, E2, M2 = ([int(i == k) for i in range(4)] for k in range(4))


@pytest.mark.parametrize(
    ("blocks", "reason"),
    [
        ([[2, [E, M]]], "as many elements as the group"),
        ([[2, [E, M]], [2, [E2, M2]]], "two blocks braid with each other"),
        ([[2, [E, M]], [2, [[1, 0, 1, 0], [0, 1, 0, 1]]]], "is degenerate"),
        ([[4, [E, M]]], "is degenerate"),
        ([[2, [E, M, E2, M2]]], "below 3"),
    ],
)
def test_a_repeated_anyon(blocks, reason):
    records = honest("Toric(2)")
    anyons = record(records, "code_anyons")
    anyons[2:5] = (2 * column for column in anyons[2:5])
    anyons[5] = [[[[*row, 0, 0] for row in rows] * 2, hops * 2] for rows, hops in anyons[5]]
    record(records, "code_statistics")[2] = blocks
    assert_rejected(records, reason)


def test_an_order_that_is_too_small():
    records = honest("Toric(4)")
    record(records, "code_anyons")[3] = [2, 2]
    assert_rejected(records, "an anyon does not have the given order")


def test_a_block_with_the_wrong_order():
    records = honest("TwistedDouble(6)")
    blocks = record(records, "code_statistics")[2]
    blocks[0][0], blocks[1][0] = blocks[1][0], blocks[0][0]
    assert_rejected(records, "a block does not have the given order")


def test_a_wrong_spin():
    records = honest("TwistedDouble(3)")
    records[0]["value"]["spin_counts"] = {"0": 3, "1/9": 2, "4/9": 2, "7/9": 2}  # those of the mirror image
    assert_rejected(records, "not what the header states")
    records = honest("DoubleSemion")
    records[0]["value"]["anyons"][0]["spin"] = "1/2"
    assert_rejected(records, "not what the header states")


def test_a_hop_cannot_be_dressed_to_change_a_spin():
    records = honest("Toric(2)")
    record(records, "code_anyons")[5][1][1][0].append([0, 5, 5, 1])
    assert_rejected(records, "a hop does not move its anyon")


# Periods


@pytest.mark.parametrize(
    ("period", "primes", "reason"),
    [
        (0, None, "at least 1"),
        (2, None, "the period moves an anyon"),
        (1, [], "the period moves an anyon"),
        (6, [3], "not the primes of the period"),
        (3, [3, 2], "not the primes of the period"),
        (6, [2, 3], "fixes the anyon that it should move"),
        (9, [9], "not known to be prime"),
        (3 * 1048583, [3 * 1048583], "not known to be prime"),
    ],
)
def test_forged_periods(period, primes, reason):
    records = honest("ColorCode")
    minimality = None if primes is None else {"primes": [], "moved": [[prime, E] for prime in primes]}
    record(records, "code_topological")[2] = [period, minimality]
    assert_rejected(records, reason)


def test_a_multiple_of_the_period_is_not_called_the_period():
    records = honest("ColorCode")
    records[0]["value"]["period_x"] = 6
    record(records, "code_topological")[2] = [6, None]
    assert_rejected(records, "not what the header states")


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ([49, 18, [3]], "too little of n - 1"),
        ([9, 3, [2]], "Fermat"),
        ([9, 1, [2]], "too small an order"),
        ([9, 8, [8]], "not known to be prime"),
    ],
)
def test_forged_primes(step, reason):
    with pytest.raises(Rejected, match=re.escape(reason)):
        proved_primes(Proof({}, Limits()), [step])


# Tori


def test_forged_eliminations():
    records = json.loads(proved("code_space(Toric(3), 2, 2)"))
    records[0]["value"] |= {"dimension": 27, "k": 3}
    assert_rejected(records, "not what the header states")
    del records[1][1][0]
    assert_rejected(records, "loses a combination")


@pytest.mark.parametrize(
    ("code", "torus", "reason"),
    [("Toric(2)", [[1, 1], [2, 2]], "parallel"), ("DoubleSemion", [[2, 0], [0, 2]], "not independent")],
)
def test_forged_counts_by_anyons(code, torus, reason):
    records = honest(code)
    records[0]["question"] |= {"query": "code_space", "torus": torus}
    records[-2] = ["code_space_by_anyons", len(records) - 2, []]
    assert_rejected(records, reason)


def test_a_huge_torus_or_hop_is_refused_before_it_is_built():
    asked = question(2, 1, ONE, query="code_space", torus=[[10**9, 0], [0, 10**9]])
    assert_rejected(claiming(asked, ["code_space", []]), "the limit memory")
    records = honest("Toric(2)")
    far = [[k, i + 10**9, j + 10**9, c] for k, i, j, c in records[0]["question"]["code"]["stabilizers"][0]]
    record(records, "code_anyons")[5][0][1][0] += far
    assert_rejected(records, "the limit memory")
