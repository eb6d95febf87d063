"""Forged certificates against Schreier's presentation, Tietze moves and abelian invariants."""

import tracemalloc

import pytest
from harness import assert_rejected
from subgroups.forgery import Draft, group, judge, mapping, monoid, subgroup

A, B, C = 0, 2, 4
FREE, Z4 = group("F", "ab"), group("Z4", "a", [A] * 4)
SWAP = ([1, 0], [1, 0])


def both(*words):
    """The images of a group's letters."""
    return [either for word in words for either in (word, [x ^ 1 for x in reversed(word)])]


def whole(draft, presentation):
    return draft.add("stabiliser", draft.action(presentation, *[[0]] * (2 * len(presentation["generators"]))))


def trivial(presentation, moves, word, position=0, lemma=None):
    """Claims that the word is 1, as a relator of the whole group after the moves."""
    draft = Draft()
    if lemma is not None:
        moves = [[*move, draft.axiom(presentation, lemma)] for move in moves]
    relator = draft.add("tietze_relator", draft.add("tietze", whole(draft, presentation), moves), position)
    draft.add("equal", draft.theory(presentation), [[word, []]], [relator])
    return draft.claiming("equal", True, presentation=presentation, chains=[[word, []]])


TWO = group("G", "ab", [A, A, B], [A, B])


@pytest.mark.parametrize(
    ("presentation", "moves", "word", "reason"),
    [
        (TWO, [["multiply", 0, 0, 1, 0, 1]], [A], None),
        (TWO, [["eliminate", 1, 1]], [A], None),
        (TWO, [["multiply", 0, 0, 0, 0, 1]], [A, B], "multiplied by itself"),
        (TWO, [["multiply", 0, 0, -2, 0, 1]], [A, B], "at least 0"),
        (TWO, [["multiply", 0, 3, 1, 0, 1]], [A], "below 3"),
        (TWO, [["multiply", 0, 0, 1, 0, 2]], [A], "below 2"),
        (TWO, [["eliminate", 0, 0]], [A], "occurs twice"),
        (group("G", "ab", [A, B, A + 1, B]), [["eliminate", 0, 0]], [B], "occurs twice"),
        (TWO, [["involution", 1]], [A, A], "not a generator's square"),
        (Z4, [["involution", 0]], [A, A], "not a generator's square"),
        (TWO, [["eliminate", 1, 1], ["introduce", [B]]], [A], "no live generator"),
        (TWO, [["introduce", [C]]], [A], "no live generator"),
        (TWO, [["replace", 0, [A]]], [A], "malformed"),
    ],
)
def test_moves(presentation, moves, word, reason):
    judge(trivial(presentation, moves, word), reason)


def test_relators_that_grow_meet_a_limit():
    long = group("G", "ab", [B + 1, *[A] * 30], [B] * 30)
    assert_rejected(trivial(long, [], [B] * 30, 1), "--limit word_length=N", word_length=20)


def test_a_huge_substitution_is_refused_before_it_is_made():
    long = group("G", "ab", [B + 1, *[A] * 3_000], [B] * 3_000)
    records = trivial(long, [["eliminate", 0, 0]], [A])
    tracemalloc.start()
    try:
        assert_rejected(records, "--limit word_length=N", word_length=10_000)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_an_eliminated_involution_leaves_its_square():
    dihedral = group("D", "abc", [A, A], [A + 1, B, C])
    judge(trivial(dihedral, [["involution", 0], ["eliminate", 1, 0]], [B, C, B, C]), None)


def test_an_adjoined_relator_needs_its_lemma():
    judge(trivial(Z4, [["adjoin", [A] * 4]], [A] * 4, 1, lemma=0), None)
    judge(trivial(Z4, [["adjoin", [A]]], [A], 1, lemma=0), "proves another equation")


def presenting(part, index, images, moves, data, letters, choice="any", counted=None):
    draft = Draft()
    state = draft.add("tietze", draft.add("stabiliser", draft.action(part["presentation"], *images)), moves)
    fact = draft.given("index", index, subgroup=counted or part)
    draft.add("subgroup_presentation", state, part, choice, fact, draft.map(data), letters)
    source = data["source"]
    relations = [relation[1:] for relation in source["relations"]]
    value = {"generators": source["generators"], "relations": relations, "words": data["images"][::2]}
    return draft.claiming("presentation", value, subgroup=part, generators=choice)


