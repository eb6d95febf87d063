"""Presentations of subgroups and abelian invariants, against reference values and SymPy."""

import pytest
from harness import input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import PRESENTATIONS, declaration
from sympy import factorint
from sympy.combinatorics import Permutation, PermutationGroup

PURE_BRAIDS = """
use "braid"
subgroup H of Braid(4) {
  s[1]^2, s[2] s[1]^2 s[2]^-1, s[3] s[2] s[1]^2 s[2]^-1 s[3]^-1, s[2]^2, s[3] s[2]^2 s[3]^-1, s[3]^2
}
"""
TETRAHEDRAL = """
group G {
  generators a, b, c, d
  relation a^2 = b^2 = c^2 = d^2 = 1
  relation (a d)^2 = (b d)^2 = (c d)^4 = (a b)^4 = (a c)^2 = (b c)^4 = (a b c b)^3 = (b c d c)^3 = 1
}
subgroup H of G { a, b, c }
"""
S5 = """
group G { generators a, b; relation a^2 = b^5 = (a b)^4 = (a b^-1 a b)^3 = 1 }
"""


def presentation_of(text, choice="any"):
    return values(f"{text}\ncompute p: presentation(H, generators = {choice})")["p"]


def declared(value, kind="group"):
    """The reported presentation as `.rel` text, named P."""
    lines = [f"generators {name}" for name in value["generators"]]
    lines += [f"relation {left} = {right}" for left, right in value["relations"]]
    return f"{kind} P {{ {'; '.join(lines)} }}\n"


def prime_powers(factors):
    return sorted(q for n in factors for q in ([p**k for p, k in factorint(n).items()] if n else [0]))


@pytest.mark.parametrize("name", [name for name, entry in PRESENTATIONS.items() if "subgroup" in entry])
def test_reference_invariants(name):
    found = values(declaration(name) + "compute c: abelian_invariants(H)")["c"]
    assert prime_powers(found) == sorted(PRESENTATIONS[name]["subgroup"]["abelian_invariants"])


def test_invariants_are_a_divisor_chain():
    text = "group G { generators a, b, c, d; relation a^4 = 1; relation b^6 = 1; relation c d = d c }"
    assert values(f"{text}\ncompute c: abelian_invariants(G)") == {"c": [2, 12, 0, 0]}
    assert prove(f"{text}\nprove c: abelian_invariants(G) = [24, 0, 0]")["c"].status == "refuted"


@pytest.mark.parametrize("choice", ["any", "own", "schreier"])
def test_the_pure_braid_group(choice):
    found = presentation_of(PURE_BRAIDS, choice)
    assert (len(found["generators"]), len(found["relations"])) == (6, 11)  # the first two Betti numbers


@pytest.mark.parametrize(("choice", "size"), [("any", (6, 1)), ("schreier", (6, 1)), ("own", (7, 2))])
def test_a_double_cover_of_the_genus_2_surface(choice, size):
    found = presentation_of(declaration("surface_genus_2"), choice)
    assert (len(found["generators"]), len(found["relations"])) == size


def test_a_parabolic_subgroup_gets_its_coxeter_presentation():
    found = presentation_of(declaration("coxeter_H4"))
    assert found["words"] == {"s1": "s1", "s2": "s2", "s3": "s3"}
    relators = sorted(left for left, right in found["relations"] if right == "1")
    assert relators == ["(s1 s2)^5", "(s1 s3)^2", "(s2 s3)^3", "s1^2", "s2^2", "s3^2"]


@pytest.mark.parametrize("choice", ["any", "schreier"])
def test_no_relator_is_lost(choice):
    assert values(declared(presentation_of(TETRAHEDRAL, choice)) + "compute c: order(P)") == {"c": 72}
    text = "group G { generators s, r; relation s^2 = r^2 = r^5 = 1 }\nsubgroup H of G { s, r }"
    assert presentation_of(text, choice)["relations"] == [["s^2", "1"]]


def test_the_output_can_be_read_back_and_embedded():
    found = presentation_of(PURE_BRAIDS)
    images = "; ".join(f"{name} = {word}" for name, word in found["words"].items())
    text = f"{PURE_BRAIDS}{declared(found)}map f from P to Braid(4) {{ {images} }}\nprove c: injective(f)"
    assert values(text) == {"c": True}


