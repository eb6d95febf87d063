"""Finite matrix groups, against plain enumeration with exact matrices."""

import json
from itertools import count, product

import numpy as np
from harness import finished, prove
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import sqrt, zeta
from relcert.algebra.finite_groups.matrix_groups import MatrixGroup, seems_finite, vector_orbit
from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.numbers import Numbers
from relcert.algebra.presentations import Presentation

GATES = (Matrix.of([[1, 1], [1, -1]]) / sqrt(2), Matrix.diagonal([1, zeta(4)]), Matrix.diagonal([1, zeta(8)]))
MODEL = Model("M", Presentation("P", "monoid", ("H", "S", "T")), GATES)
RESIDUES = Residues.of(MODEL)
CLIFFORD_WORDS = st.lists(st.sampled_from([0, 1]), max_size=9)


def key(matrix):
    return json.dumps(matrix.to_json(8))


def enumerated(words):
    generators, elements = [MODEL.evaluate(word) for word in words], [MODEL.evaluate([])]
    seen = {key(elements[0])}
    for element in elements:
        for found in (element * generator for generator in generators):
            if key(found) not in seen:
                seen.add(key(found))
                elements.append(found)
    return seen


@settings(max_examples=20)
@given(st.lists(CLIFFORD_WORDS, max_size=3), CLIFFORD_WORDS, CLIFFORD_WORDS)
def test_order_membership_and_cosets(words, candidate, front):
    group, elements = MatrixGroup.of(RESIDUES, [*map(RESIDUES.evaluate, words)]), enumerated(words)
    is_member = key(MODEL.evaluate(candidate)) in elements
    assert group.order == len(elements)
    assert (group.element(RESIDUES.evaluate(candidate)) is not None) == is_member
    if is_member:
        matrix = group.matrix(group.inverse(group.member(RESIDUES.evaluate(candidate))))
        assert (RESIDUES.product(matrix, RESIDUES.evaluate(candidate)) == RESIDUES.identity).all()
    first, second = group.coset_keys(
        np.array([*map(RESIDUES.evaluate, ([2, *front], [2, *front, *candidate]))])
    )
    assert (first == second) == is_member
    images = finished(Rows(MODEL, [*map(MODEL.evaluate, words)]).action(1000))
    assert StabiliserChain(len(images[0]) if words else 0, images).order == len(elements)


@settings(max_examples=20)
@given(st.lists(st.sampled_from([0, 1, 2]), max_size=5))
def test_the_word_found_is_the_least(word):
    short = ShortWords(RESIDUES, [((letter,), matrix) for letter, matrix in enumerate(RESIDUES.letters)])
    every = (other for length in count() for other in product(range(3), repeat=length))
    assert short.search(RESIDUES.evaluate(word)) == next(
        other for other in every if MODEL.agrees(other, word)
    )


def test_t_is_outside_the_clifford_group():
    h, s, t = RESIDUES.letters
    group = MatrixGroup.of(RESIDUES, [h, s])
    assert (group.order, group.element(t)) == (192, None)
    assert not seems_finite(RESIDUES, [h, t])
    assert vector_orbit(RESIDUES, [h, t]) is None
    assert finished(Rows(MODEL).action(100)) is None


def test_entries_with_one_fingerprint_stay_apart():
    numbers = Numbers(4)
    assert numbers.of(3**101) != numbers.of(zeta(4))
    assert numbers.multiply(numbers.of(zeta(4)), numbers.of(zeta(4))) == numbers.of(-1)


def test_a_finite_image_may_have_long_entries():
    scales = ["(3/2)^70"] * 8 + ["(2/3)^70"] * 8
    rows = (", ".join(x if j == (i + 1) % 16 else "0" for j in range(16)) for i, x in enumerate(scales))
    text = f"monoid F {{ generators a }}\nmodel M of F {{ a = [[{'], ['.join(rows)}]] }}"
    assert prove(f"{text}\ncompute c: image_order(M)")["c"].value == 16
