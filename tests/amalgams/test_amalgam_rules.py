"""The rule `amalgam`. Its premises are given as assumptions, which are true even where the claim is false."""

import pytest
from harness import assert_rejected, header, verdict

A, B = ["A", [[0]]], ["B", [[1]]]
INVOLUTIONS = [([0, 0], []), ([1, 1], [])]
BRAID = ([0, 1, 0], [1, 0, 1])


def monoid(name, letters, relations):
    return {
        "name": name,
        "kind": "monoid",
        "generators": list("ab"[:letters]),
        "relations": [["", left, right] for left, right in relations],
    }


def certificate(whole, glued, *, parts=(A, B), orders=(2, 2), back=None, trips=([], []), **cited):
    """Records 2 and 3 are the presentations, 4 and 5 the maps, 6 the last axiom, and the facts follow."""
    same = [[letter] for letter in range(len(glued["generators"]))]
    maps = [
        {"name": "onto", "source": glued, "target": whole, "images": same},
        {"name": "back", "source": whole, "target": glued, "images": back or same},
    ]
    subgroups = [{"name": name, "presentation": whole, "generators": words} for name, words in parts]
    facts = [({"query": "homomorphism", "map": maps[k]}, True) for k in cited.get("homomorphisms", (0, 1))]
    facts += [({"query": "order", "subgroup": h}, n) for h, n in zip(subgroups, orders, strict=True)]
    assumes = [{"name": f"f{k}", "question": q, "value": value} for k, (q, value) in enumerate(facts)]
    order_facts = cited.get("order_facts", list(range(9, 9 + len(parts))))
    return [
        header({"query": "amalgam", "presentation": whole, "subgroups": subgroups}, True, assumes=assumes),
        ["presentation", whole],
        ["presentation", glued],
        ["map", "onto", 3, 2, maps[0]["images"]],
        ["map", "back", 2, 3, maps[1]["images"]],
        ["axiom", 2, len(whole["relations"]) - 1],
        *(["assume", entry["name"]] for entry in assumes),
        ["amalgam", 4, 5, list(parts), order_facts, [7, 8], list(trips)],
        ["end", 7 + len(assumes)],
    ]


FREE = monoid("Glued", 2, INVOLUTIONS)
DIHEDRAL = monoid("G", 2, INVOLUTIONS)
SYMMETRIC = monoid("G", 2, [*INVOLUTIONS, BRAID])


def test_the_infinite_dihedral_group_is_an_amalgam():
    statement = verdict(certificate(DIHEDRAL, FREE)).statement
    assert statement[0] == "G is the amalgamated product of the finite groups A, B"


def test_a_relation_that_crosses_the_subgroups():
    glued = monoid("Glued", 2, [*INVOLUTIONS, BRAID])
    assert_rejected(certificate(SYMMETRIC, glued), "a relation is not within one subgroup")


def test_the_way_back_must_be_a_homomorphism():
    assert_rejected(certificate(SYMMETRIC, FREE, homomorphisms=(0, 0)), "states another fact")


def test_the_way_there_must_be_a_homomorphism():
    glued = monoid("Glued", 2, [*INVOLUTIONS, ([0], [])])
    assert_rejected(certificate(DIHEDRAL, glued, homomorphisms=(1, 1)), "states another fact")


def test_the_maps_must_undo_each_other():
    collapsed = monoid("G", 2, [*INVOLUTIONS, ([0], [1])])
    records = certificate(collapsed, FREE, back=[[0], [0]], trips=([], [6]))
    assert_rejected(records, "expected a list of 1 entries, found 0")
    records = certificate(collapsed, FREE, back=[[0], [0]], trips=([6], [6]))
    assert_rejected(records, "is no equation of Glued")


def test_the_subgroups_must_generate():
    records = certificate(
        DIHEDRAL, monoid("Glued", 1, INVOLUTIONS[:1]), parts=[A], orders=[2], back=[[0], []]
    )
    assert_rejected(records, "expected a list of 1 entries, found 0")


def test_every_generator_of_a_subgroup_must_be_a_letter():
    """Listing a b a in a third subgroup would add a free factor."""
    records = certificate(DIHEDRAL, FREE, parts=[A, B, ["C", [[0, 1, 0]]]], orders=[2, 2, 2])
    assert_rejected(records, "the letters are not the subgroups' generators")


def test_a_finite_monoid_need_not_be_a_group():
    idempotent = [([0, 0], [0])]
    records = certificate(monoid("G", 1, idempotent), monoid("Glued", 1, idempotent), parts=[A], orders=[2])
    assert_rejected(records, "a letter has no relation x^n = 1")


def test_the_subgroups_must_be_finite():
    everything = ["H", [[0], [1]]]
    assert_rejected(
        certificate(DIHEDRAL, FREE, parts=[everything], orders=["infinite"]), "expected an integer"
    )
    records = certificate(DIHEDRAL, FREE, parts=[A, everything], orders=[2, "infinite"], order_facts=[9, 9])
    assert_rejected(records, "states another fact")


@pytest.mark.parametrize("ends", [(3, 3), (2, 2)])
def test_the_maps_must_join_the_same_presentations(ends):
    records = certificate(SYMMETRIC, FREE)
    records[4][2:4] = ends
    assert_rejected(records, "the maps are not between the same presentations")


def test_an_assumed_amalgam_has_its_subgroups_in_the_group():
    stranger = {"name": "A", "presentation": FREE, "generators": [[0]]}
    question = {"query": "amalgam", "presentation": DIHEDRAL, "subgroups": [stranger]}
    assumes = [{"name": "it", "question": question, "value": True}]
    records = [header(question, True, assumes=assumes), ["assume", "it"], ["end", 2]]
    assert_rejected(records, "a subgroup lies elsewhere")
