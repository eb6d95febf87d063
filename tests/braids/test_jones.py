"""Jones polynomials, against a sum over all 2^crossings states and against the moves that keep a link."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb
from xml.etree import ElementTree

import pytest
from harness import input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st

from relcert import InputError
from relcert.api.diagrams import draw_braid
from relcert.display.braids import DRAWINGS
from relcert.solvers.braids import bracket


def jones(strands, word):
    return values(f"compute j: jones({strands}, {word})")["j"]


def loops_in(strands, word, is_turned):
    levels = len(word) or 1
    parent = {(level, column): (level, column) for level in range(levels) for column in range(strands)}

    def root(point):
        return point if parent[point] == point else root(parent[point])

    for level, (crossing, turned) in enumerate(zip(word, is_turned, strict=True)):
        i, below = abs(crossing), (level + 1) % levels
        arcs = [((level, c), (below, c)) for c in range(strands) if not (turned and c in (i - 1, i))]
        for first, second in arcs + [((at, i - 1), (at, i)) for at in (level, below) if turned]:
            parent[root(first)] = root(second)
    return len(set(map(root, parent)))


def naive_jones(strands, word):
    signs, total = [1 if i > 0 else -1 for i in word], Counter()
    for state in product((False, True), repeat=len(word)):
        power = sum(-sign if turned else sign for sign, turned in zip(signs, state, strict=True))
        loops = loops_in(strands, word, state) - 1
        for k in range(loops + 1):
            exponent = power + 2 * loops - 4 * k - 3 * sum(signs)
            total[str(Fraction(exponent, -4))] += (-1) ** (loops + len(word)) * comb(loops, k)
    return {exponent: c for exponent, c in total.items() if c}


@st.composite
def braids(draw, longest):
    strands = draw(st.integers(2, 6))
    letters = st.sampled_from([sign * i for i in range(1, strands) for sign in (1, -1)])
    return strands, draw(st.lists(letters, max_size=longest))


@given(braids(8))
def test_the_naive_state_sum_agrees(braid):
    assert jones(*braid) == naive_jones(*braid)


@given(braids(30), st.data())
def test_markov_moves_keep_the_polynomial(braid, data):
    strands, word = braid
    by, sign = data.draw(st.integers(1, strands - 1)), data.draw(st.sampled_from([1, -1]))
    polynomial = jones(strands, word)
    assert jones(strands, [sign * by, *word, -sign * by]) == polynomial
    assert jones(strands + 1, [*word, sign * strands]) == polynomial


def test_known_links():
    assert list(jones(2, [1, 1, 1]).items()) == [("1", 1), ("3", 1), ("4", -1)]
    assert jones(3, [1, -2, 1, -2]) == {"-2": 1, "-1": -1, "0": 1, "1": -1, "2": 1}
    assert jones(2, [1, 1]) == {"1/2": -1, "5/2": -1}
    assert jones(1, []) == {"0": 1}
    assert jones(2, []) == {"-1/2": -1, "1/2": -1}


@pytest.mark.parametrize(("p", "q"), [(3, 100), (7, 9), (40, 3)])
def test_torus_knots_have_the_closed_form(p, q):
    found = jones(p, list(range(1, p)) * q)
    times = Counter({int(exponent): c for exponent, c in found.items()})
    times.subtract({int(exponent) + 2: c for exponent, c in found.items()})
    low = (p - 1) * (q - 1) // 2
    assert {k: c for k, c in times.items() if c} == {low: 1, low + p + 1: -1, low + q + 1: -1, low + p + q: 1}


def test_coefficients_beyond_64_bits():
    """The determinant of (sigma_1 sigma_2^-1)^n is the Lucas number L(2n), less 2."""
    lucas = [2, 1]
    while len(lucas) <= 140:
        lucas.append(lucas[-1] + lucas[-2])
    assert sum(map(abs, jones(3, [1, -2] * 70).values())) == lucas[140] - 2


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ("jones(2, [1, 1, 1]) = t + t^3 - t^4", "proved"),
        ("jones(2, [1, 1, 1]) = -t^4 + t (1 + t^2) + 0", "proved"),
        ("jones(2, [1, 1, 1]) = t + t^3 + t^4", "refuted"),
        ("jones(2, [-1, -1, -1]) != t + t^3 - t^4", "proved"),
        ("jones(2, [1, 1]) = -t^(1/2) - t^(5/2)", "proved"),
        ("jones(3, []) = (t^(1/2) + t^(-1/2))^2", "proved"),
        ("jones(3, []) = 1/t + 2 + t", "proved"),
        ("jones(3, [1, -2 for k in 1..2]) = t^-2 - t^-1 + 1 - t + t^2", "proved"),
        ("jones(Braid(3), s[1]^3 s[2]^3) = trefoil * trefoil", "proved"),
        ("jones(word = [1], strands = 2) = 1", "proved"),
    ],
)
def test_claims_compare_polynomials(claim, status):
    assert prove(f'use "braid"\nlet trefoil = t + t^3 - t^4\nprove j: {claim}')["j"].status == status


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("jones(2, [2])", "2 is not a crossing of a braid on 2 strands"),
        ("jones(2, [0])", "0 is not a crossing"),
        ("jones(0, [])", "at least 1"),
        ("jones(2, 1)", "a list of integers"),
        ("jones(2, [true])", "a list of integers"),
        ("jones(2)", "needs its argument `word`"),
        ("jones(2, [1 for k in 0..2000])", "the limit is 2,000"),
        ("jones(Free, a)", "does not have Artin's relations"),
        ("jones(2, [1]) = jones(1, [])", "a claim is about one link"),
        ("jones(2, [1]) = q", "the variable of a Jones polynomial is t"),
        ("jones(2, [1]) = 1/(1 + t)", "only a power of t can divide"),
        ("jones(2, [1]) = t^(zeta(4))", "an exponent is a rational number"),
        ("jones(2, [1]) = t % 2", "does not apply to polynomials"),
        ("jones(2, [1]) = (1 + t)^1001", "above the limit"),
        ("jones(2, [1]) = ((2^1000)^1000)^1000", "too large"),
    ],
)
def test_bad_input(claim, message):
    assert message in str(input_error(f"group Free {{ generators a, b }}\nprove j: {claim}"))


@pytest.mark.parametrize("limit", ["MOST_ENDS", "MOST_COEFFICIENTS"])
def test_a_tangle_beyond_the_limits_is_unknown(limit, monkeypatch):
    monkeypatch.setattr(bracket, limit, 8)
    assert "too tangled" in prove("compute j: jones(5, [1, -2, 3, -4 for k in 1..5])")["j"].reason


def test_a_drawing_has_a_path_for_each_strand_and_a_gap_at_each_crossing():
    [(_, picture)] = DRAWINGS["jones"]({"strands": 4, "word": [1, -3, 2]}, None)
    paths = [path.get("d") for path in ElementTree.fromstring(picture).findall(".//{*}path")]
    assert [path.count("c") for path in paths] == [2, 2, 2, 3]
    assert draw_braid(4, [1, -3, 2])._repr_svg_() == picture
    for word in ([0], [4], ["1"]):
        with pytest.raises(InputError):
            draw_braid(4, word)
