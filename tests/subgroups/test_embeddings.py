"""Injective maps and faithful models."""

import pytest
from harness import certificate, input_error, prove, values
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import declaration
from sympy.combinatorics import Permutation, PermutationGroup

from relcert.algebra.finite_groups.actions import moved
from relcert.algebra.presentations import Map, Presentation, Relation, freely_reduced
from relcert.errors import Undecided
from relcert.grammar.spec import Claim
from relcert.prover.job import Job
from relcert.prover.subgroups.injective import by_translation
from relcert.prover.subgroups.retractions import by_finite_index
from relcert.rewriting.subgroups.actions import folded

THINGS = """
group Z { generators a }
group Free { generators a, b }
group Plane { generators a, b; relation a b = b a }
group Braid { generators a, b; relation a b a = b a b }
group Trefoil { generators x, y; relation x^2 = y^3 }
group Modular { generators a, b; relation a^2 = 1; relation b^3 = 1 }
group S3 { generators a, b; relation a^2 = b^2 = (a b)^3 = 1 }
group C3 { generators a; relation a^3 = 1 }
monoid N { generators a }
monoid Words { generators a, b }
monoid Triples { generators a, b, c }
monoid Quadrant { generators a, b; relation a b = b a }
monoid Dihedral { generators a, b; relation a^2 = b^2 = 1 }
monoid Units { generators a, b; relation a b = b a = 1 }
monoid Tail { generators a; relation a^6 = a^2 }
monoid Stub { generators a; relation a^3 = a }
monoid Padded { generators a, b, c; relation c = a b }
"""


def decided(mapping):
    return values(f"{THINGS}map f from {mapping}\ncompute c: injective(f)", timeout=15)["c"]


@pytest.mark.parametrize(
    "mapping",
    [
        "Trefoil to Braid { x = a b a; y = a b }",
        "Plane to Plane { a = a^2 b; b = b^-3 a }",
        "Free to Modular { a = a b a b^-1; b = a b^-1 a b }",
        "Free to Free { a = a b a; b = b a^5 b }",
        "Z to Plane { a = a^2 }",
        "Z to Braid { a = a }",
        "C3 to S3 { a = a b }",
        "C3 to Modular { a = a b a }",
        "Units to Z { a = a^3; b = a^-3 }",
        "Z to Dihedral { a = a b; a^-1 = b a }",
        "N to Free { a = a b a^-1 }",
        "Z to Modular { a = a b }",
        "N to Quadrant { a = a^2 }",
        "Words to Words { a = a; b = b a }",
        "Words to Padded { a = a; b = b }",
        "Padded to Words { a = a; b = b; c = a b }",
        "Stub to Tail { a = a^2 }",
        "Words to Free { a = a; b = a b }",
        "Triples to Words { a = a; b = a b; c = b b }",  # decoded only from the end
        "Quadrant to Plane { a = a b; b = a b^-1 }",
        "Quadrant to Quadrant { a = a b; b = b }",
        "C3 to Z { a = a }",  # not a homomorphism, but equal images do come from equal words
    ],
)
def test_injective_maps(mapping):
    assert decided(mapping) is True


@pytest.mark.parametrize(
    "mapping",
    [
        "Free to Braid { a = a; b = b }",
        "Free to Plane { a = a^2; b = b^3 }",
        "Braid to Modular { a = b^-1 a; b = a b^2 }",
        "Z to C3 { a = a }",
        "Z to Z { a = 1 }",
        "S3 to S3 { a = a; b = a }",
        "Words to Words { a = a b; b = a b a b }",
        "Words to Quadrant { a = a; b = b }",
        "Triples to Words { a = a; b = a b; c = b a }",
        "Tail to Stub { a = a }",
        "Words to Z { a = a; b = a^-1 }",
    ],
)
def test_maps_that_are_not_injective(mapping):
    assert decided(mapping) is False


def test_given_cosets_give_a_table():
    claim = "prove c: injective(f) by reidemeister_schreier(cosets = {a})"
    records = certificate(f"{THINGS}map f from Quadrant to Quadrant {{ a = a^2; b = b }}\n{claim}")
    assert records[-2][0] == "reidemeister_schreier"
    assert len(records[-2][2]) == 2


def test_too_few_cosets_are_reported():
    free = Presentation("N", "monoid", ("a",))
    mapping = Map("f", free, free, ((0, 0),))
    job = Job(Claim("c", "injective", {"map": mapping}), [], [], tactics=[])
    with pytest.raises(Undecided, match="no table"):
        list(by_translation(job, mapping, cosets=[()]))


@pytest.mark.parametrize(
    ("search", "line"),
    [
        (lambda job, mapping: by_finite_index(job, mapping, 100), "relation x^2 = 1"),
        (by_translation, "relation x^2 = 1  # a^4 = 1 at coset 0"),
    ],
)
def test_open_obligations_are_shown_as_relations(search, line):
    target = Presentation("C4", "group", ("a",), (Relation("", (0,) * 4, ()),))
    mapping = Map("f", Presentation("Z", "group", ("x",)), target, ((0, 0), (1, 1)))
    job = Job(Claim("c", "injective", {"map": mapping}), [], [], tactics=[])  # with no engine for equations
    for _ in search(job, mapping):
        pass
    assert job.details[0] == "not derived in Z:"
    assert line in [shown.replace("x^-2", "x^2") for shown in job.details]


