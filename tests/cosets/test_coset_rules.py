"""Forged certificates, each aimed at one check of the coset rules."""

import json

import pytest
from harness import assert_rejected, certificate, header, verdict

from relcert.algebra.presentations import Presentation, Relation, Subgroup
from relcert.certificates.records import Lemma, Record, Theory
from relcert.certificates.writing import certificate_lines


def theory(kind, generators, *relations):
    sides = tuple(Relation("", tuple(left), tuple(right)) for left, right in relations)
    return Theory(Presentation("G", kind, tuple(generators), sides))


C4 = theory("monoid", "a", ([0] * 4, []))
C2 = theory("group", "a", ([0, 0], []))
Z = theory("group", "a")
FREE = theory("monoid", "a")
IDEMPOTENT = theory("monoid", "a", ([0, 0], [0]))
COLLAPSED = theory("monoid", "a", ([0, 0], []), ([0], []))
BICYCLIC = theory("monoid", "bc", ([0, 1], []))


def enumeration(of, steps, subgroup=(), relations=None, letters=None, cancellations=None, aliases=()):
    """Steps are (node, move). Moves number the letters, then the subgroup's words, then the relations."""
    presentation = of.presentation
    if cancellations is None:
        cancellations = of.axioms()[len(presentation.relations) :]
    letters = list(range(presentation.letter_count)) if letters is None else letters
    relations = of.axioms() if relations is None else relations
    nodes, moves = [node for node, _ in steps], [move for _, move in steps]
    return Record("coset_enumeration", of, letters, cancellations, aliases, subgroup, relations, nodes, moves)


def table(*arguments, **options):
    return Record("coset_table", enumeration(*arguments, **options))


def written(conclusion, question, value):
    return [json.loads(line) for line in certificate_lines("c", question, None, value, conclusion)]


def about(query, of, generators=None, **more):
    if generators is None:
        return {"query": query, "presentation": of.presentation.to_json(), **more}
    return {"query": query, "subgroup": Subgroup("H", of.presentation, generators).to_json(), **more}


def equation(of, graph, left, right):
    lemma = Lemma(of, tuple(left), tuple(right), "equal_by_cosets", graph, left, right)
    chains = [[left, right]]
    return written(Record("equal", of, chains, [lemma]), about("equal", of, chains=chains), True)


C4_STEPS = [(1, 0), (2, 0), (3, 0), (1, 1)]
C4_TABLE = table(C4, C4_STEPS)
C4_ORDER = Record("order_by_table", C4_TABLE, None)
C2_GRAPH = enumeration(C2, [(1, 0), (1, 2)])
C2_TABLE = Record("coset_table", C2_GRAPH)
C2_ORDER = Record("order_by_table", C2_TABLE, None)
C2_TRIVIAL = Record("order_by_table", C2_TABLE, ["H", []])
C2_OVER_ITSELF = enumeration(C2, [(1, 2)], [[0]])
IDEMPOTENT_TABLE = table(IDEMPOTENT, [(1, 0), (1, 1)])
IDEMPOTENT_OVER_ITSELF = enumeration(IDEMPOTENT, [(1, 1)], [[0]])


def test_the_honest_records_that_the_forgeries_start_from():
    assert verdict(written(C4_ORDER, about("order", C4), 4)).value == 4
    assert verdict(equation(C4, enumeration(C4, C4_STEPS), [0] * 5, [0])).value is True
    cyclic = Record("order_over_cyclic", Record("coset_table", C2_OVER_ITSELF))
    assert verdict(written(cyclic, about("order", C2), 2)).value == 2
    infinite = Record("order_over_cyclic", table(Z, [(1, 0), (1, 2)], [[0, 0]]))
    assert verdict(written(infinite, about("order", Z), "infinite")).value == "infinite"
    assert verdict(between()).value == 2


def test_the_table_of_a_proper_quotient_is_rejected():
    """The certificate for A4, restated for an infinite group of which A4 is a quotient."""
    text = "group G {{ generators a, b; relation a^2 = 1; relation b^3 = 1; relation (a b)^{} = 1 }}\n"
    records = certificate(text.format(3) + "compute n: order(G) by todd_coxeter")
    assert verdict(records).value == 12
    for data in (records[0]["question"]["presentation"], records[1][1]):
        data["relations"][2][1] *= 2
    assert_rejected(records, "record")


def test_a_quotient_cannot_be_closed_by_the_relation_itself():
    forged = Record("order_by_table", table(C4, [(1, 0), (1, 1)]), None)
    assert_rejected(written(forged, about("order", C4), 2), "a path breaks off")


def test_an_open_table():
    forged = Record("order_by_table", table(C4, [(1, 0)]), None)
    assert_rejected(written(forged, about("order", C4), 2), "a path breaks off")


def test_a_closed_table_that_has_missed_a_coincidence():
    forged = Record("order_by_table", table(COLLAPSED, [(1, 0), (1, 1)]), None)
    assert_rejected(written(forged, about("order", COLLAPSED), 2), "the table breaks a relation")


