"""Random circuits, compiled in random ways, are decided as their dense matrices say."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest
from circuits.dense import embedding, in_radians, operator, phase_between, saved
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert import equiv
from relcert.algebra.circuits.gates import GATES
from relcert.solvers.circuits import matrices

QUARTERS = [f"{k}*pi/4" for k in range(-9, 10)]
ANGLES = [*QUARTERS[::2], "pi/8", "-3*pi/8", "pi/3", "0.3", "-1.25", "0.1*pi", "pi/4 + 0.5"]
CLIFFORD = ["h", "s", "sdg", "x", "y", "z", "sx", "cx", "cz", "cy", "swap"]


@pytest.fixture(autouse=True, scope="module")
def rotations_come_first():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matrices, "CHEAP", -1)
        yield


def random_gates(random, width, count, angles=ANGLES, names=GATES):
    names = [name for name in names if GATES[name].qubit_count <= width]
    chosen = [(name, *GATES[name]) for name in random.choices(names, k=count)]
    return [(name, random.choices(angles, k=k), random.sample(range(width), n)) for name, k, n in chosen]


def disturbed(random, gates, width, angles=ANGLES):
    """The gates after a small change, which may or may not keep the matrix."""
    gates, place, qubit = gates.copy(), random.randrange(len(gates)), random.randrange(width)
    match random.choice(["keep", "exchange", "insert", "diagonal", "phase"]):
        case "exchange":
            gates[place : place + 2] = gates[place : place + 2][::-1]
        case "insert":
            gates[place:place] = random_gates(random, width, 1, angles)
        case "diagonal":
            gates.insert(random.choice([0, len(gates)]), ("p", [random.choice(angles)], [qubit]))
        case "phase":
            angle = random.choice(angles)
            gates[place:place] = [("p", [angle], [qubit]), ("rz", [f"-({angle})"], [qubit])]
    return gates


def routed(random, gates, initial, device):
    places, placed = list(initial), []
    for name, angles, qubits in gates:
        if device > 1 and random.random() < 0.4:
            a, b = random.sample(range(device), 2)
            placed.append(("swap", [], [a, b]))
            places = [{a: b, b: a}.get(place, place) for place in places]
        placed.append((name, angles, [places[qubit] for qubit in qubits]))
    return placed, places


def agree_for_each_outcome(first, second, measured, device):
    outcomes = np.array([[row >> device - 1 - qubit & 1 for qubit in measured] for row in range(2**device)])
    chosen = [(outcomes == outcome).all(axis=1) for outcome in outcomes]
    return all(phase_between(first[rows], second[rows]) is not None for rows in chosen)


@pytest.mark.parametrize("name", GATES)
def test_each_gate_is_no_further_from_another_circuit_than_its_matrix(name, tmp_path):
    angle_count, width = GATES[name]
    gate = [(name, ["0.3", "pi/5", "-1.1", "2.0"][:angle_count], list(range(width)))]
    matrix = operator(width, in_radians(gate))
    other = [("u3", ["0.7", "0.2", "pi/3"], [0]), ("h", [], [width - 1])]
    paths = saved(tmp_path, "a.qasm", width, gate), saved(tmp_path, "b.qasm", width, other)
    eigenvalues = np.sort(np.angle(np.linalg.eigvals(matrix.conj().T @ operator(width, in_radians(other)))))
    spread = 2 * np.pi - np.diff([*eigenvalues, eigenvalues[0] + 2 * np.pi]).max()
    result = equiv(*paths, tolerance=1e-3)
    assert result.status == "refuted"
    assert 1e-3 < result.bound <= 2 * np.sin(spread / 4)


@settings(max_examples=150)
@given(seed=st.integers(0, 10**6))
def test_layouts_ancillas_and_measurements(seed, tmp_path_factory):
    random, folder = Random(seed), tmp_path_factory.mktemp("pair")
    width, angles, up_to_phase = (
        random.randint(1, 4),
        random.choice([QUARTERS, ANGLES]),
        random.random() < 0.5,
    )
    device = width + random.choice([0, 0, 1])
    first, initial = (
        random_gates(random, width, random.randint(1, 6), angles),
        random.sample(range(device), width),
    )
    second, final = routed(random, disturbed(random, first, width, angles), initial, device)
    ancillas, measured = ([q for q in range(width) if random.random() < 0.25] for _ in range(2))
    endings = [
        f"creg c[{width}];" + "".join(f"measure q[{places[q]}] -> c[{q}];" for q in measured)
        for places in (range(width), final)
    ]
    paths = (
        saved(folder, "a.qasm", width, first, endings[0]),
        saved(folder, "b.qasm", device, second, endings[1]),
    )
    inputs = embedding([q for q in range(width) if q not in ancillas], width)
    a = embedding(final, device) @ operator(width, in_radians(first)) @ inputs
    b = operator(device, in_radians(second)) @ embedding(initial, device) @ inputs
    phase, layout = phase_between(a, b), {"initial": initial, "final": final}
    expected = phase is not None and abs(phase) < 1e-9
    if up_to_phase:
        expected = agree_for_each_outcome(a, b, [final[q] for q in measured], device)
    result = equiv(*paths, up_to_phase=up_to_phase, layout=layout, ancillas=ancillas, derive=False)
    if result.status == "unknown" and expected and ancillas and measured:
        return  # a proof can use the clean ancillas or the phases of the outcomes, but not both
    assert (result.status, result.reason) == ("proved" if expected else "refuted", "")
    if result.phase is not None:
        assert np.isclose(np.exp(1j * np.pi * float(result.phase)), np.exp(1j * np.pi * phase))


@given(seed=st.integers(0, 10**6))
def test_the_phase_of_a_long_clifford_identity(seed, tmp_path_factory):
    """A Clifford operator to the power of its order is a phase, which no cancelling of gates reveals."""
    random, folder = Random(seed), tmp_path_factory.mktemp("pair")
    width = random.randint(1, 4)
    gates = random_gates(random, width, 25, names=CLIFFORD)
    matrix, identity = operator(width, gates), np.eye(2**width)
    powers = ((k, phase_between(np.linalg.matrix_power(matrix, k), identity)) for k in range(1, 200))
    order, phase = next((k, phase) for k, phase in powers if phase is not None)
    paths = saved(folder, "a.qasm", width, gates * order), saved(folder, "b.qasm", width, [])
    result = equiv(*paths, up_to_phase=True, derive=False)
    assert (result.kind, result.phase) == ("rotations", Fraction(round(4 * phase) % 8, 4))


@settings(max_examples=20)
@given(seed=st.integers(0, 10**6))
def test_bounds_enclose_the_distance(seed, tmp_path_factory):
    random, folder = Random(seed), tmp_path_factory.mktemp("pair")
    width = random.randint(1, 4)
    first = [("rx", ["0.4"], [0]), *random_gates(random, width, 6)]
    second = [
        (name, [f"{a} + {random.uniform(-1, 1) * 1e-5!r}" for a in angles], on) for name, angles, on in first
    ]
    quotient = operator(width, in_radians(first)).conj().T @ operator(width, in_radians(second))
    distance = 2 * np.sin(np.ptp(np.angle(np.linalg.eigvals(quotient))) / 4)
    paths = saved(folder, "a.qasm", width, first), saved(folder, "b.qasm", width, second)
    above, below = (equiv(*paths, tolerance=f"{distance * factor:.3g}") for factor in (20, 0.2))
    assert (above.status, below.status) == ("proved", "refuted")
    assert below.bound <= distance * (1 + 1e-6) and distance * (1 - 1e-6) <= above.bound
