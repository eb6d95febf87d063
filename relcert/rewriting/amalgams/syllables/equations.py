"""An equation between two words, as cyclic words of syllables that are to be 1."""

from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate, pairwise

import numpy as np

from relcert.algebra.finite_groups.matrix_groups import IDENTITY
from relcert.algebra.finite_groups.residues import Array
from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ...derivations import Derivation, chained, restated
from .conjugates import Conjugates
from .derivations import Calculus
from .forms import Atoms, Form
from .search import State, cyclically_reduced

Reason = Callable[[], Lemma]  # derives form = 1, when that is first needed


class Loop:
    """The equation u = v as `core`, which is u v^-1 in standard form and cyclically reduced."""

    def __init__(self, calculus: Calculus, left: Atoms, right: Atoms) -> None:
        self.calculus = calculus
        self.left, self.right = left, right
        forms = calculus.forms
        self._quotient = (*left, *forms.inverse(right))
        self._reduced = cyclically_reduced(forms, State(forms.standard(self._quotient)))
        self.core = self._reduced.form

    @classmethod
    def of(cls, calculus: Calculus, relation: Lemma) -> tuple["Loop", Reason]:
        """A known equation, and why its core is 1."""
        sides = (relation.left, relation.right)
        loop = cls(calculus, *(calculus.form(side).atoms for side in sides))

        def reason() -> Lemma:
            relator = calculus.inverses.relator(restated(relation, *map(calculus.read, sides)))
            return calculus.on_to(loop._reduced, chained(calculus.standard(loop._quotient).reversed, relator))

        return loop, reason

    def equation(self, reason: Reason | None) -> Lemma:
        """u = v. It needs no reason if the core has no syllables."""
        calculus, standard = self.calculus, self.calculus.forms.standard
        if standard(self.left) == standard(self.right):
            return chained(calculus.standard(self.left), calculus.standard(self.right).reversed)
        reduction = calculus.back_from(self._reduced, reason() if reason else None)
        relator = chained(calculus.standard(self._quotient), reduction)
        return calculus.inverses.isolated(relator, 0, len(calculus.letters.word(*self.left)))


class Problem:
    """Two words that agree in the model, cut into loops wherever their beginnings lie in one coset of F.

    So the cost of two long words depends on the stretches in which they differ, and not on their length.
    """

    def __init__(self, calculus: Calculus, left: Word, right: Word) -> None:
        self.calculus = calculus
        self.pair = (left, right)
        first, second = calculus.form(left), calculus.form(right)
        self.loops: list[tuple[int, Loop]] = []  # each with its position in the left side
        if first != second:
            start, end = (0, 0, IDENTITY), (len(first.atoms), len(second.atoms), IDENTITY)
            cuts = [start, *_meetings(calculus.forms.conjugates, first, second), end]
            for (i, j, before), (k, m, after) in pairwise(cuts):
                sides = (*first.atoms[i:k], ~after), (~before, *second.atoms[j:m])
                self.loops.append((i, Loop(calculus, *sides)))
        self.cores = list(dict.fromkeys(loop.core for _, loop in self.loops if loop.core.syllables))

    def equation(self, reasons: Mapping[Form, Reason]) -> Lemma:
        """left = right, given a reason for each of the cores."""
        left, right = map(self.calculus.read, self.pair)
        derivation = Derivation(left.theory, right.right)
        for position, loop in self.loops:
            derivation.apply(loop.equation(reasons.get(loop.core)).reversed, position)
        return chained(left, derivation.lemma().reversed, right.reversed)


def _meetings(conjugates: Conjugates, first: Form, second: Form) -> Iterator[tuple[int, int, int]]:
    """Increasing (i, j, c): the first i syllables of one form, times c, are the first j of the other."""
    residues, matrices, group = conjugates.residues, conjugates.matrices, conjugates.group

    def beginnings(form: Form) -> list[Array]:
        return list(accumulate((matrices[s] for s in form.syllables[:-1]), residues.product))

    ours, theirs = beginnings(first), beginnings(second)
    if not ours or not theirs:
        return
    places = {key: j for j, key in enumerate(group.coset_keys(np.array(theirs)))}
    last = -1
    for i, key in enumerate(group.coset_keys(np.array(ours))):
        if (j := places.get(key, -1)) > last:
            last = j
            yield i + 1, j + 1, group.member(residues.product(residues.inverse(ours[i]), theirs[j]))
