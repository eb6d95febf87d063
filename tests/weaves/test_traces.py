"""Jones's representation and the braiding of spin 1/2 in SU(2)_k are built apart, and must agree."""

from functools import cache, reduce

import numpy as np
import pytest
from harness import values
from hypothesis import given
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import zeta
from relcert.algebra.kauffman import jones_matrices, kauffman, loop_value


@cache
def both(level, strands, charge):
    text = f'use "anyons"\ncompute g: braid_generators(SU2({level}), [1], [{charge}], {strands})'
    anyonic = np.array(values(text)["g"]["matrices"]) @ [1, 1j]
    a = zeta(4) * zeta(4 * level + 8)
    exact = kauffman(jones_matrices(strands, loop_value(a), charge), a)
    every = range(exact[0].dimension)
    return anyonic, np.array([[[complex(sigma[r, c]) for c in every] for r in every] for sigma in exact])


def trace(sigmas, word):
    factors = [np.linalg.matrix_power(sigmas[abs(i) - 1], 1 if i > 0 else -1) for i in word]
    return reduce(np.matmul, factors, np.eye(len(sigmas[0]))).trace()


@pytest.mark.parametrize(
    ("level", "strands", "charge"),
    [(1, 4, 0), (2, 3, 1), (2, 6, 2), (3, 5, 1), (3, 6, 2), (4, 7, 3), (5, 4, 4)],
)
@given(st.data())
def test_the_traces_agree_up_to_a_phase_for_each_crossing(level, strands, charge, data):
    word = data.draw(st.lists(st.integers(1 - strands, strands - 1).filter(bool), max_size=20))
    anyonic, diagrammatic = both(level, strands, charge)
    assert trace(anyonic, word) == pytest.approx(trace(-1j * diagrammatic, word), abs=1e-8)
