"""Proofs under construction: records that refer to each other, numbered only when they are written."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from relcert.algebra.presentations import Json, Presentation, Word


class Record:
    """One use of a checker rule. Arguments are JSON data, numpy arrays and other records, nested freely."""

    __slots__ = ("arguments", "rule")

    def __init__(self, rule: str, *arguments: Any) -> None:
        self.rule = rule
        self.arguments = arguments


class Premise(Record):
    """A fact from outside the certificate: another claim's result, or an assumption."""

    __slots__ = ("assumes",)

    def __init__(self, rule: str, arguments: Sequence[str], assumes: Sequence[Json]) -> None:
        super().__init__(rule, *arguments)
        self.assumes = assumes


Step = tuple[int, "Lemma"]  # at this position, replace the lemma's left side by its right


class Lemma(Record):
    """An equation left = right of a theory, established by a rule that takes the theory first."""

    __slots__ = ("_reversed", "left", "right", "theory")

    def __init__(self, theory: "Theory", left: Word, right: Word, rule: str, *arguments: Any) -> None:
        super().__init__(rule, *arguments)
        self.theory = theory
        self.left = left
        self.right = right
        self._reversed: Lemma | None = None

    @property
    def reversed(self) -> "Lemma":
        """right = left. It costs no record."""
        if self._reversed is None:
            self._reversed = Reversed(self)
        return self._reversed


class Reversed(Lemma):
    __slots__ = ()

    def __init__(self, lemma: Lemma) -> None:
        super().__init__(lemma.theory, lemma.right, lemma.left, "reversed")
        self._reversed = lemma


class Derived(Lemma):
    """A lemma by rewriting steps. Give a function for them, and it is called only if the lemma is written."""

    __slots__ = ("_steps",)

    def __init__(
        self, theory: "Theory", left: Word, right: Word, steps: Sequence[Step] | Callable[[], Sequence[Step]]
    ) -> None:
        super().__init__(theory, left, right, "derive")
        self._steps = steps

    @property
    def steps(self) -> Sequence[Step]:
        if callable(self._steps):
            self._steps = self._steps()
        return self._steps


class Theory(Record):
    """A presentation within a certificate. All lemmas about it share the one object."""

    __slots__ = ("_axioms", "definitions", "presentation")

    def __init__(self, presentation: Presentation) -> None:
        super().__init__("presentation", presentation.to_json())
        self.presentation = presentation
        self.definitions: dict[int, Lemma] = {}
        self._axioms: dict[int, Lemma] = {}

    def axiom(self, position: int) -> Lemma:
        if position not in self._axioms:
            _, left, right = self.presentation.axioms[position]
            self._axioms[position] = Lemma(self, left, right, "axiom", self, position)
        return self._axioms[position]

    def axioms(self) -> list[Lemma]:
        return [self.axiom(position) for position in range(len(self.presentation.axioms))]

    def cancellation(self, letter: int) -> Lemma:
        """letter letter^-1 = 1, in a group."""
        return self.axiom(len(self.presentation.relations) + letter)

    def define(self, word: Word) -> Lemma:
        """The lemma `new letter = word`. Words in derivations may then hold that letter."""
        letter = self.presentation.letter_count + len(self.definitions)
        self.definitions[letter] = Lemma(self, (letter,), word, "define", self, letter, word)
        return self.definitions[letter]

    def unchanged(self, word: Word) -> Lemma:
        """word = word"""
        return Derived(self, word, word, ())

    def action(self, images: Any) -> Record:
        """That the relations hold where letter x sends point p to images[x][p]."""
        return Record("action", self, len(images[0]) if len(images) else 1, images)

    def definitions_in(self, word: Iterable[int]) -> list[Lemma]:
        return [self.definitions[letter] for letter in sorted(self.definitions.keys() & set(word))]
