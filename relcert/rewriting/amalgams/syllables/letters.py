"""One letter for each element of F and each conjugate, and the lemmas that single steps cite."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

from relcert.algebra.finite_groups.matrix_groups import IDENTITY
from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ...cosets.folding import expanded
from ...cosets.inverses import Inverses
from ...derivations import Derivation, OnDemand
from ..paths import Paths
from .conjugates import Conjugates


class Letters:
    """Below, [c] is the letter of an element of F, and nothing for 1."""

    def __init__(self, paths: Paths, conjugates: Conjugates, bare: Word) -> None:
        """`bare` are the letters of the conjugates' seeds."""
        self.paths, self.base, self.theory = paths, paths.base, paths.theory
        self.conjugates, self.group, self.bare = conjugates, conjugates.group, bare
        self.conjugate_of = dict(zip(bare, conjugates.seeds, strict=True))  # also of defined letters
        self.inverses = Inverses(self.theory)  # which pair [c] with [c^-1], and conjugates likewise
        self.inverses.cancellations = OnDemand(self._cancellation)
        self.swaps: dict[tuple[int, int], Callable[[], Lemma]] = {}  # a b = b a, where a < b
        self._word = cache(self._name)
        self.collapse = cache(self._collapse)
        self.equate = cache(paths.equate)
        self.passing = cache(self._passing)
        self.transport = cache(self._transport)
        self.cancel = cache(self._cancel)
        self.shortest = cache(self._shortest)
        alphabet, presentation = list(self.base.letters), self.theory.presentation
        alphabet += [x ^ 1 for x in alphabet if presentation.is_group and x < presentation.letter_count]
        generators = [((x,), self.group.matrix(self.base.elements[x])) for x in alphabet]
        self._short = ShortWords(conjugates.residues, generators)

    def word(self, *atoms: int) -> Word:
        return tuple(letter for atom in atoms for letter in self._word(atom))

    def _name(self, atom: int) -> Word:
        if atom < 0:
            return () if ~atom == IDENTITY else (self.base.letter(~atom),)
        element, seed = self.conjugates.origins[atom]
        meaning = (*self._word(~element), self.bare[seed], *self._word(~self.group.inverse(element)))
        word = self.paths.name(meaning) if len(meaning) > 1 else meaning
        self.conjugate_of[word[0]] = atom
        return word

    def stretches(self, word: Sequence[int]) -> list[tuple[int, Word]]:
        """The words in F before, between and after the other letters, with their positions."""
        ends = [-1, *(k for k, letter in enumerate(word) if letter in self.conjugate_of), len(word)]
        return [(start + 1, tuple(word[start + 1 : end])) for start, end in pairwise(ends)]

    def _collapse(self, word: Word) -> Lemma:
        """word = [c], for a word in F."""
        element = self.base.element(word)
        if element in self.base.first_letters:
            return self.base.equate(word, self._word(~element))
        return self.base.fused(word)

    def _cancellation(self, letter: int) -> Lemma:
        if letter in self.conjugate_of:
            other = self.word(self.conjugates.inverses[self.conjugate_of[letter]])
        else:
            other = self.word(~self.group.inverse(self.base.elements[letter]))
        cancellation = self.paths.inverses.cancellations[letter]
        derivation = Derivation(self.theory, (letter, *other))
        return derivation.apply(self.equate(other, cancellation.left[1:]), 1).apply(cancellation).lemma()

    def _passing(self, letter: int, conjugate: int) -> Lemma:
        """g q = q' g, for a letter g of F's normal forms."""
        word, inverses, cancellations = self.word, self.conjugates.inverses, self.inverses.cancellations
        image = self.conjugates.act(self.base.elements[letter], conjugate)
        if conjugate <= inverses[conjugate]:
            return self.equate((letter, *word(conjugate)), (*word(image), letter))
        derivation = Derivation(self.theory, (letter, *word(conjugate)))
        derivation.apply(cancellations[word(image)[0]].reversed)
        derivation.apply(self.passing(letter, inverses[conjugate]).reversed, 1)
        return derivation.apply(cancellations[derivation.word[2]], 2).lemma()

    def _transport(self, element: int, conjugate: int) -> Lemma:
        """[c] q = q' [c]."""
        spelling = self.base.reduce(self.word(~element))
        derivation = Derivation(self.theory, self.word(~element, conjugate)).apply(spelling)
        word = derivation.word
        for position in reversed(range(len(spelling.right))):
            derivation.apply(self.passing(word[position], self.conjugate_of[word[position + 1]]), position)
        return derivation.apply(spelling.reversed, 1).lemma()

    def settle(self, conjugate: int) -> Lemma:
        """q = s [d]."""
        syllable, rest = self.conjugates.settled[conjugate]
        return self.equate(self.word(conjugate), self.word(syllable, ~rest))

    def _cancel(self, left: int, right: int) -> Lemma:
        """a b = [d]."""
        undo = self.conjugates.inverses[left]
        rest = self.group.inverse(self.conjugates.settled[undo][1])
        derivation = Derivation(self.theory, self.word(left, right))
        derivation.apply(self.equate(self.word(right), self.word(undo, ~rest)), 1)
        return derivation.apply(self.inverses.cancellations[self.word(left)[0]]).lemma()

    def swap(self, left: int, right: int) -> Lemma:
        return self.swaps[left, right]() if left < right else self.swaps[right, left]().reversed

    def _shortest(self, word: Word) -> Lemma:
        """For a word in F. If the search does not reach it, its normal form has to do."""
        short = self._short.search(self.group.matrix(self.base.element(word)))
        return self.base.reduce(word) if short is None else self.base.equate(word, short)

    def plain(self, word: Word) -> Lemma:
        """word = the same in the presentation's letters, with the parts in F as short as can be."""
        derivation = Derivation(self.theory, word)
        for position, letter in reversed(list(enumerate(word))):
            if letter in self.conjugate_of and letter not in self.bare:
                derivation.apply(self.theory.definitions[letter], position)
        for position, stretch in reversed(self.stretches(derivation.word)):
            derivation.apply(self.shortest(stretch), position)
        return derivation.apply(expanded(self.theory, tuple(derivation.word))).lemma()
