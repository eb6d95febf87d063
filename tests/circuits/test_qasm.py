"""Reading OpenQASM 2 and 3."""

import math
from fractions import Fraction

import numpy as np
import pytest
from circuits.dense import FIXED, X, matrix_of, operator, p, u

from relcert import InputError
from relcert.formats.circuits import read_circuit

HEAD = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\n'


HEAD_3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[3] q;\n'


@pytest.fixture
def circuit(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "c.qasm").write_bytes(text.encode(encoding))
        return read_circuit(tmp_path / "c.qasm")

    return read_text


@pytest.fixture
def read(circuit):
    """The gates, with their angles as a certificate has them: an integer counts pi/4."""
    return lambda *given: [
        (gate, tuple(angle.to_json() for angle in angles), qubits)
        for gate, angles, qubits in circuit(*given).instructions
    ]


def test_registers_follow_each_other_and_broadcast(read):
    found = read(HEAD + "creg c[2]; qreg r[2]; cx q, r; barrier q, r; CX r[1], q; id() q[1]; u0(1) q;")
    assert [qubits for _, _, qubits in found] == [(0, 2), (1, 3), (3, 0), (3, 1), (1,)]


def test_defined_gates_nest_and_hide_standard_ones(read):
    text = "gate s(t) a { u1(t/2) a; }\ngate two(t) a, b { s(2*t) b; barrier a; cx b, a; }"
    assert read(HEAD + text + "two(pi/4) q[1], q[0];") == [("u1", (1,), (0,)), ("cx", (), (0, 1))]


def test_words_that_version_3_reserves_are_names(read):
    text = "qreg input[1]; qreg ctrl[1]; gate inv(angle) in, bit { cp(angle) in, bit; } inv(pi) input, ctrl;"
    assert read(text) == [("cp", (4,), (0, 1))]


@pytest.mark.parametrize(
    ("angle", "quarters"),
    [
        *[("-pi/4", -1), ("pi*0.25", 1), (".5*π", 2), ("25e-2*pi", 1), ("0.0", 0), ("pi/2^2", 1)],
        *[("+pi", 4), ("pi * +1e+0", 4), ("pi - +pi/2", 2)],
        *[("-2^2*pi", -16), ("pi+pi/2-pi/4", 5), ("pi*pi/pi", 4), ("pi*-0.75", -3), ("2^-1*pi", 2)],
    ],
)
def test_angles_are_exact(read, angle, quarters):
    assert read(f"{HEAD}p({angle}) q[0];") == [("p", (quarters,), (0,))]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(read, encoding):
    text = f"// café; {{\n{HEAD}/* x q[1];\n*/ h\tq[0] ; // x q[1];".replace("\n", "\r\n")
    assert read(text, encoding) == [("h", (), (0,))]


def test_other_files_are_included(read, tmp_path):
    (tmp_path / "mine.inc").write_text("gate flip a { x a; }")
    assert read(HEAD + 'include "mine.inc"; flip q[1];') == [("x", (), (1,))]


DOUBLING = "gate g0 a { }" + "".join(f"gate g{k + 1} a {{ g{k} a; g{k} a; }}" for k in range(30))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("creg c[2]; x q[0]; measure q -> c; x q[0];", "mid-circuit measurement"),
        ("creg c[1]; measure q[0] -> c[0]; measure q[1] -> c[0];", "overwrites"),
        ("creg c[1]; measure q -> c;", "differ in size"),
        ("measure q[0] -> c[0];", "`c` is not a classical register"),
        ("reset q;", "a reset"),
        ("if(c==1) x q[0];", "a classical condition"),
        ("gate g(t) a { rz(1/t) a; }\n\ng(0) q[0];", "in the gate applied on line 6"),
        ("gate g a { rz(t) a; }", "`t` is not a parameter"),
        ("rz(sqrt(-1)) q[0];", "not a real number"),
        ("rz(tan(pi/2)) q[0];", "not a real number"),
        ("rz(exp(exp(99))) q[0];", "too large"),
        ("rz(sinh(1)) q[0];", "cannot be evaluated"),
        ("s q[0]; gate s a { x a; }", "defined twice"),
        ("gate s a { s a; }", "by means of itself"),
        ("gate CX a, b { }", "built in"),
        ("gate g(pi) a { u1(pi) a; }", "`pi` is reserved"),
        ("barrier nosuch[7];", "not a quantum register"),
        ("gate g a { barrier b; }", "the qubits within `g`"),
        ("creg q[1];", "declared twice"),
        ("cx q[0], q[1],;", "not a statement"),
        ("rz(pi/0) q[0];", "divides by zero"),
        ("rz(theta) q[0];", "`theta` is not a parameter"),
        ("rz(9^64^64) q[0];", "an exponent must be"),
        ("rz((9^64)^64) q[0];", "too large"),
        ("qreg r[9999];", "10001 qubits, and the limit is 10,000"),
        ("qreg q[1];", "declared twice"),
        ("qreg r[0];", "at least 1"),
        ("qreg r;", "needs its size"),
        ("hh q[0];", "`hh` is not defined"),
        ("gate g a { g a; }", "`g` is not defined"),
        ("gate g a { x q[0]; }", "the qubits within `g` are a"),
        ("gate g a, a { }", "share a name"),
        ("gate g a { } gate g a { }", "defined twice"),
        ("opaque g(t) a; g(pi) q[0];", "opaque"),
        ("cx q[0];", "takes 2 qubits, not 1"),
        ("rz q[0];", "takes 1 angle, not 0"),
        ("cx q[0], q[0];", "same qubit twice"),
        ("x q[2];", "from 0 to 1"),
        ("x q[-1];", "from 0 to 1"),
        ("x r[0];", "not a quantum register"),
        ("qreg r[3]; cx q, r;", "differ in size"),
        ("h q[0]\nx q[1];", "is a `;` missing?"),
        ("barrier q\nx q[1];", "is a `;` missing?"),
        ("gate g a { barrier a\nx a; }", "is a `;` missing?"),
        ('include "qelib1.inc" { x q; }', "only the definition of a gate has braces"),
        ("h q[0]", "does not end"),
        ("gate g a { x a;", "does not end"),
        ("/* h q[0];", "never closed"),
        ("h q[0] $;", "not a statement"),
        ("ctrl @ x q[0], q[1];", "not a statement"),
        ("OPENQASM 3.0;", "the version is stated once"),
        ('include "absent.inc";', "cannot read"),
        ('include "c.qasm";', "included twice"),
        pytest.param(DOUBLING + "g30 q[0];", "limit of 2,000,000 gates", id="doubling"),
    ],
)
def test_what_cannot_be_compared_is_refused_at_its_line(read, text, message, capsys):
    with pytest.raises(InputError) as caught:
        read(HEAD + text)
    assert message in str(caught.value)
    assert caught.value.span.line == 4
    assert capsys.readouterr().err == ""


