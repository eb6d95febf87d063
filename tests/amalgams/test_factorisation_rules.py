"""The rule `factorisation`, in the symmetric group on three points."""

from itertools import permutations, product
from math import prod

import pytest
from harness import assert_rejected, certificate, verdict
from hypothesis import given
from hypothesis import strategies as st

from relcert.certificates.checker.amalgams.products import Group, after, factorisation, products_differ
from relcert.certificates.checker.cosets.bounds import AtMost, Maps
from relcert.certificates.checker.proof import Limits, Proof
from relcert.certificates.checker.shapes import LimitExceeded, Rejected
from relcert.certificates.checker.words.theory import Theory

RELATIONS = [["", [0, 0], []], ["", [1, 1], []], ["", [0, 1, 0], [1, 0, 1]]]
S3 = {"name": "S3", "kind": "monoid", "generators": ["a", "b"], "relations": RELATIONS}
WHOLE = ["G", [[0], [1]]]
ROTATIONS, REFLECTION = ["R", [[0, 1]]], [None, [[], [0]]]


def acting(word, letters=([1, 0, 2], [0, 2, 1])):
    points = [0, 1, 2]
    for letter in word:
        points = [letters[letter][point] for point in points]
    return points


def decide(factors, subgroup=WHOLE, size=6, upper=None, lower=None, elsewhere=False, action=acting):
    """The rule's value, given bounds such as the rules for cosets establish."""
    words = [*subgroup[1], *(word for _, some in factors for word in some)]
    proof, theory = Proof(None, Limits()), Theory(S3)
    maps = Maps(Theory(S3) if elsewhere else theory, lower or words, [*map(action, lower or words)])
    proof.items += [AtMost(theory, upper or words, size), maps]
    return factorisation(proof, subgroup, factors, 2, 3).value


@pytest.mark.parametrize(
    ("factors", "value"),
    [
        ([ROTATIONS, REFLECTION], True),
        ([REFLECTION, ROTATIONS], True),
        ([[None, [[], [1], [0, 1]]], REFLECTION], True),
        ([[None, [[], [1], [1, 0]]], REFLECTION], False),  # the same, for cosets on the other side
        ([ROTATIONS], False),
        ([ROTATIONS, REFLECTION, REFLECTION], False),
        ([ROTATIONS, [None, [[], [0, 1]]]], False),
        ([[None, [[], [0], [0, 0]]], REFLECTION], False),
        ([[None, []]], False),
    ],
)
def test_values(factors, value):
    assert decide(factors) is value


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        ({"elsewhere": True}, "the bounds are of different presentations"),
        ({"upper": [[0]]}, "the upper bound is for other words"),
        ({"lower": [[0], [1], [0, 1], [], [1]]}, "the lower bound is for other words"),
        ({"action": lambda word: [0, 0, 0] if word else [0, 1, 2]}, "a map is not a permutation"),
        ({"subgroup": ["H", [[0]]]}, "the bounds differ"),
        ({"action": lambda word: acting(word, ([1, 0, 2], [1, 0, 2]))}, "the bounds differ"),
    ],
)
def test_bounds_that_do_not_fit(forged, reason):
    with pytest.raises(Rejected, match=reason):
        decide([ROTATIONS, REFLECTION], **forged)


def test_a_false_factorisation_cannot_be_passed_off():
    text = """
    group S3 { generators a, b; relation a^2 = 1; relation b^2 = 1; relation a b a = b a b }
    model M of S3 { a = [[-1, 1], [0, 1]]; b = [[1, 0], [1, -1]] }
    subgroup G of S3 { a, b }
    prove f: factorisation(G, {1, b, b a}, {1, a})
    """
    records = certificate(text)
    assert verdict(records).status == "refuted"
    records[0]["value"] = True
    assert_rejected(records, "what was proved is not what the header states")


PERMUTATIONS = st.sampled_from(list(permutations(range(4))))
IDENTITY = (0, 1, 2, 3)


def closure(generators):
    elements = [IDENTITY]
    for element in elements:
        elements += {after(element, generator) for generator in generators} - set(elements)
    return elements


@given(st.lists(st.lists(PERMUTATIONS, min_size=1, max_size=2), max_size=3), st.data())
def test_counting_agrees_with_listing(generators, data):
    proof, factors, listed = Proof(None, Limits()), [], []
    for some in generators:
        is_subgroup = data.draw(st.booleans())
        factors.append(Group(proof, IDENTITY, some).transversals() if is_subgroup else [[IDENTITY, *some]])
        listed.append(closure(some) if is_subgroup else [IDENTITY, *some])
        assert prod(map(len, factors[-1])) == len(listed[-1])
    products = [IDENTITY]
    for elements in listed:
        products = [after(*pair) for pair in product(products, elements)]
    everything = closure([element for some in generators for element in some])
    assert products_differ(proof, IDENTITY, factors) == (sorted(products) == sorted(everything))


def test_the_work_is_metered():
    with pytest.raises(LimitExceeded):
        Group(Proof(None, Limits(memory=1000)), tuple(range(12)), [(*range(1, 12), 0), (1, 0, *range(2, 12))])
