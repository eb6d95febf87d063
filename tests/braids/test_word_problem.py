"""The Garside word problem, against Artin's faithful action on a free group."""

from itertools import combinations, product

import pytest
from harness import certificate, input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st

from relcert.algebra.presentations import Presentation, Relation
from relcert.certificates.records import Theory
from relcert.rewriting.braids import colourings
from relcert.rewriting.braids.artin import recognise
from relcert.rewriting.braids.garside import Garside


def spell(word):
    return " ".join(f"s[{abs(i)}]" + "^-1" * (i < 0) for i in word) or "1"


def unspell(text):
    word = []
    for power in text.split() if text != "1" else ():
        generator, _, exponent = power.partition("^")
        count = int(exponent or 1)
        word += [int(generator[2:-1]) * (1 if count > 0 else -1)] * abs(count)
    return word


def automorphism(strands, word):
    """By substitution, where the engine and the checker conjugate."""
    images = [[g] for g in range(1, strands + 1)]
    for crossing in word:
        i = abs(crossing)
        rule = {i: [i, i + 1, -i], i + 1: [i]} if crossing > 0 else {i: [i + 1], i + 1: [-i - 1, i, i + 1]}
        rule |= {-g: [-x for x in reversed(image)] for g, image in rule.items()}
        for number, image in enumerate(images):
            images[number] = reduced = []
            for x in (x for g in image for x in rule.get(g, [g])):
                reduced.pop() if reduced[-1:] == [-x] else reduced.append(x)
    return images


@st.composite
def braids(draw, longest=12, signs=(1, -1)):
    strands = draw(st.integers(2, 7))
    letters = st.sampled_from([sign * i for i in range(1, strands) for sign in signs])
    return strands, draw(st.lists(letters, max_size=longest)), draw(st.lists(letters, max_size=longest))


def half_twist(strands):
    return [i for top in range(1, strands) for i in range(top, 0, -1)]


def garside_form(strands, word, kind="Braid"):
    text = f'use "braid"\ncompute f: normal_form({kind}({strands}), {spell(word)}) by garside'
    return unspell(values(text)["f"])


@given(braids(longest=5))
def test_equality_agrees_with_the_free_group(braid):
    strands, u, v = braid
    found = values(f'use "braid"\ncompute e in Braid({strands}): {spell(u)} = {spell(v)}')["e"]
    assert found == (automorphism(strands, u) == automorphism(strands, v))


@given(braids(longest=40))
def test_conjugating_by_the_half_twist_turns_a_braid_over(braid):
    strands, u, v = braid
    delta, flipped = half_twist(strands), [strands - i if i > 0 else -strands - i for i in u]
    left, right = v + delta + u, v + flipped + delta
    assert values(f'use "braid"\nprove e in Braid({strands}): {spell(left)} = {spell(right)} by garside')
    assert garside_form(strands, left) == garside_form(strands, right)


@given(braids(longest=30, signs=(1,)))
def test_the_full_twist_is_central_among_positive_braids(braid):
    strands, u, _ = braid
    twist = half_twist(strands) * 2
    claim = f"in PositiveBraid({strands}): {spell(u + twist)} = {spell(twist + u)} by garside"
    assert values(f'use "braid"\nprove e {claim}')
    assert garside_form(strands, u, "PositiveBraid") == garside_form(strands, u)


@pytest.mark.parametrize(
    ("strands", "word", "form"),
    [
        (3, [2, 1, 2], [1, 2, 1]),
        (3, [-1], [-1, -2, -1, 1, 2]),
        (3, [1, 1, 2, 1], [1, 2, 1, 2]),
        (3, [1, -1], []),
        (2, [-1, -1, 1], [-1]),
        (4, [3, 3, 1], [1, 3, 3]),
        (1, [], []),
    ],
)
def test_known_normal_forms(strands, word, form):
    assert garside_form(strands, word) == form


@pytest.mark.parametrize(
    "relations",
    [
        "a b a = b a b; b c b = c b c; a c = c a",
        "[c, a] = 1; b a b a^-1 b^-1 a^-1 = 1; c b c^-1 = b^-1 c b",
        "c a b a c^-1 = c b a b c^-1; 1 = c^-1 b^-1 c^-1 b c b; a c a^-1 = c; c a = a c; a = a",
        "a b a = b a b; b c b = c b c; a c = c a; (a b c)^4 a = a (a b c)^4",
    ],
)
@pytest.mark.parametrize("generators", ["a, b, c", "b, c, a"])
def test_any_form_of_the_presentation_is_recognised(generators, relations):
    group = f"group G {{ generators {generators}; relation {relations.replace('; ', '; relation ')} }}\n"
    assert values(group + "prove e in G: (a b c)^4 b^-1 = b^-1 (c b a)^4 by garside")
    rules = [record[0] for record in certificate(group + "prove n in G: (a b c)^4 != 1")[1:]]
    assert "distinct_by_braiding" in rules


def test_a_generator_may_be_an_inverse_crossing():
    group = "group G { generators a, b; relation a b^-1 a = b^-1 a b^-1 }\n"
    claims = "prove e in G: (a b^-1)^3 b = b (a b^-1)^3 by garside\nprove n in G: a b a != b a b by garside"
    assert values(group + claims) == {"e": True, "n": True}


