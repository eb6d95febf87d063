"""Showing a map into a group injective by a homomorphism back from a subgroup of finite index."""

from collections.abc import Sequence

from relcert.algebra.presentations import Map, Presentation, Word, inverse, substituted
from relcert.certificates.records import Lemma, Record, Theory

from ..derivations import Derivation, chained
from ..goals import Goals, Pair
from .tietze import Tietze


def _generating_letters(mapping: Map) -> list[int]:
    """All but the inverse letters whose images are the inverse words."""
    images, is_group = mapping.images, mapping.source.is_group
    return [x for x in range(len(images)) if not (is_group and x & 1 and images[x] == inverse(images[x - 1]))]


def generating_images(mapping: Map) -> list[Word]:
    return [mapping.images[letter] for letter in _generating_letters(mapping)]


def inverse_words(source: Presentation) -> list[Word] | None:
    """A likely inverse of each letter, or None if some letter seems to have none."""
    if source.is_group:
        return [(letter ^ 1,) for letter in range(source.letter_count)]
    found: dict[int, Word] = {}
    sides = [pair for _, u, v in source.relations for pair in ((u, v), (v, u))]

    size = -1
    while size != len(found):
        size = len(found)
        for word, unit in sorted(sides, key=lambda pair: len(pair[0]) + len(pair[1])):
            for k, letter in enumerate(word if found.keys() >= set(unit) else ()):
                found.setdefault(letter, word[k + 1 :] + substituted(reversed(unit), found) + word[:k])
    return [found[x] for x in range(source.letter_count)] if len(found) == source.letter_count else None


class Retraction:
    """The generators `own` of the subgroup go back to the source's, and its others to 1. The goals are that
    its relators then hold.
    """

    def __init__(
        self, mapping: Map, state: Tietze, own: Sequence[int], source: Theory, lemmas: Sequence[Lemma]
    ) -> None:
        self.mapping, self.state, inverses = mapping, state, inverse_words(mapping.source) or []
        self.is_onto = state.live == set(own)
        self._back: dict[int, Word] = {2 * g + sign: () for g in sorted(state.live) for sign in (0, 1)}
        self._lifts = {letter: (2 * g,) for letter, g in zip(_generating_letters(mapping), own, strict=True)}
        for letter, (lift,) in self._lifts.items():
            self._back[lift], self._back[lift + 1] = (letter,), inverses[letter]
        relators = state.all_relators() + [(x, x ^ 1) for x in self._back]
        self._words = [substituted(word, self._back) for word in relators]
        shortest_first = sorted(dict.fromkeys(filter(None, self._words)), key=len)
        self.goals = Goals(source, [(word, ()) for word in shortest_first], lemmas)

    def injectivity(self, mapping: Record, target: Theory) -> Record:
        """The fact that the map is injective, once the goals are proved."""
        lifts = [self._lifts.get(x) or inverse(self._lifts[x - 1]) for x in range(len(self.mapping.images))]
        parts = (lifts, [*self._back.values()], [self.goals.equal[word, ()] for word in self._words if word])
        return Record("injective_by_tietze", mapping, self.state.record(target), *parts)

    def image_lemma(self, target: Theory, pair: Pair) -> Lemma | None:
        """That the sides of a goal have one image, if that is plain."""
        position, relators = self._words.index(pair[0]), self.state.all_relators()
        cancelled = Derivation(target, self.mapping.apply(pair[0])).cancel().lemma()
        if position >= len(relators) or cancelled.right != self.state.meaning(relators[position]):
            return None
        relator = Lemma(target, cancelled.right, (), "tietze_relator", self.state.record(target), position)
        return chained(cancelled, relator)
