"""Statements that come down to equations: chains, inequations and homomorphisms."""

from itertools import pairwise

from ..claims import RuledOut
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, quoted, require, same, sequence
from .theory import Distinct, Equation, Theory, Word


class Map:
    """A word of the target for each letter of the source, inverse letters included."""

    def __init__(self, title: Json, source: Theory, target: Theory, images: Json) -> None:
        self.name = quoted(title)
        self.source, self.target = source, target
        self.images = [target.word(image) for image in sequence(images, source.letters)]
        self.data = {"name": title, "source": source.data, "target": target.data, "images": images}

    def apply(self, proof: Proof, word: Word) -> Word:
        proof.store(sum(len(self.images[letter]) for letter in word))
        return [image_letter for letter in word for image_letter in self.images[letter]]

    def obligations(self, proof: Proof) -> list[Equation]:
        return [(self.apply(proof, left), self.apply(proof, right)) for left, right in self.source.axioms]


def links(theory: Theory, chains: Json) -> list[Equation]:
    """The neighbouring pairs of words in each chain."""
    require(all(len(sequence(chain)) >= 2 for chain in sequence(chains)), "a chain needs two words")
    return [pair for chain in chains for pair in pairwise(map(theory.word, chain))]


def about_chains(query: str, theory: Theory, chains: Json, value: bool) -> Fact:
    return Fact({"query": query, "presentation": theory.data, "chains": chains}, value)


def require_equations(theory: Theory, wanted: list[Equation], lemmas: Json) -> None:
    for (left, right), number in zip(wanted, sequence(lemmas, len(wanted)), strict=True):
        theory.require_equation(number, left, right)


def separated(proof: Proof, theory: Theory, number: Json) -> Equation:
    distinct = proof.item(number, Distinct)
    require(distinct.theory is theory, "the words are distinct in another presentation")
    return distinct.left, distinct.right


def equal(proof: Proof, of: Json, chains: Json, lemmas: Json) -> Fact:
    """Every link of every chain has been derived."""
    theory = proof.item(of, Theory)
    require_equations(theory, links(theory, chains), lemmas)
    return about_chains("equal", theory, chains, True)


def not_equal(proof: Proof, of: Json, chains: Json, distinct: Json) -> Fact:
    """One link joins distinct elements."""
    theory = proof.item(of, Theory)
    require(separated(proof, theory, distinct) in links(theory, chains), "the distinct words are no link")
    return about_chains("equal", theory, chains, False)


def unequal(proof: Proof, of: Json, chains: Json, distinct: Json) -> Fact:
    """Every link joins distinct elements."""
    theory = proof.item(of, Theory)
    pairs = [separated(proof, theory, number) for number in sequence(distinct)]
    require(pairs == links(theory, chains), "the distinct words are not the links")
    return about_chains("unequal", theory, chains, True)


def not_unequal(proof: Proof, of: Json, chains: Json, lemma: Json) -> Fact:
    """One link has been derived."""
    theory = proof.item(of, Theory)
    require(theory.equation(lemma) in links(theory, chains), "the equation is no link")
    return about_chains("unequal", theory, chains, False)


def recall(proof: Proof, of: Json, fact: Json, chain: Json, first: Json, second: Json) -> Equation:
    """Two words of a chain that holds in the same presentation are equal."""
    theory, (question, value) = proof.item(of, Theory), proof.item(fact, Fact)
    query, presentation, chains = fields(question, "query", "presentation", "chains")
    require(query == "equal" and value is True, "the fact is not that equations hold")
    require(presentation is theory.data or same(presentation, theory.data), "it is of another presentation")
    words = sequence(sequence(chains)[integer(chain, 0)])
    return theory.establish(
        proof, theory.word(words[integer(first, 0)]), theory.word(words[integer(second, 0)])
    )


def any_form(theory: Theory, word: Word) -> dict[str, Json]:
    return {"query": "normal_form", "presentation": theory.data, "word": word, "order": None}


def equal_form(proof: Proof, of: Json, lemma: Json) -> Fact:
    """A form with no order says only that it equals the word."""
    theory = proof.item(of, Theory)
    word, form = map(theory.word, theory.equation(lemma))
    return Fact(any_form(theory, word), theory.text(form))


def not_form(proof: Proof, distinct: Json) -> RuledOut:
    """A word for another element is no form of this one."""
    theory, word, other = proof.item(distinct, Distinct)
    return RuledOut(any_form(theory, word), theory.text(other))


def read_map(proof: Proof, title: Json, source: Json, target: Json, images: Json) -> Map:
    """Asserts nothing."""
    return Map(title, proof.item(source, Theory), proof.item(target, Theory), images)


def homomorphism(proof: Proof, of: Json, lemmas: Json) -> Fact:
    """A map on letters extends to the presented monoid exactly when it keeps every axiom."""
    mapping = proof.item(of, Map)
    require_equations(mapping.target, mapping.obligations(proof), lemmas)
    return Fact({"query": "homomorphism", "map": mapping.data}, True)


def not_homomorphism(proof: Proof, of: Json, distinct: Json) -> Fact:
    """The two sides of an axiom have distinct images."""
    mapping = proof.item(of, Map)
    broken = separated(proof, mapping.target, distinct)
    require(broken in mapping.obligations(proof), "the distinct words are not the images of an axiom")
    return Fact({"query": "homomorphism", "map": mapping.data}, False)
