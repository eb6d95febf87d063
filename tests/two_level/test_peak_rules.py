"""Forgeries of `peak_reduction`."""

import copy
import json
from dataclasses import replace
from functools import cache
from unittest import mock

import pytest
from harness import assert_rejected, finished, header, verdict

from relcert.certificates.records import Record, Theory
from relcert.certificates.writing import certificate_lines
from relcert.rewriting.two_level.completeness import Completeness, short_theory
from relcert.rewriting.two_level.matrices import model_of
from relcert.rewriting.two_level.monomials import Alphabet
from relcert.rewriting.two_level.trees import Trees
from relcert.rewriting.two_level.unitaries import EIGHTH, GAUSSIAN


def written(alphabet):
    presentation, size = alphabet.theory.presentation, alphabet.size
    data = model_of(
        "M", presentation, alphabet.ring, (gate.product(size) for gate in alphabet.letters)
    ).to_json()
    model = Record("model", alphabet.theory, {key: data[key] for key in data if key != "presentation"}, [])
    conclusion = Record(
        "peak_reduction", model, Record("sound", model), finished(Completeness(alphabet).levels())
    )
    lines = certificate_lines("c", {"query": "faithful", "model": data}, None, True, conclusion)
    return [json.loads(line) for line in lines]


@cache
def _honest(ring, size):
    return written(short_theory(ring, size))


def honest(size=3, ring=GAUSSIAN):
    """The records, and the top level."""
    records = copy.deepcopy(_honest(ring, size))
    return records, records[-2][3][-1]


@cache
def _without_exchange():
    """U(4) without C19 is a larger group. Here it has all but the tree of two overlapping syllables."""
    short, grow = short_theory(GAUSSIAN, 4), Trees.tree
    theory = Theory(replace(short.theory.presentation, relations=short.theory.presentation.relations[:-1]))
    axioms = {(axiom.left, axiom.right): axiom for axiom in theory.axioms()}

    def tree(self, size):
        is_forged = size == 4 and len(self.s.indices & self.t.indices) == 1
        return ["forged"] if is_forged else (yield from grow(self, size))

    with mock.patch.object(Trees, "tree", tree):
        return written(Alphabet(theory, GAUSSIAN, short.letters, axioms))


def without_exchange():
    """The records, the top level, and its entry that lacks a tree."""
    records = copy.deepcopy(_without_exchange())
    level = records[-2][3][-1]
    return records, level, next(entry for entry in level["trees"] if entry[2] == ["forged"])


def nodes(tree, kind):
    found = [tree] if tree[0] == kind else []
    return found + (nodes(tree[3], kind) + nodes(tree[4], kind) if tree[0] == "split" else [])


def in_level(level, kind):
    return [node for *_, tree in level["trees"] for node in nodes(tree, kind)]


def monoid(relations, matrices, levels, field=4, lemmas=()):
    """A claim about a small monoid. Its axioms are the records from 5 on, and the lemmas follow."""
    names = [*"abcd"[: len(matrices)]]
    presentation = {
        "name": "P",
        "kind": "monoid",
        "generators": names,
        "relations": [["", *r] for r in relations],
    }
    data = {"name": "M", "field": field, "dimension": len(matrices[0]), "matrices": matrices}
    records = [
        header({"query": "faithful", "model": {**data, "presentation": presentation}}, True),
        ["presentation", presentation],
        ["model", 2, data, []],
        ["sound", 3],
        *(["axiom", 2, position] for position in range(len(relations))),
        *lemmas,
        ["peak_reduction", 3, 4, levels],
    ]
    return [*records, ["end", len(records)]]


def level_of(**parts):
    empty = {key: [] for key in ("syllables", "letters", "inverses", "undoing", "table", "trees", "moves")}
    return {**empty, "floor": [[], [[]]], **parts}


def scalar(*number):
    return [[[0, list(number)]]]


def same(*word):
    return ["derive", 2, list(word), [], []]


@pytest.mark.parametrize(("size", "ring"), [(1, GAUSSIAN), (3, GAUSSIAN), (4, GAUSSIAN), (4, EIGHTH)])
def test_the_honest_certificates_are_accepted(size, ring):
    assert verdict(honest(size, ring)[0]).value is True


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        (["norm"], "may hold a scaled unit vector"),
        (["not_lower"], "may be fractional"),
        (["higher"], "may be fractional"),
        (["split", 0, []], "a list of 5 entries"),
        (["split", 0, [], ["norm"]], "a list of 5 entries"),
        (["forged", [], None, 2], "unknown leaf"),
    ],
)
def test_u4_without_c19_with_an_idle_tree(tree, reason):
    records, _, entry = without_exchange()
    entry[2] = tree
    assert_rejected(records, reason)


@pytest.mark.parametrize(
    ("leaf", "reason"),
    [
        (["norm"], "may hold a scaled unit vector"),
        (["not_lower"], "may lead lower"),
        (["higher"], "may not lead higher"),
        (["valley", [], None, "lemma"], "another left side"),
    ],
)
def test_u4_without_c19_with_the_true_cases_and_no_valleys(leaf, reason):
    records, level, entry = without_exchange()
    entry[2] = next(tree for *pair, tree in honest(4)[1]["trees"] if pair == entry[:2])
    for valley in nodes(entry[2], "valley"):
        valley[:] = [level["letters"][0][1] if part == "lemma" else part for part in leaf]
    assert_rejected(records, reason)


