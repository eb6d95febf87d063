"""Inputs that a careless reading gets wrong, with what they mean."""

import pytest
from harness import input_error, prove, values

import relcert

pytestmark = pytest.mark.filterwarnings("error::relcert.InputWarning")

FREE = "group F { generators a, b, s[1], s[2] }\n"


def statuses(text):
    return {name: result.status for name, result in prove(text).items()}


def spelled(word, before=""):
    subject = relcert.loads(f"{FREE}{before}\nprove c in F: {word} = 1")._data.claims[0].subject
    return subject["presentation"].spell(subject["chains"][0][0])


def test_the_plural_keyword():
    text = "group D4 {\n generators r, s\n relations r^4 = 1\n relations s^2 = 1,\n  (s r)^2 = 1\n}"
    assert values(f"{text}\ncompute size: order(D4)") == {"size": 8}


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("group G { generatorsa, b }", "generatorsa"),
        ("group G { generators a; relationa^2 = 1 }", "relationa"),
        ("group G { generators a; relation_a^2 = 1 }", "relation_a"),
        ("group G { generators a; relation' a = 1 }", "relation"),
        ("group G { generators a; lets = a }", "lets"),
        ("groups { }", "groups"),
        ("monoidM { }", "monoidM"),
        (FREE + "computes: order(F)", "computes"),
        (FREE + "proven: order(F) = 2", "proven"),
        (FREE + "assumed: order(F) = 2", "assumed"),
        (FREE + "prove c inF: a = a", "inF"),
        (FREE + "subgroup H ofF { a }", "ofF"),
        (FREE + "map f from F toF { }", "toF"),
        ("code C { qudits 1; stabilizerX[0, 0] }", "stabilizerX"),
        ("matrix M over8 = [[1]]", "over8"),
    ],
)
def test_a_keyword_ends_at_a_word_boundary(text, word):
    assert input_error(text).message == f"unexpected `{word}`"


def test_an_inner_let_hides_an_outer_even_if_it_is_one():
    found = values("""
        let n = 5
        group G1 { generators a; let n = 1; relation a^n = 1 }
        group G2 { generators a; let n = n - 3; relation a^n = 1 }
        group G3 { generators a; let n = 1; let m = 3 n; let all = [n, m, n]; relation a^(all[1]) = 1 }
        compute one: order(G1); compute two: order(G2); compute three: order(G3)
    """)
    assert found == {"one": 1, "two": 2, "three": 3}


def test_an_inner_list_hides_an_outer_indexed_name():
    text = "let m[0] = 5\ngroup G(m) { generators a; relation a^(m[0]) = 1 }\ncompute c: order(G([2]))"
    assert values(text) == {"c": 2}


def test_a_generator_hides_a_variable_outside_its_block():
    text = "group G[j] { generators a, b; relation a = 1; relation b^2 = 1 } for j in 1..1, a in {b}"
    assert values(f"{text}\ncompute c: order(G[1])") == {"c": 2}


def test_the_variables_of_a_let_are_its_own_for_all_n_too():
    found = statuses("""
        let k = 1
        group G(n) { generators s[j] for j in 1..n; let t[j] = s[k] for j in 1..n, k in j..j }
        prove every in G(n): t[j] = s[1] for j in 1..n
        prove three in G(3): t[j] = s[1] for j in 1..3
        prove right in G(n): t[j] = s[j] for j in 1..n
    """)
    assert found == {"every": "refuted", "three": "refuted", "right": "proved"}


@pytest.mark.parametrize(
    ("let", "where"),
    [
        ("let t[j] = s[1] for j in 1..9", "n = 10, j = 10"),
        ("let t[j] = s[1] for j in 1..n where j != 2", "n = 2, j = 2"),
        ("let t[n] = s[1]", "n = 2, j = 1"),
    ],
)
def test_for_all_n_a_named_word_must_be_defined_in_every_member(let, where):
    text = (
        f"group G(n) {{ generators s[j] for j in 1..n; {let} }}\nprove c in G(n): t[j] = s[1] for j in 1..n"
    )
    with pytest.raises(relcert.InputError, match=rf"`t\[j\]` is not defined in G\(n\) when {where}"):
        prove(text)


def test_a_variable_within_an_argument_is_no_free_parameter():
    text = 'use "coxeter"\nprove c in Coxeter([[2 + abs(j - k) for j in 1..2] for k in 1..2]): s[1]^2 = 1'
    assert relcert.loads(text)._data.claims[0].query == "equal"


def test_an_entry_of_a_model_hides_an_outer_let():
    with pytest.warns(relcert.InputWarning, match="here `a` means the value given to it on line 3"):
        found = values("""let a = 3
            group G { generators a, b; relation b = a^2 }
            model M of G { a = [[2]]; b = a^2 }
            prove s: sound(M)""")
    assert found == {"s": True}


