"""U(n) as users meet it: claims, their own spellings of the presentation, and wrong matrices."""

import re
from random import Random

import pytest
from harness import ROOT, certificate, input_error, prove, values

from tests.two_level import thesis

USE = 'use "two_level"\n'
LIBRARY = (ROOT / "relcert/library/two_level.rel").read_text()
BODY = LIBRARY[LIBRARY.index("monoid U(n)") : LIBRARY.index("model Levels")]
EXCHANGE = "K[0,2] K[1,3] K[0,1] K[2,3] X[1,2] = X[1,2] K[0,2] K[1,3] K[0,1] K[2,3]"


def rules(records):
    return {record[0] for record in records[1:]}


def test_a_normal_form_is_computed_and_compared():
    claim = "normal_form(U(3), K[0,1] X[1,2]) = {} by exact_synthesis()"
    form = thesis.text(thesis.normal_form(3, [("K", 0, 1), ("X", 1, 2)]))
    results = prove(f"{USE}prove yes: {claim.format(form)}\nprove no: {claim.format('K[0,1] X[1,2]')}")
    assert (results["yes"].status, results["no"].status) == ("proved", "unknown")  # both equal the word


def test_with_no_tactic_the_normal_form_is_still_the_least_word():
    assert values(f"{USE}compute c: normal_form(U(2), K[0,1]^9)", timeout=600) == {"c": "K[0,1]"}


def test_equations_are_decided_by_default_with_a_derivation_or_a_matrix():
    word = Random(0).choices(thesis.generators(6), k=15)
    left, right = thesis.text(word), thesis.text(thesis.normal_form(6, word))
    derived = certificate(f"{USE}prove c in U(6): {left} = {right}")
    assert derived[0]["value"] is True
    assert rules(derived) == {"presentation", "axiom", "derive", "equal", "end"}
    separated = certificate(f"{USE}prove c in U(6): {left} = {right} i[0]")
    assert separated[0]["value"] is False
    assert "distinct_by_model" in rules(separated)


def shuffled_relations(body):
    lines = body.strip().splitlines()
    relations = [line for line in lines if line.startswith("  relation")]
    Random(0).shuffle(relations)
    return "\n".join([*(line for line in lines[:-1] if line not in relations), *relations, "}\n"])


SPELLINGS = {
    "no model": BODY,
    "group": BODY.replace("monoid", "group"),
    "sides exchanged": re.sub(r"relation (\w+): (.*?) = (.*?) for", r"relation \1: \3 = \2 for", BODY),
    "unnamed and shuffled": shuffled_relations(re.sub(r"C\d+: ", "", BODY)),
    "generators reordered": BODY.replace("generators X[j,k], K[j,k]", "generators K[j,k], X[j,k]").replace(
        "generators i[j] for j", "generators i[n-1-j] for j"
    ),
    "no repeats and no C3": re.sub("  relation C3.*\n", "", BODY)
    .replace("j != k", "j < k")
    .replace("k != l", "k < l"),
}


@pytest.mark.parametrize("body", SPELLINGS.values(), ids=SPELLINGS)
def test_the_presentation_is_recognised_however_it_is_written(body):
    claims = f"""
        prove same in U(4): {EXCHANGE} by exact_synthesis()
        prove other in U(4): K[0,1] K[1,2] != K[1,2] K[0,1] by exact_synthesis()
        compute form: normal_form(U(4), X[2,3] K[2,3]^15 X[2,3]^2) by exact_synthesis()
        compute word: synthesis(U(4), level([[0, 1], [1, 0]], 4, 1, 3))
    """
    renamed = re.sub(r"\bi\[", "ph[", re.sub(r"\bU\(", "Mine(", body + claims))
    form = thesis.letters(4, thesis.normal_form(4, [("X", 2, 3), *[("K", 2, 3)] * 7]))
    spelled = thesis.presentation(4).spell(form).replace("i[", "ph[")
    assert values(renamed) == {"same": True, "other": True, "form": spelled, "word": "X[1,3]"}


