"""Jones polynomials of planar diagram codes, against KnotInfo's values and against those of braids."""

import pytest
from harness import input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("code", "polynomial"),
    [
        ("[]", "1"),
        ("[[1, 1, 2, 2]]", "1"),
        ("[[1,5,2,4],[3,1,4,6],[5,3,6,2]]", "t + t^3 - t^4"),
        ('"PD[X[1, 5, 2, 4], X[3, 1, 4, 6], X[5, 3, 6, 2]]"', "t + t^3 - t^4"),
        ("[[4,2,5,1],[8,6,1,5],[6,3,7,4],[2,7,3,8]]", "t^-2 - t^-1 + 1 - t + t^2"),
        ('"{{4, 1, 3, 2}, {2, 3, 1, 4}}"', "-t^(-5/2) - t^(-1/2)"),
    ],
)
def test_known_links(code, polynomial):
    assert prove(f"prove c: jones(pd = {code}) = {polynomial}")["c"].status == "proved"


def closure(strands, word):
    """The braid runs upwards, and in a positive crossing the strand from the left goes over."""
    arcs, code = list(range(strands)), []
    for number, i in enumerate(word):
        left, right = arcs[abs(i) - 1 : abs(i) + 1]
        arcs[abs(i) - 1 : abs(i) + 1] = new_left, new_right = strands + 2 * number, strands + 2 * number + 1
        code.append([right, new_right, new_left, left] if i > 0 else [left, right, new_right, new_left])
    return [[arcs.index(arc) if arc in arcs else arc for arc in crossing] for crossing in code]


@given(st.lists(st.sampled_from([1, 2, 3, -1, -2, -3]), max_size=9), st.booleans(), st.randoms())
def test_a_closed_braid_has_the_polynomial_of_its_diagram(word, is_unlinked, random):
    word = [1, -1 if is_unlinked else 3, -3, *word]
    random.shuffle(code := closure(4, word))
    found = values(f"compute braid: jones(4, {word})\ncompute diagram: jones(pd = {code})")
    assert found["braid"] == found["diagram"]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("[[1, 2, 1, 2]]", "not planar"),
        ("[[1,4,2,5],[3,1,4,6],[5,3,6,2]]", "not planar"),
        ("[[1,5,2,4],[3,1,4,6],[5,3,7,2]]", "the arc 6 occurs 1 time"),
        ("[[2,4,1,5],[3,1,4,6],[5,3,6,2]]", "says that it runs out"),
        ("[[1, 1, 2]]", "not a list of four arcs"),
        ("[1, 1, 1]", "not a list of four arcs"),
        ('"X[1 1 2 2]"', "not a planar diagram code"),
    ],
)
def test_invalid_codes(code, message):
    assert message in input_error(f"compute c: jones(pd = {code})").message
