"""Shortened derivations, which the checker must still accept."""

from harness import values
from hypothesis import given
from hypothesis import strategies as st

WORDS = st.lists(st.sampled_from(["a", "b", "a^-1", "b^-1"]), max_size=5).map(" ".join)


@given(WORDS, WORDS, st.sampled_from(["a^3 b^-2", "(a b)^2", "b a a^-1 b^3", "b^2 a^-3"]), WORDS)
def test_a_relator_in_any_context_of_a_group(before, conjugator, relator, after):
    inserted = f"1 {before} (1 {conjugator}) ({relator}) (1 {conjugator})^-1 {after}"
    assert values(f"prove c in <a, b | a^3 = b^2, (a b)^2, b^4>: {inserted} = 1 {before} {after}") == {
        "c": True
    }


@given(st.permutations("aabbb"))
def test_a_monoid_with_an_empty_side(letters):
    monoid = "monoid M { generators a, b; relations a b = b a, b^2 = 1 }"
    assert values(f"{monoid}; prove c in M: {' '.join(letters)} = a a b") == {"c": True}
