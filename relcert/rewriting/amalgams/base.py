"""The word problem of a finite subgroup, and letters for its elements."""

from collections.abc import Callable, Container, Iterable, Sequence

from relcert.algebra.finite_groups.matrix_groups import IDENTITY, MatrixGroup
from relcert.algebra.finite_groups.stabiliser_chains import Homomorphism
from relcert.algebra.presentations import Word
from relcert.certificates.records import Derived, Lemma, Step, Theory

from ..cosets.inverses import Inverses
from ..derivations import backwards, changing

LONGEST_RUN = 16  # letters that are reduced at once: a longer word would swell on its way down the chain


class SolvedSubgroup:
    """Extends normal forms from some letters to all that are defined from them. Equal matrices have one."""

    def __init__(self, theory: Theory, letters: Container[int], reduce: Callable[[Word], Lemma]) -> None:
        self.theory, self._letters, self._reduce = theory, letters, reduce
        self._forms: dict[Lemma, Lemma] = {}  # by definition, since a later claim may reuse the letter

    def _form(self, letter: int) -> Lemma:
        """Definitions nest deeply, so the stack is our own."""
        definitions, forms = self.theory.definitions, self._forms
        waiting = [definitions[letter]]
        while definitions[letter] not in forms:
            definition = waiting[-1]
            parts = (definitions[x] for x in definition.right if x not in self._letters)
            if missing := next((part for part in parts if part not in forms), None):
                waiting.append(missing)
                continue
            steps, form = self._collect(definition.right)
            forms[waiting.pop()] = Derived(self.theory, definition.left, form, [(0, definition), *steps])
        return forms[definitions[letter]]

    def _collect(self, word: Word) -> tuple[list[Step], Word]:
        steps, form, run = list[Step](), Word(), Word()
        for count, letter in enumerate(word, 1):
            if letter in self._letters:
                run += (letter,)
            else:
                steps.append((len(form + run), spelling := self._form(letter)))
                run += spelling.right
            if len(run) >= LONGEST_RUN or count == len(word):
                steps.append((0, product := self._reduce(form + run)))
                form, run = product.right, ()
        return changing(steps), form

    def reduce(self, word: Word) -> Lemma:
        steps, form = self._collect(word)
        return steps[0][1] if len(word) == len(steps) == 1 else Derived(self.theory, word, form, steps)

    def equate(self, left: Word, right: Word) -> Lemma:
        """For words with equal matrices. The work is put off until the lemma is written."""

        def steps() -> list[Step]:
            return self._collect(left)[0] + backwards(self._collect(right)[0]) if left != right else []

        return Derived(self.theory, left, right, steps)


class Base:
    """The finite subgroup B. Any word in it can be fused into one letter, which costs only a definition."""

    def __init__(
        self, solved: SolvedSubgroup, inverses: Inverses, group: MatrixGroup, letters: Sequence[int]
    ) -> None:
        """`letters` are those of the group's generators."""
        self.theory, self.inverses, self.group, self.letters = solved.theory, inverses, group, letters
        self.reduce, self.equate = solved.reduce, solved.equate
        self.elements: dict[int, int] = {}  # by letter
        self.first_letters: dict[int, int] = {}  # by element
        self._fused: dict[Word, Lemma] = {}
        self._empty = inverses.abbreviate(())
        self.one = self._empty.left[0]
        for letter, element in [(self.one, IDENTITY), *zip(letters, group.generators, strict=True)]:
            self.enter(letter, element)
        for letter in map(inverses.letter, letters):
            self.enter(letter, self.elements[letter])
        self._normal_form = Homomorphism[Word](
            group.chain,
            [(self.first_letters[element],) for element in group.irredundant],
            lambda factors: self.reduce(sum(reversed(factors), Word())).right,
            lambda word: self.reduce(inverses.word(word)).right,
        )

    def enter(self, letter: int, element: int) -> None:
        self.elements[self.inverses.letter(letter)] = self.group.inverse(element)
        self.elements[letter] = element
        self.first_letters.setdefault(element, letter)

    def element(self, word: Iterable[int]) -> int:
        return self.group.product_of(map(self.elements.__getitem__, word))

    def letter(self, element: int) -> int:
        """The first that was given to the element. A new one is defined as its normal form."""
        if element not in self.first_letters:
            self.fused(self._normal_form(self.group.images(element)) or ())
        return self.first_letters[element]

    def fused(self, word: Word) -> Lemma:
        """word = one letter."""
        if word not in self._fused:
            kept = tuple(letter for letter in word if letter != self.one)
            if len(word) == 1:
                lemma: Lemma = self.theory.unchanged(word)
            elif kept != word and kept:
                drops = [(k, self._empty) for k in reversed(range(len(word))) if word[k] == self.one]
                rest = self.fused(kept)
                lemma = Derived(self.theory, word, rest.right, drops + [(0, rest)] * (len(kept) > 1))
            elif (element := self.element(kept)) == IDENTITY:
                lemma = self.equate(word, (self.one,))
            else:
                lemma = self.inverses.abbreviate(word).reversed
                self.enter(lemma.right[0], element)
            self._fused[word] = lemma
        return self._fused[word]
