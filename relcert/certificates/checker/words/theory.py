"""Presentations, and the equations derived from them."""

from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..proof import Proof
from ..shapes import (
    Json,
    Rejected,
    fields,
    integer,
    integers,
    label,
    name,
    quoted,
    require,
    sequence,
    sequences,
)

Word = list[int]
Equation = tuple[Word, Word]


class Theory:
    """A presentation, read as a monoid. In a group, letter 2g is generator g and 2g + 1 its inverse."""

    def __init__(self, data: Json) -> None:
        title, kind, generators, relations = fields(data, "name", "kind", "generators", "relations")
        require(kind in ("group", "monoid"), "a presentation is of a group or a monoid")
        self.data = data
        self.name = quoted(title)
        self.is_group: bool = kind == "group"
        self.generators = [name(generator) for generator in sequence(generators)]
        require(len(set(self.generators)) == len(self.generators), "two generators share a name")
        self.letters = len(self.generators) * (2 if self.is_group else 1)
        self.relations: list[Equation] = [(left, right) for _, left, right in sequences(relations, 3)]
        label("".join([caption for caption, _, _ in relations]))
        self.word(list(chain.from_iterable(sequences(list(chain.from_iterable(self.relations))))))
        cancellations: list[Equation] = [([x, x ^ 1], []) for x in range(self.letters) if self.is_group]
        self.axioms = self.relations + cancellations
        self.known_letters = set(range(self.letters))  # grows with each definition
        self.equations: dict[int, Equation] = {}  # by record number; a negative number reads it backwards

    def word(self, data: Json) -> Word:
        """A word in the presentation's own letters."""
        return integers(data, 0, self.letters)

    def extended_word(self, data: Json) -> Word:
        """A word that may hold defined letters too."""
        require(self.known_letters.issuperset(integers(data)), "a word holds an unknown letter")
        word: Word = data
        return word

    def equation(self, number: Json) -> Equation:
        require(integer(number) in self.equations, f"record {number} is no equation of {self.name}")
        return self.equations[number]

    def require_equation(self, number: Json, left: Word, right: Word) -> None:
        require(self.equation(number) == (left, right), f"record {number} proves another equation")

    def establish(self, proof: Proof, left: Word, right: Word) -> Equation:
        """Record that left = right holds. The caller has shown it, and changes neither word again."""
        proof.store(len(left) + len(right))
        number = proof.number
        self.equations[number] = (left, right)
        self.equations[-number] = (right, left)
        return left, right

    @cached_property
    def shown(self) -> list[str]:
        return list(map(quoted, self.generators))

    def powers(self, word: Word, generators: list[str]) -> str:
        powers, run = [], 0
        for letter, following in zip(word, [*word[1:], None], strict=False):
            run += 1
            if letter != following:
                generator = generators[letter >> 1 if self.is_group else letter]
                exponent = -run if self.is_group and letter & 1 else run
                powers.append(generator if exponent == 1 else f"{generator}^{exponent}")
                run = 0
        return " ".join(powers) or "1"

    def text(self, word: Word) -> str:
        """The word as the value of a fact."""
        return self.powers(word, self.generators)

    def spell(self, word: Word) -> str:
        """The word as a statement shows it. If it repeats a shorter one at least thrice, it is that power."""
        for period in range(2, len(word) // 3 + 1):
            if len(word) % period == 0 and word[period:] == word[:-period] and len(set(word[:period])) > 1:
                return f"({self.powers(word[:period], self.shown)})^{len(word) // period}"
        return self.powers(word, self.shown)

    def __str__(self) -> str:
        relations = ", ".join(f"{self.spell(left)} = {self.spell(right)}" for left, right in self.relations)
        return f"{self.name} is the {self.data['kind']} < {', '.join(self.shown)} | {relations} >"


class Distinct(NamedTuple):
    """The two words are different elements."""

    theory: Theory
    left: Word
    right: Word


def presentation(proof: Proof, data: Json) -> Theory:
    """Asserts nothing: it names what later records speak of."""
    return Theory(data)


def axiom(proof: Proof, of: Json, position: Json) -> Equation:
    """A defining relation holds, and so does x x^-1 = 1 in a group."""
    theory = proof.item(of, Theory)
    return theory.establish(proof, *theory.axioms[integer(position, 0, len(theory.axioms))])


def define(proof: Proof, of: Json, letter: Json, word: Json) -> Equation:
    """A fresh letter abbreviates a word in earlier ones. Expanding it removes it from any derivation."""
    theory = proof.item(of, Theory)
    meaning = theory.extended_word(word)
    require(integer(letter, 0) not in theory.known_letters, "the defined letter is not fresh")
    theory.known_letters.add(letter)
    return theory.establish(proof, [letter], meaning)


def derive(proof: Proof, of: Json, start: Json, positions: Json, lemmas: Json) -> Equation:
    """Replacing a factor by an equal word keeps the element, so the start equals the last word."""
    theory = proof.item(of, Theory)
    word = theory.extended_word(start).copy()
    equations, longest = theory.equations, proof.limits.word_length
    moved = 0
    for position, number in zip(integers(positions, 0), sequence(lemmas), strict=True):
        try:
            old, new = equations[number]  # `true` would pass for 1, but record 1 is the header
        except KeyError:
            raise Rejected(f"a step cites what is no equation of {theory.name}") from None
        end, length = position + len(old), len(word)
        if word[position:end] != old or end > length:
            raise Rejected(f"equation {number} does not match at position {position}")
        word[position:end] = new
        if length > 1000:  # below this a step's cost is bounded, and goes unmetered
            moved += len(old) + len(new) + (length - position) // 32
            if length > longest or moved > 10_000_000:
                proof.limits.enforce("word_length", length)
                proof.spend(moved // 8)
                moved = 0
    proof.limits.enforce("word_length", len(word))
    proof.spend(moved // 8)
    return theory.establish(proof, start, word)
