"""Maps and models from which the source's word can be read back."""

from itertools import chain, combinations, product

from ..proof import Fact, Proof
from ..shapes import Json, require, sequence
from ..words.equations import Map
from ..words.models import Model
from .embeddings import faithful, injective, require_derived
from .weights import Weights


def injective_code(proof: Proof, of: Json, overhangs: Json) -> Fact:
    """The images are a uniquely decodable code (Sardinas and Patterson). Where two products of them begin
    with different letters, one overhangs the other by a listed word at every stage, so they never end level.
    """
    mapping = proof.item(of, Map)
    target, code = mapping.target, mapping.images
    require(not target.relations, "the target has relations")
    require(not (target.is_group and any(x & 1 for word in code for x in word)), "an image may cancel")
    rests = [target.word(rest) for rest in sequence(overhangs)]
    require(all(code + rests), "an image or an overhang is empty")
    listed = set(map(tuple, rests))
    for pair in chain(combinations(code, 2), product(rests, code)):
        short, long = sorted(pair, key=len)
        proof.spend(len(long))
        require(long[: len(short)] != short or tuple(long[len(short) :]) in listed, "an overhang is missing")
    return injective(mapping)


def injective_by_exponents(proof: Proof, of: Json, counters: Json, lemmas: Json) -> Fact:
    """The source's generators commute, so their exponents determine an element. For each of them, the weight
    of f(v) is a fixed nonzero multiple of its exponent in v."""
    mapping = proof.item(of, Map)
    source = mapping.source
    letters = range(0, source.letters, 2 if source.is_group else 1)
    for letter, number in zip(letters, sequence(counters, len(letters)), strict=True):
        counter = proof.item(number, Weights)
        require(counter.action.theory is mapping.target, "the weights are not of the map's target")
        counter.require_climb(proof, 0, mapping.images[letter])
        for other, image in enumerate(mapping.images):
            word = mapping.images[letter] + image if source.is_group and other == letter + 1 else image
            require(other == letter or counter.move(proof, 0, 0, word) == (0, 0), "another letter is counted")
    require_derived(source, (([x, y], [y, x]) for x, y in combinations(letters, 2)), lemmas)
    return injective(mapping)


def faithful_cyclic(proof: Proof, of: Json, fact: Json) -> Fact:
    """One matrix has infinitely many powers. They all differ, so a word's matrix gives its exponent."""
    model = proof.item(of, Model)
    require(len(model.theory.generators) == 1, "there is not exactly one generator")
    proof.require_fact(fact, {"query": "image_order", "model": model.data}, "infinite")
    return faithful(model)
