"""The engines on SL(2, Z) and GL(2, Z), which have nothing to do with circuits."""

from itertools import product

import numpy as np
import pytest
from harness import certificate, input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert
from relcert.prover import keeping

GROUPS = """
group SL { generators a, b; relation a^4 = 1; relation a^2 = b^3 }
model M of SL { a = [[0, -1], [1, 0]]; b = [[0, -1], [1, 1]] }
subgroup A of SL { a, a^2 }
subgroup B of SL { b, a^2 }
subgroup Z of SL { a^2 }
subgroup One of SL { }
subgroup T of SL { a b }
group GL {
  generators s, t, r
  relation s^4 = 1; relation s^2 = t^3; relation r^2 = 1; relation (r s)^2 = 1; relation (r t)^2 = 1
}
model N of GL { s = [[0, -1], [1, 0]]; t = [[0, -1], [1, 1]]; r = [[0, 1], [1, 0]] }
subgroup Square of GL { s, r, s^2 }
subgroup Hexagon of GL { t, r, s^2 }
map f from SL to GL { a = s; b = t }
"""
MATRICES = {"s": [[0, -1], [1, 0]], "t": [[0, -1], [1, 1]], "r": [[0, 1], [1, 0]]}
WORDS = st.lists(st.sampled_from("str"), max_size=12).map(lambda word: " ".join(word) or "1")


def matrix(text):
    value = np.identity(2, dtype=int)
    for letter, _, exponent in (power.partition("^") for power in text.split() if power != "1"):
        value = value @ np.linalg.matrix_power(MATRICES[letter], int(exponent or 1) % 12)
    return tuple(value.ravel())


def result(claim):
    return prove(GROUPS + "prove c" + claim)["c"]


@pytest.mark.parametrize(
    "claim",
    [
        ": amalgam(A, B)",
        ": amalgam(SL, {A, B, Z})",
        ": amalgam(Square, Hexagon)",
        ": injective(f) by reidemeister_schreier(model = N, finite = {A, B})",
        ": injective(f) by reidemeister_schreier(model = M, cosets = {1, r}, finite = {B, A})",
        ": injective(f) by finite_subgroups",
        ": order(Hexagon) = 12 by finite_subgroups",
        ": order(One) = 1 by finite_subgroups",
        ": factorisation(B, {1, b, b^2}, Z)",
        ": factorisation(B, {1, b, a b^2 b^-2 a^-1 b^2}, Z)",
        ": factorisation(One, One)",
        ": normal_form(SL, b^5) = b^2 a^2 by factors({1, b, b^2}, Z)",
        ": normal_form(GL, s^2 r t) = t^2 r by factors(Hexagon)",
        " in SL: a b a^2 b = a^-1 b^2 by almost_normal_form",
        " in SL: a b != b a by almost_normal_form(model = M)",
    ],
)
def test_proved(claim):
    assert (result(claim).status, result(claim).reason) == ("proved", "")


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        (": amalgam(A, Z)", "b is no short product of the subgroups' generators"),
        (": amalgam(A, T)", "T is infinite in the model"),
        (": order(T) = 2 by finite_subgroups", "T is infinite in the model"),
        (": factorisation(B, {1, a}, Z)", "a is no short product within B"),
        (": normal_form(SL, a) = a by almost_normal_form(finite = {Z})", "a was not shown to be a product"),
        (": normal_form(SL, b^5) = b by factors({1, b}, One)", "no product of one element from each factor"),
        (": normal_form(SL, b) = b by factors(T)", "T is infinite in the model"),
        (
            ": injective(f) by reidemeister_schreier(cosets = {1}, finite = {A, B})",
            "no coset was found for r",
        ),
    ],
)
def test_unknown(claim, reason):
    found = result(claim)
    assert found.status == "unknown"
    assert reason in found.reason


def test_the_finite_subgroups_of_an_embedding_lie_in_its_source():
    with pytest.raises(relcert.InputError, match="Square lies in GL, not in SL"):
        result(": injective(f) by finite_subgroups(finite = {Square, Hexagon})")


def test_a_certificate_does_not_depend_on_earlier_claims(monkeypatch):
    """The engine is kept for later claims, and must undo what each of them has added."""
    monkeypatch.setattr(keeping, "FEWEST_TURNS", 0)
    claim = "prove c in GL: s t r t^5 s = s t^2 r s by almost_normal_form"
    first = certificate(GROUPS + claim, jobs=1)
    values(GROUPS + "compute c: normal_form(GL, t s t^2 s r t s^3) by almost_normal_form", jobs=1)
    values(GROUPS + "prove c: amalgam(Square, Hexagon)", jobs=1)
    assert certificate(GROUPS + claim, jobs=1) == first