SQUARES = subgroup(Z4, [A, A])
TIDY = [["involution", 0]]


def onto_squares(*relators, word=(A, A), target=Z4):
    return mapping(group("H", "x", *relators), target, *both(list(word)))


@pytest.mark.parametrize(
    ("data", "letters", "choice", "reason"),
    [
        (onto_squares([A, A]), [0], "own", None),
        (onto_squares([A, A], word=(A + 1, A + 1)), [1], "any", None),
        (onto_squares([A, A], word=(A + 1, A + 1)), [1], "own", "not the subgroup's own"),
        (onto_squares([A, A]), [0], "best", "unknown choice"),
        (onto_squares(), [0], "any", "malformed"),
        (onto_squares([A, A], [A]), [0], "any", "malformed"),
        (onto_squares([A]), [0], "any", "not its relator"),
        (onto_squares([A, A + 1]), [0], "any", "not its relator"),
        (onto_squares([A] * 4), [0], "any", "not its relator"),
        (onto_squares([A, A], word=[A]), [0], "any", "another word"),
        (onto_squares([A, A], target=FREE), [0], "any", "another presentation"),
        (mapping(group("H", "xy", [A, A]), Z4, *both([A, A], [A, A])), [0, 0], "any", "not the live ones"),
        (mapping(monoid("H", "x", ([0, 0], [])), Z4, [A, A]), [0], "any", "of another kind"),
    ],
)
def test_the_stated_presentation_is_the_derived_one(data, letters, choice, reason):
    judge(presenting(SQUARES, 2, SWAP, TIDY, data, letters, choice), reason)


def test_a_relation_is_compared_letter_by_letter():
    names = [f"g{k}" for k in range(7)]
    large = group("G", names, [2, 12])
    everything = subgroup(large, *[[2 * k] for k in range(7)])
    for relator, reason in (([12, 2], None), ([2, 2], "not its relator"), ([2, 12, 2], "not its relator")):
        data = mapping(group("H", names, relator), large, *both(*everything["generators"]))
        judge(presenting(everything, 1, [[0]] * 14, [], data, list(range(0, 14, 2))), reason)


def test_the_subgroup_is_the_whole_stabiliser():
    data, nothing = onto_squares([A, A]), subgroup(Z4)
    judge(presenting(nothing, 4, SWAP, TIDY, data, [0]), "another fact")
    judge(presenting(nothing, 2, SWAP, TIDY, data, [0], counted=SQUARES), "another fact")


def invariants(part, index, images, value, pivots):
    draft = Draft()
    start = draft.add("stabiliser", draft.action(part["presentation"], *images))
    draft.add(
        "stabiliser_abelianisation", start, part, draft.given("index", index, subgroup=part), witness(pivots)
    )
    return draft.claiming("abelian_invariants", value, subgroup=part)


def witness(pivots):
    return {"pivots": pivots, "core": {"orders": [], "combinations": [], "change": [], "inverse": []}}


def test_invariants_of_a_subgroup():
    judge(invariants(SQUARES, 2, SWAP, [2], [[0, 0]]), None)
    judge(invariants(SQUARES, 2, SWAP, [4], [[0, 0]]), "not what the header states")
    judge(invariants(subgroup(Z4), 4, SWAP, [2], [[0, 0]]), "another fact")
    judge(invariants(SQUARES, 2, ([0, 1], [0, 1]), [4, 4], [[0, 0], [1, 1]]), "not transitive")
    dihedral = group("D", "ab", [A, A], [B, B])
    rotations = subgroup(dihedral, [A, B])
    judge(invariants(rotations, 2, (*SWAP, [0, 1], [0, 1]), [2, 2], []), "moves point 0")
    judge(invariants(subgroup(monoid("N", "a"), [0]), 1, ([0],), [0], []), "taken in a group")


@pytest.mark.parametrize(("value", "reason"), [([2], None), ([4], "not what the header states")])
def test_invariants_of_a_monoid(value, reason):
    draft, periodic = Draft(), monoid("P", "a", ([0] * 4, [0] * 2))
    draft.add("abelianisation", draft.theory(periodic), witness([[0, 0]]))
    judge(draft.claiming("abelian_invariants", value, presentation=periodic), reason)


