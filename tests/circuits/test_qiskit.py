"""Qiskit's circuits as input: stand-ins with their attributes, and real ones if Qiskit is installed."""

import math
from types import SimpleNamespace

import pytest

from relcert import InputError, equiv


class Circuit:
    def __init__(self, num_qubits, *gates, global_phase=0.0, layout=None):
        self.num_qubits, self.num_clbits, self.global_phase = num_qubits, 1, global_phase
        self.layout = layout and SimpleNamespace(
            initial_index_layout=lambda: layout[0], final_index_layout=lambda: layout[1]
        )
        self.data = [
            SimpleNamespace(operation=op, qubits=on, clbits=[0][: op.name == "measure"]) for op, *on in gates
        ]

    def find_bit(self, bit):
        return SimpleNamespace(index=bit)


class Expression:
    def __init__(self, text, *names):
        self.text, self.parameters = text, [SimpleNamespace(name=name) for name in names]

    def __str__(self):
        return self.text


def gate(name, *params, definition=None):
    return SimpleNamespace(name=name, params=params, definition=definition)


def test_the_layout_and_the_global_phase_are_used_in_either_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    original = Circuit(2, (gate("t"), 0), (gate("cx"), 0, 1), (gate("measure"), 1))
    gates = (
        (gate("rz", math.pi / 4), 2),
        (gate("swap"), 0, 1),
        (gate("barrier"), 0),
        (gate("cx"), 2, 1),
        (gate("measure"), 1),
    )
    compiled = Circuit(3, *gates, global_phase=math.pi / 8, layout=([2, 0, 1], [2, 1]))
    assert equiv(original, compiled)
    assert equiv(compiled, original)
    assert not equiv(original, compiled, layout={"initial": [0, 2], "final": [1, 2]})
    assert list(tmp_path.iterdir()) == []


def test_a_gate_of_ones_own_is_read_by_its_definition_whatever_its_name():
    own = Circuit(1, (gate("h", definition=Circuit(1, (gate("x"), 0))), 0))
    assert equiv(own, Circuit(1, (gate("x"), 0)))
    assert not equiv(own, Circuit(1, (gate("h"), 0)))


def test_a_permutation_has_no_definition_but_is_known():
    swaps = Circuit(3, (gate("swap"), 1, 2), (gate("swap"), 0, 2))
    assert equiv(Circuit(3, (gate("permutation", [1, 2, 0]), 0, 1, 2)), swaps)


def test_parameters_are_symbols():
    first = Circuit(1, (gate("rz", Expression("2*θ[1] + θ[10] + 1.5707963267948966", "θ[1]", "θ[10]")), 0))
    parts = [(gate("rz", Expression(name, name)), 0) for name in ("θ[1]", "θ[10]", "θ[1]")]
    assert equiv(first, Circuit(1, *parts, (gate("s"), 0)), up_to_phase=True)
    assert not equiv(first, Circuit(1, *parts), up_to_phase=True)
    renamed = Circuit(1, (gate("rz", Expression("t", "t")), 0))
    assert "θ[10] and t are not shared" in equiv(first, renamed).notes[-1]


@pytest.mark.parametrize(
    ("circuit", "message"),
    [
        (Circuit(1, (gate("reset"), 0)), "a reset"),
        (Circuit(1, (gate("if_else"), 0)), "classical control"),
        (Circuit(1, (gate("measure"), 0), (gate("x"), 0)), "mid-circuit"),
        (Circuit(1, (gate("mystery"), 0)), "no definition"),
        (Circuit(1, (gate("rz", math.inf), 0)), "not a real number"),
        (Circuit(1, (gate("rz", Expression("pi", "pi")), 0)), "needs a name"),
        (42, "and not of the type int"),
    ],
)
def test_what_has_no_matrix_is_refused(circuit, message):
    with pytest.raises(InputError, match=message):
        equiv(circuit, Circuit(1))


def test_the_real_transpiler():
    qiskit = pytest.importorskip("qiskit")
    original = pytest.importorskip("qiskit.circuit.random").random_circuit(
        5, 6, max_operands=3, measure=True, seed=1
    )
    device = qiskit.transpiler.CouplingMap.from_line(7)
    compiled = qiskit.transpile(
        original, basis_gates=["rz", "sx", "x", "cx"], coupling_map=device, seed_transpiler=1
    )
    assert equiv(original, compiled, tolerance=1e-6)