@settings(max_examples=25)
@given(
    st.lists(st.text("abB", max_size=7), min_size=1, max_size=3), st.sampled_from(["any", "own", "schreier"])
)
def test_subgroups_of_s5_agree_with_sympy(words, choice):
    a, b = Permutation(4)(0, 1), Permutation(0, 1, 2, 3, 4)
    elements = [Permutation.rmul(a * a, *({"a": a, "b": b, "B": ~b}[x] for x in word)) for word in words]
    expected = PermutationGroup(elements)
    generators = ", ".join(" ".join(word).replace("B", "b^-1") or "1" for word in words)
    text = f"{S5}subgroup H of G {{ {generators} }}\n"
    claims = "compute order: order(P)\ncompute invariants: abelian_invariants(H)"
    found = values(text + declared(presentation_of(text, choice)) + claims)
    assert found["order"] == expected.order()
    assert prime_powers(found["invariants"]) == sorted(expected.abelian_invariants())


@pytest.mark.parametrize(
    ("text", "relations"),
    [
        ("group G { generators a, b }\nsubgroup H of G { a b a, b^2 }", []),
        ("group G { generators a, b; relation a^2 = b^3 = 1 }\nsubgroup H of G { b }", [["b^3", "1"]]),
        ("monoid G { generators a, b; relation a b = b a }\nsubgroup H of G { a^2, b }", [["b x1", "x1 b"]]),
        ("monoid G { generators a; relation a^6 = a^2 }\nsubgroup H of G { a^2 }", [["x1^3", "x1"]]),
    ],
)
def test_infinite_index_and_submonoids(text, relations):
    assert presentation_of(text)["relations"] == relations


def test_invariants_at_infinite_index():
    text = "group G { generators a, b; relation a^6 = 1 }\nsubgroup H of G { a, b a b^-1 }\n"
    assert values(text + "compute c: abelian_invariants(H)") == {"c": [6, 6]}
    assert values(text + "compute p: presentation(H)\ncompute c: abelian_invariants(H)")["c"] == [6, 6]


def test_new_names_avoid_those_in_use():
    found = presentation_of("group G { generators x1, x2 }\nsubgroup H of G { x1^2, x2, x1 x2 x1^-1 }")
    assert found["words"] == {"y1": "x1^2", "x2": "x2", "y2": "x1 x2 x1^-1"}


def test_a_coset_limit_gives_unknown():
    claim = "compute p: presentation(H) by reidemeister_schreier(generators = schreier, max_cosets = 5)"
    result = prove(declaration("coxeter_H4") + claim)["p"]
    assert result.status == "unknown"
    assert "max_cosets" in result.reason


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("compute c: presentation(M)", "is a presentation"),
        ("compute c: presentation(H, generators = mine)", "not a choice"),
        ("compute c: presentation(H, generators = schreier)", "is a monoid"),
        ("prove c: presentation(H) = 3", "many presentations"),
        ("prove c: abelian_invariants(M) = 3", "list of integers"),
        ("compute c: abelian_invariants(M) by reidemeister_schreier(cosets = {1})", "no argument `cosets`"),
    ],
)
def test_bad_input(claim, message):
    assert message in input_error(f"monoid M {{ generators a }}\nsubgroup H of M {{ a }}\n{claim}").message


M11 = """
group G {
  generators a, b
  relation a^2 = b^4 = (a b)^11 = (a b^2)^6 = a b a b a b^-1 a b a b^2 a b^-1 a b a b^-1 a b^-1 = 1
}
subgroup H of G { a, b a b^2 a b }
"""
MENNICKE = """
group G { generators a, b, c; relation b^-1 a b = a^3; relation c^-1 b c = b^3; relation a^-1 c a = c^3 }
subgroup H of G { a, b }
"""


@pytest.mark.parametrize(("text", "invariants"), [(M11, []), (MENNICKE, [2, 16])], ids=["M11", "Mennicke"])
def test_own_generators_are_given_up_when_their_relators_are_very_long(text, invariants):
    found = presentation_of(text)
    assert len(str(found["relations"])) < 1000
    assert values(declared(found) + "compute a: abelian_invariants(P)")["a"] == invariants
