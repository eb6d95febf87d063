"""Random codes and random disguises, against what holds for every code and against plain linear algebra."""

from cmath import exp, pi
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

import pytest
from flint import fmpz_mat
from harness import values
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.algebra.laurent import TRANSLATIONS, Polynomial
from relcert.grammar.elaborate import load_text
from relcert.prover.table import VOCABULARY
from relcert.solvers.codes import anyons, tori

INVARIANTS = ("topological", "fusion_group", "spin_counts", "period_x", "period_y", "name")
MODELS = [
    "Toric(2)",
    "Toric(12)",
    "DoubledToric(3)",
    "DoubleSemion",
    "SixSemion",
    "ColorCode",
    "Example2",
    "XZZX(5)",
    "TwistedDouble(3)",
    "TwistedDouble(4)",
    "TwistedDouble(6)",
    "QuditBicycle(8, x - 3, x + y - 2)",
]
ZERO, ONE = Polynomial.of(0), Polynomial.of(1)
SEEDS = st.integers(0, 2**32).map(Random)


def operators_of(declaration):
    code = load_text(f'use "codes"; {declaration}', "", VOCABULARY).declared["C"]
    parts = range(2 * code.qudits)
    rows = [
        [Polynomial({(i, j, 0): c for k, i, j, c in row if k == part}) for part in parts]
        for row in code.stabilizers
    ]
    return code.modulus, rows


def polynomials_of(modulus, texts):
    parts = f"{', '.join(texts)} | 0 for k in 1..{len(texts)}"
    return operators_of(f"code C over {modulus} {{ stabilizer [{parts}] }}")[1][0][: len(texts)]