def test_a_refutation_names_the_words():
    result = prove(f"{THINGS}map f from Words to Quadrant {{ a = a; b = b }}\nprove c: injective(f)")["c"]
    assert result.status == "refuted"
    assert "but their images are equal" in result.notes[0]


@settings(max_examples=15)
@given(st.text("ab", max_size=6), st.integers(1, 6))
def test_cyclic_subgroups_of_s4_agree_with_sympy(word, exponent):
    a, b = Permutation(3)(0, 1), Permutation(0, 1, 2, 3)
    order = PermutationGroup([Permutation.rmul(a * a, *({"a": a, "b": b}[x] for x in word))]).order()
    text = f"""
        group C {{ generators x; relation x^{exponent} = 1 }}
        group S4 {{ generators a, b; relation a^2 = b^4 = (a b)^3 = 1 }}
        map f from C to S4 {{ x = {" ".join(word) or 1} }}
        compute c: injective(f)
    """
    assert values(text) == {"c": order % exponent == 0}


@given(st.lists(st.lists(st.integers(0, 3), max_size=8).map(freely_reduced), max_size=3))
def test_folding_gives_permutations_in_which_the_words_fix_a_point(words):
    images = folded(words, 4)
    assert all(moved(images, 0, word) == 0 for word in words)
    assert all(moved(images, p, [x, x ^ 1]) == p for x in range(4) for p in range(len(images[0])))


CHAIN = """
monoid A { generators a }
monoid B { generators b }
monoid C { generators c }
map f from A to B { a = b^2 }
map g from B to C { b = c^3 }
map h from A to C { a = c^6 }
model Small of A { a = [[64]] }
model Wrong of A { a = [[1]] }
model Large of C { c = [[2]] }
"""
LINKS = "prove first: injective(f)\nprove second: injective(g)\n"


def test_faithfulness_is_inherited_along_a_chain_of_maps():
    claims = "assume large: faithful(Large)\nprove small: faithful(Small)\nprove wrong: faithful(Wrong)"
    results = prove(CHAIN + LINKS + claims)
    assert (results["small"].status, results["small"].assumes) == ("proved", ("large",))
    assert (results["wrong"].status, results["wrong"].assumes) == ("refuted", ())


def test_a_missing_assumption_is_named():
    result = prove(CHAIN + LINKS + "prove small: faithful(Small) by embedding()")["small"]
    assert result.status == "unknown"
    assert "faithful(Large)" in result.notes[0]


def test_injective_maps_compose():
    assert values(CHAIN + LINKS + "prove both: injective(h) by embedding()")["both"] is True


def reflections(name, edges, rank):
    lines = []
    for i in range(1, rank + 1):
        rows = [[int(j == k) for k in range(1, rank + 1)] for j in range(1, rank + 1)]
        rows[i - 1] = [-1 if k == i else int({i, k} in edges) for k in range(1, rank + 1)]
        lines.append(f"s{i} = {rows}")
    return f"{declaration(name)}model M of G {{ {'; '.join(lines)} }}\n"


E8 = reflections("coxeter_E8", [{1, 3}, {3, 4}, {2, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 8}], 8)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (E8, True),
        (THINGS + "model M of S3 { a = [[-1]]; b = [[-1]] }\n", False),
        (THINGS + "model M of Z { a = [[zeta(30)]] }\n", False),
        (THINGS + "model M of Free { a = [[2]]; b = [[3]] }\n", False),
        (THINGS + "model M of Stub { a = diag(0, -1) }\n", True),
        (THINGS + "model M of Stub { a = diag(1, -1) }\n", False),
        ("group T { }\nmodel M of T { }\n", True),
    ],
)
def test_faithful_models(text, value):
    assert values(text + "compute c: faithful(M)") == {"c": value}


def test_infinitely_many_matrices_give_unknown():
    result = prove(THINGS + "model M of Plane { a = [[2]]; b = [[3]] }\nprove c: faithful(M)")["c"]
    assert result.status == "unknown"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("model = Large", "is a model of C"),
        ("finite = {H}", "not in the source A"),
        ("cosets = {a}", "not a generator of B"),
        ("max_cosets = 0", "1"),
    ],
)
def test_bad_options(options, message):
    claim = f"subgroup H of B {{ b }}\nprove c: injective(f) by reidemeister_schreier({options})"
    assert message in str(input_error(CHAIN + claim))


@pytest.mark.parametrize(
    ("model", "faithful"),
    [("Z { a = [[2, 1], [1, 1]] }", True), ("N { a = diag(2, 0) }", True), ("Z { a = [[zeta(12)]] }", False)],
)
def test_a_model_of_one_generator_is_faithful_if_its_matrix_has_infinite_order(model, faithful):
    assert values(f"{THINGS}model M of {model}\ncompute c: faithful(M)")["c"] is faithful
