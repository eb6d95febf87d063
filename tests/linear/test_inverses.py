"""Inverses of exact numbers and matrices, checked by multiplying."""

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.algebra.matrices import Matrix
from relcert.errors import InputError

TERMS = st.lists(st.tuples(st.integers(-3, 3), st.integers(0, 300)), min_size=1, max_size=4)


@settings(max_examples=40)
@given(st.sampled_from([12, 67, 167, 243, 256, 280, 315]), TERMS)
def test_numbers(order, terms):
    number = sum((c * zeta(order) ** power for c, power in terms), Cyclotomic.of(0))
    assume(number)
    assert number * number.inverse() == 1


@settings(max_examples=60)
@given(st.lists(st.sampled_from([0, 0, 0, 1, -1, 2]), min_size=16, max_size=16))
def test_matrices(entries):
    rows = [entries[start : start + 4] for start in range(0, 16, 4)]
    if sympy.Matrix(rows).det():
        assert Matrix.of(rows) * Matrix.of(rows).inverse() == Matrix.identity(4)
    else:
        with pytest.raises(InputError, match="no inverse"):
            Matrix.of(rows).inverse()
