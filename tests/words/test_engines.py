"""Completion, search and finite quotients, against reference values and libsemigroups."""

from itertools import product

import pytest
from harness import input_error, prove, values
from hypothesis import given
from hypothesis import strategies as st
from oracles import FiniteMonoid, words
from reference import PRESENTATIONS, declaration

from relcert.algebra.presentations import Presentation, Relation
from relcert.rewriting.low_index import actions

COMPLETED = [name for name, entry in PRESENTATIONS.items() if "kb_rules" in entry]
BAUMSLAG_SOLITAR = "group G { generators a, b; relation b^-1 a b = a^2 }\n"


@pytest.mark.parametrize("name", COMPLETED)
def test_reference_systems(name):
    entry = PRESENTATIONS[name]
    found = values(declaration(name) + "compute rules: convergent(G); compute growth: growth(G, 8)")
    assert (found["rules"]["rules"], found["growth"]) == (entry["kb_rules"], entry["growth"])


@pytest.mark.parametrize("name", ["plactic_4", "braid_monoid_B3"])
def test_growth_without_a_finite_system_where_lengths_are_kept(name):
    assert values(declaration(name) + "compute c: growth(G, 8)")["c"] == PRESENTATIONS[name]["growth"]


@st.composite
def finite_presentations(draw):
    """A finite group or monoid with up to two more relations."""
    kind, count, base = draw(
        st.sampled_from(
            [
                ("group", 4, [([0] * 2, []), ([2] * 3, []), ([0, 2] * 4, [])]),
                ("group", 4, [([0] * 6, []), ([2] * 4, []), ([3, 0, 2], [1])]),
                ("monoid", 2, [([0] * 4, [0]), ([1] * 3, [1, 1]), ([1, 0], [0, 0, 1])]),
                ("monoid", 2, [([0, 0], [0]), ([1, 1], [1]), ([0, 1] * 3, [1, 0] * 3)]),
            ]
        )
    )
    relations = base + draw(st.lists(st.tuples(words(count), words(count)), max_size=2))
    return Presentation("G", kind, ("a", "b"), tuple(Relation("", tuple(u), tuple(v)) for u, v in relations))


def declared(presentation):
    spell = presentation.spell
    relations = "".join(
        f"; relation {spell(left)} = {spell(right)}" for _, left, right in presentation.relations
    )
    return f"{presentation.kind} G {{ generators a, b{relations} }}\n"


@given(finite_presentations(), st.data())
def test_completion_agrees_with_libsemigroups(presentation, data):
    word, spell = data.draw(words(presentation.letter_count, 12)), presentation.spell
    oracle = FiniteMonoid.of_json(presentation.to_json())
    found = values(f"""{declared(presentation)}
        compute shortlex: order(G) by knuth_bendix
        compute weighted: order(G) by knuth_bendix(weights = [3, 1])
        compute recursive: order(G) by knuth_bendix(order = recursive)
        compute growth: growth(G, 5)
        compute form: normal_form(G, {spell(word)})
    """)
    assert found["shortlex"] == found["weighted"] == found["recursive"] == oracle.size()
    assert found["growth"] == oracle.growth(5)
    assert found["form"] == spell(oracle.least(word))


@given(finite_presentations(), st.data())
def test_each_equation_engine_agrees_with_libsemigroups(presentation, data):
    left, right = (data.draw(words(presentation.letter_count, 5)) for _ in range(2))
    oracle, spell = FiniteMonoid.of_json(presentation.to_json()), presentation.spell
    results = prove(f"""{declared(presentation)}
        compute completion in G: {spell(left)} = {spell(right)} by knuth_bendix
        compute quotient in G: {spell(left)} = {spell(right)} by finite_quotient(max_degree = 4)
    """)
    assert results["completion"].value is oracle.equal(left, right)
    assert results["quotient"].value in (None, oracle.equal(left, right))


