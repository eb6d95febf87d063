"""`relcert equiv` against floating-point matrices written from the gates' textbook definitions."""

import json
from fractions import Fraction
from functools import reduce
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import ROOT, run, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.algebra.circuits import GATES, Circuit, Hadamard, Instruction
from relcert.api.circuits import equiv
from relcert.certificates.checker import Limits
from relcert.certificates.checker.circuits import equivalence, gates
from relcert.certificates.checker.proof import Proof
from relcert.display.circuits import DRAWINGS
from relcert.prover.circuits.words import BY_WIDTH

ONE, X, Y, Z = np.eye(2), np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])
SX = np.array([[1 + 1j, 1 - 1j], [1 - 1j, 1 + 1j]]) / 2


def rotation(axis):
    return lambda angle: np.cos(angle / 2) * np.eye(len(axis)) - 1j * np.sin(angle / 2) * axis


def p(angle):
    return np.diag([1, np.exp(1j * angle)])


def u(theta, phi, lam, gamma=0):
    return np.exp(1j * gamma) * p(phi) @ rotation(Y)(theta) @ p(lam)


def blocks(*last):
    return np.kron(np.diag([1, 0]), last[0]) + np.kron(np.diag([0, 1]), last[1])


FIXED = {"id": ONE, "x": X, "y": Y, "z": Z, "h": (X + Z) / 2**0.5, "sx": SX, "sqrtx": SX, "sxdg": SX.conj()}
FIXED |= {"s": p(np.pi / 2), "sdg": p(-np.pi / 2), "t": p(np.pi / 4), "tdg": p(-np.pi / 4)}
FIXED |= {"swap": np.eye(4)[[0, 2, 1, 3]], "rccx": blocks(Z, Y), "rc3x": 1j * blocks(Z, Y)}
VARYING = {"p": p, "u1": p, "u": u, "u3": u, "u2": lambda *angles: u(np.pi / 2, *angles)}
VARYING |= {"rx": rotation(X), "ry": rotation(Y), "rz": rotation(Z)}
VARYING |= {"rxx": rotation(np.kron(X, X)), "rzz": rotation(np.kron(Z, Z))}


def operator(circuit):
    """Qubit 0 is the most significant."""
    size = 2**circuit.width
    tensor = np.eye(size, dtype=complex).reshape([2] * circuit.width + [size])
    for gate, angles, qubits in circuit.instructions:
        base = gate.lstrip("c34")
        block = VARYING[base](*(np.pi * angle / 4 for angle in angles)) if angles else FIXED[base]
        matrix = np.eye(2 ** len(qubits), dtype=complex)
        matrix[-len(block) :, -len(block) :] = block
        moved = np.moveaxis(tensor, qubits, range(len(qubits)))
        product = (matrix @ moved.reshape(len(matrix), -1)).reshape(moved.shape)
        tensor = np.moveaxis(product, range(len(qubits)), qubits)
    return tensor.reshape(size, size)


def circuit_of(width, instructions):
    return Circuit("c", (("q", width),), tuple(instructions))


@st.composite
def instructions(draw, width):
    name = draw(st.sampled_from([name for name in GATES if GATES[name].qubit_count <= width]))
    qubits = draw(st.permutations(range(width)))[: GATES[name].qubit_count]
    chosen = tuple(draw(st.integers(-9, 9)) for _ in range(GATES[name].angle_count))
    return Instruction(name, chosen, tuple(qubits))


def write(folder, name, text):
    (folder / name).write_text(f'OPENQASM 2.0;\ninclude "qelib1.inc";\n{text}')
    return folder / name


def saved(folder, name, circuit):
    lines = [
        f"{gate}({', '.join(f'{angle}*pi/4' for angle in angles)}) {', '.join(f'q[{q}]' for q in qubits)};"
        for gate, angles, qubits in circuit.instructions
    ]
    return write(folder, name, "\n".join([f"qreg q[{circuit.width}];", *lines]))


