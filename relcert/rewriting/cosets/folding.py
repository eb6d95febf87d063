"""Treating words as letters, and rewriting relations into them."""

from collections.abc import Container, Iterable, Mapping, Sequence

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

from ..derivations import restated
from .alphabets import Alphabet, definitions_behind, unchained
from .inverses import Inverses


class Folding:
    """A letter for each word: the word itself if it is one letter, and otherwise a new one."""

    def __init__(self, theory: Theory, words: Sequence[Word]) -> None:
        self.theory = theory
        letter_of = {
            word: word[0] if len(word) == 1 else theory.define(word).left[0] for word in dict.fromkeys(words)
        }
        self.letters = [letter_of[word] for word in words]
        self.definitions = definitions_behind(theory, self.letters)
        self.cancellations: list[Lemma] = []
        self._kept = dict.fromkeys(self.letters)
        self._pieces: dict[Word, Lemma] = {}  # word = letter
        for letter in dict.fromkeys(self.letters):
            if letter in theory.definitions:
                self._add(theory.definitions[letter])
            elif theory.presentation.is_group:
                self._kept[letter ^ 1] = None

    def _add(self, definition: Lemma) -> None:
        theory, word = self.theory, definition.right
        self._pieces.setdefault(word, definition.reversed)
        if theory.presentation.is_group and all(x < theory.presentation.letter_count for x in word):
            inverses = Inverses(theory)
            opposite = inverses.define_inverse(definition)
            self._pieces.setdefault(opposite.right, opposite.reversed)
            self._kept[opposite.left[0]] = None
            self.definitions.append(opposite)
            self.cancellations += [inverses.cancellations[x] for x in definition.left + opposite.left]

    def fold(self, word: Word, whole: bool = True) -> Lemma | None:
        """word = the same in the fewest of the letters. Unless `whole`, it may not become one letter."""
        pieces = self._pieces if whole else {piece: x for piece, x in self._pieces.items() if piece != word}
        return folded(self.theory, word, pieces, self._kept)

    def relation(self, lemma: Lemma, whole: bool = True) -> Lemma | None:
        """The lemma in the letters, if it can be written in them."""
        left, right = self.fold(lemma.left), self.fold(lemma.right, whole)
        if left is None or right is None:
            return None
        if (left.right, right.right) == (lemma.left, lemma.right):
            return lemma
        return restated(lemma, left, right)

    def alphabet(self, lemmas: Iterable[Lemma]) -> Alphabet:
        """The letters, with each axiom, lemma and definition both as it stands and folded."""
        equations = unchained([*self.theory.axioms(), *lemmas])
        folded = [self.relation(lemma) for lemma in equations if self._pieces]
        folded += [self.relation(lemma, whole=False) for lemma in self.definitions]
        known = [*self.cancellations, *filter(None, folded), *equations, *self.definitions]
        return Alphabet(self.theory, list(self._kept), known)


def folded(theory: Theory, word: Word, pieces: Mapping[Word, Lemma], kept: Container[int]) -> Lemma | None:
    """word = the same in the fewest letters. Each piece can become one, and `kept` ones may stay."""
    starting: dict[int, list[Word]] = {}  # by first letter, the longest first
    for piece in sorted(filter(None, pieces), key=len, reverse=True):
        starting.setdefault(piece[0], []).append(piece)
    # By position: the fewest letters for the rest of the word, and the lemma for the piece they begin with.
    best: dict[int, tuple[int, Lemma | None]] = {len(word): (0, None)}
    for place in reversed(range(len(word))):
        options: list[tuple[int, Lemma | None]] = []
        if word[place] in kept and place + 1 in best:
            options.append((best[place + 1][0] + 1, None))
        for piece in starting.get(word[place], ()):
            if (
                (end := place + len(piece)) in best
                and word[end - 1] == piece[-1]
                and word[place:end] == piece
            ):
                options.append((best[end][0] + 1, pieces[piece]))
        if options:
            best[place] = min(options, key=lambda option: option[0])
    if 0 not in best:
        return None
    steps: list[Step] = []
    letters, place = list[int](), 0
    while place < len(word):
        chosen = best[place][1]
        steps += [(len(letters), chosen)] if chosen else []
        letters.append(chosen.right[0] if chosen else word[place])
        place += len(chosen.left) if chosen else 1
    return Derived(theory, word, tuple(letters), steps)


def expanded(theory: Theory, word: Word) -> Lemma:
    """word = the same in the presentation's own letters."""
    steps: list[Step] = []
    done, rest = list[int](), list(reversed(word))
    while rest:
        letter = rest.pop()
        if letter in theory.definitions:
            steps.append((len(done), theory.definitions[letter]))
            rest += reversed(theory.definitions[letter].right)
        else:
            done.append(letter)
    return Derived(theory, word, tuple(done), steps)
