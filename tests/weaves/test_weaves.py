"""`weave`, against the floating-point matrices that `braid_generators` reports."""

import json
from fractions import Fraction
from functools import reduce
from itertools import product
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import certificate, input_error, prove, values

import relcert
from relcert import InputError
from relcert.display.weaves import DRAWINGS

LIBRARY = 'use "anyons"\n'
X = "[[0, 1], [1, 0]]"


def operator_distance(u, gate):
    """By the eigenvalues, where the checker uses the trace."""
    first, second = np.linalg.eigvals(np.linalg.inv(gate) @ u)
    return 2 * np.sin(abs(np.angle(first / second)) / 4)


@pytest.mark.parametrize(
    ("space", "target", "gate", "tolerance", "options"),
    [
        ("Fibonacci, tau, tau", f"zeta(4) * {X}", [[0, 1j], [1j, 0]], "1e-2", ""),
        ("Fibonacci, tau, tau", f"zeta(4) * {X}", [[0, 1j], [1j, 0]], "1e-3", ""),
        ("Fibonacci, tau, tau", "[[1, 1], [1, -1]] * 10^400", [[1, 1], [1, -1]], "1/50", ""),
        ("Fibonacci, tau, tau", "diag(1, zeta(8))", np.diag([1, 1j**0.5]), "0.005", ", any_braid = true"),
        ("SU2(5), [1], [1]", "[[0.6, 0.8], [-0.8, 0.6]]", [[0.6, 0.8], [-0.8, 0.6]], "1e-2", ""),
        ("SU2(2), [1], [1]", "[[1, 1], [1, -1]]", [[1, 1], [1, -1]], "0", ", any_braid = true"),
        ("Fibonacci, tau, tau", X, [[0, 1], [1, 0]], "7", ""),
    ],
)
def test_the_bounds_hold_of_the_reported_matrices(space, target, gate, tolerance, options):
    found = values(
        f"{LIBRARY}compute g: braid_generators({space}, 3)\n"
        f"compute w: weave({space}, {target}, {tolerance}{options})"
    )
    sigmas, weave = np.array(found["g"]["matrices"]) @ [1, 1j], found["w"]
    u = reduce(np.matmul, [np.linalg.matrix_power(sigmas[i - 1], k) for i, k in weave["powers"]], np.eye(2))
    low, high = map(Fraction, weave["bounds"])
    assert operator_distance(u, np.array(gate)) == pytest.approx(weave["distance"], abs=1e-9)
    assert high - Fraction(1, 10**9) < low <= high <= Fraction(tolerance)
    assert weave["length"] == len(weave["word"]) == sum(abs(k) for _, k in weave["powers"])
    assert options or all(k % 2 == 0 for _, k in weave["powers"])


def test_the_charge_may_be_left_out_and_the_weave_is_drawn():
    head = certificate(f"{LIBRARY}compute w: weave(Fibonacci, tau, tolerance = 0.01, target = {X})")[0]
    [(_, picture)] = DRAWINGS["weave"](head["question"], head["value"])
    assert len(head["value"]["word"]) == 20
    assert len(ElementTree.fromstring(picture).findall(".//{*}path")) == 3


def test_unreachable_gates_are_unknown():
    results = prove(
        f"{LIBRARY}compute t: weave(SU2(2), [1], diag(1, zeta(8)), 0.1)\n"
        f"compute x: weave(Fibonacci, tau, {X}, 1e-9) by meet(max_braids = 100)"
    )
    assert "only 4 gates" in results["t"].reason
    assert "max_braids" in results["x"].reason


def test_a_space_that_is_no_qubit_is_refused():
    with pytest.raises(InputError, match="dimension 1"):
        prove(f"{LIBRARY}compute w: weave(Fibonacci, tau, one, {X}, 0.1)")


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("[[1, 1], [0, 1]], 0.1)", "not a multiple of a unitary"),
        ("[[0, 0], [0, 0]], 0.1)", "not a multiple of a unitary"),
        ("identity(3), 0.1)", "not 3 x 3"),
        ("2, 0.1)", "expected a matrix"),
        (f"{X}, -0.1)", "cannot be negative"),
        (f"{X}, sqrt(2))", "a rational number"),
        (f"{X})", "needs its argument `tolerance`"),
        (f"{X}, 0.1) = 3", "not compared with a value"),
    ],
)
def test_bad_input(rest, message):
    assert message in str(input_error(f"{LIBRARY}prove w: weave(Fibonacci, tau, {rest}"))


def test_another_word_that_fits_is_not_refuted():
    claim = "weave(Fibonacci, tau, identity(2), 1e-2).word = [1 for k in 1..10]"
    assert prove(f'use "anyons"\nprove w: {claim}')["w"].status == "unknown"


def test_replay_notices_a_weave_in_another_gauge(tmp_path):
    """Negating one basis vector turns a weave for Z H Z into one for Hadamard's H."""
    text = 'use "anyons"\ncompute w: weave(Fibonacci, tau, {}, 1/20)'
    relcert.loads(text.format("[[1, -1], [-1, -1]]")).prove(tmp_path)
    records = list(map(json.loads, (tmp_path / "w.cert").read_text().splitlines()))
    first, _, (_, _, symbols), _, weave, _ = records

    def negated(number):
        return [number[0], *(-c for c in number[1:])]

    for table, position in product(("F", "F_inverse"), (12, 13)):  # off the diagonal of F[tau,tau,tau,tau]
        symbols["numbers"].append(negated(symbols["numbers"][symbols[table][position]]))
        symbols[table][position] = len(symbols["numbers"]) - 1
    for matrix in (first["value"]["generators"]["matrices"][1], first["question"]["target"]["matrix"]):
        for entry in (matrix[0][1], matrix[1][0]):
            entry[1] = negated(entry[1])
    weave[1] = first["question"]
    (tmp_path / "w.cert").write_text("".join(json.dumps(record) + "\n" for record in records))
    (checked,) = relcert.check(tmp_path)
    assert checked.status == "proved", checked.reason
    assert "sigma_2 = " in checked.statement[1]
    spec = relcert.loads(text.format("[[1, 1], [1, -1]]"))
    (replayed,) = spec.replay(tmp_path)
    assert (replayed.status, "another gauge" in replayed.reason) == ("stale", True)
    assert [result.status for result in (*spec.prove(tmp_path), *spec.replay(tmp_path))] == ["proved"] * 2