def test_a_file_with_no_qubits_is_refused(read):
    with pytest.raises(InputError, match="declares no qubits"):
        read("")


def test_a_statement_in_which_the_parser_finds_no_token(read):
    with pytest.raises(InputError, match=":4:"):
        read(HEAD + "/+/ x q[0];")


@pytest.mark.parametrize(
    ("angle", "written"),
    [
        ("pi/8", {"pi": [1, 8]}),
        ("0.7853981633974483", {"1": [7853981633974483, 10**16]}),
        ("pi/3 - 1e-2", {"1": [-1, 100], "pi": [1, 3]}),
        ("2*acos(sqrt(1/2)) + ln(1)", 2),
        ("pi * sin(pi/6) * sqrt(2)^2", 4),
        ("sqrt(8)", {"sqrt(2)": [2, 1]}),
    ],
)
def test_other_angles_are_exact_too(read, angle, written):
    assert read(f"{HEAD}rz({angle}) q[0];") == [("rz", (written,), (0,))]


def test_a_constant_comes_with_its_value(circuit):
    found = circuit(HEAD + "rz(sqrt(2)) q[0]; rz(cos(0.3) / (1 + pi) + exp(1) * pi^2) q[0];")
    constants = dict(found.constants)
    assert abs(constants["sqrt(2)"] ** 2 - 2) < Fraction(1, 10**42)
    radians = (
        found.instructions[1].angles[0].radians({unit: float(value) for unit, value in constants.items()})
    )
    assert radians == pytest.approx(math.cos(0.3) / (1 + math.pi) + math.e * math.pi**2)


def test_a_measurement_is_final_if_its_own_qubit_is_done(circuit):
    found = circuit(
        HEAD + "creg a[1]; creg b[2]; measure q[1] -> b[1]; h q[0]; barrier q; measure q[0] -> a[0];"
    )
    assert found.measured == ((0, 0), (1, 2))


@pytest.mark.parametrize("name", ["qelib1.inc", "own/qelib1.inc"])
def test_a_library_of_ones_own_is_read_unless_it_is_the_standard_one(read, tmp_path, name):
    (tmp_path / "own").mkdir()
    text = f'include "{name}"; qreg q[1]; rz(pi) q;'
    (tmp_path / name).write_text("gate rz(t) a { U(0, 0, t) a; }")
    assert read(text) == [("rz", (4,), (0,))]
    (tmp_path / name).write_text("gate rz(t) a { U(t, 0, 0) a; }")
    assert read(text) == [("u", (4, 0, 0), (0,))]


def test_the_library_of_quantinuum(read):
    assert read('include "hqslib1.inc"; qreg q[2]; ZZ q[0], q[1]; Rz(pi) q[1];') == [
        ("rzz", (2,), (0, 1)),
        ("rz", (4,), (1,)),
    ]


