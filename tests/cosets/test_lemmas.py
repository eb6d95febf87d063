"""The lemmas that tables, chains and partial enumerations give, each replayed by the checker."""

from itertools import product
from random import Random

import pytest
from harness import finished
from reference import declaration

import relcert
from relcert.algebra.presentations import inverse
from relcert.certificates.checker import Limits, verify
from relcert.certificates.records import Derived, Record, Theory
from relcert.certificates.writing import certificate_lines
from relcert.errors import Undecided
from relcert.rewriting.cosets.alphabets import Alphabet
from relcert.rewriting.cosets.chains import find_chain
from relcert.rewriting.cosets.equations import prove_equation, prove_on_subalphabets
from relcert.rewriting.cosets.folding import expanded
from relcert.rewriting.cosets.tables import coset_table

LOCAL_CLIFFORD = """monoid G {
  generators i, K, S, T
  relation i^4 = 1
  relation K K = i^3
  relation S^4 = 1
  relation (S K)^3 = i^3
  relation T T = S
  relation i g = g i for g in {K, S, T}
}
"""
TRANSPOSITIONS = """monoid G {
  generators X[j,k] for j, k in 0..4 where j < k
  relation X[j,k]^2 = 1 for j, k in 0..4 where j < k
  relation X[j,k] X[l,m] = X[l,m] X[j,k] for j, k, l, m in 0..4 where j < k and l < m and distinct(j, k, l, m)
  relation X[j,k] X[k,l] = X[k,l] X[j,l] = X[j,l] X[j,k] for j, k, l in 0..4 where j < k and k < l
}
"""


def declared(text, name="G"):
    return relcert.loads(text)._data.declared[name]


def replay(theory, lemmas):
    """Has the checker confirm that each lemma proves exactly its two sides."""
    chains, reasons = [], []
    for lemma in lemmas:
        left, right = expanded(theory, lemma.left), expanded(theory, lemma.right)
        chains.append([list(left.right), list(right.right)])
        reasons.append(Derived(theory, left.right, right.right, [(0, left.reversed), (0, lemma), (0, right)]))
    question = {"query": "equal", "presentation": theory.presentation.to_json(), "chains": chains}
    lines = certificate_lines("c", question, None, True, Record("equal", theory, chains, reasons))
    assert verify(lines, {}.__getitem__, Limits()).value is True
    return sum(map(len, lines))


@pytest.mark.parametrize("strategy", ["hlt", "felsch"])
@pytest.mark.parametrize(
    "name", ["PSL2_7", "braid_B3", "modular_PSL2_Z", "baumslag_solitar_1_2", "surface_genus_2", "clifford_2"]
)
def test_every_entry_of_a_table_is_a_lemma(name, strategy):
    subgroup = declared(declaration(name), "H")
    theory = Theory(subgroup.presentation)
    table = finished(coset_table(theory, subgroup.generators, strategy=strategy))
    words, lemmas = table.representatives, []
    assert [d.right for d in table.definitions] == [w for g in subgroup.generators for w in (g, inverse(g))]
    for coset, letter in product(range(table.index), range(len(table.images))):
        lemmas.append(table.entry(coset, letter))
        multiplier = tuple(table.definitions[k].left[0] for k in table.multiplier(coset, letter))
        assert lemmas[-1].left == (*words[coset], letter)
        assert lemmas[-1].right == multiplier + words[table.images[letter][coset]]
    assert words == sorted(words, key=lambda word: (len(word), word))
    replay(theory, [*lemmas[:: 1 + len(lemmas) // 100], table.rewrite(subgroup.generators[0] + words[-1])])


@pytest.mark.parametrize(
    ("name", "order"),
    [("clifford_2", 92160), ("coxeter_E8", 696729600), ("quaternion_Q8", 8), ("fibonacci_F2_5", 11)],
)
def test_a_chain_solves_the_word_problem(name, order):
    group = declared(declaration(name))
    theory, random = Theory(group), Random(0)
    chain = finished(find_chain(theory, [(x,) for x in group.letter_of.values()], order=order))
    assert chain.order == order
    lemmas = []
    for _ in range(20):
        u, v = (tuple(random.choices(range(group.letter_count), k=15)) for _ in range(2))
        _, left, right = random.choice(group.axioms)
        lemmas.append(chain.equate(u + left + v, u + right + v))
        assert chain.equate(u, (*u, 0)) is None
    replay(theory, lemmas)


def test_a_chain_in_an_infinite_monoid_has_one_form_for_each_element():
    theory = Theory(declared(LOCAL_CLIFFORD))
    chain = finished(find_chain(theory, [(0,), (1,), (2,)], order=96))
    forms = [()]
    for form in forms:
        forms += {chain.reduce((*form, letter)).right for letter in chain.letters}.difference(forms)
    assert chain.order == len(forms) == 96
    assert {letter for form in forms for letter in form} == {0, 1, 2}
    assert all(chain.reduce(form + chain.alphabet.inverse(form)).right == () for form in forms)
    replay(theory, [chain.reduce(chain.alphabet.inverse(form)) for form in forms])


def test_a_table_in_a_monoid_whose_generators_invert_each_other():
    theory = Theory(declared("monoid G { generators a, b, c; relation a b = b a = b^2 = c^3 = (a c)^2 = 1 }"))
    table = finished(coset_table(theory, [(1, 2)]))
    assert table.index == 3
    replay(theory, [table.entry(coset, letter) for coset in range(3) for letter in range(3)])


def test_a_chain_on_words_uses_the_relations_written_in_them():
    theory = Theory(declared("group G { generators a, b; relation (a b)^3 = (a^2)^2 = (a b a^2)^2 = 1 }"))
    chain = finished(find_chain(theory, [(0, 2), (0, 0)], order=6))
    x, y = chain.letters
    assert chain.order == 6
    replay(theory, [chain.equate((x, y), (y, x, x))])


def test_a_chain_skips_a_sub_presentation_that_is_too_large():
    theory = Theory(declared("group G { generators a, b; relation a^9 = b^2 = 1; relation b a b = a^2 }"))
    assert finished(find_chain(theory, [(0,), (2,)], order=6)).order == 6


@pytest.mark.parametrize(
    ("text", "generators", "reason"),
    [
        (LOCAL_CLIFFORD, [(0,), (1,), (2,), (3,)], "do not make the subgroup of order 96"),
        ("monoid G { generators e; relation e e = e }", [(0,)], "has an inverse"),
    ],
)
def test_no_chain(text, generators, reason):
    with pytest.raises(Undecided, match=reason):
        finished(find_chain(Theory(declared(text)), generators, order=96, max_cosets=500))


def test_equations_in_an_infinite_monoid():
    theory = Theory(declared(LOCAL_CLIFFORD))
    x = theory.define((1, 2, 2, 1, 0)).left[0]
    alphabet = Alphabet.of(theory, letters=[0, 1, 2, 3, x])
    whole = finished(prove_equation(alphabet, (3, 2), (2, 3)))
    part = finished(prove_on_subalphabets(alphabet, (x, 2, x, 2), (0,), tries=20))
    replay(theory, [whole, part])
    assert finished(prove_equation(alphabet, (3, 1), (1, 3), max_cosets=1000)) is None


@pytest.mark.parametrize("seed", range(3))
def test_a_chain_drops_redundant_generators_together(seed):
    """All the transpositions, tied by conjugation: leaving out one loses relations that the rest need."""
    theory = Theory(declared(TRANSPOSITIONS))
    letters = Random(seed).sample(range(10), 10)
    assert finished(find_chain(theory, [(x,) for x in letters], order=120, max_cosets=100)).order == 120
