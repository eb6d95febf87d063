"""Forged automatic structures. The groups are cyclic, so a multiplier is a short list of pairs of words."""

import json
from itertools import zip_longest

import pytest
from harness import assert_rejected, certificate, header, verdict

from relcert.algebra.presentations import Presentation, Relation, freely_reduced, inverse
from relcert.certificates.records import Record, Theory
from relcert.certificates.writing import certificate_lines
from relcert.rewriting.completion.system import Completion
from relcert.rewriting.derivations import chained

PAD = -1
SHORTLEX = {"kind": "shortlex", "letters": [0, 1], "weights": []}


def power(exponent):
    return (0,) * exponent + (1,) * -exponent


def cyclic(order, kind="group"):
    return Presentation("C", kind, ("a",), (Relation("", power(order), ()),))


def relation(pairs):
    """The table of a tree that relates these words, and the difference of each state."""
    number, edges, ends = {(): 0}, [], []
    for left, right in pairs:
        path = tuple(zip_longest(left, right, fillvalue=PAD))
        for size in range(1, len(path) + 1):
            if path[:size] not in number:
                number[path[:size]] = len(number)
                edges.append((number[path[: size - 1]], *path[size - 1], number[path[:size]]))
        ends.append(number[path])
    rows = [[] for _ in number]
    for state, *edge in edges + [(state, PAD, PAD, len(rows)) for state in ends]:
        rows[state] += edge
    tapes = [[tuple(pair[k] for pair in path if pair[k] != PAD) for k in (0, 1)] for path in number]
    return rows, [freely_reduced(inverse(left) + right) for left, right in tapes]


class Forgery:
    """The accepted words are the powers `cycle` of a, which a moves round. Only true lemmas are given."""

    def __init__(self, order, cycle, fixed=()):
        self.presentation, self.words = (
            cyclic(order),
            sorted(map(power, [*cycle, *fixed]), key=lambda w: (len(w), w)),
        )
        self.cycle, self.fixed, self.order = [*map(power, cycle)], [*map(power, fixed)], SHORTLEX
        self.multipliers = [relation(self.pairs(1)), relation(self.pairs(-1))]
        # Factor 2 is the empty word. The others follow: a^2, a^3, ..., and then the cancellations.
        self.products = [[0 if k == 2 else k, 0, relation(self.pairs(k))[0]] for k in range(2, order)]
        self.products += [[{1: 2, 2: 0}.get(order, order), 0, None], [0, 1, None], [1, 0, None]]

    def pairs(self, shift):
        moved = [(word, self.cycle[(k + shift) % len(self.cycle)]) for k, word in enumerate(self.cycle)]
        return moved + [(word, word) for word in self.fixed]

    def lemmas(self, theory):
        completion = Completion(theory, self.presentation.order, 100, 10)
        completion.advance()
        for letter, (rows, differences) in enumerate(self.multipliers):
            words = [*differences, (letter,)]
            for row, difference in zip(rows, differences, strict=False):
                for a, b, target in zip(row[::3], row[1::3], row[2::3], strict=False):
                    sides = (a,) * (a != PAD) + words[target], difference + (b,) * (b != PAD)
                    left, right = map(completion.reduction, sides)
                    if left.right == right.right:
                        yield chained(left, right.reversed)

    def records(self):
        """They claim that the order is the number of accepted words."""
        theory, words = Theory(self.presentation), self.words
        rows = [[words.index((*w, x)) if (*w, x) in words else None for x in (0, 1)] for w in words]
        parts = self.order, rows, [*self.lemmas(theory)], self.multipliers, self.products
        count = Record("count_accepted", Record("automatic_structure", theory, *parts))
        question = {"query": "order", "presentation": self.presentation.to_json()}
        return [*map(json.loads, certificate_lines("c", question, None, len(words), count))]


def with_acceptor(rows):
    records = Forgery(3, [0, 1, -1]).records()
    records[-3][3] = rows
    return records


