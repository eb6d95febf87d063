"""What compilers produce: wide circuits, layouts, ancillas, measurements, symbols and rounding."""

import json
from fractions import Fraction
from itertools import combinations
from random import Random

import numpy as np
import pytest
from circuits.dense import in_radians, operator, saved, write
from harness import prove, run

import relcert
from relcert import InputError, equiv

TOFFOLI = "h 2, cx 12, tdg 2, cx 02, t 2, cx 12, tdg 2, cx 02, t 1, t 2, h 2, cx 01, t 0, tdg 1, cx 01"
ROUTED = (
    "qreg q[3]; cx q[0],q[1]; cx q[1],q[2]; cx q[0],q[2];",
    "qreg q[3]; cx q[0],q[1]; cx q[1],q[2]; swap q[0],q[1]; cx q[1],q[2];",
)


@pytest.fixture
def pair(tmp_path):
    return lambda first, second: (write(tmp_path, "a.qasm", first), write(tmp_path, "b.qasm", second))


def arithmetic(width, count):
    """Random Toffoli gates, and the same by Clifford+T gates."""
    random = Random(0)
    triples = [random.sample(range(width), 3) for _ in range(count)]
    parts = list(map(str.split, TOFFOLI.split(",")))
    expanded = [(gate, [], [triple[int(p)] for p in places]) for triple in triples for gate, places in parts]
    return [("ccx", [], triple) for triple in triples], expanded


def test_hundreds_of_qubits_with_the_exact_phase(tmp_path):
    first, second = arithmetic(200, 600)
    a = saved(tmp_path, "a.qasm", 200, first)
    result = equiv(a, saved(tmp_path, "b.qasm", 200, second))
    assert (result.status, result.phase, result.kind) == ("proved", 0, "rotations")
    assert relcert.check(result.certificate)[0].summary == "a.qasm and b.qasm are equal"
    shifted = equiv(a, saved(tmp_path, "b.qasm", 200, second, "p(0.5) q[7]; rz(-0.5) q[7];"))
    assert (bool(shifted), shifted.to_json()["phase"]) == (False, "-0.25")


@pytest.mark.parametrize("faults", [[1], [4000], [4001], [900, 2502, 4207, 5003]])
def test_faults_are_found_wherever_they_are(tmp_path, faults):
    first, second = arithmetic(40, 400)
    second = [gate for place, gate in enumerate(second) if place not in faults]
    result = equiv(
        saved(tmp_path, "a.qasm", 40, first), saved(tmp_path, "b.qasm", 40, second), up_to_phase=True
    )
    assert (result.status, bool(result)) == ("refuted", False)
    assert "not equal, not even up to a global phase" in repr(result)


def test_nests_of_t_gates_are_seen_through(tmp_path):
    """The 15 parities of four qubits, each with a T, are the identity."""

    def parities(subsets, phase):
        ladders = [
            ([("cx", [], [qubit, qubits[0]]) for qubit in qubits[1:]], qubits[:1]) for qubits in subsets
        ]
        return [gate for ladder, target in ladders for gate in (*ladder, (phase, [], target), *ladder)]

    first, second, between = [], [], arithmetic(12, 10)[0]
    for start in range(8):
        subsets = [qubits for size in range(1, 5) for qubits in combinations(range(start, start + 4), size)]
        first, second = (
            first + parities(subsets[:8], "t") + between,
            second + parities(subsets[8:], "tdg") + between,
        )
    result = equiv(saved(tmp_path, "a.qasm", 12, first), saved(tmp_path, "b.qasm", 12, second))
    assert result
    assert '"nest"' in result.certificate.read_text()


def test_an_angle_too_small_for_floating_point(pair):
    paths = pair("qreg q[30]; h q; cp(pi/2^200) q[0], q[29];", "qreg q[30]; h q;")
    assert equiv(*paths, up_to_phase=True).status == "refuted"
    assert equiv(*paths, tolerance="1e-59")
    assert equiv(*paths, tolerance="1e-62").status == "refuted"


def test_symbols_stand_for_all_values(tmp_path):
    def ansatz(name, layer):
        body = "".join(layer.format(k, k + 1) for k in range(59))
        (tmp_path / name).write_text(
            f"OPENQASM 3; input float g; input float b; qubit[60] q; {body} rx(b) q;"
        )
        return tmp_path / name

    first = ansatz("a.qasm", "rzz(2*g) q[{0}], q[{1}];")
    result = equiv(
        first, ansatz("b.qasm", "cx q[{1}], q[{0}]; rz(g) q[{0}]; rz(g) q[{0}]; cx q[{1}], q[{0}];")
    )
    assert result.summary == "a.qasm and b.qasm are equal, for all real values of b, g"
    result = equiv(first, ansatz("b.qasm", "rzz(g + b) q[{0}], q[{1}];"))
    assert (result.status, result.summary.endswith("for some real values of b, g")) == ("refuted", True)


