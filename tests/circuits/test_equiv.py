"""`relcert equiv` on small circuits: matrices, derivations and drawings."""

import json
from fractions import Fraction
from functools import reduce
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest
from circuits.dense import matrix_of, operator, write
from harness import ROOT, run, values

import relcert
from relcert.algebra.circuits.angles import pi_times
from relcert.algebra.circuits.circuits import Circuit
from relcert.algebra.circuits.gates import GATES, Instruction
from relcert.api.circuits import equiv
from relcert.certificates.checker import Limits
from relcert.certificates.checker.circuits import matrices
from relcert.certificates.checker.circuits.question import Comparison
from relcert.certificates.checker.proof import Proof
from relcert.display.circuits import DRAWINGS
from relcert.prover.circuits.words import BY_WIDTH
from relcert.solvers.circuits.phases import Hadamard, factors_of


def circuit_of(width, gates):
    """Angles count pi/4."""
    instructions = (
        Instruction(gate, tuple(pi_times(k, 4) for k in ks), tuple(qubits)) for gate, ks, qubits in gates
    )
    return Circuit("c", (("q", width),), tuple(instructions))


@pytest.mark.parametrize("name", GATES)
def test_the_matrix_rule_and_its_engine_have_the_gate_right(name):
    width, angles = GATES[name].qubit_count, (1, -3, 6, 5)[: GATES[name].angle_count]
    circuit = circuit_of(width, [(name, angles, reversed(range(width)))])
    empty = circuit_of(width, []).to_json()
    question = Comparison(
        {"query": "equivalent", "first": circuit.to_json(), "second": empty, "up_to_phase": False}
    )
    found, roots = np.zeros((2**width, 2**width), complex), np.exp(1j * np.pi * np.arange(8) / 8)
    for column in range(2**width):
        rows, scaled_identity = matrices.matrices(Proof(None, Limits()), question, [column])
        found[:, column] = np.array(rows) @ roots / (scaled_identity[column] @ roots)
    assert np.allclose(found, matrix_of(circuit_of(width, [(name, angles, range(width))])))
    expanded = np.eye(2**width, dtype=complex)
    for factor in factors_of(circuit.instructions):
        if isinstance(factor, Hadamard):
            expanded = operator(width, [("h", (), (factor.qubit,))]) @ expanded
        else:
            on = [all(row >> (width - 1 - q) & 1 for q in factor.qubits) for row in range(2**width)]
            expanded[on] *= np.exp(1j * np.pi * factor.power / 8)
    assert np.allclose(expanded, matrix_of(circuit))


@pytest.mark.parametrize("width", [2, 3])
def test_a_circuit_and_its_word_have_one_matrix(width):
    gate_set, random, circuits = BY_WIDTH[width], Random(0), []
    for name, gate in GATES.items():
        if gate.qubit_count <= width:
            angles, qubits = (
                random.choices([2, -2, 4], k=gate.angle_count),
                random.sample(range(width), gate.qubit_count),
            )
            circuits.append(circuit_of(width, [(name, angles, qubits), ("s", (), (0,))]))
    spelled = {index: word for index, circuit in enumerate(circuits) if (word := gate_set.word(circuit))}
    assert len(spelled) >= 25
    claims = (
        f"prove c{index} in {gate_set.presentation}: {word} = 1" for index, (_, word) in spelled.items()
    )
    spec = relcert.loads("\n".join([f'use "{gate_set.library}"', *claims]))._data
    size = range(2**width)
    generators = [
        np.array([[complex(m[r, c]) for c in size] for r in size]) for m in spec.declared["Gates"].matrices
    ]
    for claim, (index, (power, _)) in zip(spec.claims, spelled.items(), strict=True):
        found = reduce(np.matmul, (generators[letter] for letter in claim.subject["chains"][0][0]))
        assert np.allclose(np.exp(1j * np.pi * power / 8) * found, matrix_of(circuits[index]))


def test_the_command_gives_both_kinds_and_check_accepts_them(tmp_path):
    write(tmp_path, "a.qasm", "qreg q[2];\nrz(pi/2) q[0]; cx q[0], q[1];")
    write(tmp_path, "b.qasm", "qreg q[2];\ncx q[0], q[1]; t q[0]; t q[0];")
    finished = run(
        "equiv", "a.qasm", "b.qasm", "--up-to-phase", "--json", "--timeout", 600, "-o", "out", cwd=tmp_path
    )
    (claim,) = json.loads(finished.stdout)["claims"]
    assert (finished.returncode, claim["kind"], claim["phase"]) == (0, "derivation", "7*pi/4")
    checked = relcert.check(tmp_path / "out")
    assert [result.status for result in checked] == ["proved", "proved"]
    assert checked[1].statement[0] == "in CliffordT, H1 CZ H1 S0 = T0^2 H1 CZ H1"
    finished = run("equiv", "a.qasm", "b.qasm", "-o", "out", cwd=tmp_path)
    assert finished.returncode == 1
    assert "differ only by a global phase: first = exp(i*7*pi/4) second" in finished.stdout
    assert [result.status for result in relcert.check(tmp_path / "out")] == ["refuted"]


@pytest.mark.parametrize(
    ("width", "first", "second", "relations"),
    [
        (1, "y q;", "z q; x q;", "B1-B20"),
        (
            3,
            "ccx q[0], q[1], q[2]; y q[0];",
            "csx q[1], q[2]; cx q[0], q[1]; h q[2]; cp(-pi/2) q[1], q[2]; h q[2]; cx q[0], q[1];"
            "csx q[0], q[2]; z q[0]; x q[0];",
            "D1-D17",
        ),
    ],
    ids=["Clifford+T", "Clifford+CS"],
)
def test_a_derivation_carries_the_phase(width, first, second, relations, tmp_path):
    paths = [
        write(tmp_path, name, f"qreg q[{width}]; {text}") for name, text in (("a", first), ("b", second))
    ]
    result = equiv(*paths, up_to_phase=True, timeout=900)
    assert (result.phase, result.kind, result.derivation.assumes) == (Fraction(1, 2), "derivation", ())
    assert relations in result.notes[-1]


def test_a_gate_outside_the_presentation_leaves_the_matrix_certificate(tmp_path):
    path = write(tmp_path, "1.qasm", "qreg q[2]; cu1(pi/4) q[0], q[1];")
    result = equiv(path, path)
    assert (result.status, result.kind, result.certificate.parent.name) == ("proved", "matrix", "1.certs")
    assert "not in CliffordT" in result.notes[-1]


def test_circuits_of_different_widths_are_refused(tmp_path):
    with pytest.raises(relcert.InputError, match=r"a\.qasm has 2 and b\.qasm has 3"):
        equiv(write(tmp_path, "a.qasm", "qreg q[2];"), write(tmp_path, "b.qasm", "qreg q[3];"))


def test_a_spec_may_claim_an_equivalence():
    folder = ROOT / "examples/circuits"
    assert values(f'prove c: equivalent("{folder}/toffoli.qasm", "{folder}/toffoli_t.qasm")') == {"c": True}


def test_the_drawing_shows_every_gate_and_wire():
    every = [(name, (1,) * gate.angle_count, tuple(range(gate.qubit_count))) for name, gate in GATES.items()]
    question = {"first": circuit_of(5, every).to_json(), "second": circuit_of(5, every * 9).to_json()}
    (_, svg), (caption, _) = DRAWINGS["equivalent"](question, None)
    assert {"q[4]", "H", "T†", "RZ(π/4)"} <= set(ElementTree.fromstring(svg).itertext())
    assert "the first 300 of" in caption