@given(st.sampled_from(["baumslag_solitar_2_3", "braid_monoid_B3", "plactic_4"]), st.data())
def test_search_undoes_a_few_random_steps(name, data):
    entry = PRESENTATIONS[name]
    pieces = data.draw(st.lists(st.sampled_from(entry["relations"]), min_size=1, max_size=3))
    letter = data.draw(st.sampled_from(entry["generators"]))
    left, right = (f" {letter} ".join(piece[side] for piece in pieces) for side in (0, 1))
    assert values(declaration(name) + f"prove c in G: {left} = {right} by search") == {"c": True}


def transitive_tables(presentation, degree):
    """By brute force: the actions on this many points, all reached from 0, numbered by first appearance."""
    count = presentation.letter_count
    for entries in product(range(degree), repeat=degree * count):
        order = [0]
        for point in order:
            order += [
                q for q in dict.fromkeys(entries[point * count : (point + 1) * count]) if q not in order
            ]

        def moved(point, word, entries=entries):
            for letter in word:
                point = entries[point * count + letter]
            return point

        holds = (moved(p, left) == moved(p, right) for _, left, right in presentation.axioms for p in order)
        if order == list(range(degree)) and all(holds):
            yield entries


@given(finite_presentations())
def test_low_index_finds_every_action(presentation):
    degree = 2 if presentation.is_group else 3
    found = [tuple(table.ravel()) for table in actions(presentation, degree) if table is not None]
    assert sorted(found) == list(transitive_tables(presentation, degree))


def test_subgroups_of_the_free_group_are_counted_right():
    free = Presentation("F", "group", ("a", "b"))
    assert [sum(table is not None for table in actions(free, n)) for n in range(1, 6)] == [1, 3, 13, 71, 461]


def test_a_recursive_order_decides_what_shortlex_cannot():
    results = prove(
        BAUMSLAG_SOLITAR
        + """
        prove rules: convergent(G) = 8 by knuth_bendix(order = recursive)
        prove form: normal_form(G, a b) = b a^2 by knuth_bendix(order = recursive)
        prove power in G: b^-6 a b^6 = a^64
        compute endless: convergent(G) by knuth_bendix(max_rules = 200)
        """
    )
    assert [result.status for result in results.values()] == ["proved", "proved", "proved", "unknown"]
    assert "max_rules" in results["endless"].reason


def test_the_memory_limit_names_what_to_raise():
    assert (
        "megabytes = N"
        in prove(BAUMSLAG_SOLITAR + "compute c: convergent(G) by knuth_bendix(megabytes = 1)")["c"].reason
    )


def test_a_presentation_may_declare_its_ordering():
    text = "monoid M { generators a, b; relation a b = b a; ordering shortlex(letters = [b, a]) }\n"
    assert values(text + "compute c: normal_form(M, a b a)") == {"c": "b a^2"}


def test_z3_finds_weights_that_orient_the_rules_as_written():
    text = "monoid M { generators a, b, c; relation a = b^3; relation b c = c b }\n"
    found = values(text + "compute c: convergent(M) by knuth_bendix(order = weighted)")["c"]
    assert found["order"]["weights"] == [4, 1, 1]
    assert found["order"]["letters"].index(2) < found["order"]["letters"].index(1)


def test_z3_names_the_rules_that_no_weights_orient():
    text = "monoid M { generators a, b; relation a^3 = 1; relation a b = b a a }\n"
    result = prove(text + "compute c: convergent(M) by knuth_bendix(order = weighted)")["c"]
    assert (result.status, result.notes) == ("unknown", ("a b -> b a^2",))


def test_models_maps_and_chains():
    results = prove("""
        use "symmetric"
        group Z { generators x }
        map sign from Symmetric(3) to Cyclic(2) { s[j] = a for j in 1..2 }
        map lift from Cyclic(2) to Z { a = x }
        model Wrong of Cyclic(2) { a = [[zeta(3)]] }
        prove sound: sound(Permutations(4))
        prove unsound: sound(Wrong)
        prove apart in Symmetric(4): s[1] != s[2] by model
        prove keeps: homomorphism(sign)
        prove breaks: homomorphism(lift)
        prove chain in Cyclic(2): a^4 = a^2 = 1
        prove broken in Cyclic(2): a^4 = a = 1
        prove equal in Cyclic(2): a^2 != 1
    """)
    assert [name for name, result in results.items() if result.status == "proved"] == [
        "sound",
        "apart",
        "keeps",
        "chain",
    ]
    assert {result.status for result in results.values()} == {"proved", "refuted"}
    assert results["unsound"].notes == ("it breaks the relation a^2 = 1",)


