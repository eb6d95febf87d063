"""Orders, indices, membership and equations, from the language to the checker's verdict."""

from math import factorial

import pytest
from harness import certificate, finished, input_error, prove, values
from reference import PRESENTATIONS, declaration

import relcert
from relcert.certificates.records import Theory
from relcert.rewriting.cosets import enumeration
from relcert.rewriting.cosets.alphabets import Alphabet
from relcert.rewriting.cosets.cyclic import subgroup_order

FINITE = [name for name, entry in PRESENTATIONS.items() if entry["order"] != "infinite"]
E8 = 'use "coxeter"\nlet E = CoxeterE(8)\n'
MODULAR = "group G { generators a, b; relation a^2 = b^3 = 1 }\n"
BICYCLIC = "monoid G { generators b, c; relation b c = 1 }\n"


@pytest.mark.parametrize("name", FINITE)
def test_reference_orders(name):
    assert values(declaration(name) + "compute n: order(G)") == {"n": PRESENTATIONS[name]["order"]}


@pytest.mark.parametrize("name", [name for name, entry in PRESENTATIONS.items() if "subgroup" in entry])
def test_reference_subgroups(name):
    entry = PRESENTATIONS[name]
    claims, expected = "compute i: index(H)\n", {"i": entry["subgroup"]["index"]}
    if name in FINITE:
        claims, expected["n"] = claims + "compute n: order(H)", entry["order"] // expected["i"]
    assert values(declaration(name) + claims) == expected


@pytest.mark.parametrize(
    "tactic", ["", "by todd_coxeter(strategy = hlt)", "by todd_coxeter(strategy = felsch)"]
)
@pytest.mark.parametrize(
    ("kind", "generators", "relations", "order"),
    [
        ("group", "a, b", "a^2 = (a b)^3 = a b^2 a b^-1 = 1", 1),
        ("group", "x", "x^4 = 1", 4),
        ("group", "s, r", "s^2 = r^2 = r^5 = 1", 2),
        ("monoid", "a, b", "a^2 = a; relation b^2 = b; relation a b a = b a b; relation a b = b a", 4),
        ("group", "a, b", "a^29 = b^49 = b^-1 a b a^-16 = 1", 1421),
        ("group", "a, b", "b a b = a^-1; relation b^2 = 1; relation a b = b a; relation a = a", 4),
        ("group", "a, b", "a = b^2", "infinite"),
        ("monoid", "a, b", "a b = b a = a^6 = 1", 6),
        ("monoid", "a, b", "a b = 1; relation b^3 = b^2", 1),
    ],
)
def test_small_presentations(kind, generators, relations, order, tactic):
    text = f"{kind} G {{ generators {generators}; relation {relations} }}\ncompute n: order(G) {tactic}"
    assert values(text) == {"n": order}


def test_a_subgroup_that_other_tools_got_wrong():
    text = """group G {
      generators a, b, c, d
      relation g^2 = 1 for g in {a, b, c, d, a d, b d, a c}
      relation (c d)^4 = (a b)^4 = (b c)^4 = (a b c b)^3 = (b c d c)^3 = 1
    }
    subgroup H of G { a, b, c }
    compute whole: order(G); compute cosets: index(H); compute part: order(H)"""
    assert values(text) == {"whole": 1440, "cosets": 20, "part": 72}


@pytest.mark.parametrize("kind", ["group", "monoid"])
def test_no_generators(kind):
    text = f"{kind} G {{ }}\nsubgroup H of G {{ 1 }}\n"
    claims = (
        "compute a: order(G) by todd_coxeter; compute b: index(H); compute c: order(H); prove d: member(H, 1)"
    )
    assert values(text + claims) == {"a": 1, "b": 1, "c": 1, "d": True}


def test_a_chain_keeps_the_certificate_small():
    records = certificate(E8 + "prove n: order(E) = 696729600")
    assert len(str(records)) < 100_000
    text = 'use "symmetric"\ncompute n: order(Symmetric(15)) by todd_coxeter'
    assert values(text) == {"n": factorial(15)}


