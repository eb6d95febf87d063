"""The word problem of a finite subgroup, for its gates and for letters defined from them."""

from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step

from .gates import Gates
from .towers import Tower


class SolvedSubgroup:
    """The tower is exact, so words with equal matrices have one normal form."""

    def __init__(self, gates: Gates, tower: Tower) -> None:
        self.gates, self.tower, self.theory = gates, tower, gates.theory
        self.letters = gates.within(tower.mask)
        self._forms: dict[int, Lemma] = {}
        for letter in gates.with_inverses(self.letters):
            steps, form = tower.reduce((letter,))
            self._forms[letter] = Derived(self.theory, (letter,), form, steps)

    def _form(self, letter: int) -> Lemma:
        """Definitions nest deeply, so the stack is our own."""
        waiting = [letter]
        while letter not in self._forms:
            definition = self.theory.definitions[waiting[-1]]
            if missing := [x for x in definition.right if x not in self._forms]:
                waiting.append(missing[0])
                continue
            steps, form = self._collect(definition.right)
            self._forms[waiting.pop()] = Derived(
                self.theory, definition.left, form, [(0, definition), *steps]
            )
        return self._forms[letter]

    def _collect(self, word: Word) -> tuple[list[Step], Word]:
        """Letter by letter: a long word would swell on its way down the tower."""
        steps, form = list[Step](), Word()
        for letter in word:
            spelling = self._form(letter)
            if spelling.left != spelling.right:
                steps.append((len(form), spelling))
            more, form = self.tower.reduce(form + spelling.right)
            steps += more
        return steps, form

    def reduce(self, word: Word) -> Lemma:
        steps, form = self._collect(word)
        return Derived(self.theory, word, form, steps)

    def equate(self, left: Word, right: Word) -> Lemma:
        """For words with equal matrices. The work is put off until the lemma is written."""
        return Derived(
            self.theory, left, right, lambda: [(0, self.reduce(left)), (0, self.reduce(right).reversed)]
        )
