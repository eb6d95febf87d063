"""Planar diagrams, against the components of the graph that two stacked ones make."""

from math import comb
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from relcert import InputError
from relcert.algebra.diagram_modules import matching_table
from relcert.api.diagrams import Diagram, multiply_diagrams

CATALAN = [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012]


@st.composite
def diagrams(draw, count):
    n = draw(st.integers(1, 14))
    ranks = st.integers(0, comb(2 * n, n) // (n + 1) - 1)
    return [Diagram.unrank(n, draw(ranks)) for _ in range(count)]


def by_connection_matrices(upper, lower):
    n = upper.strands
    reach = np.eye(3 * n, dtype=bool)
    reach[: 2 * n, : 2 * n] |= np.array(lower.matrix(), bool)
    reach[n:, n:] |= np.array(upper.matrix(), bool)
    reach = np.linalg.matrix_power(reach, 3 * n)
    outer = [*range(n), *range(2 * n, 3 * n)]
    loops = {row.tobytes() for row in reach if not row[outer].any()}
    return (reach[np.ix_(outer, outer)] - np.eye(2 * n, dtype=int)).tolist(), len(loops)


@pytest.mark.parametrize("n", range(13))
def test_the_counts_are_catalan(n):
    table = matching_table(2 * n, 2 * n)
    assert len(table) == len({row.tobytes() for row in table}) == CATALAN[n]


@pytest.mark.parametrize("n", range(8))
def test_enumerating_ranking_and_the_table_agree(n):
    every = list(Diagram.all(n))
    assert [list(d.partners) for d in every] == sorted(matching_table(2 * n, 2 * n).tolist())
    assert [d.rank for d in every] == list(range(CATALAN[n]))
    assert [Diagram.unrank(n, rank) for rank in range(CATALAN[n])] == [Diagram(d.partners) for d in every]
    assert every[-1] == Diagram.from_word(n)


@given(diagrams(3))
def test_multiplication_is_associative(three):
    a, b, c = three
    assert (a * b) * c == a * (b * c)


@given(diagrams(2))
def test_a_product_joins_what_is_connected(two):
    product = two[0] * two[1]
    assert (product.matrix(), product.loops) == by_connection_matrices(*two)


@given(diagrams(1))
def test_conversions_go_there_and_back(one):
    [d] = one
    assert Diagram.from_matrix(d.matrix()) == Diagram.from_matrix(np.triu(d.matrix())) == d
    assert Diagram.from_brackets(d.brackets) == Diagram.from_word(d.strands, d.word()) == d
    assert Diagram.unrank(d.strands, d.rank) == d


def test_the_connection_matrix_numbers_the_bottom_first():
    """U_1 U_2 has the arc 2-3 at the bottom, the arc 4-5 at the top, and a strand from 1 to 6."""
    product = Diagram.from_word(3, [1]) * Diagram.from_word(3, [2])
    assert [row.index(1) + 1 for row in product.matrix()] == [6, 3, 2, 5, 4, 1]
    assert (product.word(), product.through) == ([1, 2], 1)


@pytest.mark.parametrize("n", [1, 5, 8, 127])
def test_bulk_products_are_the_single_ones(n):
    random = np.random.default_rng(n)
    words = random.integers(1, max(n, 2), (2, 70, 3 * (n - 1)))
    upper, lower = ([Diagram(Diagram.from_word(n, word).partners) for word in side] for side in words)
    products, loops = multiply_diagrams(*([d.partners for d in side] for side in (upper, lower)))
    assert list(map(Diagram, products, loops)) == [a * b for a, b in zip(upper, lower, strict=True)]


def test_a_drawing_has_each_strand_and_the_loops():
    picture = ElementTree.fromstring(Diagram.from_word(5, [2, 2, 2, 3])._repr_svg_())
    assert len(picture.findall(".//{*}path")) == 5
    assert picture.find(".//{*}text").text == "2"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Diagram((2, 3, 0, 1)), "no two strands cross"),
        (lambda: Diagram((0, 1)), "in pairs"),
        (lambda: Diagram((1, 0, 7)), "in pairs"),
        (lambda: Diagram((1.0, 0)), "is an integer"),
        (lambda: Diagram((1, 0), -1), "at least 0"),
        (lambda: Diagram.from_brackets("(()"), "is not closed"),
        (lambda: Diagram.from_brackets("(x"), "neither opens nor closes"),
        (lambda: Diagram.from_word(3, [3]), "from 1 to 2"),
        (lambda: Diagram.unrank(4, 14), "from 0 to 13"),
        (lambda: Diagram.all(-1), "at least 0"),
        (lambda: Diagram.from_matrix([[0, 1]]), "2n rows"),
        (lambda: Diagram.from_matrix([[0, 0], [0, 0]]), "connected to 0 nodes"),
        (lambda: Diagram.from_word(2) * Diagram.from_word(3), "different numbers of strands"),
        (lambda: multiply_diagrams([[1, 0]], [[1, 0], [1, 0]]), "one shape"),
        (lambda: multiply_diagrams([[1, 0]], [[257, 0]]), "from 0 to 1"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()