def test_a_quotient_has_its_equations_proved_but_none_refuted():
    group = "group G { generators a, b; relation a b a = b a b; relation a^2 = 1 }\n"
    results = prove(group + "prove e in G: a^3 b a = b a b^3 by garside\nprove f in G: b^2 = 1 by garside")
    assert (results["e"].status, results["f"].status) == ("proved", "unknown")
    assert "has more relations" in results["f"].reason
    assert values(group + "prove f in G: b^2 = 1")


@pytest.mark.parametrize(
    "body",
    [
        "group G { generators a, b, c; relation x y x = y x y for x, y in {a, b, c} }",
        "group G { generators a, b, c; relation a b a = b a b; relation b c b = c b c; relation a^2 = 1 }",
        "group G { generators a, b; relation a b = b a }",
        "group G { generators a, b; relation a b a b = b a b a }",
        "monoid G { generators a, b; relation a a b a = a b a b }",
    ],
)
def test_other_presentations_are_declined(body):
    assert "does not have Artin's relations" in prove(f"{body}\nprove e in G: a = b by garside")["e"].reason


def test_a_long_commutator_of_conjugates_is_not_trivial():
    text = """use "braid"
    let p = s[3]^-1 s[2] s[1]^2 s[2] s[4]^3 s[3] s[2]
    let q = s[4]^-1 s[3] s[2] s[1]^-2 s[2] s[1]^2 s[2]^2 s[1] s[4]^5
    prove n in Braid(5): [p^-1 s[4] p, q^-1 s[4] s[3] s[2] s[1]^2 s[2] s[3] s[4] q] != 1"""
    assert values(text) == {"n": True}


def test_an_unlucky_colouring_is_replaced(monkeypatch):
    monkeypatch.setattr(colourings, "FIRST_MODULUS", 3)
    assert values('use "braid"\nprove n in Braid(3): s[1]^24 != 1') == {"n": True}


def test_maps_and_families_of_equations():
    text = """use "braid"
    map flip from Braid(5) to Braid(5) { s[j] = s[5-j]^-1 for j in 1..4 }
    map square from Braid(3) to Braid(3) { s[j] = s[j]^2 for j in 1..2 }
    compute f: homomorphism(flip)
    compute g: homomorphism(square)
    prove shift in Braid(9): [s[k] for k in 1..8] s[j] = s[j+1] [s[k] for k in 1..8] for j in 1..7
    prove apart in Braid(9): s[j] != s[j+1] for j in 1..7"""
    assert values(text) == {"f": True, "g": False, "shift": True, "apart": True}


def test_the_step_limit_says_what_to_raise():
    claim = (
        'use "braid"\nprove e in Braid(3): s[1]^-9 s[2] s[1] = s[2] s[1] s[2]^-9 by garside(max_steps = 5)'
    )
    assert "max_steps" in prove(claim)["e"].reason
    assert "at least 1" in str(input_error(claim.replace("= 5", "= 0")))


@given(braids(), st.randoms())
def test_braids_side_by_side_are_compared_apart(braid, random):
    strands, u, v = braid
    delta, flipped = half_twist(strands), [strands - i if i > 0 else -strands - i for i in u]
    beside = [i + 9 if i > 0 else i - 9 for i in v]
    places = [False] * len(delta + u) + [True] * len(v)
    random.shuffle(places)
    parts = iter(delta + u), iter(beside)
    left, right = [next(parts[place]) for place in places], beside + flipped + delta
    assert values(f'use "braid"\nprove e in Braid(16): {spell(left)} = {spell(right)} by garside')


def test_far_crossings_commute_in_a_few_records():
    assert (
        len(certificate('use "braid"\nprove e in Braid(30): s[1]^-1 s[29]^-1 = s[29]^-1 s[1]^-1 by garside'))
        < 25
    )


def test_the_normal_forms_alone_tell_braids_apart():
    relations = [
        Relation("", (0, 1, 0), (1, 0, 1)),
        Relation("", (1, 2, 1), (2, 1, 2)),
        Relation("", (0, 2), (2, 0)),
    ]
    monoid = Presentation("M", "monoid", ("a", "b", "c"), tuple(relations))
    garside = Garside(Theory(monoid), recognise(monoid))
    for u, v in combinations(product(range(3), repeat=4), 2):
        with pytest.raises(StopIteration) as stop:
            next(garside.equation(u, v))
        first, second = (automorphism(4, [letter + 1 for letter in word]) for word in (u, v))
        assert (stop.value.value is not None) == (first == second)


@pytest.mark.parametrize(("power", "has_half_twist"), [(1, False), (9, True)])
def test_by_default_only_short_equations_are_searched_for(power, has_half_twist):
    records = certificate(
        f'use "braid"\nprove e in Braid(3): s[1] s[2]^{power} s[1]^-1 = s[2]^-1 s[1]^{power} s[2]'
    )
    assert any(record[0] == "define" for record in records[1:]) == has_half_twist
