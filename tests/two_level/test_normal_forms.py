"""Normal forms and their derivations, against the thesis's algorithm."""

from random import Random

import numpy as np
import pytest
from harness import finished
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.certificates.checker import Limits, verify
from relcert.certificates.records import Record, Theory
from relcert.certificates.writing import certificate_lines
from relcert.rewriting.two_level import Synthesiser
from tests.two_level import thesis


def synthesiser(n):
    return Synthesiser.of(Theory(thesis.presentation(n)))


def assert_checks(lemmas):
    """The checker derives them all, from the relations alone."""
    theory, chains = lemmas[0].theory, [[list(lemma.left), list(lemma.right)] for lemma in lemmas]
    question = {"query": "equal", "presentation": theory.presentation.to_json(), "chains": chains}
    lines = certificate_lines("c", question, None, True, Record("equal", theory, chains, lemmas))
    assert {line.split('"')[1] for line in lines[1:]} <= {
        "presentation",
        "axiom",
        "define",
        "derive",
        "equal",
        "end",
    }
    assert verify(lines, {}.__getitem__, Limits()).status == "proved"


def words(n, longest=24):
    mixers = [generator for generator in thesis.generators(n) if generator[0] == "K"]
    return st.lists(st.sampled_from(thesis.generators(n) + mixers), min_size=longest // 3, max_size=longest)


@pytest.mark.parametrize("n", range(1, 9))
@settings(max_examples=6)
@given(data=st.data())
def test_the_normal_form_has_the_matrix_and_a_derivation(n, data):
    word = data.draw(words(n))
    lemma = finished(synthesiser(n).normalise(thesis.letters(n, word)))
    expected = thesis.normal_form(n, word)
    assert np.array_equal(thesis.matrix(n, expected), thesis.matrix(n, word))
    assert (lemma.left, lemma.right) == (thesis.letters(n, word), thesis.letters(n, expected))
    assert_checks([lemma])


@pytest.mark.parametrize("n", range(2, 9))
@settings(max_examples=4)
@given(data=st.data())
def test_equal_words_share_their_normal_form_and_others_do_not(n, data):
    before, after = (thesis.letters(n, data.draw(words(n, 10))) for _ in range(2))
    _, left, right = data.draw(st.sampled_from(thesis.presentation(n).relations))
    first, second, other = before + left + after, before + right + after, (*before, *right, 0, *after)
    engine = synthesiser(n)
    forms = [finished(engine.normalise(word)).right for word in (first, second, other)]
    assert forms[0] == forms[1] != forms[2]
    assert finished(engine.equate(first, other)) is None
    assert_checks([finished(engine.equate(first, second))])


def test_every_case_of_the_main_lemma_is_reached():
    """Derives Lemma 4.5.2, normal(r) G = normal(s), for an edge G from s to r in each case and each n."""
    random, edges = Random(0), {}
    samples = [
        (4, [("K", 0, 1), ("K", 2, 3), ("K", 0, 2), ("K", 1, 3), ("X", 0, 3)])
    ]  # four equal odd entries
    for n in random.choices(range(2, 9), k=1000):
        generators = thesis.generators(random.randint(1, n))
        samples.append((n, random.choices(generators, k=random.choice([1, 2, 3, 8, 20]))))
    for n, word in samples:
        state = thesis.matrix(n, word)
        if not np.array_equal(state, np.eye(n)):
            for basic in [("i", 0), ("K", 0, 1), *(("X", a, a + 1) for a in range(n - 1))]:
                edges.setdefault((thesis.case(state, basic), n), (state, basic))
    assert {case for case, _ in edges} == thesis.CASES
    engines, lemmas = {n: synthesiser(n) for n in range(2, 9)}, {}
    for (_, n), (state, basic) in edges.items():
        word = [*thesis.normal(thesis.matrix(n, [basic]) @ state), basic]
        lemma = finished(engines[n].normalise(thesis.letters(n, word)))
        assert lemma.right == thesis.letters(n, thesis.normal(state))
        lemmas.setdefault(n, []).append(lemma)
    for found in lemmas.values():
        assert_checks(found)


def test_a_long_word_has_a_derivation():
    word = Random(1).choices(thesis.generators(5), k=80)
    assert_checks([finished(synthesiser(5).normalise(thesis.letters(5, word)))])


def test_long_words_that_differ_in_few_places_take_few_steps():
    random, left, right = Random(0), (), ()
    for _ in range(10):
        common = thesis.letters(8, random.choices(thesis.generators(8), k=50))
        _, first, second = random.choice(thesis.presentation(8).relations[-140:])  # C19
        left, right = left + common + first, right + common + second
    assert_checks([finished(synthesiser(8).equate(left, right, max_steps=500_000))])
