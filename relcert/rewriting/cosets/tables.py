"""The coset table of a subgroup, with the proofs that it is that subgroup's."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from relcert.algebra.presentations import Subgroup, Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Record, Theory
from relcert.errors import Undecided

from ..derivations import chained
from .alphabets import Alphabet
from .enumeration import MAX_COSETS, Enumeration, limit_reached
from .inverses import Inverses
from .multipliers import Multipliers
from .transversals import Transversal


class CosetTable:
    """Coset 0 is the subgroup, and letter x sends coset c to images[x][c]."""

    def __init__(self, enumeration: Enumeration) -> None:
        self.enumeration = enumeration
        self.alphabet = enumeration.alphabet
        self.theory = self.alphabet.theory
        self.index = enumeration.live

    @cached_property
    def _cosets(self) -> Transversal:
        return Transversal(self.enumeration, range(self.theory.presentation.letter_count))

    @cached_property
    def images(self) -> list[list[int]]:
        return [self._cosets.images[letter] for letter in range(self.theory.presentation.letter_count)]

    @property
    def representatives(self) -> list[Word]:
        return self._cosets.representatives

    @cached_property
    def record(self) -> Record:
        """That the table is exactly the subgroup's."""
        return Record("coset_table", self.enumeration.record())

    def index_fact(self, subgroup: Subgroup) -> Record:
        return Record("index", self.record, subgroup.name)

    @cached_property
    def definitions(self) -> list[Lemma]:
        """A letter for each generator of the subgroup, and next to it one for its inverse."""
        if not self.alphabet.invertible:
            raise Undecided("a coset table has multipliers only if every generator has an inverse")
        return [self.theory.define(word) for word in self._generators]

    @cached_property
    def _generators(self) -> list[Word]:
        """In a group, an involution's inverse is spelled with the inverse letter."""
        invert = inverse if self.theory.presentation.is_group else self.alphabet.inverse
        return [either for word in self.enumeration.subgroup for either in (word, invert(word))]

    @cached_property
    def _multipliers(self) -> Multipliers:
        alphabet, units = self.alphabet, Inverses(self.theory)
        spelled = [chained(lemma, alphabet.spelled(lemma.right)) for lemma in self.definitions]
        for one, other in zip(spelled[::2], spelled[1::2], strict=True):
            units.pair_names(one, other, alphabet.inverses)
        return Multipliers(self._cosets, [lemma.reversed for lemma in spelled], units, units.freely_reduce)

    def entry(self, coset: int, letter: int) -> Lemma:
        """rep(c) x = h rep(c x), with h in the letters of `definitions`."""
        if letter not in self.alphabet.aliases:
            return self._multipliers.entry(coset, letter)[0]
        alias, word = self.alphabet.aliases[letter], self.representatives[coset]
        lemma = self.entry(coset, alias.right[0])
        return Derived(self.theory, (*word, letter), lemma.right, [(len(word), alias), (0, lemma)])

    def multiplier(self, coset: int, letter: int) -> Word:
        """That h, as positions in `definitions`."""
        _, multiplier = self._multipliers.entry(coset, self.alphabet.spelled((letter,)).right[0])
        return tuple(x - self.definitions[0].left[0] for x in multiplier)

    def rewrite(self, word: Word) -> Lemma:
        """word = h rep(0 word), with h freely reduced in the letters of `definitions`."""
        steps, multiplier, coset = [], list[int](), 0
        for letter in word:
            lemma, coset = self.entry(coset, letter), self.images[letter][coset]
            steps.append((len(multiplier), lemma))
            multiplier += lemma.right[: len(lemma.right) - len(self.representatives[coset])]
        reduction, reduced = self._multipliers.units.freely_reduce(multiplier)
        return Derived(self.theory, word, reduced + self.representatives[coset], steps + reduction)


def coset_table(
    theory: Theory,
    generators: Sequence[Word],
    lemmas: Iterable[Lemma] = (),
    max_cosets: int = MAX_COSETS,
    strategy: str | None = None,
) -> Search[CosetTable]:
    enumeration = Enumeration(Alphabet.of(theory, lemmas), generators, strategy)
    if not (yield from enumeration.run(max_cosets)):
        raise limit_reached(max_cosets)
    return CosetTable(enumeration)