def test_a_rounded_coefficient_is_beyond_any_tolerance_at_some_value(tmp_path):
    for name, factor in (("a", "1.0/3"), ("b", "0.333333333333")):
        (tmp_path / name).write_text(f"OPENQASM 3; input float t; qubit q; rz({factor} * t) q;")
    assert equiv(tmp_path / "a", tmp_path / "b", tolerance=1e-3).status == "refuted"


def test_many_small_errors_add_up(pair):
    paths = pair("qreg q[40]; rz(0.001) q;", "qreg q[40];")
    assert [equiv(*paths, tolerance=tolerance).status for tolerance in (0.019, 0.021)] == [
        "refuted",
        "proved",
    ]


def test_physical_qubits_that_are_never_named_are_left_alone(tmp_path):
    for name, text in (("a", "h $0;"), ("b", "h $0; x $2; x $2;")):
        (tmp_path / name).write_text(f"OPENQASM 3; {text}")
    assert equiv(tmp_path / "a", tmp_path / "b", derive=False)
    assert equiv(tmp_path / "b", tmp_path / "a", derive=False)


def test_a_wrong_order_of_outputs_is_explained_and_a_layout_mends_it(pair, tmp_path):
    paths = pair(*ROUTED)
    finished = run("equiv", *paths)
    assert finished.returncode == 1
    assert (
        'only in the order of the outputs: pass --layout with {"initial": [0, 1, 2], "final": [1, 0, 2]}'
        in finished.stdout
    )
    (tmp_path / "layout.json").write_text('{"initial": [0, 1, 2], "final": [1, 0, 2]}')
    finished = run("equiv", *paths, "--layout", tmp_path / "layout.json", "--json")
    assert finished.returncode == 0
    assert "end on [1, 0, 2]" in json.loads(finished.stdout)["claims"][0]["statement"]


def test_the_order_is_explained_when_measurements_follow_it(pair):
    ends = [f"creg c[2]; measure q[{a}] -> c[0]; measure q[{b}] -> c[1];" for a, b in ((0, 1), (1, 0))]
    result = equiv(*pair(ROUTED[0] + ends[0], ROUTED[1] + ends[1]))
    assert result.summary == "a.qasm and b.qasm do not measure the same qubits into the same bits"
    assert '"final": [1, 0, 2]' in result.notes[0]


def test_a_larger_device_must_leave_its_other_qubits_clean(pair):
    layout = {"initial": [11, 3, 0, 1], "final": [11, 4]}  # Qiskit's `initial` goes on to the spare qubits
    first, second = "qreg q[2]; ch q[0], q[1];", "qreg q[12]; swap q[3], q[4]; ch q[11], q[4]; cx q[5], q[4];"
    assert "other qubits start and must end in 0" in equiv(*pair(first, second), layout=layout).summary
    assert equiv(*pair(first, second), layout=layout)
    assert equiv(*pair(first, second + "cx q[4], q[5];"), layout=layout).status == "refuted"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": {"initial": [0, 0, 1], "final": [0, 1, 2]}}, "repeats a qubit"),
        ({"layout": {"initial": [0, 1, 3], "final": [0, 1, 2]}}, "has the qubit 3"),
        ({"layout": {"initial": [0, 1], "final": [0, 1, 2]}}, "places 2 qubits"),
        ({"layout": {"initial": [0, 1, 2], "finale": [0, 1, 2]}}, "and no others"),
        ({"layout": {"final": [0, True, 2]}}, "a list of qubits"),
        ({"layout": "absent.json"}, "cannot read"),
        ({"ancillas": [3]}, "no qubit or register"),
        ({"tolerance": 0}, "must be a positive number"),
        ({"tolerance": "nan"}, "must be a positive number"),
        ({"tolerance": "1e999999999"}, "must be a positive number"),
    ],
)
def test_wrong_options_are_refused(pair, options, message):
    with pytest.raises(InputError, match=message):
        equiv(*pair(*ROUTED), **options)


@pytest.mark.parametrize("ancillas", [[20], ["anc"], "anc[0]"])
def test_a_clean_ancilla_that_one_circuit_lacks(pair, ancillas):
    start = "qreg q[20]; h q; rz(0.3) q;"
    paths = pair(
        start + "cp(pi/5) q[0], q[1];",
        start + "qreg anc[1]; ccx q[0], q[1], anc; p(pi/5) anc; ccx q[0], q[1], anc;",
    )
    assert equiv(*paths, ancillas=ancillas)
    assert equiv(*paths[::-1], ancillas=ancillas)
    with pytest.raises(InputError, match="--ancillas"):
        equiv(*paths)