@pytest.mark.parametrize("name", GATES)
def test_the_checker_and_the_engine_have_the_gate_right(name):
    width, angles = GATES[name].qubit_count, (1, -3, 6, 5)[: GATES[name].angle_count]
    circuit = circuit_of(width, [Instruction(name, angles, tuple(reversed(range(width))))])
    checked = gates.Circuit(circuit.to_json())
    found = np.zeros((2**width, 2**width), complex)
    for column in range(2**width):
        (rows,) = equivalence.matrices(Proof(None, Limits()), [checked], [column])
        found[:, column] = np.array(rows) @ np.exp(1j * np.pi * np.arange(8) / 8) / 2 ** (checked.roots / 2)
    assert np.allclose(found, operator(circuit_of(width, [Instruction(name, angles, tuple(range(width)))])))
    expanded = np.eye(2**width, dtype=complex)
    for step in circuit.steps():
        if isinstance(step, Hadamard):
            expanded = operator(circuit_of(width, [Instruction("h", (), (step.qubit,))])) @ expanded
        else:
            on = [all(row >> (width - 1 - q) & 1 for q in step.qubits) for row in range(2**width)]
            expanded[on] *= np.exp(1j * np.pi * step.power / 8)
    assert np.allclose(expanded, operator(circuit))


@settings(max_examples=60)
@given(data=st.data(), width=st.integers(1, 6), up_to_phase=st.booleans())
def test_random_circuits_are_decided_as_their_matrices_say(data, width, up_to_phase, tmp_path_factory):
    first = data.draw(st.lists(instructions(width), min_size=2, max_size=10))
    second, place = first.copy(), data.draw(st.integers(0, len(first) - 2))
    match data.draw(st.sampled_from(["exchange", "rz", "insert"])):
        case "exchange":
            second[place : place + 2] = first[place + 1], first[place]
        case "rz":
            angle = (data.draw(st.integers(0, 16)),)
            first.insert(place, Instruction("rz", angle, (0,)))
            second.insert(place, Instruction("u1", angle, (0,)))
        case "insert":
            second.insert(place, data.draw(instructions(width)))
    folder, circuits = tmp_path_factory.mktemp("pair"), [circuit_of(width, first), circuit_of(width, second)]
    a, b = map(operator, circuits)
    phases = [Fraction(m, 8) for m in range(16) if np.allclose(a, np.exp(1j * np.pi * m / 8) * b)]
    paths = [
        saved(folder, name, circuit) for name, circuit in zip(("a.qasm", "b.qasm"), circuits, strict=True)
    ]
    result = equiv(*paths, up_to_phase=up_to_phase, derive=False)
    expected = bool(phases) if up_to_phase else phases == [0]
    assert (result.status, result.value) == (("proved", True) if expected else ("refuted", False))
    assert [result.phase] == (phases or [None])


@pytest.mark.parametrize("width", [2, 3])
def test_a_circuit_and_its_word_have_one_matrix(width):
    gate_set, random, circuits = BY_WIDTH[width], Random(0), []
    for name, gate in GATES.items():
        if gate.qubit_count <= width:
            angles, qubits = (
                random.choices([2, -2, 4], k=gate.angle_count),
                random.sample(range(width), gate.qubit_count),
            )
            circuits.append(
                circuit_of(width, [Instruction(name, angles, tuple(qubits)), Instruction("s", (), (0,))])
            )
    spelled = {index: word for index, circuit in enumerate(circuits) if (word := gate_set.word(circuit))}
    assert len(spelled) >= 25
    claims = (
        f"prove c{index} in {gate_set.presentation}: {word} = 1" for index, (_, word) in spelled.items()
    )
    spec = relcert.loads("\n".join([f'use "{gate_set.library}"', *claims]))._data
    size = range(2**width)
    matrices = [
        np.array([[complex(m[r, c]) for c in size] for r in size]) for m in spec.declared["Gates"].matrices
    ]
    for claim, (index, (power, _)) in zip(spec.claims, spelled.items(), strict=True):
        found = reduce(np.matmul, (matrices[letter] for letter in claim.subject["chains"][0][0]))
        assert np.allclose(np.exp(1j * np.pi * power / 8) * found, operator(circuits[index]))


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
    every = [
        Instruction(name, (1,) * gate.angle_count, tuple(range(gate.qubit_count)))
        for name, gate in GATES.items()
    ]
    question = {"first": circuit_of(5, every).to_json(), "second": circuit_of(5, every * 9).to_json()}
    (_, svg), (caption, _) = DRAWINGS["equivalent"](question, None)
    assert {"q[4]", "H", "T†", "RZ(π/4)"} <= set(ElementTree.fromstring(svg).itertext())
    assert "the first 300 of" in caption
