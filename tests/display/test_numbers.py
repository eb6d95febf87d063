"""Numbers in their simplest form, which must be the same numbers."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import Cyclotomic, sqrt, zeta
from relcert.display.formulas import plain
from relcert.display.numbers import simplest
from relcert.display.typesetting import symbolic

GOLDEN = (1 + sqrt(5)) / 2


@pytest.mark.parametrize(
    ("number", "square", "text"),
    [
        ((zeta(8) - zeta(8) ** 3) / 2, None, "sqrt(2)/2"),
        (zeta(24) ** 4 - 1, None, "zeta(3)"),
        (-(zeta(24) ** 6), None, "-zeta(4)"),
        (zeta(24) ** 12 / 3, None, "-1/3"),
        (GOLDEN.lifted(20), None, "(1 + sqrt(5))/2"),
        (1 / GOLDEN, None, "(sqrt(5) - 1)/2"),
        ((1 + zeta(4)) / 2, None, "(1 + zeta(4))/2"),
        (zeta(14) + zeta(14) ** 13, None, "2 cos(pi/7)"),
        (sqrt(3) * zeta(16) / 3, None, "sqrt(3) zeta(16)/3"),
        (Cyclotomic.of(1), 1 / GOLDEN, "sqrt((sqrt(5) - 1)/2)"),
        (Cyclotomic.of(-1), GOLDEN**2, "-(1 + sqrt(5))/2"),
        (Cyclotomic.of(1), (2 - zeta(7) - zeta(7) ** 6) / 7, "2 sqrt(7) sin(pi/7)/7"),
        (zeta(8), Cyclotomic.of(1) / 4, "zeta(8)/2"),
    ],
)
def test_simplest_forms(number, square, text):
    assert plain(simplest(number.order, number.to_json(), square)) == text


@given(
    st.sampled_from([1, 3, 4, 5, 7, 8, 9, 12, 15, 20, 24, 30]),
    st.lists(st.tuples(st.integers(0, 30), st.integers(-2, 2)), max_size=4),
    st.booleans(),
    st.sampled_from([None, Cyclotomic.of(3), GOLDEN, 3 + 2 * sqrt(2), 2 - zeta(7) - zeta(7) ** 6]),
)
def test_a_form_has_the_numbers_value(order, terms, is_real, square):
    number = sum((c * zeta(order) ** k for k, c in terms), 0 * zeta(order)) / 6
    number = number + number.conjugate() if is_real else number
    shown = symbolic(simplest(number.order, number.to_json(), square))
    assert complex(sympy.N(shown)) == pytest.approx(complex(number) * complex(square or 1) ** 0.5, abs=1e-9)