def test_doubtful_readings_are_warned_of(circuit):
    assert "hides the standard gate `h`" in circuit(HEAD + "gate h a { x a; }").warnings[0].message
    assert "not rounded down" in circuit(HEAD_3 + "rz(1/2 * pi) q[0];").warnings[0].message


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("for int i in [0:1] { cx q[i], q[i + 1]; }", "cx q[0], q[1]; cx q[1], q[2];"),
        (
            "for uint[8] i in [2:-2:0] for k in {1, 2} p(k * pi) q[i];",
            "p(pi) q[2]; p(tau) q[2]; p(pi) q[0]; p(tau) q[0];",
        ),
        ("const int n = 2; float[64] a = π / 2**n; rx(a) q[n]; x q[-3];", "rx(pi/4) q[2]; x q[0];"),
        (
            "let r = q[2] ++ q[0:1]; h r[{0, 2}]; cx q[:1], q[2];",
            "h q[2]; h q[1]; cx q[0], q[2]; cx q[1], q[2];",
        ),
        ("box { cphase(pi) q[0], q[1]; } delay[10ns] q; barrier;", "cp(pi) q[0], q[1];"),
        (
            "ctrl(2) @ x q[0], q[1], q[2]; inv @ t q[0]; pow(2) @ h q[1];",
            "ccx q[0], q[1], q[2]; tdg q[0]; h q[1]; h q[1];",
        ),
    ],
)
def test_version_3_is_expanded(read, text, plain):
    assert read(HEAD_3 + text) == read(HEAD_3 + plain)


def controlled(matrix, on=1):
    return np.kron(np.diag([on, 1 - on]), np.eye(len(matrix))) + np.kron(np.diag([1 - on, on]), matrix)


OWN = np.exp(0.2j) * operator(2, [("u3", (1, 2, 3), (0,)), ("swap", (), (0, 1)), ("rzz", (0.5,), (0, 1))])


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("negctrl @ ctrl @ U(1, 2, 3) q[0], q[1], q[2];", controlled(controlled(u(1, 2, 3)), on=0)),
        ("ctrl @ inv @ own q[0], q[1], q[2];", controlled(OWN.conj().T)),
        ("pow(-2) @ negctrl @ own q[0], q[1], q[2];", controlled(np.linalg.matrix_power(OWN, -2), on=0)),
        ("ctrl @ gphase(0.4) q[0]; gphase(1);", np.exp(1j) * np.kron(p(0.4), np.eye(4))),
        ("pow(0.5) @ ccx q[0], q[1], q[2];", controlled(controlled(FIXED["sx"]))),
        ("pow(0.5) @ p(3*pi/2) q[2];", np.kron(np.eye(4), p(-np.pi / 4))),
        ("pow(0.5) @ y q[2]; pow(0.5) @ y q[2]; z q[2];", np.kron(np.eye(4), -1j * X)),
        ("ctrl @ inv @ cu(1, 2, 3, 4) q[0], q[1], q[2];", controlled(controlled(u(1, 2, 3, 4).conj().T))),
    ],
)
def test_modifiers_have_their_matrices(circuit, text, matrix):
    own = "gate own a, b { gphase(0.2); U(1, 2, 3) a; swap a, b; rzz(0.5) a, b; }"
    assert np.allclose(matrix_of(circuit(HEAD_3 + own + text)), matrix)


def test_version_3_needs_no_version_line(circuit):
    found = circuit(
        'include "stdgates.inc";\nqubit a; qubit[2] b; bit[2] c; cx a, b; c = measure b; bit d = measure a;'
    )
    assert (found.width, found.measured) == (3, ((0, 2), (1, 0), (2, 1)))


def test_inputs_are_symbols(read):
    found = read(HEAD_3 + "input float[64] a; input angle b; rz(2 * (a + 0.5) - pi * a * b) q[0];")
    assert found == [("rz", ({"1": [1, 1], "a": [2, 1], "a*b*pi": [-1, 1]},), (0,))]


def test_physical_qubits(circuit):
    found = circuit("OPENQASM 3; bit[1] c; cx $4, $1; c[0] = measure $4;")
    assert (found.width, found.is_on_device, found.measured) == (5, True, ((4, 0),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rz(2^2) q[0];", "exclusive or"),
        ("input float a; rz(sin(a)) q[0];", "not a polynomial"),
        ("input float a; rz(sqrt(2) * a) q[0];", "not a polynomial"),
        ("input int n;", "must be a `float`"),
        ("float a = 1; a = 2;", "a variable that changes"),
        ("const angle a = 3 * pi;", "would change this value"),
        ("const uint[2] n = 4;", "does not fit"),
        ("bit c; while (c) { x q[0]; }", "classical control"),
        ("def f(qubit a) { x a; }", "`def` is not read"),
        ("ctrl @ x q[0];", "takes 2 qubits, not 1"),
        ("pow(0.5) @ swap q[0], q[1];", "not whole"),
        ("pow(10**9) @ x q[0];", "limit of 2,000,000"),
        ("for int i in [0:10**9] { }", "limit of 2,000,000"),
        ("for int i in [0:0:1] { }", "a step that is not 0"),
        ("for int i in [0:1] { qubit a; }", "cannot stand in a loop"),
        ("x q[1:3];", "from 0 to 2"),
        ("x $0;", "cannot be mixed"),
        ("measure q[0];", "needs a bit"),
    ],
)
def test_what_version_3_has_beyond_that_is_refused(read, text, message):
    with pytest.raises(InputError) as caught:
        read(HEAD_3 + text)
    assert message in str(caught.value)
    assert caught.value.span.line == 4