def test_a_closed_table_that_ignores_the_subgroup():
    forged = Record("index", table(C4, [*C4_STEPS[:3], (1, 2)], [[0, 0]]), "H")
    assert_rejected(written(forged, about("index", C4, [[0, 0]]), 4), "the subgroup moves the first coset")


def test_a_generator_fixes_only_the_first_coset():
    """Otherwise the subgroup would be taken for its normal closure."""
    graph = enumeration(theory("group", "ab"), [(1, 2), (2, 4)], [[0]])
    forged = Record("member", graph, "H", [2, 0, 3])
    question = about("member", graph.arguments[0], [[0]], word=[2, 0, 3])
    assert_rejected(written(forged, question, True), "fixes only the first coset")


def test_a_step_from_a_node_yet_to_be_defined():
    """Node 3 would be its own image."""
    assert_rejected(equation(FREE, enumeration(FREE, [(1, 0), (3, 0)]), [0], [0]), "not yet defined")


def test_a_relation_of_another_presentation():
    graph = enumeration(FREE, [(1, 0), (1, 1)], relations=IDEMPOTENT.axioms())
    assert_rejected(equation(FREE, graph, [0, 0], [0]), "is no equation of")


def test_a_letter_left_out():
    forged = Record("order_by_table", table(FREE, [], letters=[]), None)
    assert_rejected(written(forged, about("order", FREE), 1), "was not enumerated")


@pytest.mark.parametrize(
    ("of", "lemmas"),
    [(IDEMPOTENT, IDEMPOTENT.axioms()), (C4, C4.axioms()), (BICYCLIC, BICYCLIC.axioms() * 2)],
    ids=["not 1", "too long", "another letter"],
)
def test_a_false_cancellation(of, lemmas):
    graph = enumeration(of, [(1, 0)], cancellations=lemmas)
    assert_rejected(equation(of, graph, [0, 0], []), "expected a lemma x y = 1")


def test_an_inverse_outside_the_letters():
    graph = enumeration(BICYCLIC, [], relations=[], letters=[0], cancellations=BICYCLIC.axioms())
    assert_rejected(equation(BICYCLIC, graph, [], []), "an inverse is not among the letters")


def test_a_false_alias():
    of = theory("monoid", "ab", ([1, 1], [0]))
    graph = enumeration(of, [(1, 0)], letters=[0], aliases=of.axioms())
    assert_rejected(equation(of, graph, [1], [0]), "an alias equates two letters")


def test_paths_that_do_not_meet():
    assert_rejected(equation(C4, enumeration(C4, C4_STEPS), [0, 0], []), "the paths do not meet")


def test_equal_cosets_are_not_equal_elements():
    assert_rejected(equation(C2, C2_OVER_ITSELF, [0], []), "not over the trivial subgroup")
    forged = Record("order_by_table", Record("coset_table", C2_OVER_ITSELF), None)
    assert_rejected(written(forged, about("order", C2), 1), "the table is not over the trivial subgroup")


def test_a_monoid_is_not_a_union_of_cosets():
    cosets = Record("coset_table", IDEMPOTENT_OVER_ITSELF)
    forged = Record("order_over_cyclic", cosets)
    assert_rejected(written(forged, about("order", IDEMPOTENT), 1), "the letters have no inverses")
    whole = Record("order_by_table", IDEMPOTENT_TABLE, None)
    forged = Record("order_by_index", cosets, "H", whole)
    assert_rejected(written(forged, about("order", IDEMPOTENT, [[0]]), 2), "the letters have no inverses")
    part = Record("order_by_table", IDEMPOTENT_TABLE, ["H", []])
    forged = Record("index_by_orders", IDEMPOTENT, ["H", []], whole, part)
    assert_rejected(written(forged, about("index", IDEMPOTENT, []), 2), "is for groups")


def test_a_subgroup_that_is_not_cyclic():
    forged = Record("order_over_cyclic", table(C2, [(1, 2)], [[0], [0]]))
    assert_rejected(written(forged, about("order", C2), 1), "not exactly one generator")


def test_lagrange_with_other_orders():
    forged = Record("order_by_index", C2_TABLE, "H", C4_ORDER)
    assert_rejected(written(forged, about("order", C2, []), 2), "states another fact")
    for whole, part, value in [(C4_ORDER, C2_TRIVIAL, 4), (C2_ORDER, C2_ORDER, 1)]:
        forged = Record("index_by_orders", C2, ["H", []], whole, part)
        assert_rejected(written(forged, about("index", C2, []), value), "states another fact")


def test_exponents_are_limited():
    """Each generator is the square of the one before, so the exponents double."""
    count = 80
    of = theory("monoid", [f"x{k}" for k in range(count)], *(([k + 1], [k, k]) for k in range(count - 1)))
    graph = enumeration(of, [(1, count + k) for k in range(count)], [[0]])
    assert_rejected(equation(of, graph, [], []), "the limit digits", digits=17)


