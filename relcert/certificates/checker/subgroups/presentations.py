"""Presentations of subgroups, and abelian invariants."""

from collections import Counter

from ..linear.cokernels import abelian_invariants
from ..proof import Fact, Proof
from ..shapes import Json, fields, integers, require, same, sequence
from ..words.equations import Map
from ..words.theory import Equation, Theory, Word
from .embeddings import injective, require_derived
from .stabilisers import Stabiliser, Tietze, freely_reduced, inverse


def generators_of(theory: Theory, subgroup: Json) -> list[Word]:
    _, presentation, generators = fields(subgroup, "name", "presentation", "generators")
    require(same(presentation, theory.data), "the subgroup lies in another presentation")
    return [theory.word(word) for word in sequence(generators)]


def require_stabiliser(proof: Proof, whole: Stabiliser, subgroup: Json, index: Json) -> None:
    """A subgroup of the stabiliser with the same finite index is all of it."""
    fixes = all(whole.action.move([0], word) == [0] for word in generators_of(whole.theory, subgroup))
    require(fixes, "the subgroup moves point 0")
    proof.require_fact(index, {"query": "index", "subgroup": subgroup}, whole.action.degree)


def presented(subgroup: Json, choice: Json, mapping: Map) -> Fact:
    """Of the choices of generators only "own" says anything: they are the subgroup's, in order."""
    source = mapping.source
    require(source.is_group == mapping.target.is_group, "the presentation is of another kind")
    words = mapping.images[::2] if source.is_group else mapping.images
    require(choice in ("any", "own", "schreier"), "unknown choice of generators")
    if choice == "own":
        own = zip(words, subgroup["generators"], strict=True)
        same_words = all(u == v or (source.is_group and u == freely_reduced(v)) for u, v in own)
        require(same_words, "the generators are not the subgroup's own")
    value = {"generators": source.generators, "relations": source.relations, "words": words}
    return Fact({"query": "presentation", "subgroup": subgroup, "generators": choice}, value)


def subgroup_presentation(
    proof: Proof, of: Json, subgroup: Json, choice: Json, index: Json, to: Json, letters: Json
) -> Fact:
    """The subgroup is the stabiliser, and the map's source is the transformed presentation, renamed."""
    state, mapping = proof.item(of, Tietze), proof.item(to, Map)
    require_stabiliser(proof, state.start, subgroup, index)
    require(mapping.target is state.start.theory, "the map leads into another presentation")
    require(
        sorted(x >> 1 for x in integers(letters)) == sorted(state.live),
        "the generators are not the live ones",
    )
    require(mapping.images[::2] == [state.meaning([x]) for x in letters], "a generator has another word")
    fact = presented(subgroup, choice, mapping)
    stated = [[letters[x >> 1] ^ (x & 1) for x in u + inverse(v)] for u, v in mapping.source.relations]
    for position, (relator, own) in enumerate(zip(state.all_relators(), stated, strict=True)):
        forms = [own, inverse(own)]
        if position >= len(state.involutions):  # the squares come first, and allow the rest to be reduced
            forms = [state.cyclically_reduced(form) for form in forms]
        require(any(is_rotation(relator, form) for form in forms), "a relation is not its relator")
    return fact


def is_rotation(first: Word, second: Word) -> bool:
    spelt, other = ("".join(f" {letter}," for letter in word) for word in (first, second))
    return len(first) == len(second) and spelt in other + other


def presentation_by_embedding(proof: Proof, of: Json, subgroup: Json, choice: Json, facts: Json) -> Fact:
    """An injective homomorphism that sends generators to the subgroup's is an isomorphism onto it."""
    mapping = proof.item(of, Map)
    require_onto(proof, mapping, subgroup, sequence(facts, 2)[0])
    proof.require_fact(facts[1], *injective(mapping))
    return presented(subgroup, choice, mapping)


def require_onto(proof: Proof, mapping: Map, subgroup: Json, homomorphism: Json) -> None:
    """The map is a homomorphism whose image is the subgroup."""
    proof.require_fact(homomorphism, {"query": "homomorphism", "map": mapping.data}, True)
    words = mapping.images[::2] if mapping.source.is_group and mapping.target.is_group else mapping.images
    require(generators_of(mapping.target, subgroup) == words, "the subgroup is not the map's image")


