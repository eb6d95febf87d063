"""The almost-normal form and equations, against floating-point matrices."""

from functools import cache, reduce
from random import Random

import numpy as np
import pytest
from harness import certificate, prove, values, verdict
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert

W = np.exp(1j * np.pi / 4)
PAULIS = {
    "I": np.eye(2),
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.diag([1, -1]),
}
SINGLE = {"H": np.array([[1, 1], [1, -1]]) / np.sqrt(2), "S": np.diag([1, 1j]), "T": np.diag([1, W])}
ONE = {"w": W * np.eye(2), **SINGLE}
TWO = {
    "w": W * np.eye(4),
    "CZ": np.diag([1, 1, 1, -1]),
    **{f"{name}0": np.kron(gate, np.eye(2)) for name, gate in SINGLE.items()},
    **{f"{name}1": np.kron(np.eye(2), gate) for name, gate in SINGLE.items()},
}

LIBRARY = 'use "clifford_t"\n'
ONE_QUBIT = """P {
  generators T, H, w, S
  relation w g = g w for g in {H, S, T}
  relation w^8 = 1; relation H^2 = 1; relation S^4 = 1; relation (S H)^3 = w
  relation T T = S; relation (T H S S H)^2 = w
}
model M of P { w = zeta(8); H = [[1, 1], [1, -1]] / sqrt(2); S = diag(1, zeta(4)); T = diag(1, zeta(8)) }
"""


def matrix(text, gates):
    product = np.eye(len(gates["w"]))
    for name, _, power in (factor.partition("^") for factor in text.split() if factor != "1"):
        product = product @ np.linalg.matrix_power(gates[name], int(power or 1))
    return product


@cache
def rotation(name):
    pauli = reduce(np.kron, (PAULIS[letter] for letter in name.removeprefix("R_")))
    return (1 + W) / 2 * np.eye(len(pauli)) + (1 - W) / 2 * pauli


def standardised(spec, name, word, options=""):
    result = prove(f"{spec}compute n: normal_form({name}, {word}) by pauli_rotations({options})")["n"]
    assert result.status == "proved", result.reason
    counts, rotations, tail = (note.split(": ")[1] for note in result.notes)
    return result.value, counts, [] if rotations == "none" else rotations.split(), tail


def assert_same_operator(word, value, rotations, tail, gates):
    assert np.allclose(matrix(value, gates), matrix(word, gates))
    assert np.allclose(
        reduce(np.matmul, [*map(rotation, rotations), matrix(tail, gates)]), matrix(word, gates)
    )
    assert "T" not in tail
    assert value.count("T") == len(rotations)


def least_t_count(operator):
    """On one qubit, it is the power of sqrt(2) in the denominators of the action on X, Y and Z."""
    axes = [PAULIS[name] for name in "XYZ"]
    bloch = np.array([[np.trace(a @ operator @ b @ operator.conj().T).real / 2 for a in axes] for b in axes])
    multiples = np.sqrt(2) * np.arange(-64, 65)
    for count in range(12):
        differences = bloch.reshape(-1, 1) * np.sqrt(2) ** count - multiples
        if (np.abs(differences - differences.round()) < 1e-9).any(axis=1).all():
            return count
    raise AssertionError


@settings(max_examples=25)
@given(
    st.sampled_from(["monoid", "group"]), st.lists(st.sampled_from(["H", "S", "w", "H T", "T"]), max_size=11)
)
def test_on_one_qubit_the_t_count_is_least(kind, gates):
    word = " ".join(gates) or "1"
    value, counts, rotations, tail = standardised(f"{kind} {ONE_QUBIT}", "P", word)
    assert_same_operator(word, value, rotations, tail, ONE)
    assert counts.endswith(f", {least_t_count(matrix(word, ONE))} after")


def test_a_long_circuit_on_two_qubits():
    word = " ".join(Random(0).choices(sorted(TWO), k=1000))
    value, counts, rotations, tail = standardised(LIBRARY, "CliffordT", word)
    assert_same_operator(word, value, rotations, tail, TWO)
    assert counts == f"{word.count('T')} before, {len(rotations)} after"
    for k, name in enumerate(rotations):  # no rotation can move left to meet its like, or a later one
        for earlier in reversed(rotations[:k]):
            if not np.allclose(rotation(earlier) @ rotation(name), rotation(name) @ rotation(earlier)):
                break
            assert earlier < name


@pytest.mark.parametrize("options", ["model = Gates, finite = {Clifford}", "model = GreylynLevels"])
def test_the_rotations_are_named_by_qubit(options):
    _, counts, rotations, tail = standardised(LIBRARY, "CliffordT", "CX01 Td1 CX01 H0 T0 H0", options)
    assert (counts, rotations) == ("2 before, 2 after", ["R_ZZ", "R_YZ"])
    assert tail != "1"


