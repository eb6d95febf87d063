"""Distances and logical operators, against published values and against trying every operator."""

import json
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import assert_rejected, certificate, input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st

from relcert import draw_code, loads
from relcert.formats.codes.writing import on_torus, rel_text

PUBLISHED = json.loads((Path(__file__).parent / "distances.json").read_text())["codes"]


def value_of(query):
    return values(f'use "codes"\ncompute c: {query}')["c"]


@pytest.mark.parametrize("code", PUBLISHED, ids=lambda code: "{n}-{k}-{d}".format(**code))
def test_published_bicycle_codes(code):
    found = value_of("distance(BivariateBicycle({f}, {g}), {torus[0]}, {torus[1]})".format(**code))
    assert (found["n"], found["k"], found["distance"]) == (code["n"], code["k"], code["d"])


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("Gross, 12, 6", (144, 12, 12)),
        ("FiveQubit", (5, 1, 3)),
        ("Steane", (7, 1, 3)),
        ("Toric(2), 7, 5", (70, 2, 5)),
        ("Toric(3), 4, 4", (32, 2, 4)),
        ("Toric(6), 3, 4", (24, 2, 3)),
        ("Toric(101), 2, 3", (12, 2, 2)),
        ("Toric(2), [2, 1], [-1, 2]", (10, 2, 3)),
        ("XCube, 3, 3, 3", (81, 15, 3)),
        ("XCube, 3, 4, 5", (180, 21, 3)),
    ],
)
def test_known_parameters(arguments, expected):
    found = value_of(f"distance({arguments})")
    assert (found["n"], found["k"], found["distance"]) == expected


@pytest.mark.parametrize("side", [2, 4, 8])
def test_haahs_code_space(side):
    assert value_of(f"code_space(Haah, {side}, {side}, {side})")["k"] == 4 * side - 2


def test_a_skew_torus_in_three_dimensions_is_the_same_torus():
    assert value_of("code_space(Haah, [4, 4, 0], [0, -4, 8], [4, 4, 4])")["k"] == 14


def commutator(p, q, d):
    n = len(p) // 2
    return sum(p[k] * q[n + k] - p[n + k] * q[k] for k in range(n)) % d


@st.composite
def small_codes(draw):
    d = draw(st.sampled_from([2, 3, 4, 6]))
    n = draw(st.integers(2, {2: 6, 3: 5, 4: 4, 6: 3}[d]))
    random, is_css, rows = np.random.default_rng(draw(st.integers(0, 10**6))), draw(st.booleans()), []
    wanted = max(1, n - draw(st.integers(0, 2)))
    for _ in range(300):
        row = random.integers(0, d, 2 * n) * random.choice([1, 1, 1, 2]) % d
        if is_css:
            row.reshape(2, n)[random.integers(2)] = 0
        if len(rows) < wanted and not any(commutator(row, other, d) for other in rows):
            rows.append(row.tolist())
    return d, n, rows


def by_brute_force(d, n, rows):
    """The dimension and the distance, up to phases."""
    group = {tuple(np.dot(powers, rows) % d) for powers in product(range(d), repeat=len(rows))}
    every = np.indices([d] * (2 * n)).reshape(2 * n, -1)
    commuting = every[:, ~np.any([commutator(row, every, d) for row in rows], axis=0)].T
    weights = [int(np.logical_or(p[:n], p[n:]).sum()) for p in commuting if tuple(p) not in group]
    return d**n // len(group), min(weights, default=None)


@given(small_codes())
def test_random_codes_agree_with_brute_force(code):
    d, n, rows = code
    lines = "; ".join(f"stabilizer [{str(row[:n])[1:-1]} | {str(row[n:])[1:-1]}]" for row in rows)
    results = prove(f"code C over {d} {{ {lines} }}\ncompute d: distance(C)\ncompute l: logical_operators(C)")
    dimension, distance = by_brute_force(d, n, rows)
    assert np.prod([pair["order"] for pair in results["l"].value["pairs"]]) == dimension
    if distance is None:
        assert "no logical operator" in results["d"].reason
    else:
        assert results["d"].value["distance"] == distance


