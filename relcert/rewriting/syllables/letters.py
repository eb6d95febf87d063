"""Letters for the elements of F and for the conjugates, defined when a derivation first needs them."""

from collections.abc import Callable, Iterable, Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Theory

from ..cosets.chains import Chain
from ..cosets.inverses import Inverses
from ..derivations import Derivation, backwards
from .conjugates import Conjugates
from .finite_groups import IDENTITY
from .residues import Array


class Letters:
    """Below, [c] is the letter of an element of F, and nothing for 1. A letter outside F is called bare."""

    def __init__(self, theory: Theory, conjugates: Conjugates, chain: Chain, bare: Word) -> None:
        self.theory = theory
        self.conjugates = conjugates
        self.group = conjugates.group
        self.chain = chain
        self.bare = bare  # in the order of the conjugates' seeds
        self.conjugate_of = dict(zip(self.bare, conjugates.seeds, strict=True))  # also of defined letters
        self.definitions: dict[int, Lemma] = {}  # those made here
        self._elements: dict[int, int] = {}
        self._words: dict[int, Word] = {~IDENTITY: ()}
        self._spellings: dict[int, Word] = {IDENTITY: ()}
        for element, letter in zip(self.group.generators, chain.letters, strict=True):
            self._spellings[element] = chain.normal_form((letter,))
        self._collapses: dict[Word, Lemma] = {}

    def _matrix(self, letter: int) -> Array:
        residues, definition = self.conjugates.residues, self.theory.definitions.get(letter)
        if definition is None:
            return residues.letters[letter]
        return residues.product(residues.identity, *map(self._matrix, definition.right))

    def element(self, word: Iterable[int]) -> int:
        """The value of a word in letters of F."""
        element = IDENTITY
        for letter in word:
            if letter not in self._elements:
                self._elements[letter] = self.group.member(self._matrix(letter))
            element = self.group.product(element, self._elements[letter])
        return element

    def spelling(self, element: int) -> Word:
        """The chain's normal form."""
        if element not in self._spellings:
            origin = self.group.chain.origins.get(element)
            factors = origin or self.group.chain.factors(element) or ()
            word = tuple(letter for factor in factors for letter in self.spelling(factor))
            inverted = origin is not None and len(origin) == 1
            self._spellings[element] = self.chain.normal_form(self.chain.inverse(word) if inverted else word)
        return self._spellings[element]

    def word(self, *atoms: int) -> Word:
        return tuple(letter for atom in atoms for letter in self._word(atom))

    def _word(self, atom: int) -> Word:
        if atom not in self._words:
            if atom < 0:
                meaning = self.spelling(~atom)
            else:
                element, seed = self.conjugates.origins[atom]
                meaning = (*self._word(~element), self.bare[seed], *self._word(~self.group.inverse(element)))
            if len(meaning) > 1:
                definition = self.theory.define(meaning)
                meaning = definition.left
                self.definitions[meaning[0]] = definition
            self._words[atom] = meaning
            if atom < 0:
                self._elements[meaning[0]] = ~atom
            else:
                self.conjugate_of[meaning[0]] = atom
        return self._words[atom]

    def unfold(self, derivation: Derivation, positions: Sequence[int]) -> Derivation:
        for position in reversed(positions):
            if definition := self.definitions.get(derivation.word[position]):
                derivation.apply(definition, position)
        return derivation

    def collapse(self, word: Word) -> Lemma:
        """word = [c], for a word in letters of F."""
        if word not in self._collapses:
            element = self.element(word)
            derivation = Derivation(self.theory, word)
            if self._words.get(~element) != word:
                self.unfold(derivation, range(len(word)))
                derivation.apply(self.chain.reduce(tuple(derivation.word)))
                self._spellings.setdefault(element, tuple(derivation.word))
                if len(derivation.word) > 1:
                    derivation.apply(self.definitions[self._word(~element)[0]].reversed)
            self._collapses[word] = derivation.lemma()
        return self._collapses[word]

    def places(self, word: Sequence[int]) -> list[int]:
        """The positions of the letters that are not in F."""
        return [position for position, letter in enumerate(word) if letter in self.conjugate_of]

    def gather(self, derivation: Derivation) -> Derivation:
        """Collapses each stretch of letters of F."""
        word = derivation.word
        ends = [-1, *self.places(word), len(word)]
        for k in reversed(range(len(ends) - 1)):
            derivation.apply(self.collapse(tuple(word[ends[k] + 1 : ends[k + 1]])), ends[k] + 1)
        return derivation

    def cancellation(self, letter: int) -> Lemma:
        """[c] [c^-1] = 1."""
        return self.collapse((letter, *self._word(~self.group.inverse(self.element((letter,))))))


class _OnDemand(dict[int, Lemma]):
    def __init__(self, derive: Callable[[int], Lemma]) -> None:
        self.derive = derive

    def __missing__(self, letter: int) -> Lemma:
        return self.setdefault(letter, self.derive(letter))


class Transposing(Inverses):
    """Moving letters across an equation. `cancellation` derives x x' = 1, and must pair x' with x in turn."""

    def __init__(self, theory: Theory, cancellation: Callable[[int], Lemma]) -> None:
        super().__init__(theory)
        self.cancellations = _OnDemand(cancellation)

    def relator(self, lemma: Lemma) -> Lemma:
        """u v^-1 = 1, from u = v."""
        word = lemma.left + self.word(lemma.right)
        return Derived(self.theory, word, (), [(0, lemma), *self.cancelling(lemma.right)])

    def isolated(self, lemma: Lemma, start: int, end: int) -> Lemma:
        """y = x^-1 v z^-1, from x y z = v, where y lies between the two positions."""
        before, middle, after = self.word(lemma.left[:start]), lemma.left[start:end], lemma.left[end:]
        inserted = backwards([*self.cancelling(before), *self.cancelling(after, len(middle))])
        right = before + lemma.right + self.word(after)
        return Derived(self.theory, middle, right, [*inserted, (start, lemma)])

    def turned(self, lemma: Lemma, count: int) -> Lemma:
        """y x = 1, from x y = 1, where x has that many letters."""
        if count in (0, len(lemma.left)):
            return lemma
        front, back = lemma.left[:count], lemma.left[count:]
        if count <= len(back):
            cancelling, position = self.cancelling(self.word(front)), count
            inserted = backwards(cancelling)
        else:
            cancelling, position = self.cancelling(back), len(back)
            inserted = backwards(self.cancelling(back, len(lemma.left)))
        return Derived(self.theory, back + front, (), [*inserted, (position, lemma), *cancelling])
