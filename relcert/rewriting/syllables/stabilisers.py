"""Equations with one letter outside F on each side, derived from the relations of that shape.

Such a relation either links two letters, u = [a] v [b], or lets an element slide past one, [a] u = u [b].
The links lead from each letter to a root, and the elements that slide past a root form a subgroup.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..cosets.inverses import Inverses
from ..derivations import Derivation, backwards, chained
from ..goals import Pair
from .finite_groups import IDENTITY, StabiliserChain
from .letters import Letters, Transposing


class _Place(NamedTuple):
    """The coset [element] root F."""

    element: int
    root: int


class Stabilisers:
    def __init__(self, letters: Letters, inverses: Inverses) -> None:
        self.letters = letters
        self.theory = letters.theory
        self.group = letters.group
        self.transposing = Transposing(
            self.theory, lambda x: inverses.cancellations[x] if x in letters.bare else letters.cancellation(x)
        )
        self.links: dict[int, Lemma] = {}
        self.sliding = {letter: StabiliserChain(self.group) for letter in letters.bare}
        self._slides: dict[int, dict[int, Lemma]] = {letter: {} for letter in letters.bare}

    def learn(self, relations: Iterable[Lemma]) -> None:
        """Takes in the relations with two bare letters and, if need be, those that come down to two."""
        waiting = [lemma for lemma in relations if self.letters.places(lemma.left + lemma.right)]
        waiting.sort(key=lambda lemma: len(self.letters.places(lemma.left + lemma.right)))
        while waiting:
            longer = []
            for lemma in waiting:
                if len(self.letters.places(lemma.left + lemma.right)) > 2 and self.is_complete():
                    return
                relator = self._pinched(lemma)
                places = self.letters.places(relator.left)
                if len(places) > 2:
                    longer.append(lemma)
                for place in places if len(places) == 2 else ():
                    self._learn(self.transposing.isolated(relator, place, place + 1))
            if len(longer) == len(waiting):
                return
            waiting = longer

    def _rewritten(self, lemma: Lemma, left: Derivation, right: Derivation) -> Lemma:
        return chained(left.lemma().reversed, lemma, right.lemma())

    def _pinched(self, lemma: Lemma) -> Lemma:
        """The relation as r = 1, without the pairs of bare letters that are known to cancel."""
        letters, conjugates = self.letters, self.letters.conjugates
        sides = (letters.gather(Derivation(self.theory, side)) for side in (lemma.left, lemma.right))
        relator = self.transposing.relator(self._rewritten(lemma, *sides))
        derivation, k = letters.gather(Derivation(self.theory, relator.left)), 0
        while k + 1 < len(places := letters.places(derivation.word)):
            first, *between, second = derivation.word[places[k] : places[k + 1] + 1]
            undo = self.transposing.letter(first)
            syllable, rest = conjugates.push(letters.element(between), letters.conjugate_of[second])
            wanted, other = conjugates.settled[letters.conjugate_of[undo]]
            value = (
                letters.word(~self.group.product(self.group.inverse(other), rest))
                if syllable == wanted
                else None
            )
            if value is not None and self._joins(self._place((*between, second)), self._place((undo,))):
                derivation.apply(self.equate((*between, second), (undo, *value)), places[k] + 1)
                letters.gather(derivation.apply(self.transposing.cancellations[first], places[k]))
                k = max(k - 1, 0)
            else:
                k += 1
        return chained(derivation.lemma().reversed, relator)

    def _rooted(self, word: Word) -> tuple[Derivation, _Place]:
        """The word, which has one letter outside F, rewritten to [c] root [d]."""
        letters, derivation = self.letters, Derivation(self.theory, word)
        letters.unfold(derivation, letters.places(word))
        while link := self.links.get(derivation.word[place := letters.places(derivation.word)[0]]):
            derivation.apply(link, place)
        found = _Place(letters.element(derivation.word[:place]), derivation.word[place])
        return letters.gather(derivation), found

    def _place(self, word: Word, element: int = IDENTITY) -> _Place:
        """Of [element] word, where the word has one bare letter."""
        place = self.letters.places(word)[0]
        element = self.group.product(element, self.letters.element(word[:place]))
        link = self.links.get(word[place])
        return self._place(link.right, element) if link else _Place(element, word[place])

    def _quotient(self, first: _Place, second: _Place) -> int:
        return self.group.product(self.group.inverse(second.element), first.element)

    def _joins(self, first: _Place, second: _Place) -> bool:
        return first.root == second.root and self._quotient(first, second) in self.sliding[first.root]

    def _learn(self, lemma: Lemma) -> None:
        if self._joins(self._place(lemma.left), self._place(lemma.right)):
            return
        (left, first), (right, second) = self._rooted(lemma.left), self._rooted(lemma.right)
        rooted = self._rewritten(lemma, left, right)
        if first.root < second.root:
            rooted, first, second = rooted.reversed, second, first
        place = self.letters.places(rooted.left)[0]
        alone = self.transposing.isolated(rooted, place, place + 1)
        alone = chained(alone, self.letters.gather(Derivation(self.theory, alone.right)).lemma())
        if first.root != second.root:
            self.links[first.root] = alone
            for element in self.sliding[first.root].generators:
                self._learn(self._slides[first.root][element])
            return
        element = self._quotient(first, second)
        front = self.letters.word(~element)
        slide = Derivation(self.theory, (*front, first.root)).apply(alone, 1)
        self._slides[first.root][element] = self.letters.gather(slide).lemma()
        self.sliding[first.root].add(element)

    def _slide(self, root: int, element: int) -> Lemma:
        """[element] root = root [b]."""
        slides, letters = self._slides[root], self.letters
        if element not in slides:
            origin = self.sliding[root].origins.get(element)
            derivation = Derivation(self.theory, (*letters.word(~element), root))
            if origin is not None and len(origin) == 1:
                forwards = self._slide(root, origin[0])
                derivation.apply_all(backwards(self.transposing.cancelling(forwards.right[1:], 2)))
                derivation.apply(forwards.reversed, 1)
            else:
                factors = [factor for factor in origin or self.sliding[root].factors(element) or () if factor]
                derivation.apply(letters.collapse(letters.word(*(~factor for factor in factors))).reversed)
                for position in reversed(range(len(factors))):
                    derivation.apply(self._slide(root, factors[position]), position)
            slides[element] = letters.gather(derivation).lemma()
        return slides[element]

    def equate(self, left: Word, right: Word) -> Lemma:
        """For words that agree in the model, have one letter outside F each, and need nothing missing."""
        if left == right:
            return Derivation(self.theory, left).lemma()
        (derivation, first), (other, second) = self._rooted(left), self._rooted(right)
        if (element := self._quotient(first, second)) != IDENTITY:
            split = self.letters.word(~second.element, ~element)
            derivation.apply(self.letters.collapse(split).reversed)
            self.letters.gather(derivation.apply(self._slide(first.root, element), len(split) - 1))
        return derivation.apply_all(backwards(other.steps)).lemma()

    def _gaps(self) -> Iterator[tuple[int, int, int]]:
        """(c, u, v) where c u F = v F in the model, but that does not follow from what has been learnt."""
        conjugates, group, bare = self.letters.conjugates, self.group, self.letters.bare
        cases = [(IDENTITY, seed) for seed in range(len(bare))]
        cases += [
            (group.product(generator, element), seed)
            for element, seed in conjugates.origins.values()
            for generator in (IDENTITY, *group.generators)
        ]
        first: dict[int, tuple[int, int]] = {}
        for element, seed in cases:
            syllable = conjugates.push(element, conjugates.seeds[seed])[0]
            other, other_seed = first.setdefault(syllable, (element, seed))
            if not self._joins(self._place((bare[seed],), element), self._place((bare[other_seed],), other)):
                yield group.product(group.inverse(other), element), bare[seed], bare[other_seed]

    def is_complete(self) -> bool:
        return next(self._gaps(), None) is None

    def missing(self) -> Pair | None:
        """A short equation that holds in the model, but does not follow from what has been learnt."""
        letters, conjugates, pairs = self.letters, self.letters.conjugates, []
        for element, left, right in self._gaps():
            rest = conjugates.push(element, letters.conjugate_of[left])[1]
            other = conjugates.settled[letters.conjugate_of[right]][1]
            after = self.group.product(self.group.inverse(other), rest)
            before, rest_of_right = letters.spelling(element), (right, *letters.spelling(after))
            if left in letters.theory.definitions:  # an inverse in a monoid, which reads better transposed
                pairs.append(((*rest_of_right, self.transposing.letter(left)), before))
            else:
                pairs.append(((*before, left), rest_of_right))
        return min(pairs, key=lambda pair: len(pair[0] + pair[1]), default=None)