def test_small_subgroups_of_a_large_group():
    text = """subgroup A2 of E { s[1], s[3] }
    subgroup Turn of E { s[1] s[2] s[3] s[4] s[5] s[6] s[7] s[8] }
    compute cosets: index(A2); compute turn: order(Turn); compute outside: member(A2, s[2])"""
    assert values(E8 + text) == {"cosets": 696729600 // 6, "turn": 30, "outside": False}


def test_finite_subgroups_of_infinite_groups():
    assert values(MODULAR + "subgroup H of G { a b a }\ncompute n: order(H)") == {"n": 3}
    assert values('use "clifford_t"\ncompute n: order(Clifford) by todd_coxeter') == {"n": 92160}


def test_a_submonoid():
    text = declaration("jones_5") + "subgroup H of G { e1, e2, e3 }\ncompute n: order(H)\n"
    claims = "compute inside: member(H, e3 e4 e3 e1); compute outside: member(H, e4) by todd_coxeter"
    assert values(text + claims) == {"n": 14, "inside": True, "outside": False}


@pytest.mark.parametrize(
    ("text", "generators", "inside", "outside"),
    [
        ("group G { generators a, b }\n", "a^2, b a b^-1", "b a^3 b^-1 a^-2", "b^2 a b^-2"),
        (MODULAR, "a b a b^-1, a b^-1 a b", "(a b)^6", "(a b)^3"),
        (BICYCLIC, "b^2", "b^5 c", "b^5 c^2"),
    ],
)
def test_membership(text, generators, inside, outside):
    claims = (
        f"subgroup H of G {{ {generators} }}\nprove a: member(H, {inside}); prove b: member(H, {outside})"
    )
    assert [result.status for result in prove(text + claims).values()] == ["proved", "refuted"]


def test_a_wrong_value_is_refuted():
    (result,) = prove(declaration("PSL2_7") + "prove i: index(H) = 12").values()
    assert (result.status, result.value) == ("refuted", 24)


@pytest.mark.parametrize("strategy", ["hlt", "felsch"])
@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (declaration("baumslag_solitar_2_3"), "b^-2 a^4 b^2 = a^9"),
        (declaration("plactic_3"), "x3 x2 x1 x2 = x2 x3 x2 x1"),
        (declaration("A5"), "a b != b a"),
        (declaration("jones_5"), "e1 e2 != e2 e1"),
    ],
    ids=["infinite group", "infinite monoid", "closed group", "closed monoid"],
)
def test_equations(text, claim, strategy):
    assert values(f"{text}prove c in G: {claim} by todd_coxeter(strategy = {strategy})") == {"c": True}


def test_long_words_go_through_a_chain():
    word = "(s[1] s[2] s[3] s[4] s[5] s[6] s[7] s[8])"
    claims = f"prove a in E: {word}^30 = 1 by todd_coxeter\nprove b in E: {word}^15 != 1 by todd_coxeter"
    assert values(E8 + claims) == {"a": True, "b": True}


def test_abbreviations_serve_as_letters():
    text = 'use "clifford_cs"\nprove c in CliffordCS: S0 CCZ = CCZ S0 by todd_coxeter'
    assert values(text) == {"c": True}


@pytest.mark.parametrize("strategy", ["hlt", "felsch"])
@pytest.mark.parametrize("claim", ["n: order(G)", "n: index(H)", "n: member(H, b)"])
def test_a_stated_limit_gives_unknown(claim, strategy):
    text = MODULAR + "subgroup H of G { a b }\n"
    (result,) = prove(
        f"{text}compute {claim} by todd_coxeter(max_cosets = 500, strategy = {strategy})"
    ).values()
    assert result.status == "unknown"
    assert "500 cosets" in result.reason


def test_the_memory_limit_gives_unknown(monkeypatch):
    monkeypatch.setattr(enumeration, "MEMORY", 2_000_000)
    (result,) = prove(MODULAR + "compute n: order(G) by todd_coxeter").values()
    assert result.status == "unknown"
    assert "filled 2 MB" in result.reason


@pytest.mark.parametrize("name", ["full_transformation_4", "partition_4"])
def test_felsch_on_monoids(name):
    text = declaration(name) + "compute n: order(G) by todd_coxeter(strategy = felsch)"
    assert values(text) == {"n": PRESENTATIONS[name]["order"]}


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("order(G) by todd_coxeter(strategy = fast)", "not a choice"),
        ("order(G) by todd_coxeter(max_cosets = 0)", "at least 1"),
        ("index(G)", "subgroup"),
    ],
)
def test_bad_arguments(claim, message):
    assert message in str(input_error(f"{MODULAR}compute n: {claim}"))


@pytest.mark.long
def test_a_generator_of_unstated_order_has_far_fewer_cosets():
    """An example of ACE's. Over y, the longest power, the certificate would list two million steps."""
    records = certificate("""
        group G {
          generators a, b, c, x, y
          relation a b^-1 c^-1 b a c = b a^-1 c^-1 b a a c a^-1 = a c c a^-2 b^-1 a b = 1
          relation x^2 = y^3 = [x, y] = 1
          relation [g, h] = 1 for g in {a, b, c}, h in {x, y}
        }
        compute size: order(G) by todd_coxeter
    """)
    assert records[0]["value"] == 2**18 * 3
    assert max(len(record[-1]) for record in records[1:] if record[0] == "coset_enumeration") < 500_000


@pytest.mark.parametrize("n", [15, 40])
def test_a_cyclic_subgroup_whose_order_no_relation_states(n):
    """Conjugation squares a, so its order is 2^n - 1, which may be too much for the kernel."""
    text = f"group G {{ generators a, b; relation b^-1 a b = a^2; relation b^{n} = 1 }}\n"
    group = relcert.loads(text)._data.declared["G"]
    cosets = enumeration.Enumeration(Alphabet.of(Theory(group)), [(0,)])
    assert finished(cosets.run(10**5))
    assert (cosets.live, finished(subgroup_order(cosets, 0))) == (n, 2**n - 1)