def test_false_members():
    def rejected(of, generators, word, value, reason, *record):
        assert_rejected(written(Record(*record), about("member", of, generators, word=word), value), reason)

    rejected(C2, [], [0], True, "leads to another node", "member", C2_GRAPH, "H", [0])
    absorbing = theory("monoid", "ab", ([0, 1], [0]))  # a b = a puts b in the class of the submonoid of a
    graph = enumeration(absorbing, [(1, 2), (1, 3)], [[0]])
    rejected(absorbing, [[0]], [1], True, "may hold other elements", "member", graph, "H", [1])
    graph = enumeration(C4, C4_STEPS)
    rejected(C4, [[0, 0]], [0], True, "not that product", "member_as_product", graph, "H", [[0, 0]], [0], [0])
    orders = [C2_TRIVIAL, C2_TRIVIAL]
    rejected(C2, [], [0], True, "states another fact", "member_by_orders", C2, "H", [], [0], orders)
    action = Record("action", C4, 4, [[1, 2, 3, 0]])
    rejected(C4, [[0]], [0, 0, 0], False, "within its orbit", "not_member", action, "H", [[0]], [0, 0, 0], 0)


def same(of, word):
    return Record("derive", of, word, [], [])


def chain(of, levels, words=((0,),)):
    return Record("chain_bound", of, levels, [same(of, word) for word in words])


def maps(of, *images, words=((0,),)):
    return Record("maps_of_actions", of, words, [Record("action", of, len(images[0]), images)])


SWAP = maps(C2, [1, 0], [1, 0])
STILL = maps(C2, [0], [0])


def between(upper=None, lower=SWAP, levels=((0, [0]),), products=(), of=C2, value=2, subgroup=None):
    upper = upper or chain(C2, [C2_GRAPH])
    forged = Record("order_between", subgroup and ["H", subgroup], upper, lower, products, levels)
    return written(forged, about("order", of, subgroup), value)


def test_false_upper_bounds():
    def rejected(upper, reason):
        assert_rejected(between(upper, STILL, value=1), reason)

    rejected(chain(C2, [C2_OVER_ITSELF]), "not within the level below")
    rejected(chain(C2, []), "not within the top level")
    rejected(chain(C2, [], words=[[]]), "the upper bound is for other words")
    trivial = theory("group", "a", ([0], []))
    rejected(chain(C2, [enumeration(trivial, [(1, 2)])]), "a level is of another presentation")
    rejected(Record("orbit_bound", C2_OVER_ITSELF, [[0]]), "not over the trivial subgroup")
    rejected(Record("orbit_bound", enumeration(C2, [(1, 0)]), [[0]]), "a path breaks off")
    rejected(chain(C2, [C2_GRAPH]), "the bounds differ")
    rejected(chain(IDEMPOTENT, [enumeration(IDEMPOTENT, [(1, 0), (1, 1)])]), "have no inverses")


def test_false_lower_bounds():
    """The subgroup of a^2 is trivial, but the whole group's two cosets bound it from above."""

    def rejected(lower, reason, **options):
        upper = chain(C2, [C2_GRAPH], [[0, 0]])
        assert_rejected(between(upper, lower, subgroup=[[0, 0]], **options), reason)

    rejected(SWAP, "the lower bound is for other words")
    turn = Record("action", Z, 4, [[1, 2, 3, 0], [3, 0, 1, 2]])
    rejected(Record("maps_of_actions", Z, [[0, 0]], [turn]), "the bounds are of different presentations")
    rejected(Record("maps_of_actions", C2, [[0, 0]], [turn]), "an action is of another presentation")
    rejected(maps(C2, [1, 0], [1, 0], words=[[0, 0]]), "the bounds differ")
    rejected(maps(C2, [1, 0], [1, 0], words=[[0, 0]]), "expected integers below", products=[[1]])


def test_an_orbit_counted_twice():
    twice = chain(C2, [C2_GRAPH, C2_GRAPH])
    assert_rejected(between(twice, levels=[(0, [0]), (1, [0])], value=4), "moves this level's point")


def test_maps_that_are_not_permutations():
    upper = Record("orbit_bound", enumeration(IDEMPOTENT, [(1, 0), (1, 1)]), [[0]])
    assert_rejected(between(upper, maps(IDEMPOTENT, [1, 1]), of=IDEMPOTENT), "not a permutation")


def test_an_unsound_model():
    data = {"name": "M", "field": 1, "dimension": 1, "matrices": [[[[0, [1, -1]]]]]}
    model = Record("model", COLLAPSED, data, [])
    upper = Record("orbit_bound", enumeration(COLLAPSED, [(1, 0), (1, 1)]), [[0]])
    lower = Record("maps_of_model", model, Record("sound", model), [[0]])
    assert_rejected(between(upper, lower, of=COLLAPSED), "states another fact")


def test_two_paths_that_break_off_do_not_meet():
    """With no step taken, both words lead to the node of missing edges."""
    free = {"name": "F", "kind": "monoid", "generators": ["a", "b"], "relations": []}
    chains = [[[0], [1]]]
    records = [
        header({"query": "equal", "presentation": free, "chains": chains}, True),
        ["presentation", free],
        ["coset_enumeration", 2, [0, 1], [], [], [], [], [], []],
        ["equal_by_cosets", 3, [0], [1]],
        ["equal", 2, chains, [4]],
        ["end", 5],
    ]
    assert_rejected(records, "record 4: a path breaks off")
