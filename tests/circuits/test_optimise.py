"""`relcert optimise`: the T-count falls, and the file has the matrix that it should."""

import json
from fractions import Fraction
from itertools import combinations_with_replacement
from random import Random

import numpy as np
import pytest
from circuits.dense import in_radians, matrix_of, operator, phase_between, saved, write
from harness import finished, run
from hypothesis import given
from hypothesis import strategies as st

import relcert
from relcert import InputError
from relcert.algebra.circuits.gates import GATES
from relcert.api.optimising import optimise
from relcert.formats.circuits import read_circuit
from relcert.solvers.circuits.todd import Todd

CLIFFORD_T = {"h", "s", "sdg", "t", "tdg", "x", "z", "cx"}
NAMES = [
    "h",
    "y",
    "t",
    "tdg",
    "s",
    "sx",
    "cx",
    "cz",
    "cy",
    "ch",
    "cs",
    "swap",
    "rz",
    "ry",
    "u3",
    "cswap",
    "rccx",
]


def multiplier(degree):
    """Adds a b to c in GF(2^degree), for x^degree + x + 1."""
    a, b, c = (range(k * degree, (k + 1) * degree) for k in range(3))
    products = [(i, j) for i in range(degree) for j in range(degree)]
    high = [("ccx", [], [a[i], b[j], c[i + j - degree]]) for i, j in products if i + j >= degree]
    folding = [("cx", [], [c[k], c[k + 1]]) for k in reversed(range(degree - 1))]
    return high + folding + [("ccx", [], [a[i], b[j], c[i + j]]) for i, j in products if i + j < degree]


@given(seed=st.integers(0, 10**6))
def test_the_output_has_the_matrix_of_the_input(seed, tmp_path_factory):
    random, folder = Random(seed), tmp_path_factory.mktemp("optimise")
    width = random.randint(3, 6)
    gates = [
        (
            name,
            [f"{random.randint(-8, 8)}*pi/4" for _ in range(GATES[name][0])],
            random.sample(range(width), GATES[name][1]),
        )
        for name in random.choices(NAMES + ["ccz", "ccx", "cx"] * random.choice([1, 20]), k=16)
    ]
    result = optimise(saved(folder, "in.qasm", width, gates), folder / "out.qasm")
    written = read_circuit(folder / "out.qasm")
    names = [gate for gate, _, _ in written.instructions]
    assert result and set(names) <= CLIFFORD_T
    assert result.t_count[0] >= result.t_count[1] == names.count("t") + names.count("tdg")
    assert result.two_qubit_count[1] == names.count("cx")
    phase = phase_between(operator(width, in_radians(gates)), matrix_of(written))
    assert np.isclose(np.exp(1j * np.pi * phase), np.exp(1j * np.pi * float(result.phase)))
    assert result.phase * 4 % 1 in (0, Fraction(1, 2)) and (
        result.phase == 0 or result.phase.denominator == 8
    )


@given(st.sets(st.integers(1, 63), min_size=8))
def test_todd_keeps_the_cubic_form(vectors):
    def moments(chosen):
        masks = [1 << a | 1 << b | 1 << c for a, b, c in combinations_with_replacement(range(6), 3)]
        return [sum(vector & mask == mask for vector in chosen) % 2 for mask in masks]

    found = finished(Todd(sorted(vectors), 0, 10**6).run())
    assert moments(found) == moments(vectors)
    assert len(found) <= min(len(vectors), 21)  # more vectors than quadratic forms always allow a move


def test_todd_goes_beyond_merging(tmp_path):
    source = saved(tmp_path, "in.qasm", 12, multiplier(4))
    merged, best = (optimise(source, tmp_path / "out.qasm", todd=todd) for todd in (False, True))
    assert (merged.t_count, merged.two_qubit_count[0]) == ((112, 68), 99)
    assert merged.two_qubit_count[1] <= 99
    assert best.t_count[1] <= 49 and best.two_qubit_count[1] <= 250
    assert relcert.equiv(source, tmp_path / "out.qasm")


@pytest.mark.parametrize("spelling", ["optimise", "optimize"])
def test_the_command_keeps_measurements_and_certifies_the_file(tmp_path, spelling):
    write(
        tmp_path,
        "in.qasm",
        "qreg Q[2]; creg h[2]; u1(pi/8) Q[0]; cx Q[0], Q[1]; u1(3*pi/8) Q[0]; measure Q -> h;",
    )
    finished = run(spelling, "in.qasm", "-o", "out.qasm", "--json", cwd=tmp_path)
    (claim,) = json.loads(finished.stdout)["claims"]
    assert (finished.returncode, claim["t_count"]) == (0, {"before": 2, "after": 0})
    assert (tmp_path / "out.qasm").read_text().endswith("measure q[1] -> h_[1];\n")
    assert relcert.check(tmp_path / "out.certs")[0].summary.startswith("in.qasm and out.qasm are equal")


def test_nothing_is_written_unless_it_is_proved(tmp_path):
    source, target = saved(tmp_path, "in.qasm", 12, multiplier(4)), write(tmp_path, "out.qasm", "// kept")
    assert optimise(source, target, todd=False, limits={"work": 10}).status == "unknown"
    with pytest.raises(InputError, match="overwrite the input"):
        optimise(source, source)
    with pytest.raises(InputError, match=r"gate 2 of in.qasm, `rz` on q\[0\], leaves a rotation by 0.3"):
        optimise(write(tmp_path, "in.qasm", "qreg q[1]; h q; rz(0.3) q;"), target)
    assert target.read_text().endswith("// kept")