def test_a_model_that_makes_sense_only_with_the_outer_name_has_it():
    with pytest.warns(relcert.InputWarning, match="here `H` means its other declaration"):
        found = values("""let H = [[0, 1], [1, 0]]
            group G { generators H, K; relation H K = K H }
            model M of G { H = kron(H, identity(2)); K = kron(identity(2), H) }
            prove s: sound(M)""")
    assert found == {"s": True}


def test_a_let_between_two_uses_keeps_the_first_meaning():
    text = 'use "clifford_t"\nlet Other = Gates\nuse "clifford_cs"\nprove s: sound(Other)'
    assert relcert.loads(text)._data.claims[0].subject["model"].presentation.name == "CliffordT"


def test_a_list_of_rows_is_compared_with_a_matrix_as_one():
    assert spelled("[a for j in 1..1 where identity(1) == [[1]]]") == "a"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("[s[j] for j in 2 downto 1]", "s[2] s[1]"),
        ("[a^j for j in 1 downto (0 - 2) where j < 0]", "a^-3"),
        ("b^a", "a^-1 b a"),
        ("b^-a", "a^-1 b^-1 a"),
        ("b^(a b) a", "b^-1 a^-1 b a b a"),
        ("a b^s[1] a", "a s[1]^-1 b s[1] a"),
        ("b^-s[2]", "s[2]^-1 b^-1 s[2]"),
        ("[b^g for g in {a, 1}]", "a^-1 b a b"),
        ("b^w", "a^-2 b a^2"),
        ("b^n[a, b]", "b^2 a^-1 b^-1 a b"),
        ("b^m[1]", "b^4"),
    ],
)
def test_words(written, meant):
    assert spelled(written, "let n = 2; let w = a a; let m = [3, 4]") == meant


def test_conjugates_for_all_n():
    text = 'use "braid"\nprove c in Braid(n): s[j]^(s[j+1] s[j]) = s[j+1] for j in 1..n-2'
    assert values(text) == {"c": True}


def test_the_bracket_form():
    found = values("""
        compute a5: order(<a, b | a^2, b^3, (a b)^5>)
        group G = <r, s |
            r^4 = s^2 = 1,
            (s r)^2
        >
        monoid M = <e | e^3 = e>
        group D(n) = <r, s | r^n, s^2, (s r)^2>
        let C(n) = <c | c^n>
        subgroup H of <x | x^6> { x^2 }
        compute d4: order(G); compute m: order(M); compute d5: order(D(5)); compute c: order(C(7))
        compute h: order(H); compute free: order(⟨x⟩); compute also: order(<x | >)
        prove power in <x | x^n>: x^(2 n) = 1 for n in 2..3 where n < 3
    """)
    sizes = {"a5": 60, "d4": 8, "m": 3, "d5": 10, "c": 7, "h": 3, "free": "infinite", "also": "infinite"}
    assert found == {**sizes, "power[2]": True}


def test_cycles_multiply_from_left_to_right():
    found = values("""
        group A5 = <a, b | a^2, b^3, (a b)^5>
        model P of A5 { a = (1,2)(3,4); b = (1,3,5) }
        group T = <a, b, c, e, f | a b = c, e, f = c^-1>
        model Q of T { a = (1,2); b = (2,3); c = (1,3,2); e = (); f = (a b)^5 }
        prove p: sound(P); prove q: sound(Q); prove f: faithful(P)
        prove row: image(Q, c) = [[0, 0, 1], [1, 0, 0], [0, 1, 0]]
    """)
    assert found["p"] is found["q"] is found["f"] is True


def test_a_set_has_each_element_once():
    found = values("""
        group C2 { generators a; relation a^2 = 1 }
        model M of C2 { a = -1 }
        subgroup H of C2 { a }
        prove twice: factorisation(H, {1, a, a})
        prove spelled: factorisation(H, {1, a, a^3})
    """)
    assert found == {"twice": True, "spelled": True}


def test_an_inverse_in_a_large_field():
    text = "monoid F { generators a, b; relation a b = 1 }\n"
    text += "model M of F { a = 1 / (1 + sqrt(2477)); b = (1 + sqrt(2477)) }"
    a, b = relcert.loads(text)._data.declared["M"].matrices
    assert (a * b)[0, 0] == 1


def test_a_large_member_is_read_at_once_and_proved_on_its_own_generators():
    spec = relcert.loads('use "symmetric"\nprove c in Symmetric(401): s[1] s[200] s[1] = s[200]')
    assert "Permutations(401)" not in spec._data.declared
    assert len(spec._data.claims[0].subject["presentation"].relations) == 400 * 401 // 2
    assert spec.prove().all_proved


def test_a_coxeter_matrix_may_have_minus_one_for_infinity():
    assert values('use "coxeter"\ncompute c: order(Coxeter([[1, -1], [-1, 1]]))') == {"c": "infinite"}