def test_assumptions_are_listed_by_exactly_the_results_that_use_them():
    results = prove("""
        monoid M { generators a, b }
        assume swap in M: a b = b a
        prove direct in M: a^2 b = b a^2 by search
        prove free in M: a a = a^2
    """)
    assert (results["direct"].assumes, results["free"].assumes) == (("swap",), ())


@pytest.mark.parametrize(
    ("presentation", "order"),
    [
        ("Symmetric(5)", 120),
        ("Alternating(5)", 60),
        ("Dihedral(7)", 14),
        ("CoxeterA(3)", 24),
        ("CoxeterB(4)", 384),
        ("CoxeterD(5)", 1920),
        ("CoxeterE(6)", 51840),
        ("CoxeterF(4)", 1152),
        ("CoxeterG(2)", 12),
        ("CoxeterH(3)", 120),
        ("CoxeterI(5)", 10),
        ("Coxeter([[1, 0], [0, 1]])", "infinite"),
        ("Clifford1", 192),
        ("Clifford2", 92160),
    ],
)
def test_the_library(presentation, order):
    assert values(f'use "symmetric"; use "coxeter"; use "clifford"; compute c: order({presentation})') == {
        "c": order
    }


def test_the_clifford_models_are_sound():
    assert all(
        values('use "clifford"; prove a: sound(Clifford1Gates); prove b: sound(Clifford2Gates)').values()
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("order = recursiv", "not a choice"),
        ("order = recursive, weights = [1, 1]", "has no weights"),
        ("weights = [1, 0]", "expected a weight"),
        ("letters = [a, a]", "each generator of G once"),
        ("max_rule = 3", "no argument `max_rule`"),
    ],
)
def test_wrong_options(options, message):
    assert (
        message
        in input_error(BAUMSLAG_SOLITAR + f"compute c: convergent(G) by knuth_bendix({options})").message
    )


def test_a_recursive_order_puts_off_long_rules():
    """A nilpotent group with its commutators named, whose completion runs away if every rule is kept."""
    text = """
        group G {
          generators h, g, f, e, d, c, b, a
          relation [b, a] = c; relation [c, a] = d; relation [d, a] = e
          relation [e, b] = f; relation [f, a] = g; relation [g, b] = h
          relation g a = a g; relation c b = b c; relation e a = a e
          ordering recursive(letters = [h, g, f, e, d, c, b, a])
        }
        compute unaided: convergent(G) by knuth_bendix(megabytes = 100)
        compute bounded: convergent(G) by knuth_bendix(megabytes = 100, max_length = 12)
    """
    assert [value["rules"] for value in values(text).values()] == [101, 101]  # as kbmag's kbprog finds


def test_a_bound_on_length_that_is_too_low_is_named():
    results = prove(
        declaration("coxeter_H4")
        + """
        compute short: convergent(G) by knuth_bendix(max_length = 6)
        compute enough: convergent(G) by knuth_bendix(max_length = 60)
        """
    )
    assert "more than 6 letters; raise `by knuth_bendix(max_length = N)`" in results["short"].reason
    assert results["enough"].value["rules"] == PRESENTATIONS["coxeter_H4"]["kb_rules"]


def test_a_one_sided_inverse_cancels_nothing():
    text = "monoid M { generators a, b, c; relation a b = 1; relation c a = a a }\n"
    assert values(text + "compute c in M: b a = 1; compute d in M: c = a by knuth_bendix") == {
        "c": False,
        "d": True,
    }