def test_the_honest_structures_pass():
    for order, cycle in [(1, [0]), (2, [0, 1]), (3, [0, 1, -1]), (6, [0, 1, 2, 3, -2, -1])]:
        assert verdict(Forgery(order, cycle).records()).value == order


def test_a_multiplier_that_is_not_total():
    forgery = Forgery(3, [0, 1, -1])
    forgery.words.append(power(-2))
    assert_rejected(forgery.records(), "a multiplier is not total")


def test_an_acceptor_with_two_words_for_one_element():
    forgery = Forgery(3, [0, 1, -1])
    forgery.words.append(power(2))
    forgery.multipliers = [
        relation([(power(u), power(v)) for u, v in pairs])
        for pairs in ([(0, 1), (1, 2), (2, 0), (-1, 0)], [(0, -1), (1, 0), (2, 1), (-1, 1)])
    ]
    forgery.products = [[0, 1, None]]
    assert_rejected(forgery.records(), "a product of multipliers relates other words")


def test_a_second_word_that_the_group_never_reaches():
    assert_rejected(Forgery(1, [0], fixed=[1]).records(), "a multiplier does not append")


def test_the_structure_of_a_proper_quotient():
    assert_rejected(Forgery(6, [0, 1, -1]).records(), "an edge of a multiplier has no lemma")


def test_the_structure_of_a_cover():
    forgery = Forgery(3, [0, 1, 2, 3, -2, -1])
    assert_rejected(forgery.records(), "a product of multipliers relates other words")
    del forgery.products[1]
    assert_rejected(forgery.records(), "a relator is not shown to act as 1")


def test_a_product_that_leaves_out_the_pairs_which_would_give_a_cover_away():
    forgery = Forgery(3, [0, 1, 2, 3, -2, -1])
    forgery.products[0][2] = [[]]
    assert_rejected(forgery.records(), "a product of multipliers relates other words")


def test_a_cancellation_must_be_shown_too():
    forgery = Forgery(3, [0, 1, -1])
    del forgery.products[-1]
    assert_rejected(forgery.records(), "a relator is not shown to act as 1")


def test_words_that_are_not_the_least():
    assert_rejected(Forgery(3, [0, 1, 2]).records(), "a multiplier gives a greater word")
    assert_rejected(Forgery(2, [0, -1]).records(), "a multiplier gives a greater word")


def test_a_multiplier_that_leaves_the_accepted_words():
    forgery = Forgery(3, [0, 1, -1])
    forgery.words = [()]
    assert_rejected(forgery.records(), "a multiplier gives a word that is not accepted")


def test_differences_that_start_elsewhere():
    """With the difference x from the start, u x = u would hold for every u."""
    forgery = Forgery(3, [0])
    forgery.multipliers = [(rows, [(letter,)]) for letter, (rows, _) in enumerate(forgery.multipliers)]
    assert_rejected(forgery.records(), "the first difference is not empty")


def test_an_automaton_with_no_states():
    forgery = Forgery(3, [0, 1, -1])
    forgery.products[0][2] = []
    assert_rejected(forgery.records(), "an automaton has no states")


def test_only_groups_in_shortlex_orders():
    forgery = Forgery(3, [0, 1, -1])
    forgery.order = {**SHORTLEX, "kind": "weighted", "weights": [1, 5]}
    assert_rejected(forgery.records(), "needs a shortlex order")
    monoid = cyclic(3, "monoid").to_json()
    structure = ["automatic_structure", 2, {**SHORTLEX, "letters": [0]}, [[None]], [], [], []]
    records = [header({"query": "order", "presentation": monoid}, 1), ["presentation", monoid], structure]
    assert_rejected(records, "is of a group")


def test_an_acceptor_has_just_the_states_that_can_be_reached():
    """A loop that cannot be reached would count as infinitely many elements."""
    assert_rejected(with_acceptor([[1, 1], [None, None], [2, None]]), "cannot be reached")
    assert_rejected(with_acceptor([[1, 2], [None, None]]), "has no row")


