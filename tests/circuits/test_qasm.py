"""Reading OpenQASM 2."""

import pytest

from relcert import InputError
from relcert.formats.qasm.reading import read_circuit

HEAD = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\n'


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "c.qasm").write_bytes(text.encode(encoding))
        return list(read_circuit(tmp_path / "c.qasm").instructions)

    return read_text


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
        ("measure q[0] -> c[0];", "a measurement"),
        ("reset q;", "a reset"),
        ("if(c==1) x q[0];", "a classical condition"),
        ("rz(pi/8) q[0];", "the angle pi/8 is not a multiple of pi/4"),
        ("u1(0.7853981633974483) q[0];", "if pi/4 is meant"),
        ("u1(0.25000000000000000001*pi) q[0];", "not a multiple of pi/4"),
        ("gate g(t) a { rz(t/2) a; }\n\ng(pi/4) q[0];", "in the gate applied on line 6"),
        ("rz(sin(pi)) q[0];", "cannot be evaluated exactly"),
        ("rz(pi/0) q[0];", "divides by zero"),
        ("rz(theta) q[0];", "`theta` is not a parameter"),
        ("rz(9^64^64) q[0];", "an exponent must be"),
        ("rz((9^64)^64) q[0];", "too large"),
        ("qreg r[9];", "11 qubits, and the limit is 10"),
        ("qreg q[1];", "declared twice"),
        ("qreg r[0];", "not a statement"),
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
        ("OPENQASM 3.0;", "only OpenQASM 2"),
        ('include "absent.inc";', "cannot read"),
        ('include "c.qasm";', "included twice"),
        pytest.param(DOUBLING + "g30 q[0];", "limit of 200,000 gates", id="doubling"),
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
