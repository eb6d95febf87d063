"""Writing words for people: in the presentation's own letters, with the elements of F as short as can be."""

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..cosets.folding import expanded
from ..derivations import Derivation
from .letters import Letters

MAX_ELEMENTS = 100_000  # beyond these, the chain's normal form has to do


class Spelling:
    """Searches F breadth first, and no further than it has to. An element is known by the basis's images."""

    def __init__(self, letters: Letters) -> None:
        self.letters = letters
        self.group = group = letters.group
        presentation, alphabet = letters.theory.presentation, list(letters.chain.letters)
        if presentation.is_group:
            alphabet += [letter ^ 1 for letter in alphabet if letter < presentation.letter_count]
        self._moves = [
            (letter, group.permutations[letters.element([letter])].tolist()) for letter in alphabet
        ]
        self._rim = [tuple(range(group.dimension))]
        self._words: dict[tuple[int, ...], Word] = {self._rim[0]: ()}

    def shortest(self, element: int) -> Word:
        words, wanted = self._words, tuple(self.group.permutations[element][: self.group.dimension])
        while wanted not in words and len(words) < MAX_ELEMENTS:
            rim, self._rim = self._rim, []
            for letter, permutation in self._moves:
                for images in rim:
                    if (moved := tuple([permutation[image] for image in images])) not in words:
                        words[moved] = (letter, *words[images])
                        self._rim.append(moved)
        return words[wanted] if wanted in words else self.letters.spelling(element)

    def plain(self, word: Word) -> Lemma:
        """word = the same in the presentation's own letters."""
        letters, theory = self.letters, self.letters.theory
        derivation = letters.gather(letters.unfold(Derivation(theory, word), letters.places(word)))
        for position in reversed(range(len(derivation.word))):
            spelled: Word = (derivation.word[position],)
            if spelled[0] not in letters.conjugate_of:
                spelled = self.shortest(letters.element(spelled))
                derivation.apply(letters.collapse(spelled).reversed, position)
            if not theory.definitions.keys().isdisjoint(spelled):
                derivation.apply(expanded(theory, spelled), position)
        return derivation.lemma()
