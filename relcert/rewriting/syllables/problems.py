"""An equation between two words, as one cyclic word of syllables that is to be 1."""

from itertools import takewhile
from operator import eq

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..derivations import Derivation, chained
from .calculus import Calculus
from .closing import State, cyclically_reduced
from .finite_groups import IDENTITY
from .forms import Form


class Problem:
    """With the sides in standard form as p u and p v, `core` is u v^-1, cyclically reduced."""

    def __init__(self, calculus: Calculus, left: Word, right: Word) -> None:
        self.calculus = calculus
        self.pair = (left, right)
        forms = calculus.forms
        first, second = (forms.standard(calculus.atoms(side)) for side in self.pair)
        alike = map(eq, first.syllables, second.syllables)
        self._shared = sum(takewhile(bool, alike))
        self._left, self._right = (
            Form(form.syllables[self._shared :], form.tail) for form in (first, second)
        )
        self._quotient = (*self._left.atoms, *forms.inverse(self._right.atoms))
        self._reduced = cyclically_reduced(forms, State(forms.standard(self._quotient)))
        self.core = self._reduced.form

    @property
    def is_trivial(self) -> bool:
        return self.core == Form((), IDENTITY)

    def core_from(self, equation: Lemma) -> Lemma:
        """core = 1, from left = right."""
        calculus, transposing = self.calculus, self.calculus.transposing
        lemma = chained(calculus.read(equation.left).reversed, equation, calculus.read(equation.right))
        apart = transposing.isolated(lemma, self._shared, len(lemma.left))
        cancelled = transposing.cancelling(apart.right[: self._shared])
        lemma = Derivation(calculus.theory, apart.left).apply(apart).apply_all(cancelled).lemma()
        relator = chained(calculus.standard(self._quotient).reversed, transposing.relator(lemma))
        return calculus.on_to(self._reduced, relator)

    def equation_from(self, core: Lemma | None = None) -> Lemma:
        """left = right, from core = 1. A trivial problem needs no lemma."""
        calculus = self.calculus
        left, right = map(calculus.read, self.pair)
        derivation = Derivation(calculus.theory, left.left).apply(left)
        if self._left != self._right:
            relator = chained(calculus.standard(self._quotient), calculus.back_from(self._reduced, core))
            derivation.apply(
                calculus.transposing.isolated(relator, 0, len(left.right) - self._shared), self._shared
            )
        return derivation.apply(right.reversed).lemma()