def presentation_in(proof: Proof, fact: Json) -> tuple[Json, Json, Theory]:
    """The question and value of a fact that presents a subgroup, and that presentation."""
    question, value = proof.item(fact, Fact)
    require(question["query"] == "presentation", "the fact is not a presentation")
    return question, value, stated_theory(question["subgroup"], value)


def fewer_relations(proof: Proof, fact: Json, of: Json, lemmas: Json) -> Fact:
    """Relations that follow from the others may be left out of a presentation."""
    (question, value, stated), fewer = presentation_in(proof, fact), proof.item(of, Theory)
    require((fewer.is_group, fewer.generators) == (stated.is_group, stated.generators), "the letters differ")
    kept = set(map(str, fewer.relations))
    require(kept <= set(map(str, stated.relations)), "a relation is new")
    require_derived(fewer, (relation for relation in stated.relations if str(relation) not in kept), lemmas)
    return Fact(question, {**value, "relations": fewer.relations})


def injective_by_tietze(proof: Proof, of: Json, into: Json, lifts: Json, back: Json, lemmas: Json) -> Fact:
    """The map sends each letter into the stabiliser, and `back` is a homomorphism from there that undoes it:
    it keeps every relator and cancellation, and returns each letter. So equal images have equal words."""
    mapping, state = proof.item(of, Map), proof.item(into, Tietze)
    source = mapping.source
    require(mapping.target is state.start.theory, "the map leads into another presentation")
    letters = sorted(2 * generator + sign for generator in state.live for sign in (0, 1))
    returned = dict(zip(letters, map(source.word, sequence(back)), strict=True))
    wanted: list[Equation] = []
    for letter, (lift, image) in enumerate(zip(sequence(lifts), mapping.images, strict=True)):
        require(state.meaning(state.word(lift)) == freely_reduced(image), "a lift is not the letter's image")
        wanted.append((lift, [letter]))
    wanted += [(relator, []) for relator in state.all_relators() + [[x, x ^ 1] for x in letters]]
    proof.store(sum(len(returned[x]) for word, _ in wanted for x in word))
    require_derived(
        source, (([y for x in word for y in returned[x]], other) for word, other in wanted), lemmas
    )
    return injective(mapping)


def exponent_sums(relator: Word) -> dict[int, int]:
    sums: Counter[int] = Counter()
    for letter in relator:
        sums[letter >> 1] += -1 if letter & 1 else 1
    return sums


def invariants_of(proof: Proof, theory: Theory, witness: Json) -> list[int]:
    scale = 1 if theory.is_group else 2  # to a group's letters
    relators = [[scale * x for x in u] + inverse([scale * x for x in v]) for u, v in theory.relations]
    return abelian_invariants(proof, [*map(exponent_sums, relators)], len(theory.generators), witness)


def abelianisation(proof: Proof, of: Json, witness: Json) -> Fact:
    """The abelianisation is the free abelian group on the generators, modulo the relations' exponent sums."""
    theory = proof.item(of, Theory)
    return Fact(
        {"query": "abelian_invariants", "presentation": theory.data}, invariants_of(proof, theory, witness)
    )


def stabiliser_abelianisation(proof: Proof, of: Json, subgroup: Json, index: Json, witness: Json) -> Fact:
    """The subgroup is the stabiliser, so it has the abelianisation of Schreier's presentation."""
    whole = proof.item(of, Stabiliser)
    require_stabiliser(proof, whole, subgroup, index)
    proof.spend(sum(map(len, whole.relators)))
    value = abelian_invariants(proof, [*map(exponent_sums, whole.relators)], len(whole.edges), witness)
    return Fact({"query": "abelian_invariants", "subgroup": subgroup}, value)


def presented_abelianisation(proof: Proof, fact: Json, witness: Json) -> Fact:
    """A subgroup has the abelianisation of its presentation."""
    question, _, stated = presentation_in(proof, fact)
    invariants = invariants_of(proof, stated, witness)
    return Fact({"query": "abelian_invariants", "subgroup": question["subgroup"]}, invariants)


def stated_theory(subgroup: Json, value: Json) -> Theory:
    generators, relations, _ = fields(value, "generators", "relations", "words")
    named = {"name": subgroup["name"], "kind": subgroup["presentation"]["kind"], "generators": generators}
    return Theory({**named, "relations": [["", left, right] for left, right in sequence(relations)]})
