"""Forged certificates against the rules that compare circuits by their matrices."""

import pytest
from harness import assert_rejected, header, verdict

H, X, Z, T = ([name, [], [0]] for name in ("h", "x", "z", "t"))
RZ = ["rz", [1], [0]]
UNEQUAL = {"equivalent": False, "phase": None}


def circuit(gates, width=1):
    return {"name": "c.qasm", "registers": [["q", width]], "gates": gates}


def claiming(first, second, value, record, width=1, **changes):
    question = {
        "query": "equivalent",
        "first": circuit(first, width),
        "second": circuit(second, width),
        "up_to_phase": False,
    }
    return [header({**question, **changes}, value), record, ["end", 2]]


def equal(first, second, **changes):
    return claiming(first, second, {"equivalent": True, "phase": 0}, ["circuits_proportional", 0], **changes)


def shifted(first, second, phase, equivalent, **changes):
    value = {"equivalent": equivalent, "phase": phase}
    return claiming(first, second, value, ["circuits_proportional", phase], **changes)


def different(first, second, columns, **changes):
    return claiming(first, second, UNEQUAL, ["circuits_differ", columns], **changes)


def test_honest_certificates_are_accepted_and_stated():
    assert verdict(equal([H, Z, H], [X])).statement == [
        "c.qasm and c.qasm are equal",
        "c.qasm, on q[0], is: h q[0]; z q[0]; h q[0];",
        "c.qasm, on q[0], is: x q[0];",
    ]
    assert verdict(shifted([T], [RZ], 1, True, up_to_phase=True)).statement[0].endswith("exp(i*pi/8) second")
    assert "not equal, but differ only by" in verdict(shifted([T], [RZ], 1, False)).statement[0]
    assert "not even up to" in verdict(different([H], [], [0])).statement[0]
    assert verdict(different([Z], [], [0, 1])).value == UNEQUAL


@pytest.mark.parametrize(
    ("records", "reason"),
    [
        (equal([T], [RZ]), "not in that ratio"),
        (equal([Z], []), "not in that ratio"),
        (equal([H, T], [T, H]), "not in that ratio"),
        (equal([H] * 201, [H] * 200), "not in that ratio"),
        (equal([["cx", [], [0, 1]]], [["cx", [], [1, 0]]], width=2), "not in that ratio"),
        (shifted([T], [RZ], 1, True), "not what the header states"),
        (shifted([X], [X], 16, False), "below 16"),
        (different([T], [RZ], [0, 1]), "are proportional"),
        (different([H, H], [], [1]), "are proportional"),
        (different([Z], [], [1]), "are proportional"),
        (different([X], [], []), "are proportional"),
        (different([X], [], [-1]), "at least 0"),
        (equal([["cx", [], [0, 0]]], []), "repeats a qubit"),
        (equal([["x", [], [1]]], []), "below 1"),
        (equal([["measure", [], [0]]], []), "unknown gate"),
        (equal([["cx", [], [0]]], [X]), "wrong arguments"),
        (equal([["x", [1], [0]]], [X]), "wrong arguments"),
        (equal([["swap", [1], [0, 1]]], [["swap", [], [0, 1]]], width=2), "wrong arguments"),
        (equal([["swap", [], [0, 1, 2]]], [["swap", [], [0, 1]]], width=3), "wrong arguments"),
        (equal([["p", [True], [0]]], [T]), "expected an angle"),
        (equal([["mcx", [], []]], []), "wrong arguments"),
        (equal([["gphase", [0], [0]]], []), "wrong arguments"),
        (equal([["p", [{"pi": [1, 8]}], [0]]], []), "list of integers"),
        (equal([], [], tolerance=[1, 2], up_to_phase=True), "compared exactly"),
        (different([Z], [], [0, 1], ancillas=[0]), "two whole matrices"),
        (equal([], [], width=21), "below 21"),
        (equal([], [], query="equal"), "not about two circuits"),
        (equal([], [], up_to_phase=1), "true or false"),
    ],
)
def test_forgeries_are_rejected(records, reason):
    assert_rejected(records, reason)


def test_the_circuits_have_one_width():
    records = equal([], [])
    records[0]["question"]["second"] = circuit([], 2)
    assert_rejected(records, "differ in their number of qubits")


def test_the_products_are_metered():
    assert_rejected(equal([], [], width=20), "limit memory")
    assert_rejected(equal([H] * 100, [], width=4), "limit work", work=1000)


def test_circuits_that_print_alike_cannot_differ():
    records = different([X], [["x", [], [1]]], [0])
    for key in ("first", "second"):
        records[0]["question"][key]["registers"] = [["q", 1], ["q", 1]]
    assert_rejected(records, "two registers share a name")