def embedded(data, part, injective=True):
    draft = Draft()
    facts = [draft.given("homomorphism", map=data), draft.given("injective", injective, map=data)]
    draft.add("presentation_by_embedding", draft.map(data), part, "any", facts)
    relations = [relation[1:] for relation in data["source"]["relations"]]
    value = {"generators": ["x"], "relations": relations, "words": data["images"][:1]}
    return draft, draft.claiming("presentation", value, subgroup=part, generators="any")


def test_a_presentation_by_embedding():
    judge(embedded(onto_squares([A, A]), SQUARES)[1], None)
    judge(embedded(onto_squares(), SQUARES, injective=False)[1], "another fact")
    judge(embedded(onto_squares([A, A]), subgroup(Z4, [A]))[1], "not the map's image")
    free = group("Z", "a")
    judge(embedded(mapping(monoid("H", "x"), free, [A]), subgroup(free, [A]))[1], "of another kind")


def test_invariants_from_a_presentation():
    draft, _ = embedded(onto_squares([A, A]), SQUARES)
    draft.add("presented_abelianisation", len(draft.records) + 1, witness([[0, 0]]))
    judge(draft.claiming("abelian_invariants", [2], subgroup=SQUARES), None)
    draft, value = Draft(), {"generators": [], "relations": [], "words": []}
    other = draft.given("order", value, subgroup=SQUARES, generators="any")
    draft.add("presented_abelianisation", other, witness([]))
    judge(draft.claiming("abelian_invariants", [], subgroup=SQUARES), "not a presentation")


@pytest.mark.parametrize(
    ("fewer", "kept", "reason"),
    [
        (group("H", "x", [A, A]), 1, None),
        (group("H", "x", [A, A]), 0, "a list of 1 entries"),
        (group("H", "x", [A] * 4), 1, "proves another equation"),
        (group("H", "x", [A, A], [A]), 1, "a relation is new"),
        (group("H", "y", [A, A]), 1, "the letters differ"),
        (monoid("H", "x", ([0, 0], [])), 1, "the letters differ"),
    ],
)
def test_only_consequences_are_dropped(fewer, kept, reason):
    draft, _ = embedded(onto_squares([A, A], [A] * 4), SQUARES)
    fact, axiom = len(draft.records) + 1, draft.axiom(fewer, 0)
    steps = 4 // len(fewer["relations"][0][1])
    lemma = draft.add("derive", draft.theory(fewer), [A] * 4, [0] * steps, [axiom] * steps)
    draft.add("fewer_relations", fact, draft.theory(fewer), [lemma] * kept)
    value = {"generators": ["x"], "relations": [r[1:] for r in fewer["relations"]], "words": [[A, A]]}
    judge(draft.claiming("presentation", value, subgroup=SQUARES, generators="any"), reason)


def retracting(data, lifts, back, axioms, of=Z4):
    draft = Draft()
    state = draft.add("tietze", draft.add("stabiliser", draft.action(of, *SWAP)), TIDY * (of is Z4))
    lemmas = [draft.axiom(data["source"], position) for position in axioms]
    draft.add("injective_by_tietze", draft.map(data), state, lifts, back, lemmas)
    return draft.claiming("injective", True, map=data)


def test_a_homomorphism_back_from_the_stabiliser():
    same, free = [[0], [1]], group("Z", "a")
    judge(retracting(onto_squares([A, A]), same, same, [0, 1, 2]), None)
    judge(retracting(onto_squares([A] * 4), same, same, [0, 1, 2]), "proves another equation")
    judge(retracting(onto_squares(), same, same, [0, 1]), "a list of 3 entries")
    judge(retracting(onto_squares(), same, [[], []], []), "a list of 2 entries")
    judge(retracting(onto_squares([A, A], word=[]), same, same, [0, 1, 2]), "not the letter's image")
    judge(retracting(onto_squares(), same, same, [0, 1], of=free), "another presentation")
    judge(retracting(mapping(monoid("F", "xy"), free, [A, A], [1, 1]), same, same, [], of=free), "2 entries")
