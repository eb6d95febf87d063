"""Forged certificates against the rules that compare circuits by Pauli rotations."""

from fractions import Fraction
from itertools import combinations

import mpmath
import pytest
from harness import assert_rejected, header, verdict
from hypothesis import given
from hypothesis import strategies as st

from relcert.certificates.checker import Limits
from relcert.certificates.checker.circuits.angles import read_angle
from relcert.certificates.checker.circuits.question import Comparison
from relcert.certificates.checker.circuits.sums import Approximation, collected, is_zero
from relcert.certificates.checker.proof import Proof

H, X, Z, S, T, TDG = ([name, [], [0]] for name in ("h", "x", "z", "s", "t", "tdg"))
CX = ["cx", [], [0, 1]]
THETA, HALF_PI = {"theta": [1, 1]}, {"1": [15707963267948966, 10**16]}
UNEQUAL, ONE = {"equivalent": False, "phase": None}, 1 << 32
ROOT_TWO = {"constants": {"sqrt(2)": [1414213562373095048801688724209698078569672, 10**42]}}
MEASURED, END = [[0, 0]], 10**6


def rz(angle, qubit=0):
    return ["rz", [angle], [qubit]]


def rx(angle, qubit=0):
    return ["rx", [angle], [qubit]]


def decimal(text):
    return {"1": list(Fraction(text).as_integer_ratio())}


def question(first, second, width=1, measured=None, **changes):
    circuits = [
        {
            "name": name,
            "registers": [["q", width]],
            "gates": gates,
            **({"measured": measured} if measured else {}),
        }
        for name, gates in (("a", first), ("b", second))
    ]
    return {
        "query": "equivalent",
        "first": circuits[0],
        "second": circuits[1],
        "up_to_phase": True,
        **changes,
    }


def plan(*hints, backwards=False, rounding=()):
    return {"backwards": backwards, "rounding": [*rounding], "hints": [[END, *hint] for hint in hints]}


def concluding(asked, value, record):
    return [header(asked, value), record, ["end", 2]]


def equal(first, second, *hints, backwards=False, rounding=(), **asked):
    record = ["circuits_equal", plan(*hints, backwards=backwards, rounding=rounding), False]
    return concluding(question(first, second, **asked), {"equivalent": True}, record)


def phased(first, second, phase, *hints, backwards=False, **asked):
    record = ["circuits_equal", plan(*hints, backwards=backwards), True]
    value = {"equivalent": phase == 0, "phase": phase}
    return concluding(question(first, second, up_to_phase=False, **asked), value, record)


def within(first, second, bound, *hints, rounding=(), bits=96, **asked):
    record = ["circuits_within", plan(*hints, rounding=rounding), bits, bound]
    asked = question(first, second, **{"tolerance": bound, **asked})
    return concluding(asked, {"equivalent": True, "bound": bound}, record)


def apart(first, second, record, bound, **asked):
    value = {"equivalent": False, "bound": bound} if "tolerance" in asked else UNEQUAL
    return concluding(question(first, second, **asked), value, [*record, bound])


def by_pauli(first, second, pauli, *hints, bound=(1, 100), values=None, backwards=False, **asked):
    record = ["circuits_move_pauli", values or {}, plan(*hints, backwards=backwards), 96, pauli]
    return apart(first, second, record, list(bound), **asked)


def by_state(first, second, state, bound=(1, 100), values=None, **asked):
    return apart(first, second, ["circuits_move_state", values or {}, 96, state], list(bound), **asked)


def altered(records, side, **changes):
    records[0]["question"][side].update(changes)
    return records


def parity_t(qubits):
    ladder = [["cx", [], [qubit, qubits[0]]] for qubit in qubits[1:]]
    return [*ladder, ["t", [], [qubits[0]]], *ladder]


