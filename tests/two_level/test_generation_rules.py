"""Forgeries of the rules on which matrices have words."""

from harness import assert_rejected, header, verdict

ONE, MINUS, I, OMEGA = [1, 1], [1, -1], [1, 0, 0, 1], [1, 0, 1]  # noqa: E741
HALF, MINUS_HALF = [2, 0, 1, 0, -1], [2, 0, -1, 0, 1]
X = [[[1, ONE]], [[0, ONE]]]
H = [[[0, HALF], [1, HALF]], [[0, HALF], [1, MINUS_HALF]]]


def diagonal(first, second=ONE):
    return [[[0, first]], [[1, second]]]


def claim(matrices, value, rule, *arguments, unitary=None, claimed=None, kind="monoid", inverses=()):
    presentation = {"name": "P", "kind": kind, "generators": [*"abc"[: len(matrices)]], "relations": []}
    data = {"name": "M", "field": 8, "dimension": 2, "matrices": matrices}
    question = {"query": "generates", "model": {**data, "presentation": presentation}}
    if unitary:
        question, arguments = {**question, "query": "synthesis", "unitary": unitary}, (unitary, *arguments)
    stated = claimed and {"field": None, "relation": "=", "value": claimed}
    return [
        header(question, value, stated),
        ["presentation", presentation],
        ["model", 2, data, [*inverses]],
        [rule, 3, *arguments],
        ["end", 4],
    ]


WHOLE, CLIFFORD = [diagonal(OMEGA), X, H], [diagonal(I), X, H]


def test_the_honest_certificates_are_accepted():
    assert "Z[1/sqrt(2), i]" in verdict(claim(WHOLE, True, "generates", [[0], [1], [2]])).statement[0]
    assert "are not" in verdict(claim(CLIFFORD, False, "not_generates", 4)).statement[0]
    assert verdict(claim(CLIFFORD, "(none)", "no_circuit", 4, unitary=diagonal(OMEGA))).status == "proved"
    assert verdict(claim(WHOLE, "a^2", "circuit", [0, 0], unitary=diagonal(I))).status == "proved"


def test_generates_needs_every_gate():
    assert_rejected(claim(CLIFFORD, True, "generates", [[0], [1], [2]]), "another matrix")
    assert_rejected(claim(WHOLE[:2], True, "generates", [[0], [1]]), "malformed")
    assert_rejected(claim(WHOLE[:2], True, "generates", [[0], [1], [1]]), "another matrix")


def test_a_further_letter_must_be_unitary_too():
    records = claim(WHOLE, True, "generates", [[0], [1], [2]])
    for data in (records[0]["question"]["model"], records[2][2]):
        data["matrices"] = [*WHOLE, diagonal([1, 2])]
    records[1][1]["generators"].append("d")
    assert_rejected(records, "not unitary")


def test_a_determinant_that_the_letters_reach_forbids_nothing():
    assert_rejected(claim(WHOLE, False, "not_generates", 4), "a letter's determinant")
    assert_rejected(claim(WHOLE, False, "not_generates", 8), "forbids no word")
    assert_rejected(claim(CLIFFORD, "(none)", "no_circuit", 4, unitary=X), "forbids no word")
    assert_rejected(claim(CLIFFORD, "(none)", "no_circuit", 2, unitary=diagonal(I)), "a letter's determinant")


def test_the_sign_of_a_permutation_counts():
    assert verdict(claim([diagonal(MINUS, MINUS)], "(none)", "no_circuit", 1, unitary=X)).status == "proved"
    assert_rejected(claim([X], "(none)", "no_circuit", 1, unitary=diagonal(MINUS)), "a letter's determinant")


def test_a_refusal_is_of_a_unitary_matrix():
    assert_rejected(claim(CLIFFORD, "(none)", "no_circuit", 4, unitary=diagonal([1, 3])), "not unitary")


def test_a_circuit_with_another_phase():
    assert_rejected(claim(WHOLE, "a", "circuit", [0], unitary=diagonal(I)), "another matrix")


def test_a_claimed_word_is_compared_by_its_matrix():
    def status(claimed):
        return verdict(claim(WHOLE, "a^2", "circuit", [0, 0], unitary=diagonal(I), claimed=claimed)).status

    assert [*map(status, ["a^10", "b^2 a^-6", "a", "(none)"])] == ["proved", "proved", "refuted", "refuted"]
    refusal = claim(CLIFFORD, "(none)", "no_circuit", 4, unitary=diagonal(OMEGA), claimed="a")
    assert verdict(refusal).status == "refuted"
    huge = claim(WHOLE, "a^2", "circuit", [0, 0], unitary=diagonal(I), claimed=f"a^{10**12}")
    assert_rejected(huge, "the limit memory")


def test_the_adjoint_is_the_inverse_only_of_a_unitary_letter():
    """With a = diag(2, 1), it would make a^-1 a word for a. An assumed value has passed no rule."""
    matrix = diagonal([1, 2])
    head = claim([matrix], "a", "circuit", unitary=matrix, claimed="a^-1")[0]
    head["assumes"] = [{"name": "it", "question": head["question"], "value": "a"}]
    assert_rejected([head, ["assume", "it"], ["end", 2]], "not unitary")
