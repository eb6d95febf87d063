"""What an enumeration works on: some letters of a theory, and the relations among them as lemmas."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property

from relcert.algebra.presentations import Word, period, text_of
from relcert.certificates.records import Derived, Lemma, Theory

from ..derivations import backwards, chained, restated
from .inverses import Inverses


class Relator:
    """A lemma r = 1, with r cyclically reduced. Its rotations and their inverses are derived on demand."""

    def __init__(self, lemma: Lemma, inverses: Inverses) -> None:
        self.lemma = lemma
        self.inverses = inverses
        self.word, self.inverse = lemma.left, inverses.word(lemma.left)
        self._texts = [text_of(word * 2) for word in (self.word, self.inverse)]
        self._rotations: dict[Word, Lemma] = {self.word: lemma}

    @cached_property
    def period(self) -> int:
        """The number of different rotations."""
        return period(self.word)

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the inverse is one of the rotations."""
        return text_of(self.inverse) in self._texts[0]

    @cached_property
    def _inverted(self) -> Lemma:
        return self.inverses.inverted(self.lemma)

    def rotation(self, word: Word) -> Lemma:
        """word = 1, for a rotation of the relator or of its inverse."""
        if word not in self._rotations:
            lemma, shift = self.lemma, self._texts[0].find(text_of(word))
            if shift < 0:
                lemma, shift = self._inverted, self._texts[1].find(text_of(word))
            cancel = self.inverses.cancelling(self.inverses.word(lemma.left[:shift]))
            steps = [*backwards(cancel), (shift, lemma), *cancel]
            self._rotations[word] = Derived(lemma.theory, word, (), steps) if shift else lemma
        return self._rotations[word]