@given(st.sampled_from([2, 3, 4]), st.lists(st.integers(-2, 2), min_size=8, max_size=8), st.integers(0, 3))
def test_translations_change_no_distance(d, exponents, twist):
    """The same code, written out with no lattice, is searched from every qudit."""
    a, b, c, e, f, g, h, i = exponents
    arguments = (
        f"QuditBicycle({d}, 1 + x^{a} y^{b} - 2 x^{c} y^{e}, x^{f} y^{g} - x^{h} y^{i}), [3, 0], [{twist}, 3]"
    )
    subject = loads(f'use "codes"; compute c: distance({arguments})')._data.claims[0].subject
    finite = "code Flat over" + rel_text(on_torus(subject["code"], subject["torus"])).partition(" over")[2]
    assert (
        values(f"{finite}\ncompute c: distance(Flat)")["c"]["distance"]
        == value_of(f"distance({arguments})")["distance"]
    )


def test_the_checker_takes_exactly_the_steps_that_the_engine_counted():
    records = certificate('use "codes"; compute c: distance(BB90, 15, 3)')
    (lower,) = (record for record in records[1:] if record[0] == "distance_at_least")
    lower[-1] -= 1
    assert_rejected(records, "more steps than stated")


@pytest.mark.parametrize(
    ("claim", "status", "said"),
    [
        (">= 4", "proved", "at least 4"),
        (">= 6", "proved", "at least 6"),
        ("> 6", "refuted", "less than 7"),
        ("<= 6", "proved", "at most 6"),
        ("< 6", "refuted", "more than 5"),
        ("<= 30", "proved", "at most 30"),
        ("= 5", "refuted", "distance 6"),
        ("!= 7", "proved", "[[72, 12, 6]]"),
    ],
)
def test_bounds(claim, status, said):
    result = prove(f'use "codes"; prove c: distance(BB72, 6, 6) {claim}')["c"]
    assert (result.status, said in result.summary) == (status, True)


def test_an_upper_bound_needs_no_enumeration_up_to_it():
    assert prove('use "codes"; prove c: distance(BB288, 12, 12) <= 18')["c"].status == "proved"


def test_a_search_that_stops_gives_its_interval():
    result = prove('use "codes"; compute c: distance(BB288, 12, 12) by stabilizers(max_steps = 500000)')["c"]
    assert result.status == "unknown"
    assert "the distance is at least 14 and at most 18" in result.reason


def test_a_css_code_has_logical_operators_of_x_alone_and_z_alone():
    pairs = value_of("logical_operators(Toric(6), 3, 3)")["pairs"]
    assert [(pair["order"], "Z" in pair["x"], "X" in pair["z"]) for pair in pairs] == [(6, False, False)] * 2


@pytest.mark.parametrize(
    "query",
    ["logical_operators(Toric(3), [3, 0], [1, 3])", "distance(XCube, 2, 2, 2)", "logical_operators(Steane)"],
)
def test_logical_operators_are_drawn(query, tmp_path):
    result = prove(f'use "codes"; compute c: {query}', directory=tmp_path)["c"]
    texts = [element.text or "" for element in ElementTree.fromstring(draw_code(result.certificate)).iter()]
    assert any("logical" in text for text in texts)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("topological_order(Haah)", "only in two dimensions"),
        ("topological_order(Steane)", "is a finite code"),
        ("distance(Gross)", "is in 2 dimensions"),
        ("distance(Gross, 12, 6, 1)", "is in 2 dimensions"),
        ("distance(Haah, 2, 2)", "is in 3 dimensions"),
        ("distance(Steane, 2, 2)", "has no torus"),
        ("code_space(Haah, 2, 2, [2, 2, 0])", "coplanar"),
    ],
)
def test_a_torus_must_fit_the_code(query, message):
    assert message in input_error(f'use "codes"; compute c: {query}').message
