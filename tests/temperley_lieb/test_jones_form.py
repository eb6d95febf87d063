"""The Jones normal form, against the word that is read off a diagram."""

from itertools import groupby

import pytest
from harness import certificate, prove, values
from hypothesis import given
from hypothesis import strategies as st

from relcert.api.diagrams import Diagram

LIBRARY = 'use "temperley_lieb"\n'


def spell(word):
    """0 is a loop."""
    runs = [(f"e[{i}]" if i else "d", len(list(run))) for i, run in groupby(word)]
    return " ".join(name + f"^{count}" * (count > 1) for name, count in runs) or "1"


@st.composite
def words(draw, longest, lowest):
    n = draw(st.integers(2, 9))
    word = st.lists(st.integers(lowest, n - 1), max_size=longest)
    return n, draw(word), draw(word)


@given(words(60, 0))
def test_the_form_is_the_diagrams_word(drawn):
    n, word, _ = drawn
    plain = [i for i in word if i]
    diagram = Diagram.from_word(n, plain)
    found = values(
        f"{LIBRARY}compute k: normal_form(Kauffman({n}), {spell(word)}) by jones_form\n"
        f"compute t: normal_form(TemperleyLieb({n}), {spell(plain)}) by jones_form"
    )
    loops = [0] * (diagram.loops + word.count(0))
    assert found == {"k": spell(loops + diagram.word()), "t": spell(diagram.word())}


@given(words(6, 1))
def test_words_are_equal_just_if_their_diagrams_are(drawn):
    n, u, v = drawn
    a, b = Diagram.from_word(n, u), Diagram.from_word(n, v)
    claim = f"({n}): {spell(u)} = {spell(v)} by jones_form\n"
    found = values(f"{LIBRARY}compute k in Kauffman{claim}compute t in TemperleyLieb{claim}")
    assert found == {"k": a == b, "t": a.partners == b.partners}


def test_it_is_the_default_whatever_the_names_and_order():
    monoid = """monoid M {
      generators y, z, q, x
      relation x^2 = x q; relation q y = y^2; relation z z = q z
      relation x = x y x; relation y x y = y; relation y z y = y; relation z y z = z; relation z x = x z
      relation q g = g q for g in {x, y, z}
    }\n"""
    assert values(monoid + "prove e in M: (x z y)^3 x^2 = q^3 z x by jones_form")
    rules = [record[0] for record in certificate(monoid + "prove n in M: x^2 != x")[1:]]
    assert "distinct_by_diagrams" in rules


@pytest.mark.parametrize(
    ("relations", "reason"),
    [
        ("a b a = a; b a b = b; a b = b a", "has more relations"),
        ("a b a = a", "is not a monoid with the Temperley-Lieb relations"),
        ("a b = b a", "is not a monoid with the Temperley-Lieb relations"),
    ],
)
def test_other_monoids_get_no_refutation(relations, reason):
    body = f"a^2 = a; b^2 = b; {relations}".replace("; ", "; relation ")
    text = f"monoid M {{ generators a, b; relation {body} }}\nprove e in M: a = b by jones_form"
    assert reason in prove(text)["e"].reason