class Alphabet:
    """If every letter is a unit, the inverses join the letters and the relations become relators."""

    def __init__(self, theory: Theory, letters: Sequence[int], equations: Sequence[Lemma]) -> None:
        self.theory = theory
        self.inverses = inverses = Inverses(theory)
        if any(letter not in inverses for letter in letters):
            inverses.discover(equations)
        self.invertible = all(letter in inverses for letter in letters)
        self.aliases: dict[int, Lemma] = {}  # an involution needs only one letter
        if self.invertible:
            letters = [either for letter in letters for either in (letter, inverses.letter(letter))]
        self.letters = list(dict.fromkeys(letters))
        self.relations: list[Lemma] = []  # without inverses; the left sides are not empty
        self.relators: list[Relator] = []  # with inverses
        self._seen: set[tuple[Word, Word]] = set()
        if self.invertible:
            self._identify_involutions(equations)
        for lemma in equations:
            self.learn(lemma)

    @classmethod
    def of(
        cls, theory: Theory, lemmas: Iterable[Lemma] = (), letters: Iterable[int] | None = None
    ) -> "Alphabet":
        """The letters, by default the presentation's, with the axioms, definitions and lemmas within them."""
        chosen = list(range(theory.presentation.letter_count) if letters is None else letters)
        return cls(
            theory, chosen, unchained([*theory.axioms(), *definitions_behind(theory, chosen), *lemmas])
        )

    def _identify_involutions(self, equations: Sequence[Lemma]) -> None:
        inverses = self.inverses
        for lemma in equations:
            if len(lemma.left + lemma.right) == 2 and self.holds(lemma.left + lemma.right):
                square = self._relator(lemma)
                if len(square.left) == 2 and square.left[0] == square.left[1]:
                    if inverses.letter(square.left[0]) < square.left[0]:
                        square = inverses.inverted(square)
                    alias = inverses.identify(square)
                    self.aliases[alias.left[0]] = alias
                    self.letters.remove(alias.left[0])

    def holds(self, word: Iterable[int]) -> bool:
        return {self.aliases[x].right[0] if x in self.aliases else x for x in word}.issubset(self.letters)

    def spelled(self, word: Word) -> Lemma:
        """word = the same without aliases."""
        steps = [(k, self.aliases[letter]) for k, letter in enumerate(word) if letter in self.aliases]
        plain = tuple(self.aliases[letter].right[0] if letter in self.aliases else letter for letter in word)
        return Derived(self.theory, word, plain, steps)

    def inverse(self, word: Word) -> Word:
        return self.inverses.word(self.spelled(word).right)

    def _without_aliases(self, lemma: Lemma) -> Lemma:
        if self.aliases.keys().isdisjoint(lemma.left + lemma.right):
            return lemma
        return restated(lemma, self.spelled(lemma.left), self.spelled(lemma.right))

    def _relator(self, lemma: Lemma) -> Lemma:
        """From u = v, the lemma that u v^-1, cyclically reduced, is 1."""
        lemma, inverses = self._without_aliases(lemma), self.inverses
        reduction, word = inverses.freely_reduce(lemma.left + inverses.word(lemma.right))
        shell = inverses.shell(word)
        core, undo = word[shell : len(word) - shell], inverses.word(word[:shell])
        if (core, ()) == (lemma.left, lemma.right):
            return lemma
        inner = [*backwards(reduction), (0, lemma), *inverses.cancelling(lemma.right)]
        wrapped = backwards(inverses.cancelling(undo, len(core))) + backwards(inverses.cancelling(undo))
        steps = [*wrapped, *((shell + k, step) for k, step in inner), *inverses.cancelling(undo)]
        return Derived(self.theory, core, (), steps)

    def learn(self, lemma: Lemma) -> None:
        """Adds a relation, if it is new and within the letters."""
        if not self.holds(lemma.left + lemma.right):
            return
        lemma = self._relator(lemma) if self.invertible else lemma if lemma.left else lemma.reversed
        if lemma.left != lemma.right and (lemma.left, lemma.right) not in self._seen:
            self._seen.add((lemma.left, lemma.right))
            if self.invertible:
                self.relators.append(Relator(lemma, self.inverses))
            else:
                self.relations.append(lemma)

    def restricted(self, letters: Iterable[int]) -> "Alphabet":
        """Some of the letters, with their inverses and the relations within them."""
        kept = set(self.spelled(tuple(letters)).right)
        if self.invertible:
            kept.update(self.inverses.word(tuple(kept)))
        part = copy(self)
        part.letters = [letter for letter in self.letters if letter in kept]
        part.relations = [lemma for lemma in self.relations if kept.issuperset(lemma.left + lemma.right)]
        part.relators = [relator for relator in self.relators if kept.issuperset(relator.word)]
        part._seen = set()
        return part

    @property
    def generators(self) -> list[int]:
        """One letter of each inverse pair."""
        if not self.invertible:
            return self.letters
        place = {letter: k for k, letter in enumerate(self.letters)}
        return [letter for letter in self.letters if place[letter] <= place[self.inverses.letter(letter)]]

    @property
    def equations(self) -> list[Lemma]:
        return [relator.lemma for relator in self.relators] if self.invertible else self.relations


def unchained(equations: Sequence[Lemma]) -> list[Lemma]:
    """Turns u = v = 1 into u = 1 and v = 1, which are shorter and lie in smaller sub-presentations."""
    leading_to: dict[Word, list[tuple[int, Lemma]]] = {}
    for place, lemma in enumerate(equations):
        for either in (lemma, lemma.reversed):
            leading_to.setdefault(either.right, []).append((place, either))
    trivial: dict[Word, Lemma | None] = {(): None}
    words, result = [Word()], list(equations)
    for word in words:
        for place, lemma in leading_to.get(word, ()):
            if lemma.left not in trivial:
                rest = trivial[word]
                result[place] = trivial[lemma.left] = chained(lemma, rest) if rest else lemma
                words.append(lemma.left)
    return result


def definitions_behind(theory: Theory, letters: Iterable[int]) -> list[Lemma]:
    """The definitions of the letters, and of the letters in those."""
    found: dict[int, Lemma] = {}
    waiting = list(letters)
    while waiting:
        letter = waiting.pop()
        if letter in theory.definitions and letter not in found:
            found[letter] = theory.definitions[letter]
            waiting += found[letter].right
    return [found[letter] for letter in sorted(found)]
