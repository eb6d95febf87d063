"""Finite matrix groups and the choice of one, against plain enumeration with exact matrices."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import sqrt, zeta
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation
from relcert.rewriting.syllables.finite_groups import FiniteGroup, StabiliserChain, seems_finite, vector_orbit
from relcert.rewriting.syllables.residues import Residues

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
        for product in (element * generator for generator in generators):
            if key(product) not in seen:
                seen.add(key(product))
                elements.append(product)
    return seen


@settings(max_examples=20)
@given(st.lists(CLIFFORD_WORDS, max_size=3), CLIFFORD_WORDS)
def test_order_and_membership(words, candidate):
    group = FiniteGroup(vector_orbit(RESIDUES, RESIDUES.letters[:2]))
    chain = StabiliserChain(group, [group.member(RESIDUES.evaluate(word)) for word in words])
    elements = enumerated(words)
    assert chain.order == len(elements)
    assert (group.member(RESIDUES.evaluate(candidate)) in chain) == (
        key(MODEL.evaluate(candidate)) in elements
    )
    for element, origin in chain.origins.items():
        if origin:
            assert element == (group.product(*origin) if len(origin) == 2 else group.inverse(*origin))


def test_t_is_outside_the_clifford_group():
    h, s, t = RESIDUES.letters
    group = FiniteGroup(vector_orbit(RESIDUES, [h, s]))
    assert (group.chain.order, group.element(t)) == (192, None)
    assert seems_finite(RESIDUES, [h, s])
    assert not seems_finite(RESIDUES, [h, t])
    assert vector_orbit(RESIDUES, [h, t]) is None
