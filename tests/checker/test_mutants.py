"""A changed certificate is rejected, or else it still states something true."""

import copy
from functools import cache
from itertools import pairwise

from harness import certificate, verdict
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import FiniteMonoid

from relcert.certificates.checker import Rejected
from tools.compare_checkers import places

S3 = """
group G { generators a, b; relation a^2 = 1; relation b^3 = 1; relation (a b)^2 = 1 }
monoid N { generators a, b; relation a^2 = a; relation b^2 = b; relation a b a = b a b }
model M of G { a = [[0, 1], [1, 0]]; b = diag(zeta(3), zeta(3)^2) }
"""
CLAIMS = [
    "prove c in G: a b a = b^2 by search",
    "prove c in G: b a b = a by knuth_bendix",
    "prove c in G: a b = b a by model",
    "prove c in G: a b != b a by finite_quotient",
    "prove c in N: a b != b a by knuth_bendix",
    "prove c: order(G) = 6 by knuth_bendix",
    "prove c: order(G) = 6 by todd_coxeter",
    "compute c: order(N) by todd_coxeter",
    "compute c: growth(N, 4)",
]


@cache
def honest(claim):
    return certificate(S3 + claim)


def mutate(records, draw):
    container, key = draw(st.sampled_from(list(places(records))))
    entry = container[key]
    choices = [None, True, 0, [], "infinite", "equal", "unequal", "monoid"]
    if type(entry) is int:
        choices = [entry + 1, entry - 1, -entry, entry + 2, True]
    elif isinstance(entry, list) and entry:
        choices = [entry[1:], entry[:-1], entry[::-1], [*entry, entry[-1]], entry[:1] + entry[2:]]
    container[key] = copy.deepcopy(draw(st.sampled_from(choices)))


def true_value(question, monoid):
    if question["query"] == "order":
        return monoid.size()
    if question["query"] == "growth":
        return monoid.growth(question["length"])
    equal = [monoid.equal(*pair) for chain in question["chains"] for pair in pairwise(chain)]
    return all(equal) if question["query"] == "equal" else not any(equal)


@settings(max_examples=1500)
@given(st.sampled_from(CLAIMS), st.sampled_from(["anywhere", "statement", "presentation"]), st.data())
def test_a_mutant_is_rejected_or_true(claim, where, data):
    records = copy.deepcopy(honest(claim))
    question = records[0]["question"]
    # The header and the body share these, so that a mutant can get past their comparison.
    for record in records[1:]:
        if record[0] == "presentation" and where != "anywhere":
            record[1] = question["presentation"]
        if record[0] in ("equal", "unequal", "not_equal") and where != "anywhere":
            record[2] = question["chains"]
    mutate({"anywhere": records, "statement": records[0], "presentation": question}[where], data.draw)
    try:
        accepted = verdict(records)
    except Rejected:
        return
    monoid = FiniteMonoid.of_json(accepted.question["presentation"])
    if monoid.is_soon_enumerated():  # a mutant's presentation may be infinite, and beyond the oracle
        assert accepted.value == true_value(accepted.question, monoid)
