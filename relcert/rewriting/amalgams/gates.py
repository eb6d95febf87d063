"""The letters that the search works in: generators, named words, and their images under symmetries."""

from collections.abc import Container, Iterable

from relcert.algebra.finite_groups.residues import Array, Residues
from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Theory
from relcert.errors import Undecided

from ..cosets.folding import expanded, folded
from ..cosets.inverses import Inverses
from ..derivations import restated

MOST_GATES = 100
LARGEST_ORDER = 64


class Gates:
    """Each gate has an inverse letter and a matrix. An involution is its own inverse letter, and so may not
    be used until `squares` holds the lemma that its definition, taken twice, is 1.
    """

    def __init__(self, theory: Theory, residues: Residues, words: Iterable[Word]) -> None:
        self.theory, self.residues = theory, residues
        self.inverses = inverses = Inverses(theory)
        own = range(theory.presentation.letter_count)
        inverses.discover(theory.axioms())
        for letter in own:
            if letter not in inverses:
                raise Undecided(f"no relation gives {theory.presentation.spell([letter])} an inverse")
        self.generators = [letter for letter in own if letter <= inverses.letter(letter)]
        self.letters: list[int] = []  # one of each inverse pair, after those that define it
        self.definitions: dict[int, Lemma] = {}  # of the gates that are not generators
        self.sizes = dict.fromkeys(self.generators, 1)  # in generators
        self.squares: dict[int, Lemma] = {}
        self.matrices: dict[int, Array] = {}
        self._bits: dict[int, int] = {}
        self._by_matrix: dict[bytes, int] = {}
        self._pieces: dict[Word, Lemma] = {}  # a word in the generators = a gate
        for letter in self.generators:
            self._enter(letter, residues.letters[letter])
        for word in sorted(set(words), key=lambda word: (len(word), word)):
            self._add(self.fold(word).right)
        self.symmetries = [letter for letter in self.letters if self._is_symmetry(letter)]
        for letter in list(self.letters):
            order = residues.order(self.matrices[letter], LARGEST_ORDER) or 1
            if order % 2 == 0 and not self.is_central(letter):
                self._add((letter,) * (order // 2))
        for letter in self.letters:  # the list grows
            for symmetry in self.symmetries:
                self._add((symmetry, letter, inverses.letter(symmetry)))

    def matrix(self, word: Iterable[int]) -> Array:
        return self.residues.product(self.residues.identity, *(self.matrices[letter] for letter in word))

    def with_matrix(self, matrix: Array) -> int | None:
        return self._by_matrix.get(matrix.tobytes())

    def mask(self, word: Iterable[int]) -> int:
        """The gates of a word, as bits. A gate and its inverse share one."""
        mask = 0
        for letter in word:
            mask |= self._bits[letter]
        return mask

    def within(self, mask: int) -> list[int]:
        return [letter for place, letter in enumerate(self.letters) if mask >> place & 1]

    def with_inverses(self, letters: Iterable[int]) -> list[int]:
        return list(dict.fromkeys(x for letter in letters for x in (letter, self.inverses.letter(letter))))

    def is_central(self, letter: int) -> bool:
        return all((self.matrix((letter, x)) == self.matrix((x, letter))).all() for x in self.generators)

    def _is_symmetry(self, letter: int) -> bool:
        """Whether conjugation by it takes each generator to a gate, and not each to itself."""
        undo = self.inverses.letter(letter)
        images = [self.with_matrix(self.matrix((letter, x, undo))) for x in self.generators]
        return None not in images and not self.is_central(letter)

    def _enter(self, letter: int, matrix: Array) -> None:
        for either, value in (
            (letter, matrix),
            (self.inverses.letter(letter), self.residues.inverse(matrix)),
        ):
            self.matrices[either], self._bits[either] = value, 1 << len(self.letters)
            self._by_matrix.setdefault(value.tobytes(), either)
            if either in self.theory.definitions:
                spelling = expanded(self.theory, (either,))
                self._pieces.setdefault(spelling.right, spelling.reversed)
        self.letters.append(letter)

    def _add(self, word: Word) -> None:
        matrix = self.matrix(word)
        if self.with_matrix(matrix) is not None or len(self.letters) >= MOST_GATES:
            return
        order = self.residues.order(matrix, LARGEST_ORDER)
        if order in (None, 1):
            return
        definition = self._involution(word) if order == 2 else self.inverses.abbreviate(word)
        (letter,) = definition.left
        self.definitions[letter] = definition
        self.sizes[letter] = sum(self.sizes[self.within(self._bits[x])[0]] for x in word)
        self._enter(letter, matrix)

    def _involution(self, word: Word) -> Lemma:
        definition = self.theory.define(word)
        (letter,) = definition.left
        self.inverses.cancellations[letter] = Derived(
            self.theory,
            (letter, letter),
            (),
            lambda: [(1, definition), (0, definition), (0, self.squares[letter])],
        )
        return definition

    def fold(self, word: Word, usable: Container[int] | None = None) -> Lemma:
        """word = the same in the fewest gates; if `usable` is given, only its letters stand for pieces."""
        pieces = {u: lemma for u, lemma in self._pieces.items() if usable is None or lemma.right[0] in usable}
        return folded(self.theory, word, pieces, set(word)) or self.theory.unchanged(word)

    def folded(self, lemma: Lemma, usable: Container[int] | None = None) -> Lemma:
        """An equation in the generators, written in gates."""
        return restated(lemma, self.fold(lemma.left, usable), self.fold(lemma.right, usable))

    def spell(self, word: Word) -> str:
        """As `.rel` text, with the presentation's own names for the gates that have one."""
        presentation = self.theory.presentation
        names = {
            self.fold(meaning).right: name
            for name, meaning in reversed([*presentation.abbreviations.items()])
        }

        def parts(letter: int) -> list[str]:
            if letter < presentation.letter_count or (letter,) in names:
                return [names.get((letter,)) or presentation.spell([letter])]
            other = self.inverses.letter(letter)
            if other < presentation.letter_count or (other,) in names:
                order = self.residues.order(self.matrices[other], LARGEST_ORDER)
                if presentation.is_group or order:
                    return [f"{parts(other)[0]}^{-1 if presentation.is_group else (order or 0) - 1}"]
            return [part for x in self.theory.definitions[letter].right for part in parts(x)]

        return " ".join(part for letter in word for part in parts(letter)) or "1"
