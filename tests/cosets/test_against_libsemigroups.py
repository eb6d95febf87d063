"""Random small presentations, with libsemigroups as the oracle."""

import pytest
from cosets import peer
from harness import prove
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from relcert.algebra.presentations import Presentation, Relation
from relcert.rewriting.cosets import enumeration

STRATEGIES = st.sampled_from(["hlt", "felsch"])


@st.composite
def presentations(draw, kind):
    """Each generator is periodic and each pair is related, so that many are finite without being trivial."""
    count, stride = draw(st.integers(1, 3)), 2 if kind == "group" else 1
    words = st.lists(st.integers(0, count * stride - 1), max_size=4).map(tuple)
    sides = draw(st.lists(st.tuples(words, words), max_size=1))
    for a in range(0, count * stride, stride):
        sides.append(((a,) * draw(st.integers(2, 5)), (a,) * draw(st.integers(0, 2 - stride))))
        for b in range(0, a, stride):
            power, twisted = (
                ((a, b) * draw(st.integers(2, 4)), ()),
                ((a, b), (b,) * draw(st.integers(0, 2)) + (a,)),
            )
            sides.append(draw(st.sampled_from([power, twisted, ((a, b, a), (b, a, b))])))
    presentation = Presentation("G", kind, tuple("abc"[:count]), tuple(Relation("", *pair) for pair in sides))
    return presentation, draw(st.lists(words, max_size=2)), draw(words)


def text_of(presentation, subgroup):
    spell = presentation.spell
    relations = "".join(f"; relation {spell(u)} = {spell(v)}" for _, u, v in presentation.relations)
    block = f"{presentation.kind} G {{ generators {', '.join(presentation.generators)}{relations} }}"
    return f"{block}\nsubgroup H of G {{ {', '.join(map(spell, subgroup))} }}\n"


@pytest.fixture(autouse=True)
def early_lookahead(monkeypatch):
    monkeypatch.setattr(enumeration, "FIRST_LOOKAHEAD", 20)


@pytest.mark.parametrize("kind", ["group", "monoid"])
@settings(max_examples=60)
@given(data=st.data(), strategy=STRATEGIES)
def test_finite_presentations_agree(kind, data, strategy):
    presentation, subgroup, word = data.draw(presentations(kind))
    oracle = peer.todd_coxeter(presentation.to_json())
    oracle.run_until(lambda: oracle.number_of_nodes_active() > 3000)
    assume(oracle.finished())

    def number(word):
        return oracle.index_of(list(word))

    products = {number(()): ()}
    for known in (waiting := [()]):
        for longer in (known + generator for generator in subgroup):
            if products.setdefault(number(longer), longer) == longer and longer != known:
                waiting.append(longer)
    expected = {
        "order(G)": oracle.number_of_classes(),
        "index(H)": peer.todd_coxeter(presentation.to_json(), subgroup).number_of_classes(),
        "order(H)": len(products),
        f"member(H, {presentation.spell(word)})": number(word) in products,
    }
    claims = [
        f"compute c{k}: {query} by todd_coxeter(strategy = {strategy})" for k, query in enumerate(expected)
    ]
    claims.append(f"prove e in G: {presentation.spell(word)} = a by todd_coxeter(strategy = {strategy})")
    results = prove(text_of(presentation, subgroup) + "\n".join(claims))
    assert [result.value for result in results.values()] == [*expected.values(), number(word) == number((0,))]