def test_inverse_letters_of_a_group():
    claim = "prove c in U(3): K[0,1]^-11 X[1,2]^-1 i[2]^-2 = K[0,1]^5 X[1,2] i[2]^2 by exact_synthesis()"
    assert values(SPELLINGS["group"] + claim) == {"c": True}


def test_a_missing_relation_is_named():
    error = input_error(
        re.sub("  relation C16.*\n", "", BODY) + "prove c in U(2): 1 = 1 by exact_synthesis()"
    )
    assert "is not U(n)" in error.message
    assert "K[0,1] i[1]^3 = i[1] K[0,1] i[1] K[0,1]" in error.hint


def test_in_a_quotient_different_matrices_prove_nothing():
    quotient = BODY.replace("  # K.", "  relation i[0] = 1")
    results = prove(quotient + "prove c in U(2): i[1] != 1 by exact_synthesis()")
    assert results["c"].status == "unknown"
    assert "further relations" in results["c"].reason


def test_the_step_limit_says_what_to_raise():
    word = thesis.text(Random(0).choices(thesis.generators(5), k=60))
    result = prove(f"{USE}compute c: normal_form(U(5), {word}) by exact_synthesis(max_steps = 100)")["c"]
    assert result.status == "unknown"
    assert "max_steps" in result.reason


@pytest.mark.parametrize("n", range(1, 7))
def test_synthesis_gives_the_normal_word(n):
    word = Random(n).choices(thesis.generators(n), k=30)
    rows = (
        ", ".join(f"({int(z.real * 2**20)} + ({int(z.imag * 2**20)}) zeta(4)) / 2^20" for z in row)
        for row in thesis.matrix(n, word)
    )
    found = values(f"{USE}compute c: synthesis(Levels({n}), [[{'], ['.join(rows)}]])")["c"]
    assert found == thesis.presentation(n).spell(thesis.letters(n, thesis.normal_form(n, word)))


def test_entries_and_models_may_be_written_in_a_larger_field():
    text = f"""{USE}
        model M of U(2) {{
          i[j] = level([[zeta(8)^2]], 2, j) for j in 0..1
          X[0,1] = [[0, 1], [1, 0]]
          K[0,1] = [[1, 1], [1, -1]] / sqrt(2) / zeta(8)
        }}
        prove c: synthesis(M, zeta(8) [[1, 1], [1, -1]] / sqrt(2)) = Kd[0,1]
    """
    assert values(text) == {"c": "K[0,1]^7"}


@pytest.mark.parametrize(
    ("matrix", "message", "culprit"),
    [
        ("[[1, 0], [0, zeta(8)]]", "the entry [1,1] is not in Z[1/2, i]", "zeta(8)"),
        ("[[3/5, 4/5], [4/5, -3/5]]", "the entry [0,0] is not in Z[1/2, i]", "3/5"),
        ("[[1, 1], [1, -1]] / sqrt(2)", "the entry [0,0] is not in", "[[1, 1], [1, -1]] / sqrt(2)"),
        ("[[1, 0], [0, 2]]", "the entry [1,1] of M adjoint(M) is 4, not 1", "[0, 2]"),
        ("[[1, 0], [-1, 0]]", "the entry [1,0] of M adjoint(M) is", "[-1, 0]"),
        ("identity(3)", "has size 3, but Levels(2) needs 2", "identity(3)"),
        ("7", "expected a matrix", "7"),
    ],
)
def test_a_wrong_matrix_is_refused_at_its_fault(matrix, message, culprit):
    error = input_error(f"{USE}compute c: synthesis(Levels(2), {matrix})")
    assert message in error.message
    assert error.span.text[error.span.start : error.span.end] == culprit


def test_another_word_with_the_matrix_is_not_the_normal_word():
    result = prove(f"{USE}prove c: synthesis(Levels(2), [[0, 1], [1, 0]]) = X[0,1]^3")["c"]
    assert (result.status, result.value) == ("refuted", "X[0,1]")
    assert "normal word" in result.statement[0]
    assert "has a normal word" in input_error(f"{USE}prove c: synthesis(Levels(1), [[1]]) = none").message
