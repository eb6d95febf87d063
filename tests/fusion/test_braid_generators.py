"""Braid generators, the models that they give, and the Python API."""

import numpy as np
import pytest
import sympy
from harness import ROOT, input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.api.fusion import braid_generators
from relcert.errors import Undecided

LIBRARIES = 'use "anyons"\nuse "braid"\n'


def generators(arguments):
    value = values(f"{LIBRARIES}compute b: braid_generators({arguments})")["b"]
    return value, [np.array(matrix) @ [1, 1j] for matrix in value["matrices"]]


def test_fibonacci_as_in_the_paper():
    value, (first, second) = generators("Fibonacci, tau, tau, 3")
    assert value["basis"] == [[1], [0]]
    assert np.allclose(first, np.diag(np.exp(np.array([3j, -4j]) * np.pi / 5)))
    z = 0.242934 + 0.747674j
    assert np.allclose(second * second.T, np.array([[-0.618034, z], [z, -0.5 + 0.363271j]]) ** 2, atol=1e-5)


@settings(max_examples=25)
@given(st.sampled_from(["A1, 3", "A1, 4", "A2, 2", "G2, 2", "A2, 3"]), st.data(), st.integers(1, 6))
def test_generators_are_unitary_and_the_full_twist_is_the_known_scalar(ring, data, m):
    modular = values(f"compute m: modular_data(quantum_group({ring}))")["m"]
    rank, theta = modular["rank"], [np.exp(2j * np.pi * float(sympy.Rational(h))) for h in modular["twists"]]
    rules = np.zeros((rank,) * 3, int)
    for a, b, c, n in modular["fusion"]:
        rules[a, b, c] = rules[b, a, c] = n
    a, m = data.draw(st.integers(0, rank - 1)), min(m, 4) if ring in ("G2, 2", "A2, 3") else m
    counts = np.linalg.matrix_power(rules[a], m)[0]
    b = data.draw(st.sampled_from(np.flatnonzero(counts).tolist()))
    value, matrices = generators(
        f"quantum_group({ring}), {modular['labels'][a]}, {modular['labels'][b]}, {m}"
    )
    cycle = identity = np.identity(counts[b])
    assert (value["dimension"], len(matrices)) == (counts[b], m - 1)
    assert {len(labels) for labels in value["basis"]} == {max(m - 2, 0)}
    for matrix in matrices:
        assert np.allclose(matrix @ matrix.conj().T, identity)
        cycle = cycle @ matrix
    assert np.allclose(np.linalg.matrix_power(cycle, m), theta[b] / theta[a] ** m * identity)


def test_an_empty_space_says_so():
    result = prove(LIBRARIES + "compute b: braid_generators(Ising, sigma, one, 5)")["b"]
    assert (result.value["dimension"], "is the zero space" in result.statement[0]) == (0, True)
    error = input_error(LIBRARIES + "model M of Braid(3) = braid_generators(Ising, sigma, 1, 3)")
    assert "zero space" in error.message


def test_the_example_of_section_4_is_proved_and_replays(tmp_path):
    spec = relcert.load(ROOT / "examples/anyons.rel")
    assert {result.status for result in spec.prove(tmp_path) + spec.replay(tmp_path)} == {"proved"}
    assert '["cite","symbols"' in (tmp_path / "generators.cert").read_text()


def test_images_of_models():
    results = prove(
        LIBRARIES
        + """
        model Five of Braid(4) = braid_generators(Metaplectic(2), X, Y[1], 4, phase = zeta(4))
        model Qutrit of Braid(4) = braid_generators(SU2(4), [1], [2], 4)
        model Shear of Braid(2) { s[1] = [[1, 1], [0, 1]] }
        prove five: image_order(Five) = 15000
        prove with_phase: image_order(Qutrit) = 5184
        prove scalar: image(Qutrit, s[1]^3) = zeta(8)
        prove other_field: image(Qutrit, s[1]^3) != zeta(7)
        prove wrong: image(Qutrit, s[1]^3) = 1
        compute unipotent: image_order(Shear) by orbit(max_points = 50)
    """
    )
    assert [result.status for result in results.values()] == ["proved"] * 4 + ["refuted", "unknown"]


@settings(max_examples=15)
@given(st.lists(st.tuples(st.permutations(range(5)), st.booleans()), min_size=2, max_size=2))
def test_orders_of_signed_permutation_groups(chosen):
    matrices = [np.identity(5, int)[list(p)] * [1 - 2 * sign, 1, 1, 1, 1] for p, sign in chosen]
    elements = [np.identity(5, int)]
    seen = {elements[0].tobytes()}
    for element in elements:
        for moved in (element @ matrix for matrix in matrices):
            if moved.tobytes() not in seen:
                seen.add(moved.tobytes())
                elements.append(moved)
    text = f"monoid F {{ generators a, b }}\nmodel M of F = {[matrix.tolist() for matrix in matrices]}"
    assert values(f"{text}\ncompute o: image_order(M)")["o"] == len(elements)


@pytest.mark.parametrize(
    "arguments",
    [
        ("Fibonacci", "tau", "tau", 4),
        ("quantum_group(A1, 4)", [1], (2,), 4),
        ("fusion Mine { labels 1, t; rule t * t = 1 + t; twist t = 3/5 }", "t", 1, 4),
    ],
)
def test_numpy_and_sympy_matrices_agree(arguments):
    sigma = braid_generators(*arguments)
    assert (sigma.unitary, len(sigma.basis)) == (True, sigma.dimension)
    for array, exact in zip(sigma.numpy(), sigma.sympy(), strict=True):
        assert np.allclose(array @ array.conj().T, np.identity(sigma.dimension))
        assert np.allclose(array, np.array(exact.evalf(), complex))
        assert not exact.atoms(sympy.Float)


def test_the_api_reports_a_refusal():
    with pytest.raises(Undecided, match="max_dimension"):
        braid_generators("quantum_group(F4, 3)", [0, 0, 0, 1], [0, 0, 0, 0], 3)


def test_generators_with_multiplicities():
    sigma = braid_generators("quantum_group(A2, 3)", [1, 1], [1, 1], 3)
    (a, b), vectors = sigma.numpy(), set(zip(sigma.basis, map(tuple, sigma.copies), strict=True))
    assert (sigma.dimension, len(vectors)) == (7, 7)
    assert np.allclose(a @ b @ a, b @ a @ b)
    assert np.allclose(b @ b.conj().T, np.identity(7))


def test_a_qubit_in_a_multiplicity_has_weaves():
    text = "compute w: weave(quantum_group(A2, 3), [1,1], [0,0], [[1, 0], [0, 1]], 0)"
    assert values(text)["w"]["basis"][0] == values(text)["w"]["basis"][1]