def test_subgroups_are_glued_only_along_the_generators_that_they_list():
    found = prove(GROUPS + "subgroup C4 of SL { a }\nsubgroup C6 of SL { b }\nprove c: amalgam(C4, C6)")["c"]
    assert found.status == "unknown"
    assert "relation a^2 = b^3" in found.notes


def test_a_missing_relation_is_shown():
    text = GROUPS.replace("relation a^2 = b^3", "relation b^6 = 1")
    found = prove(text + "prove c: injective(f) by reidemeister_schreier(finite = {A, B})")["c"]
    assert found.status == "unknown"
    shown = next(note for note in found.notes if note.startswith("relation"))
    mended = text.replace("relation b^6 = 1", f"relation b^6 = 1; {shown}")
    assert values(mended + "prove c: injective(f) by reidemeister_schreier(finite = {A, B})") == {"c": True}


def test_the_search_needs_a_sound_model():
    text = GROUPS.replace("a = [[0, -1], [1, 0]]", "a = [[1, 1], [0, 1]]") + "prove c: amalgam(A, B)"
    assert "needs a sound model of SL" in prove(text)["c"].reason


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("amalgam(SL)", "needs the subgroups that are glued"),
        ("amalgam({})", "needs the subgroups that are glued"),
        ("amalgam(A, Square)", "Square lies in GL, not in SL"),
        ("amalgam(A, M)", "`M` is a model"),
        ("factorisation(A)", "needs its argument `factor`"),
        ("factorisation(A, {})", "a factor needs at least one element"),
        ("factorisation(A, {s})", "`s` is not a generator of SL"),
        ("order(A) = 4 by finite_subgroups(finite = {Square})", "Square lies in GL, not in SL"),
    ],
)
def test_bad_input(claim, message):
    assert message in input_error(GROUPS + f"prove c: {claim}").message


@settings(max_examples=15)
@given(WORDS, WORDS, st.sampled_from(["s^4", "s^2 t^3", "r s r s", "t r t r"]))
def test_in_an_amalgam_of_two_groups_the_form_is_unique(start, end, relator):
    words = {"u": f"{start} * {end}", "v": f"{start} * {relator} * {end}"}
    forms = values(
        GROUPS
        + "".join(f"compute {k}: normal_form(GL, {w}) by almost_normal_form\n" for k, w in words.items())
    )
    assert forms["u"] == forms["v"]
    assert matrix(forms["u"]) == matrix(f"{start} {end}")


ELEMENTS = st.sampled_from([f"t^{k} r^{j}" for k in range(6) for j in range(2)])


@settings(max_examples=25)
@given(st.permutations([2, 2, 3]), st.data())
def test_factorisations_agree_with_listing(sizes, data):
    factors = [
        ["1", *data.draw(st.lists(ELEMENTS, min_size=n - 1, max_size=n - 1, unique=True))] for n in sizes
    ]
    listed = {matrix(" ".join(choice)) for choice in product(*factors)}
    sets = ", ".join("{" + ", ".join(factor) + "}" for factor in factors)
    assert values(GROUPS + f"compute c: factorisation(Hexagon, {sets})") == {"c": len(listed) == 12}


def test_earlier_statements_are_stepping_stones():
    text = GROUPS.replace("relation a^2 = b^3", "relation b^6 = 1") + "assume stone in SL: a^2 = b^3\n"
    found = prove(text + "prove c: injective(f) by reidemeister_schreier(finite = {A, B})")["c"]
    assert (found.status, list(found.assumes)) == ("proved", ["stone"])


@pytest.mark.parametrize("tactic", ["finite_subgroups", "almost_normal_form"])
def test_the_one_equal_pair_among_distinct_ones_is_derived(tactic):
    text = f"""
        group SL {{ generators a, b; relation a^4 = 1; relation a^2 = b^3 }}
        model M of SL {{ a = [[0, -1], [1, 0]]; b = [[0, -1], [1, 1]] }}
        subgroup A of SL {{ a, a^2 }}
        subgroup B of SL {{ b, a^2 }}
        prove c in SL: a^k != 1 for k in 1..4 by {tactic}
    """
    assert prove(text)["c"].status == "refuted"