def test_u4_without_c19_with_a_pair_left_out():
    records, level, entry = without_exchange()
    level["trees"].remove(entry)
    assert_rejected(records, "a pair that is not settled")
    settled = {(s, t) for s, t, _ in level["trees"]}
    for s, t, x in level["moves"].copy():
        if (s, t) in settled:
            settled.add((level["table"][s][x][0], level["table"][t][x][0]))
        else:
            level["moves"].remove([s, t, x])
    assert_rejected(records, "a pair of syllables is not settled")


def test_a_valley_that_rises():
    """It goes back up over the peak, for which the lemma t = (t s^-1) s would need no relation."""
    records, _, entry = without_exchange()
    entry[2] = next(tree for *pair, tree in honest(4)[1]["trees"] if pair == entry[:2])
    for valley in nodes(entry[2], "valley"):
        valley[1:3] = [entry[0], entry[1]], None
    assert_rejected(records, "a valley rises")


def test_a_split_that_skips_vectors():
    records, level = honest()
    in_level(level, "split")[0][2].append(in_level(level, "split")[0][1])
    assert_rejected(records, "names a variable twice")


def test_a_norm_of_two_is_that_of_a_unit_vector():
    """Each leaf has the parities of all coordinates, and two odd ones show nothing."""
    records, level = honest(2)
    tree = ["norm"]
    for variable in range(4):
        tree = (
            ["split", variable, [], tree, ["norm"]]
            if variable < 2
            else ["split", variable, [], ["norm"], tree]
        )
    level["trees"][0][2] = tree
    assert_rejected(records, "may hold a scaled unit vector")


def test_a_letter_that_is_not_unitary():
    """a b = b a, and both are 2: the words a and b differ."""
    assert_rejected(monoid([], [scalar(1, 2), scalar(1, 2)], [level_of()]), "not unitary")


def test_a_letter_outside_the_ring():
    assert_rejected(monoid([], [scalar(5, 3, 4)] * 2, [level_of()]), "not a power of 2")
    assert_rejected(monoid([], [scalar(1, 0, 1)], [level_of()], field=3), "the field is neither")


def test_a_model_that_is_not_sound():
    assert_rejected(monoid([([0], [])], [scalar(1, -1), scalar(1, 1)], [level_of()]), "states another fact")


def test_a_level_left_out():
    assert_rejected(monoid([], [scalar(1, 1)], []), "a list of 1 entries")


ORDER_FOUR = [([], [0] * 4)]  # with a = -1, so that a^2 is in the kernel


def cyclic(floor, lemmas):
    return monoid(ORDER_FOUR, [scalar(1, -1)], [level_of(inverses=[5], floor=floor)], lemmas=lemmas)


def test_a_coset_that_fixes_the_unit_vector():
    words = [[0] * power for power in (1, 2, 3)]
    floor = [words, [[[1, 6]], [[2, 7]], [[3, 8]], [[0, -5]]]]
    assert_rejected(cyclic(floor, [same(*word) for word in words]), "a coset fixes e")


def test_a_floor_that_leaves_a_letter_of_its_level():
    assert_rejected(cyclic([[[0]], [[[1, 6]], [[0, 7]]]], [same(0), same(0, 0)]), "stays at its level")


def test_a_floor_that_names_another_coset():
    floor = [[[0], [0, 0, 0]], [[[1, 6]], [[2, 7]], [[0, -5]]]]
    assert_rejected(cyclic(floor, [same(0), same(0, 0)]), "another start")


def test_a_monomial_letter_with_no_inverse():
    """a^2 = a, with the matrix 1."""
    records = monoid([([0, 0], [0])], [scalar(1, 1)], [level_of(inverses=[6])], lemmas=[same()])
    assert_rejected(records, "another end")


@pytest.mark.parametrize("key", ["letters", "inverses", "undoing", "table"])
def test_an_obligation_left_out(key):
    records, level = honest()
    level[key].pop()
    assert_rejected(records, "malformed")


@pytest.mark.parametrize("key", ["letters", "undoing"])
def test_an_entry_with_the_lemma_of_another(key):
    records, level = honest()
    level[key][0] = [level[key][0][0], level[key][-1][1]]
    assert_rejected(records, "another left side")


def test_a_table_that_names_another_syllable():
    records, level = honest()
    level["table"][0][0][0] = 2
    assert_rejected(records, "another end")


def test_a_lemma_that_keeps_its_mixers():
    records, level = honest()
    level["undoing"][0][1] = len(records) - 1
    records[-2:] = [same(*level["syllables"][0] * 2), records[-2], ["end", len(records)]]
    assert_rejected(records, "is not monomial")


def test_a_syllable_above_its_level():
    records, level = honest()
    records[-2][3][1]["syllables"][0] = level["syllables"][-1]
    assert_rejected(records, "above its level")


def test_a_syllable_that_stays_among_the_unit_vectors():
    """A monomial word as a syllable would escape the floor's table."""
    level = level_of(syllables=[[0]], inverses=[5], undoing=[[0, 6]])
    assert_rejected(monoid(ORDER_FOUR, [scalar(1, -1)], [level], lemmas=[same(0, 0)]), "stays on the floor")


def test_the_work_is_metered():
    assert_rejected(honest()[0], "the limit work", work=5_000)
