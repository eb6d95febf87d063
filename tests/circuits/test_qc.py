"""Reading `.qc` files."""

import pytest
from circuits.dense import write

from relcert import InputError, equiv
from relcert.formats.circuits import read_circuit

HEAD = "# a comment\n.v a b 0\n.i a, b\n.o a b\n\n"


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "c.qc").write_text(text)
        return read_circuit(tmp_path / "c.qc")

    return read_text


def test_leading_operands_are_controls(read):
    found = read(HEAD + "BEGIN\nH 0\nZd a b 0 # as Z\ntof a' 0\ntof b\nT* a\nP* b\nS a b\nEND\n")
    gates = " ".join(gate + "".join(map(str, qubits)) for gate, _, qubits in found.instructions)
    assert (gates, found.ancillas) == ("h2 ccz012 x0 cx02 x0 x1 tdg0 sdg1 cs01", (2,))


def test_a_subcircuit_is_a_gate(read):
    found = read(HEAD + "BEGIN flip(x, y)\ncnot y x\nEND flip\nBEGIN\nflip 0 a\nEND")
    assert found.instructions == (("cx", (), (0, 2)),)


def test_wires_that_are_no_inputs_start_in_zero(read, tmp_path):
    read(HEAD + "BEGIN\ntof a b 0\nS 0\ntof a b 0\nEND")
    result = equiv(tmp_path / "c.qc", write(tmp_path, "b.qasm", "qreg q[2]; cs q[0], q[1];"))
    assert result
    assert "with 0 on the first's q[2]" in result.summary


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("BEGIN\nQ a\nEND", "c.qc:7:1: error: the gate `Q` is not defined"),
        ("BEGIN\nH c\nEND", "`c` is not a wire"),
        ("BEGIN\ntof a a\nEND", "same wire twice"),
        ("BEGIN\nH\nEND", "needs a target"),
        ("BEGIN\nswap a\nEND", "takes 2 wires"),
        ("BEGIN\nH a\n", "no whole circuit"),
        ("BEGIN\nEND\nH a", "`H` is not read here"),
        ("BEGIN\nEND\nBEGIN\nEND", "one circuit"),
        (".c 1\nBEGIN\nEND", "`.c` is not read here"),
        (".i a\nBEGIN\nEND", "at most once"),
    ],
)
def test_the_rest_is_refused(read, text, message):
    with pytest.raises(InputError) as caught:
        read(HEAD + text)
    assert message in str(caught.value)
