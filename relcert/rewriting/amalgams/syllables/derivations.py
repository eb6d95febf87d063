"""Derivations for what the search over forms has found."""

from collections.abc import Callable, Sequence
from functools import cache

from relcert.algebra.finite_groups.matrix_groups import IDENTITY
from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ...derivations import Derivation, chained
from .forms import Atoms, Form, Forms, Turn
from .letters import Letters
from .relators import Relator, Replacement, Rule, Variant
from .search import State


class _Steps:
    """Carries out in a derivation the steps that `Forms` logs."""

    def __init__(self, letters: Letters, atoms: Sequence[int]) -> None:
        self.letters = letters
        self.derivation = Derivation(letters.theory, letters.word(*atoms))

    def merge(self, position: int, left: int, right: int) -> None:
        if IDENTITY not in (left, right):
            self.derivation.apply(self.letters.collapse(self.letters.word(~left, ~right)), position)

    def push(self, position: int, element: int, conjugate: int) -> None:
        letters = self.letters
        if element != IDENTITY:
            self.derivation.apply(letters.transport(element, conjugate), position)
        image = letters.conjugates.act(element, conjugate)
        self.derivation.apply(letters.settle(image), position)
        self.merge(position + 1, letters.conjugates.settled[image][1], element)

    def swap(self, position: int, left: int, right: int) -> None:
        self.derivation.apply(self.letters.swap(left, right), position)

    def cancel(self, position: int, left: int, right: int) -> None:
        self.derivation.apply(self.letters.cancel(left, right), position)


class Calculus:
    """Each method retraces a computation of `Forms`, or a path of the search, as a lemma."""

    def __init__(self, letters: Letters, forms: Forms) -> None:
        self.letters, self.forms, self.theory, self.inverses = (
            letters,
            forms,
            letters.theory,
            letters.inverses,
        )
        self.reasons: dict[Relator, Callable[[], Lemma]] = {}
        self.variant = cache(self._variant)
        self.rule = cache(self._rule)

    def atoms(self, word: Word) -> Atoms:
        """One for each letter outside F, and one for each stretch between them."""
        letters, atoms = self.letters, list[int]()
        for position, stretch in letters.stretches(word):
            atoms += [letters.conjugate_of[word[position - 1]]] if position else []
            atoms.append(~letters.base.element(stretch))
        return tuple(atoms)

    def form(self, word: Word) -> Form:
        return self.forms.standard(self.atoms(word))

    def read(self, word: Word) -> Lemma:
        """word = its standard form."""
        letters, derivation = self.letters, Derivation(self.theory, word)
        for position, stretch in reversed(letters.stretches(word)):
            derivation.apply(letters.collapse(stretch), position)
            if position:  # the letter before it differs from its conjugate's only if two have one matrix
                letter = word[position - 1]
                renaming = letters.equate((letter,), letters.word(letters.conjugate_of[letter]))
                derivation.apply(renaming, position - 1)
        return derivation.apply(self.standard(self.atoms(word))).lemma()

    def standard(self, atoms: Atoms, sorting: bool = True) -> Lemma:
        steps = _Steps(self.letters, atoms)
        self.forms.standard(atoms, steps, sorting)
        return steps.derivation.lemma()

    def pushed(self, atoms: Atoms) -> Lemma:
        return self.standard(atoms, sorting=False)

    def _reordered(self, form: Form, order: Sequence[int]) -> Derivation:
        """The form with its syllables in this order, by swaps of neighbours."""
        steps, current = _Steps(self.letters, form.atoms), list(range(len(order)))
        for place, wanted in enumerate(order):
            for position in reversed(range(place, current.index(wanted, place))):
                steps.swap(position, form.syllables[current[position]], form.syllables[wanted])
                current[position : position + 2] = wanted, current[position]
        return steps.derivation

    def _turn(self, form: Form, turn: Turn, lemma: Lemma) -> Lemma:
        """turn.atoms(form) = 1, from form = 1."""
        arranged = chained(self._reordered(form, turn.order(form)).lemma().reversed, lemma)
        return self.inverses.turned(arranged, len(turn.positions))

    def _variant(self, variant: Variant) -> Lemma:
        """The variant's form = 1."""
        form, lemma = variant.relator.form, self.reasons[variant.relator]()
        if variant.inverted:
            atoms = self.forms.inverse(form.atoms)
            form = self.forms.pushed(atoms)
            lemma = chained(self.pushed(atoms).reversed, self.inverses.inverted(lemma))
        return chained(self.pushed(variant.turn.atoms(form)).reversed, self._turn(form, variant.turn, lemma))

    def _rule(self, rule: Rule) -> Lemma:
        form = rule.variant.form
        arranged = self._reordered(form, rule.part.order(form)).lemma()
        relator = chained(arranged.reversed, self.variant(rule.variant))
        return self.inverses.isolated(relator, 0, len(rule.part.positions))

    def _replaced(self, form: Form, move: Replacement) -> Lemma:
        """form = move.atoms(form)."""
        derivation, start = self._reordered(form, move.order(form)), len(move.left)
        conjugated = (~move.before, *move.rule.sides(self.forms)[0], ~move.after)
        derivation.apply(self.pushed(conjugated).reversed, start)
        return derivation.apply(self.rule(move.rule), start + (move.before != IDENTITY)).lemma()

    def _link(self, form: Form, move: Turn | Replacement) -> tuple[Turn, Lemma]:
        """The move's turn, and the lemma that the turned form equals the move's result."""
        if isinstance(move, Turn):
            return move, self.standard(move.atoms(form))
        turned = self.forms.pushed(move.turn.atoms(form))
        result = self.standard(move.atoms(self.forms, turned))
        return move.turn, chained(self.pushed(move.turn.atoms(form)), self._replaced(turned, move), result)

    def back_from(self, state: State, lemma: Lemma | None = None) -> Lemma:
        """The first form on the path to a state = 1, from the state's own = 1."""
        lemma = lemma or Derivation(self.theory, ()).lemma()
        while state.parent and state.move:
            form = state.parent.form
            turn, link = self._link(form, state.move)
            arranged = self.inverses.turned(chained(link, lemma), len(link.left) - len(turn.positions))
            lemma = self._reordered(form, turn.order(form)).apply(arranged).lemma()
            state = state.parent
        return lemma

    def on_to(self, state: State, lemma: Lemma) -> Lemma:
        """The state's form = 1, from the same for the first form on the path to it."""
        path = []
        while state.parent and state.move:
            path.append((state.parent.form, state.move))
            state = state.parent
        for form, move in reversed(path):
            turn, link = self._link(form, move)
            lemma = chained(link.reversed, self._turn(form, turn, lemma))
        return lemma
