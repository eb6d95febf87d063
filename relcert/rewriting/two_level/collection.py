"""Gathering the monomial gates of a word, so that its mixers stand side by side."""

from relcert.certificates.records import Lemma

from ..derivations import Derivation
from .conjugation import Alphabet


class Collection:
    """A word being rewritten that reads: `mixers` mixers, a monomial in normal form up to `end`, the rest."""

    def __init__(self, alphabet: Alphabet, derivation: Derivation) -> None:
        self.alphabet = alphabet
        self.derivation = derivation
        self.mixers = 0
        self.end = 0

    def take_mixer(self) -> bool:
        """Collects the rest up to and including its next mixer, if it has one."""
        word, gates = self.derivation.word, self.alphabet.gates
        stop = self.end
        while stop < len(word) and gates[word[stop]].kind != "K":
            stop += 1
        self.end = self.alphabet.sort(self.derivation, self.mixers, stop, self.end - 1)
        if self.end == len(word):
            return False
        self.move_left(self.end, self.mixers)
        self.mixers += 1
        self.end += 1
        return True

    def move_left(self, source: int, target: int) -> None:
        """Moves a mixer past monomial gates, which conjugate it, or past mixers on other indices."""
        word, steps, crossings = self.derivation.word, self.derivation.steps, self.alphabet.crossings
        for position in range(source - 1, target - 1, -1):
            crossing = crossings[word[position], word[position + 1]]
            word[position], word[position + 1] = crossing.right
            steps.append((position, crossing))

    def replace(self, position: int, lemma: Lemma) -> None:
        """Applies a lemma that turns collected mixers into mixers and a monomial, and collects again."""
        gates = self.alphabet.gates
        left_over = sum(gates[letter].kind != "K" for letter in lemma.right)
        growth = len(lemma.right) - len(lemma.left)
        self.derivation.apply(lemma, position)
        for source in range(position + len(lemma.right), self.mixers + growth):
            self.move_left(source, source - left_over)
        self.mixers += growth - left_over
        self.end += growth
        if left_over:
            self.end = self.alphabet.sort(self.derivation, self.mixers, self.end)