def declaration(modulus, rows):
    halves = ((row[: len(row) // 2], row[len(row) // 2 :]) for row in rows)
    lines = (f"stabilizer [{', '.join(map(str, xs))} | {', '.join(map(str, zs))}]" for xs, zs in halves)
    return f"code C over {modulus} {{ {'; '.join(lines)} }}"


def order_of(modulus, rows):
    return values(f"{declaration(modulus, rows)}; compute c: topological_order(C)")["c"]


def reduced(polynomial, modulus):
    return Polynomial({site: c % modulus for site, c in polynomial.terms.items()})


def random_polynomial(random, modulus, terms):
    sites = ((random.randint(-1, 1), random.randint(-1, 1), 0) for _ in range(terms))
    return Polynomial.sum((site, random.randrange(1, modulus)) for site in sites)


def stacked(first, second):
    def padded(row, before, after):
        halves = (row[: len(row) // 2], row[len(row) // 2 :])
        return [part for half in halves for part in (*[ZERO] * before, *half, *[ZERO] * after)]

    return [padded(r, 0, len(second[0]) // 2) for r in first] + [
        padded(r, len(first[0]) // 2, 0) for r in second
    ]


def disguised(random, modulus, rows, gates):
    """With an ancilla, after a translation-invariant Clifford circuit, and with the generators recombined."""
    rows = stacked(rows, [[ZERO, ONE]])
    qudits = len(rows[0]) // 2
    for _ in range(gates):
        (a, b), gate = random.sample(range(qudits), 2), random.choice(["fourier", "phase", "sum", "sum"])
        f = random_polynomial(random, modulus, 2)
        for row in rows:
            if gate == "fourier":
                row[a], row[qudits + a] = row[qudits + a], row[a] * -1
            elif gate == "phase":
                row[qudits + a] += (f + f.bar() + 1) * row[a]
            else:
                row[b] += f * row[a]
                row[qudits + a] -= f.bar() * row[qudits + b]
            row[:] = (reduced(part, modulus) for part in row)
    for _ in range(gates // 3):
        (a, b), f = random.sample(range(len(rows)), 2), random_polynomial(random, modulus, 1)
        rows[a] = [reduced(u + f * v, modulus) for u, v in zip(rows[a], rows[b], strict=True)]
    return rows


def random_bicycle(random):
    modulus = random.choice([2, 3, 4, 5, 6, 8, 9, 12, 30])
    f, g = (random_polynomial(random, modulus, 3) for _ in range(2))
    return modulus, [[f, g, ZERO, ZERO], [ZERO, ZERO, g.bar(), f.bar() * -1]]


def dimension_by_flint(modulus, rows, width, height):
    cells = list(product(range(width), range(height)))
    columns, matrix = len(rows[0]) * len(cells), []
    for row, (u, v) in product(rows, cells):
        matrix.append([0] * columns)
        for k, part in enumerate(row):
            for (i, j, _), c in part.terms.items():
                matrix[-1][k * len(cells) + cells.index(((u + i) % width, (v + j) % height))] += c
    form = fmpz_mat(matrix + [[modulus * (i == j) for j in range(columns)] for i in range(columns)]).hnf()
    return prod(int(form[k, k]) for k in range(columns)) // modulus ** (columns // 2)


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=2)
@given(SEEDS)
def test_a_clifford_circuit_changes_nothing(model, random):
    modulus, rows = operators_of(f"code C = {model}")
    before, after = order_of(modulus, rows), order_of(modulus, disguised(random, modulus, rows, 5))
    assert [after[key] for key in INVARIANTS] == [before[key] for key in INVARIANTS]


@settings(max_examples=30)
@given(SEEDS)
def test_random_codes_agree_with_a_small_torus_and_have_no_chirality(random):
    modulus, rows = random_bicycle(random)
    claims = "compute c: topological_order(C); compute t: code_space(C, 3, 2)"
    found = values(f"{declaration(modulus, rows)}; {claims}")
    assert found["t"]["dimension"] == dimension_by_flint(modulus, rows, 3, 2)
    if found["c"]["topological"]:
        size = prod(found["c"]["fusion_group"])
        gauss = sum(n * exp(2j * pi * Fraction(spin)) for spin, n in found["c"]["spin_counts"].items())
        assert abs(gauss - size**0.5) <= 1e-9 * size
        assert 2 * len(found["c"]["pairs"]) == len(found["c"]["fusion_group"])


@settings(max_examples=20)
@given(SEEDS)
def test_both_ways_to_a_twisted_torus_agree(random):
    torus = [random.randint(1, 6), random.randint(-3, 0)], [random.randint(0, 3), random.randint(1, 6)]
    text = f"{declaration(*random_bicycle(random))}; compute t: code_space(C, {torus[0]}, {torus[1]})"
    by_elimination = values(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tori, "SMALL_TORUS", 0)
        assert values(text) == by_elimination


def test_a_torus_may_be_as_large_as_the_period():
    found = values("""
        use "codes"
        compute a: code_space(BB360, 239010, 812634)
        compute b: code_space(Gross, 10^9, 7)
    """)
    assert (found["a"]["k"], found["b"]["k"]) == (54, 0)


@pytest.mark.parametrize(
    ("first", "second", "name"),
    [
        ("DoubleSemion", "DoubleSemion", "toric code x double semion"),
        ("SixSemion", "SixSemion", "2 Z_4 toric codes"),
        ("Toric(4)", "DoubleSemion", "Z_4 toric code x double semion"),
        ("Toric(9)", "TwistedDouble(3)", None),
    ],
)
@pytest.mark.parametrize("most_rebased", [0, 64])
def test_spins_of_stacked_codes_are_those_of_the_listed_anyons(
    first, second, name, most_rebased, monkeypatch
):
    monkeypatch.setattr(anyons, "MOST_REBASED", most_rebased)
    (modulus, rows), (_, more) = operators_of(f"code C = {first}"), operators_of(f"code C = {second}")
    found = order_of(modulus, stacked(rows, more))
    spins = [Fraction(anyon["spin"]) for anyon in found["anyons"]]
    listed = Counter()
    for a in product(*(range(anyon["order"]) for anyon in found["anyons"])):
        mutual = sum(a[i] * a[j] * Fraction(found["braiding"][i][j]) for i in range(len(a)) for j in range(i))
        listed[str((mutual + sum(n * n * spin for n, spin in zip(a, spins, strict=True))) % 1)] += 1
    assert (found["spin_counts"], found["name"]) == (listed, name)


@pytest.mark.parametrize(
    "model", ["ColorCode", "SixSemion", "TwistedDouble(6)", "QuditBicycle(8, x - 3, x + y - 2)"]
)
@settings(max_examples=2)
@given(SEEDS)
def test_a_string_has_its_anyon_at_its_two_ends(model, random):
    modulus, rows = operators_of(f"code C = {model}")
    rows = disguised(random, modulus, rows, 2)
    assert_strings_end_in_their_anyons(modulus, rows, order_of(modulus, rows))


def syndrome(modulus, rows, texts):
    operator, w = polynomials_of(modulus, texts), len(rows[0]) // 2
    return [
        sum(row[q].bar() * operator[w + q] - row[w + q].bar() * operator[q] for q in range(w)) for row in rows
    ]


def assert_strings_end_in_their_anyons(modulus, rows, found):
    for anyon, (axis, sign) in product(found["anyons"], (("x", 1), ("y", -1))):
        ends = 1 - TRANSLATIONS[axis] ** (sign * found[f"period_{axis}"])
        entries = polynomials_of(modulus, anyon["syndrome"])
        for seen, entry in zip(syndrome(modulus, rows, anyon[f"string_{axis}"]), entries, strict=True):
            assert reduced(seen - ends * entry, modulus) == 0


def scattered(random, rows):
    """With each stabilizer, and each qudit, moved far away."""

    def far():
        return Polynomial({(random.randint(-9999, 9999), random.randint(-9999, 9999), 0): 1})

    places = 2 * [far() for _ in range(len(rows[0]) // 2)]
    moved = zip(rows, [far() for _ in rows], strict=True)
    return [[part * place * shift for part, place in zip(row, places, strict=True)] for row, shift in moved]


@pytest.mark.parametrize("model", ["ColorCode", "SixSemion", "TwistedDouble(3)", "Example2"])
@settings(max_examples=2)
@given(SEEDS)
def test_far_off_stabilizers_and_qudits_change_nothing(model, random):
    modulus, near = operators_of(f"code C = {model}")
    rows = scattered(random, near)
    before, after = order_of(modulus, near), order_of(modulus, rows)
    assert [after[key] for key in INVARIANTS] == [before[key] for key in INVARIANTS]
    if after["topological"]:
        assert_strings_end_in_their_anyons(modulus, rows, after)
    else:
        assert all(reduced(seen, modulus) == 0 for seen in syndrome(modulus, rows, after["witness"]))


def test_a_far_off_code_has_its_code_space_on_a_large_torus():
    text = declaration(2, scattered(Random(0), operators_of("code C = Gross")[1]))
    assert values(f"{text}; compute t: code_space(C, 1200, 1200)")["t"]["k"] == 16
