"""`faithful` for whole unitary groups, and the equations that it decides."""

import re
from random import Random

import pytest
from harness import ROOT, certificate, prove, values

import relcert
from tests.two_level import presentations, thesis

USE = 'use "two_level"\n'
KERNEL = {"presentation", "axiom", "define", "derive", "end"}
THEOREM = {"map", "reidemeister_schreier", "model", "sound", "peak_reduction", "faithful_by_embedding"}


def rules(records):
    return {record[0] for record in records[1:]}


@pytest.mark.parametrize("model", ["GreylynLevels", *(f"Levels({n})" for n in range(1, 9))])
def test_the_libraries_models_are_faithful(model):
    records = certificate(f'{USE}use "clifford_t"\nprove c: faithful({model})')
    assert (records[0]["value"], records[0]["assumes"]) == (True, [])
    assert rules(records) - KERNEL == THEOREM


OTHERS = {
    "five generators": presentations.FIVE_GENERATORS + "prove c: faithful(M)",
    "neighbouring swaps": presentations.FEW_GENERATORS + "prove c: faithful(M(5))",
    "no swap": presentations.TWO_GENERATORS + "prove c: faithful(M)",
    "a group": presentations.TWO_LEVEL.replace("monoid", "group") + "prove c: faithful(Levels(4))",
    "a larger field": presentations.TWO_LEVEL.replace("[[zeta(4)]]", "[[zeta(24)^6]]")
    + "prove c: faithful(Levels(3))",
}


@pytest.mark.parametrize("text", OTHERS.values(), ids=OTHERS)
def test_other_presentations(text):
    assert "peak_reduction" in rules(certificate(text))


def test_a_missing_relation_is_listed_and_completes_the_proof():
    text = presentations.FEW_GENERATORS.replace("  relation K K23 K02 K13 = K02 K13 K K23\n", "  # gap\n")
    claim = "prove c: faithful(M(4)) by peak_reduction"
    result = prove(text + claim, timeout=5)["c"]
    assert result.status in ("unknown", "refuted")
    (relation,) = re.findall(r"relation \S+ .* = .*", result.notes[-1].replace("relation that", ""))
    assert values(text.replace("# gap", relation) + claim) == {"c": True}


def test_a_relation_that_is_seen_not_to_follow_refutes():
    text = re.sub("  relation C1:.*\n", "", presentations.TWO_LEVEL)
    result = prove(text + "prove c: faithful(Levels(1)) by peak_reduction")["c"]
    assert (result.status, result.notes[0].endswith("relation i[0]^4 = 1")) == ("refuted", True)


@pytest.mark.long
def test_u4_needs_c19():
    claim = "prove c in U(4): K[0,1] K[2,3] K[0,2] K[1,3] != K[0,2] K[1,3] K[0,1] K[2,3] by covers(Levels(4))"
    assert values(presentations.WITHOUT_C19 + claim, timeout=600) == {"c": True}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('use "clifford_t"\nprove c: faithful(Gates)', "generates no whole unitary group"),
        (
            "monoid P { generators a }\nmodel M of P { a = [[2]] }\nprove c: faithful(M)",
            "M(a), this matrix is not unitary",
        ),
        (
            presentations.FIVE_GENERATORS.replace(", 4, ", ", 5, ").replace("1, 1, 1)", "1, 1, 1, 1)")
            + "prove c: faithful(M)",
            "no presentation is known",
        ),
    ],
)
def test_the_tactic_says_why_it_does_not_apply(text, reason):
    result = prove(text + " by peak_reduction")["c"]
    assert result.status == "unknown"
    assert reason in result.reason


def test_a_letter_that_the_relations_and_the_model_read_differently_proves_nothing():
    """y = s by the relations, but y has the matrix of k: so y and k are different words with one matrix."""
    text = presentations.TWO_GENERATORS.replace("s, k", "s, k, y\n  relation y = s").replace(
        "  s = d", "  y = [[1, 1], [1, -1]] / (1 + zeta(4))\n  s = d"
    )
    with pytest.warns(relcert.InputWarning, match="not sound"):
        result = prove(text + "prove c: faithful(M) by peak_reduction")["c"]
    assert (result.status, result.reason) == ("unknown", "the matrices break the relation y = s")


def long_equation():
    word = Random(1).choices(thesis.generators(6), k=100)
    return f"prove c in U(6): {thesis.text(word)} = {thesis.text(thesis.normal_form(6, word))}"


def test_a_long_equation_follows_from_the_theorem_whether_or_not_that_was_claimed():
    assert {"equal_by_model", "peak_reduction"} <= rules(certificate(USE + long_equation()))
    cited = certificate(f"{USE}prove f: faithful(Levels(6))\n{long_equation()}")
    assert rules(cited) == {"presentation", "cite", "model", "equal_by_model", "equal", "end"}


def test_equations_and_normal_forms_over_the_larger_ring():
    text = """use "clifford_t"
        let u = H[0,1] om[1] H[1,2] om[2] H[2,3] X[0,3] H[0,2] om[0]^3 H[0,1]
        compute form: normal_form(Greylyn, u) by exact_synthesis(model = GreylynLevels, max_steps = 1000000)
        compute again: normal_form(Greylyn, u H[1,3]^2) by exact_synthesis(model = GreylynLevels)
        prove translation: homomorphism(f) by exact_synthesis(model = GreylynLevels)
    """
    found = values(text)
    assert found["form"] == found["again"]


def test_the_clifford_t_theorem_needs_no_earlier_claim():
    records = certificate('use "clifford_t"\nprove c: faithful(Gates)', timeout=600)
    assert (records[0]["value"], rules(records) - KERNEL) == (True, THEOREM)


def test_one_broken_instance_among_many_alike_is_found():
    text = presentations.TWO_LEVEL.replace("  # K.", "  relation odd: i[3] X[2,3] = X[2,3] i[3]")
    result = prove(text + "prove c: sound(Levels(5))")["c"]
    assert (result.status, "odd" in result.notes[0]) == ("refuted", True)


@pytest.mark.long
@pytest.mark.parametrize("name", ["clifford_t", "clifford_t_fewer"])
def test_the_examples_assume_nothing(name, tmp_path):
    results = relcert.load(ROOT / f"examples/{name}.rel").prove(tmp_path, timeout=900)
    assert {(result.status, tuple(result.assumes)) for result in results} == {("proved", ())}