def test_the_statement_claims_no_uniqueness():
    records = certificate(f"monoid {ONE_QUBIT}compute n: normal_form(P, T H H T) by pauli_rotations")
    assert records[0]["question"]["order"] is None
    assert verdict(records).value == "S"


def test_the_finite_subgroup_may_need_powers_of_the_generators():
    spec = """monoid P {
      generators H, T; let w = (T^2 H)^3
      relation w H = H w; relation w T = T w; relation w^8 = 1
      relation H^2 = 1; relation T^8 = 1; relation (T H T^4 H)^2 = w
    }
    model M of P { H = [[1, 1], [1, -1]] / sqrt(2); T = diag(1, zeta(8)) }
    """
    word = "T H T^3 H T H^2 T H T"
    value, counts, _, _ = standardised(spec, "P", word)
    assert np.allclose(matrix(value, ONE), matrix(word, ONE))
    assert counts == f"5 before, {least_t_count(matrix(word, ONE))} after"


def test_other_syllables_are_shown_as_words():
    spec = f"group {ONE_QUBIT}subgroup Diagonal of P {{ T, w }}\n"
    assert standardised(spec, "P", "H T H", "finite = Diagonal")[2] == ["(H)", "(T", "H", "T^-1)"]


def test_long_circuits_that_differ_by_the_hard_relations():
    random, left, right = Random(1), [], []
    for sides in 3 * [
        ("CX01 T1 H1 Td1 NX01 T1 H1 Td1", "T1 H1 Td1 NX01 T1 H1 Td1 CX01"),
        ("NH01 T1 CH01 NH10 T0 CH10", "NH10 T0 CH10 NH01 T1 CH01"),
        ("CH10 NH10", "H0"),
    ]:
        shared = random.choices(sorted(TWO), k=random.choice([2, 40]))
        left += [*shared, sides[0]]
        right += [*shared, sides[1]]
    claim = f"prove e in CliffordT: {' '.join(left)} = {' '.join(right)} by pauli_rotations"
    assert values(LIBRARY + claim) == {"e": True}


def test_false_claims_are_refuted():
    claims = """
    prove a in P: H T = T H by pauli_rotations
    prove b in P: S T != T S by pauli_rotations
    prove c in P: T^4 != 1 by pauli_rotations
    """
    statuses = [result.status for result in prove(f"monoid {ONE_QUBIT}{claims}", jobs=1).values()]
    assert statuses == ["refuted", "refuted", "proved"]


def test_a_true_equation_is_not_proved_from_too_few_relations(variant):
    claim = "prove f in CliffordT: CX01 T1 H1 Td1 NX01 T1 H1 Td1 = T1 H1 Td1 NX01 T1 H1 Td1 CX01"
    result = prove(variant(without=["B18", "B19", "B20"]) + claim + " by pauli_rotations")["f"]
    assert result.status == "unknown"
    assert result.notes[1].count("R_") == 8


@pytest.mark.parametrize(
    ("spec", "options", "reason"),
    [
        ("monoid P { generators H }", "", "it takes a model of P"),
        (
            "monoid P { generators H }; model M of P { H = diag(1, 2) }",
            "",
            "no finite subgroup of P was found",
        ),
        (
            "monoid P { generators H }; model M of P { H = diag(1, 0) }",
            "",
            "the matrix of H in M has no inverse",
        ),
        ("monoid " + ONE_QUBIT.replace("w^8", "w^4"), "", "the model M breaks the relation w^4 = 1"),
        (
            "monoid " + ONE_QUBIT + "subgroup A of P { H, T }",
            "finite = A",
            "A is trivial, infinite or too large",
        ),
        (
            "monoid " + ONE_QUBIT.replace("relation T T = S; relation (T H S S H)^2 = w", ""),
            "",
            "no inverse of T",
        ),
    ],
)
def test_it_says_why_it_does_not_apply(spec, options, reason):
    result = prove(f"{spec}\ncompute n: normal_form(P, H) by pauli_rotations({options})")["n"]
    assert result.status == "unknown"
    assert reason in result.reason


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("model = Gates", "Gates is a model of CliffordT, not of Greylyn"),
        ("finite = Clifford", "Clifford lies in CliffordT, not in Greylyn"),
        ("finite = {Clifford, Clifford}", "takes one finite subgroup, not 2"),
        ("max_steps = 5", "has no argument `max_steps`"),
    ],
)
def test_options_that_do_not_fit(options, message):
    with pytest.raises(relcert.InputError, match=message) as caught:
        prove(f"{LIBRARY}compute n: normal_form(Greylyn, om[0]) by pauli_rotations({options})")
    assert caught.value.span.line == 2