def concluding(question, value, *records):
    """The records follow S, the honest structure of the group of order 3. T is its theory."""
    *honest, _, _ = Forgery(3, [0, 1, -1]).records()
    names = {"S": len(honest), "T": 2} | {f"R{k}": len(honest) + 1 + k for k in range(len(records))}
    more = [
        [names.get(part, part) if isinstance(part, str) else part for part in record] for record in records
    ]
    question = {"presentation": cyclic(3).to_json(), **question}
    return [header(question, value), *honest[1:], *more, ["end", len(honest) + len(more)]]


def test_a_form_that_is_not_accepted():
    question = {"query": "normal_form", "word": [0, 0], "order": SHORTLEX}
    forged = concluding(question, "a^2", ["derive", "T", [0, 0], [], []], ["accepted_form", "S", "R0"])
    assert_rejected(forged, "the acceptor rejects the word")


def test_equal_words_are_not_distinct():
    forged = concluding(
        {"query": "unequal", "chains": [[[0, 0, 0], []]]},
        True,
        ["axiom", "T", 0],
        ["derive", "T", [], [], []],
        ["distinct_accepted_forms", "S", "R0", "R1"],
        ["unequal", "T", [[[0, 0, 0], []]], ["R2"]],
    )
    assert_rejected(forged, "the accepted words are the same")


@pytest.mark.parametrize(
    ("word", "reason"), [([], "the word is empty"), ([0], "the acceptor rejects the word")]
)
def test_an_element_of_finite_order(word, reason):
    records = ["accepted_powers", "S", word], ["infinite_by_element", "R0"]
    assert_rejected(concluding({"query": "order"}, "infinite", *records), reason)


def test_an_acceptor_that_is_not_the_smallest():
    value = {"states": 3, "acceptor": [[1, 2], [None, None], [None, None]], "growth_series": [[1, 2], [1]]}
    forged = concluding({"query": "automatic", "order": SHORTLEX}, value, ["automatic", "S", [1, 2], [1]])
    assert_rejected(forged, "the acceptor is not the smallest")


INTEGERS = "group Z { generators a }\ncompute s: automatic(Z)\n"


@pytest.mark.parametrize(
    ("series", "reason"),
    [
        ([[1, 1], [1, -2]], "the growth series is another"),
        ([[1, 2, 2, 2, 2, 2, 2, 2, 2, 2], [1]], "the growth series is another"),
        ([[0], [0]], "the denominator does not start with 1"),
        ([[1, 2, 1], [1, 0, -1]], "not in lowest terms"),
        ([[1, 1, 0], [1, -1]], "not in lowest terms"),
    ],
)
def test_another_growth_series(series, reason):
    records = certificate(INTEGERS)
    assert records[0]["value"]["growth_series"] == [[1, 1], [1, -1]]
    records[0]["value"]["growth_series"] = records[-2][2:] = series
    assert_rejected(records, reason)


def test_a_claimed_series_is_compared_as_a_ratio():
    records = certificate(INTEGERS)
    for series, status in [([[-2, -4, -2], [-2, 0, 2]], "proved"), ([[1, 1], [1, 1]], "refuted")]:
        records[0]["claim"] = {"field": "growth_series", "relation": "=", "value": series}
        assert verdict(records).status == status
    records[0]["claim"]["value"] = [[0], [0]]
    assert_rejected(records, "the denominator is 0")


def test_recalling_another_fact():
    cited = verdict(certificate(INTEGERS))
    group = cyclic(3).to_json()
    records = [
        header({"query": "order", "presentation": group}, "infinite"),
        ["presentation", group],
        ["cite", "s", cited.digest],
        ["recall_acceptor", 2, 3],
        ["count_accepted", 4],
        ["end", 5],
    ]
    assert_rejected(records, "the acceptor is of another presentation", {"s": cited})
    other = cited._replace(question={**cited.question, "query": "convergent", "presentation": group})
    assert_rejected(records, "not of an automatic structure", {"s": other})


def test_the_states_that_are_reached_count_as_memory():
    assert_rejected(Forgery(6, [0, 1, 2, 3, -2, -1]).records(), "the limit memory", memory=200)
