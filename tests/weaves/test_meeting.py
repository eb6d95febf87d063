"""Meeting in the middle, against multiplying out every short word."""

from itertools import product

import numpy as np
import pytest
from harness import finished
from hypothesis import given
from hypothesis import strategies as st

from relcert.errors import Undecided
from relcert.solvers.weaves.meeting import FiniteImage, Grid, quaternion, shortest_word

GOLDEN = (1 + 5**0.5) / 2
F = np.array([[1 / GOLDEN, GOLDEN**-0.5], [GOLDEN**-0.5, -1 / GOLDEN]])
R = np.diag(np.exp([-0.8j * np.pi, 0.6j * np.pi]))
LETTERS = [np.linalg.matrix_power(sigma, power) for sigma in (R, F @ R @ F) for power in (2, -2)]
GENERATORS = [quaternion(letter) for letter in LETTERS[::2]]


def distances(matrices, gate):
    return np.sqrt((2 - abs(np.einsum("ij,...ij", gate.conj(), matrices))).clip(0))


@given(st.integers(0, 10**6), st.sampled_from([0.15, 0.25, 0.5, 1.5]))
def test_the_word_is_the_nearest_of_the_shortest(seed, reach):
    gate = np.linalg.qr(np.random.default_rng(seed).normal(size=(2, 2, 2)) @ [1, 1j])[0]
    word, distance = finished(shortest_word(GENERATORS, quaternion(gate), reach, 10**5))
    every, matrix = np.eye(2)[None], np.eye(2)
    for letter in word:
        assert distances(every, gate).min() > reach
        every, matrix = np.concatenate([every @ other for other in LETTERS]), matrix @ LETTERS[letter]
    assert distances(matrix, gate) == pytest.approx(distance) == distances(every, gate).min()
    assert distance <= reach


@pytest.mark.parametrize("reach", [0.01, 0.05, 0.3])
def test_the_grid_misses_no_pair(reach):
    random = np.random.default_rng(0)
    points = random.normal(size=(400, 4))
    probes = points * random.choice([1, -1], (400, 1)) + random.normal(size=(400, 4)) * reach
    points, probes = (rows / np.linalg.norm(rows, axis=1)[:, None] for rows in (points, probes))
    close = np.sqrt(2 - 2 * abs(points @ probes.T)) <= reach
    found = sorted(pair[1:] for pair in Grid(points, reach).near(probes))
    assert found == [pair for pair in product(range(400), repeat=2) if close[pair]] != []


def test_a_finite_group_is_exhausted():
    clifford = [quaternion(np.diag([1, 1j])), quaternion(np.array([[1, 1], [1, -1]]))]
    with pytest.raises(FiniteImage) as image:
        finished(shortest_word(clifford, quaternion(np.diag([1, 1j**0.5])), 0.1, 1000))
    assert image.value.size == 24


def test_the_limit_says_what_to_raise():
    with pytest.raises(Undecided, match="max_braids"):
        finished(shortest_word(GENERATORS, quaternion(np.diag([1, 1j])), 1e-6, 1000))