def test_a_phase_before_a_measurement_counts_unless_phases_are_allowed(pair):
    start, end = "qreg q[20]; creg c[1]; ry(0.3) q;", "measure q[0] -> c[0];"
    paths = pair(f"{start} t q[0]; {end}", start + end)
    assert equiv(*paths).status == "refuted"
    assert "equal up to a phase for each outcome" in equiv(*paths, up_to_phase=True).summary
    assert equiv(*pair(f"{start} t q[1]; {end}", start + end), up_to_phase=True).status == "refuted"


def test_rounding_is_never_called_equality(pair):
    paths = pair("qreg q[1]; u1(1.5707963267948966) q[0];", "qreg q[1]; s q[0];")
    refuted, near = equiv(*paths), equiv(*paths, tolerance=1.1e-16)
    assert refuted.status == "refuted"
    assert any("rounding alone" in note for note in refuted.notes)
    assert near and "equal" not in near.summary
    assert 9.6e-18 < near.bound < 1e-17
    assert equiv(*paths, tolerance=9e-18).status == "refuted"


def test_a_constant_is_exact_and_has_a_value(pair):
    first = "qreg q[1]; rx(sqrt(2)) q[0]; rx(sqrt(2)) q[0];"
    assert equiv(*pair(first, "qreg q[1]; rx(sqrt(8)) q[0];"))
    paths = pair(first, "qreg q[1]; rx(2.828427124746) q[0];")
    assert (equiv(*paths).status, equiv(*paths, tolerance=1e-12).status) == ("refuted", "proved")


def in_euler_angles(gates, qubit):
    """A run of gates on one qubit as a compiler would write it: rz ry rz, in decimals."""
    (a, b), _ = (
        matrix := operator(1, in_radians([(name, angles, [0]) for name, angles, _ in gates]))
    ) / np.sqrt(np.linalg.det(matrix))
    total, difference = -2 * np.angle(a), -2 * np.angle(-b)
    angles = (total - difference) / 2, 2 * np.arctan2(abs(b), abs(a)), (total + difference) / 2
    return [
        (name, [repr(float(angle))], [qubit]) for name, angle in zip(("rz", "ry", "rz"), angles, strict=True)
    ]


def test_resynthesised_blocks_are_within_a_tolerance(tmp_path):
    """XX + YY commutes with equal Z rotations on both qubits, which this compiler moves across it."""
    random, first, second, width = Random(1), [], [], 16
    runs = [[("id", [], [qubit])] for qubit in range(width)]
    for _ in range(60):
        pair, shift, angle = (
            random.sample(range(width), 2),
            f"{random.random():.3f}",
            f"{random.random():.3f}",
        )
        for qubit in pair:
            own = [(name, [f"{random.random():.3f}"], [qubit]) for name in ("rx", "ry", "rx", "rz")]
            first += own
            second += in_euler_angles([*runs[qubit], *own, ("rz", [shift], [qubit])], qubit)
            runs[qubit] = [("rz", ["-" + shift], [qubit])]
        sides = [[(name, [], [qubit]) for qubit in pair] for name in ("s", "sdg")]
        block = [("rxx", [angle], pair), *sides[0], ("rxx", [angle], pair), *sides[1]]
        first, second = first + block, second + block
    second += [gate for run in runs for gate in run]
    a = saved(tmp_path, "a.qasm", width, first)
    assert equiv(a, saved(tmp_path, "b.qasm", width, second), tolerance=1e-10).bound < 1e-11
    result = equiv(a, saved(tmp_path, "b.qasm", width, second, "rz(1e-4) q[3];"), tolerance=1e-6)
    assert (result.status, result.bound) == ("refuted", Fraction(49, 10**6))


def test_a_spec_takes_the_same_options(pair, tmp_path):
    a, b = pair(
        "qreg q[2]; rz(0.785398) q[0];", "qreg q[2]; cx q[0], q[1]; t q[1]; cx q[0], q[1]; swap q[0], q[1];"
    )
    (tmp_path / "l.json").write_text('{"final": [1, 0]}')
    query = f'equivalent("{a}", "{b}", layout = "{tmp_path}/l.json", tolerance = 1e-6'
    results = prove(f"prove clean: {query}, ancillas = [1]) by circuit_rotations\nprove dirty: {query})")
    assert (results["clean"].status, results["dirty"].status) == ("proved", "refuted")


def test_a_limit_gives_unknown_which_is_not_true(pair):
    result = equiv(*pair("qreg q[20]; t q;", "qreg q[20]; t q;"), limits={"work": 10})
    assert (result.status, bool(result)) == ("unknown", False)
    assert "--limit work" in result.reason
