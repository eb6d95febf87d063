"""Word problems that several searches work on together."""

from collections.abc import Iterable, Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Record, Theory

Pair = tuple[Word, Word]


class Goals:
    """Pairs of words of one theory, each to be shown equal or distinct."""

    def __init__(self, theory: Theory, pairs: Iterable[Pair], lemmas: Sequence[Lemma] = ()) -> None:
        self.theory = theory
        self.pairs = list(pairs)
        self.lemmas = list(lemmas)  # known beyond the axioms; it grows as goals are proved
        self.equal: dict[Pair, Lemma] = {}
        self.distinct: dict[Pair, Record] = {}  # records of rules that return Distinct
        self._open = dict.fromkeys(self.pairs)
        for pair in self.open():
            if pair[0] == pair[1]:
                del self._open[pair]
                self.equal[pair] = Derived(theory, *pair, ())

    def open(self) -> list[Pair]:
        return list(self._open)

    def in_own_letters(self, pair: Pair) -> bool:
        """Whether the words are free of defined letters."""
        return max(pair[0] + pair[1], default=-1) < self.theory.presentation.letter_count

    def open_in_own_letters(self) -> list[Pair]:
        return list(filter(self.in_own_letters, self._open))

    def is_open(self, pair: Pair) -> bool:
        return pair in self._open

    def is_settled(self, pair: Pair) -> bool:
        return pair not in self._open

    def is_decided(self) -> bool:
        """Whether all are proved, or one is refuted."""
        return bool(self.distinct) or not self._open

    def prove(self, lemma: Lemma) -> None:
        """Settles the goal lemma.left = lemma.right."""
        pair = (lemma.left, lemma.right)
        if self.is_open(pair):
            del self._open[pair]
            self.equal[pair] = lemma
            self.lemmas.append(lemma)

    def refute(self, pair: Pair, distinct: Record) -> None:
        if self.is_open(pair):
            del self._open[pair]
            self.distinct[pair] = distinct
