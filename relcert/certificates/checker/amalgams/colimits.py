"""A group as the amalgamated product of finite subgroups."""

from ..cosets.tables import subgroup_data
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, require, same, sequence, truth
from ..subgroups.embeddings import require_derived
from ..words.equations import Map
from ..words.statements import subgroup_in_words
from ..words.theory import Theory


def amalgam(
    proof: Proof, onto: Json, back: Json, subgroups: Json, orders: Json, facts: Json, trips: Json
) -> Fact:
    """Two homomorphisms undo each other, so the group has a second presentation. Its letters are the
    subgroups' generators, and each of its relations stays within one subgroup, where it therefore holds.
    So the relations that hold within the subgroups imply all others.
    """
    forth, inverse = proof.item(onto, Map), proof.item(back, Map)
    glued, whole = forth.source, forth.target
    require(
        inverse.source is whole and inverse.target is glued, "the maps are not between the same presentations"
    )
    parts = [subgroup_data(whole, *sequence(subgroup, 2)) for subgroup in sequence(subgroups)]
    for part, number in zip(parts, sequence(orders, len(parts)), strict=True):
        order = integer(proof.item(number, Fact).value)
        proof.require_fact(number, {"query": "order", "subgroup": part}, order)
    generators = [set(map(tuple, part["generators"])) for part in parts]
    images = list(map(tuple, forth.images))
    require(
        sorted(images) == sorted(set().union(*generators)), "the letters are not the subgroups' generators"
    )
    periodic = {left[0] for left, right in glued.axioms if len(set(left)) == 1 and not right}
    require(len(periodic) == len(images), "a letter has no relation x^n = 1, so a subgroup may be no group")
    for left, right in glued.axioms:
        proof.spend(len(parts) * len(images))
        used = {images[letter] for letter in {*left, *right}}
        require(any(used <= some for some in generators), "a relation is not within one subgroup")
    for there, again, fact, lemmas in zip(
        (forth, inverse), (inverse, forth), sequence(facts, 2), sequence(trips, 2), strict=True
    ):
        proof.require_fact(fact, {"query": "homomorphism", "map": there.data}, True)
        returns = ((again.apply(proof, image), [letter]) for letter, image in enumerate(there.images))
        require_derived(there.source, returns, lemmas)
    return Fact({"query": "amalgam", "presentation": whole.data, "subgroups": parts}, True)


def in_words(question: Json, value: Json) -> list[str]:
    _, presentation, parts = fields(question, "query", "presentation", "subgroups")
    theory, lines = Theory(presentation), [subgroup_in_words(part)[0] for part in sequence(parts)]
    require(all(same(part["presentation"], presentation) for part in parts), "a subgroup lies elsewhere")
    verb = "is" if truth(value) else "is not"
    names = ", ".join(part["name"] for part in parts)
    return [
        f"{theory.name} {verb} the amalgamated product of the finite groups {names}",
        "that is, their generators generate it, and its relations follow from those that hold within each",
        *lines,
        str(theory),
    ]