NEST = [gate for size in range(1, 5) for qubits in combinations(range(4), size) for gate in parity_t(qubits)]
PLUS = [[0, 3 * ONE // 5, 0], [1, 4 * ONE // 5, 0]]
THIRD = {"pi": [2, 3]}


@pytest.mark.parametrize(
    ("records", "words"),
    [
        (equal([H, T, T, H], [["sx", [], [0]]]), "a and b are equal up to a global phase"),
        (
            phased([H, S] * 3, [], 2),
            "not equal, but differ only by a global phase: first = exp(i*pi/4) second",
        ),
        (
            phased([["p", [THETA], [0]]], [rz(THETA)], {"theta": [1, 2]}),
            "exp(i*theta/2) second, for some real",
        ),
        (equal([rz(THETA), CX], [CX, rz(THETA)], width=2), "for all real values of theta"),
        (phased(NEST, [], 0, ["nest", [*range(15)], []], width=4), "a and b are equal"),
        (equal([T], [], ["replace", [0], []], ancillas=[0]), "with 0 on the first's q[0]"),
        (equal([T], [], ["replace", [0], []], measured=MEASURED, backwards=True), "for each outcome"),
        (equal([rz(THIRD), rx(2), rz(-2), rx(-2)] * 3, [rz(THIRD), rx(2), rz(-2), rx(-2)] * 3), "are equal"),
        (within([rz(HALF_PI)], [S], [1, 10**16], ["replace", [0], [[2, 2]]]), "within 1e-16 of each other"),
        (within([rz(HALF_PI)], [S], [1, 10**16], rounding=[[HALF_PI, 2]]), "the distance is at most 1e-16"),
        (by_pauli([T], [], 1), "a and b are not equal, not even up to a global phase"),
        (by_pauli([rz(THETA)], [], 1, values={"theta": 1}), "for some real values of theta"),
        (by_pauli([rz(HALF_PI)], [S], 1, values={"1": 0}), "Lindemann"),
        (by_state([T], [], PLUS, tolerance=[1, 1000]), "are not within 0.001 of each other"),
        (by_state([rz({"sqrt(2)": [1, 1]})], [], PLUS, **ROOT_TWO), "is any number within 1e-40 of 1.414"),
        (equal([CX], [["cx", [], [1, 0]]], width=2, layout={"initial": [1, 0], "final": [1, 0]}), "[1, 0]"),
    ],
)
def test_honest_certificates_are_accepted_and_stated(records, words):
    assert words in "\n".join(verdict(records).statement)


def test_the_cube_roots_of_unity_add_up_to_zero():
    proof, roots = Proof(None, Limits()), [(0, read_angle({"pi": [2 * k, 3]}), 1) for k in range(3)]
    assert is_zero(proof, collected(proof, roots))
    assert not is_zero(proof, collected(proof, roots[:2]))


FORGERIES = [
    # Equality.
    (equal([T], []), "a rotation is left"),
    (equal([T, H, T], [H, T, T]), "a rotation is left"),
    (equal([T, rx(1), TDG], [rx(1)]), "a rotation is left"),
    (equal([rz(HALF_PI)], [S], rounding=[[HALF_PI, 2]]), "a rotation is left"),
    (equal([S], []), "frame is not the identity"),
    (equal([Z], []), "frame is not the identity"),
    (equal([X], [], ancillas=[0]), "frame is not the identity"),
    (equal([CX], [], width=2, ancillas=[1]), "frame is not the identity"),
    (equal([Z], [], measured=MEASURED), "frame is not the identity"),
    (equal([X], [], measured=MEASURED, backwards=True), "frame is not the identity"),
    (equal([X, Z, X], [], width=2, ancillas=[1], backwards=True), "frame is not the identity"),
    (equal([], [], width=2, layout={"initial": [0, 1], "final": [1, 0]}), "frame is not the identity"),
    (equal([T], [rz(1)], up_to_phase=False), "asks for the phase"),
    (equal([], [], tolerance=[1, 2]), "has a tolerance"),
    (phased([T], [rz(1)], 0), "not what the header states"),
    (phased([X, Z, X, Z], [], 0), "not what the header states"),
    (phased([T], [rz(1)], 15, backwards=True), "found forwards"),
    (phased([rz(1)], [], 0, ["replace", [0], []], ancillas=[0]), "do not equal the old"),
    (
        phased([["gphase", [{"c": [1, 1]}], []]], [], {"c": [1, 1]}, constants={"c": [0, 1]}),
        "may or may not be 1",
    ),
    # Hints.
    (equal([T], [], ["replace", [0], []]), "do not equal the old"),
    (equal([rx(1)], [], ["replace", [0], []], ancillas=[0]), "do not equal the old"),
    (equal([rx(1), T], [rx(1)], ["replace", [1], []], ancillas=[0]), "cannot move to the back"),
    (equal([rx(1), T], [], ["replace", [1], []], ancillas=[0]), "do not equal the old"),
    (equal([rx(1), T], [], ["replace", [1], []], measured=MEASURED, backwards=True), "do not equal the old"),
    (equal([rz(THETA)], [rz({"phi": [1, 1]})], ["replace", [0], []]), "do not equal the old"),
    (equal([rz(THIRD)], [], ["replace", [0], []]), "do not equal the old"),
    (equal([T, TDG, S], [], ["replace", [0, 0], [[2, 2]]]), "no such rotation"),
    (equal([T], [], ["replace", [-1], []]), "at least 0"),
    (equal([T], [], ["replace", [0], [[4, 1]]]), "below 4"),
    (equal([T], [], ["forget", [0], []]), "malformed"),
    (equal(NEST[:-7], [], ["nest", [*range(14)], []], width=4), "cubic term"),
    (equal([T, rx(1)], [], ["nest", [0, 1], []]), "do not commute"),
    (equal([rz({"pi": [1, 8]})], [], ["nest", [0], []]), "list of integers"),
    (equal([T], [], ["nest", [0], []]), "a rotation is left"),
    (equal([], [], ["turn", 1]), "no rotation to turn"),
    (equal([rx(1), T], [rx(1)], ["turn", 1], ["replace", [1], []], ancillas=[0]), "flips a clean"),
    # Tolerance.
    (within([rz(decimal("0.1"))], [], [49, 1000], ["replace", [0], []]), "more than the bound"),
    (within([rz(decimal("0.1"))] * 2, [], [9, 100], rounding=[[decimal("0.1"), 0]]), "more than the bound"),
    (within([rz(decimal("1e-40"))], [], [1, 10**45], ["replace", [0], []], bits=64), "more than the bound"),
    (
        within([rz(decimal("0.1"))], [], [1, 10], ["replace", [0], []], tolerance=[1, 100]),
        "within a tolerance",
    ),
    (within([], [], [1, 10], tolerance=None), "within a tolerance"),
    (within([rz(THETA)], [], [1, 10], ["replace", [0], []]), "no numerical value"),
    (within([T], [], [1, 10]), "a rotation is left"),
    (within([X, Z, X, Z], [], [1, 10], up_to_phase=False), "always up to phase"),
    (within([], [], [1, 10], bits=8), "at least 64"),
    (within([rz({"pi": [1, 1]})], [], [1, 10], constants={"pi": [0, 1]}), "their own values"),
    # Witnesses.
    (by_pauli([T], [rz(1)], 1), "does not reach the bound"),
    (by_pauli([T], [rz(1)], 1, bound=(-1, 1)), "far enough apart"),
    (by_pauli([T], [], 1, bound=(2, 5), tolerance=[39, 100]), "does not reach the bound"),
    (by_pauli([T], [], 1, bound=(1, 5), tolerance=[1, 2]), "far enough apart"),
    (by_pauli([T], [], 1, ancillas=[0]), "does not reach the bound"),
    (by_pauli([T], [T], 1, ["replace", [], [[2, 1]]]), "does not reach the bound"),
    (by_pauli([T], [], 1, measured=MEASURED), "freedom unused"),
    (by_pauli([T], [], 1, ancillas=[0], backwards=True), "freedom unused"),
    (by_pauli([T], [], 1, measured=MEASURED, backwards=True), "flips a measured"),
    (by_pauli([rz(HALF_PI)], [S], 1, values={"1": 0}, tolerance=[1, 1000]), "only symbols"),
    (by_pauli([rz({"pi": [1, 2]})], [S], 1, values={"pi": 1}), "only symbols"),
    (
        by_pauli([rz({"c": [1, 1]})], [rz(decimal("1"))], 1, values={"1": 0}, constants={"c": [1, 1]}),
        "only symbols",
    ),
    (by_pauli([rz(THETA)], [], 1), "needs a number"),
    (by_pauli([rz(THETA)], [], 1, values={"theta": THETA}), "needs a number"),
    (by_pauli([rz({"c": [10**40, 1]})], [], 1, constants={"c": [1, 10**40]}), "does not reach the bound"),
    (by_state([T], [rz(1)], PLUS), "does not reach the bound"),
    (by_state([T], [], PLUS, measured=MEASURED), "does not reach the bound"),
    (by_state([T], [], PLUS, ancillas=[0]), "clean qubit of the input"),
    (by_state([T], [], [[0, 9 * ONE, 0], [1, 9 * ONE, 0]], bound=(1, 1), tolerance=[1, 2]), "longer than 1"),
    (by_state([T], [], [[2, ONE, 0]]), "below 2"),
    (
        concluding(question([], []), {"equivalent": False}, ["circuits_measure_apart"]),
        "the same measurements",
    ),
    # Questions.
    (altered(equal([], []), "first", measured=MEASURED), "differ in their measurements"),
    (altered(within([], [], [1, 2]), "first", measured=MEASURED), "differ in their measurements"),
    (altered(by_pauli([T], [], 1), "first", measured=MEASURED), "differ in their measurements"),
    (equal([], [], width=2, measured=[[0, 0], [1, 0]]), "write one bit"),
    (equal([], [], measured=[[1, 0]]), "below 1"),
    (equal([], [], width=2, layout={"initial": [0, 0], "final": [0, 0]}), "repeats a qubit"),
    (equal([], [], width=2, layout={"initial": [0], "final": [0]}), "a list of 2 entries"),
    (equal([], [], ancillas=[1]), "below 1"),
    (equal([rz({"1": [1, 0]})], []), "at least 1"),
    (equal([], [], unheard_of=1), "an object with keys"),
]


@pytest.mark.parametrize(("records", "reason"), FORGERIES)
def test_forgeries_are_rejected(records, reason):
    assert_rejected(records, reason)


def test_other_measurements_refute():
    records = concluding(question([], []), {"equivalent": False}, ["circuits_measure_apart"])
    statement = verdict(altered(records, "second", measured=MEASURED)).statement
    assert statement[0] == "a and b do not measure the same qubits into the same bits"


def test_the_matrix_rule_minds_the_measurements():
    records = concluding(question([], []), {"equivalent": True, "phase": 0}, ["circuits_proportional", 0])
    assert_rejected(altered(records, "first", measured=MEASURED), "differ in their measurements")


def test_a_symbol_cannot_pose_as_a_formula():
    gates = [rz({"pi - pi": [1, 1]})]
    assert 'rz("pi - pi") q[0];' in verdict(equal(gates, gates)).statement[1]


def test_the_work_and_the_memory_are_metered():
    wide = [["mcx", [], [*range(40)]]]
    assert_rejected(equal(wide, wide, width=40), "limit memory")
    assert_rejected(equal([T, H] * 500, [T, H] * 500), "limit work", work=10_000)
    spread = [rx(1, qubit) for qubit in range(10)]
    everything = ["replace", [*range(10)], []]
    assert_rejected(equal(spread, [], everything, width=10), "limit memory", memory=10_000)
    assert_rejected(within(spread, [], [1, 2], everything, width=10), "limit memory", memory=10_000)


@given(st.fractions(-(10**30), 10**30), st.fractions(-50, 50), st.sampled_from([64, 200, 1000]))
def test_the_cosine_and_sine_are_within_two_units(radians, half_turns, bits):
    angle = read_angle({"1": list(radians.as_integer_ratio()), "pi": list(half_turns.as_integer_ratio())})
    cos, sin, _ = Approximation(Proof(None, Limits()), Comparison(question([], [])), bits).on_circle(angle)
    with mpmath.workprec(bits + 200):
        half = (
            mpmath.mpf(radians.numerator) / radians.denominator
            + mpmath.pi * half_turns.numerator / half_turns.denominator
        ) / 2
        assert abs(cos - mpmath.cos(half) * 2**bits) <= 2
        assert abs(sin - mpmath.sin(half) * 2**bits) <= 2
