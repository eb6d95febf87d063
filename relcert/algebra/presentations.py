"""Words, presentations, subgroups and maps."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Any, Literal, NamedTuple

from .orders import WordOrder

Json = Any

# In a monoid, letter g is generator g. In a group, letter 2g is generator g and 2g + 1 its inverse.
Word = tuple[int, ...]


def inverse(word: Word) -> Word:
    """The inverse of a word in a group's letters."""
    return tuple(letter ^ 1 for letter in reversed(word))


def freely_reduced(word: Iterable[int]) -> Word:
    """A word in a group's letters, with neighbouring inverse letters cancelled."""
    kept: list[int] = []
    for letter in word:
        if kept and kept[-1] == letter ^ 1:
            kept.pop()
        else:
            kept.append(letter)
    return tuple(kept)


def with_inverses(words: Iterable[Word]) -> list[Word]:
    """Each word of a group, followed by its inverse."""
    return [either for word in words for either in (word, inverse(word))]


def substituted(word: Iterable[int], images: Sequence[Word] | Mapping[int, Word]) -> Word:
    """The word with each letter replaced by its image."""
    return tuple(image_letter for letter in word for image_letter in images[letter])


def turned(word: Word, turn: int) -> Word:
    return word[turn:] + word[:turn]


def period(word: Word) -> int:
    """The length of the shortest word of which this is a power."""
    return text_of(word * 2).find(text_of(word), 1) if word else 0


def text_of(word: Iterable[int]) -> str:
    """Strings can be searched in linear time."""
    return "".join(map(chr, word))


class Relation(NamedTuple):
    name: str  # empty if the user gave none
    left: Word
    right: Word


@dataclass(frozen=True)
class Presentation:
    name: str
    kind: Literal["group", "monoid"]
    generators: tuple[str, ...]
    relations: tuple[Relation, ...] = ()
    abbreviations: Mapping[str, Word] = field(default_factory=dict, compare=False, repr=False)
    declared_order: WordOrder | None = field(default=None, compare=False, repr=False)
    numbers: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # that its block names

    def __hash__(self) -> int:
        return hash((self.name, self.generators, len(self.relations)))

    @property
    def is_group(self) -> bool:
        return self.kind == "group"

    @property
    def letter_count(self) -> int:
        return len(self.generators) * (2 if self.is_group else 1)

    @property
    def order(self) -> WordOrder:
        """The order of its normal forms, unless a claim names another."""
        return self.declared_order or WordOrder.shortlex(self.letter_count)

    @cached_property
    def letter_of(self) -> dict[str, int]:
        """The letter of each generator's name."""
        stride = 2 if self.is_group else 1
        return {generator: stride * position for position, generator in enumerate(self.generators)}

    @property
    def generator_words(self) -> list[Word]:
        return [(letter,) for letter in self.letter_of.values()]

    @cached_property
    def axioms(self) -> tuple[Relation, ...]:
        """The relations, then in a group x x^-1 = 1 for each letter x: a presentation as a monoid."""
        if not self.is_group:
            return self.relations
        return self.relations + tuple(Relation("cancel", (x, x ^ 1), ()) for x in range(self.letter_count))

    def spell(self, word: Iterable[int]) -> str:
        """The word as `.rel` text."""
        powers = []
        for letter, run in groupby(word):
            exponent = sum(1 for _ in run) * (-1 if self.is_group and letter & 1 else 1)
            generator = self.generators[letter >> 1 if self.is_group else letter]
            powers.append(generator if exponent == 1 else f"{generator}^{exponent}")
        return " ".join(powers) or "1"

    def read_spelling(self, text: str) -> Word:
        """The inverse of `spell`."""
        word: list[int] = []
        for power in text.split() if text != "1" else ():
            generator, _, exponent = power.partition("^")
            word += [self.letter_of[generator] + exponent.startswith("-")] * abs(int(exponent or 1))
        return tuple(word)

    def to_json(self) -> Json:
        return self._json

    @cached_property
    def _json(self) -> Json:
        relations = [[name, list(left), list(right)] for name, left, right in self.relations]
        return {
            "name": self.name,
            "kind": self.kind,
            "generators": [*self.generators],
            "relations": relations,
        }


@dataclass(frozen=True)
class Subgroup:
    """What some words generate; in a monoid, a submonoid."""

    name: str
    presentation: Presentation
    generators: tuple[Word, ...]

    @property
    def naming(self) -> tuple[str, tuple[Word, ...]]:
        """How a record says which subgroup it means."""
        return self.name, self.generators

    def to_json(self) -> Json:
        generators = [list(word) for word in self.generators]
        return {"name": self.name, "presentation": self.presentation.to_json(), "generators": generators}


@dataclass(frozen=True)
class Map:
    name: str
    source: Presentation
    target: Presentation
    images: tuple[Word, ...]  # one for each letter of the source, inverse letters included

    def apply(self, word: Iterable[int]) -> Word:
        return substituted(word, self.images)

    @property
    def relation_images(self) -> list[tuple[Word, Word]]:
        """The equations that hold in the target if it is a homomorphism."""
        return [(self.apply(left), self.apply(right)) for _, left, right in self.source.axioms]

    def to_json(self) -> Json:
        source, target = self.source.to_json(), self.target.to_json()
        return {"name": self.name, "source": source, "target": target, "images": [*map(list, self.images)]}
