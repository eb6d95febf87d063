"""Derivations for what the search over forms has found."""

from collections.abc import Callable, Sequence
from functools import cache

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..derivations import Derivation, chained
from .closing import State
from .finite_groups import IDENTITY
from .forms import Atoms, Form, Forms, Turn
from .letters import Transposing
from .relators import Relator, Replacement, Rule, Variant
from .stabilisers import Stabilisers


class Moves:
    """The lemmas that single steps cite."""

    def __init__(self, stabilisers: Stabilisers) -> None:
        self.stabilisers = stabilisers
        self.letters = letters = stabilisers.letters
        self.theory = letters.theory
        self.conjugates = letters.conjugates
        self.transposing = Transposing(self.theory, self._cancellation)
        self.swaps: dict[tuple[int, int], Callable[[], Lemma]] = {}  # a b = b a, where a < b
        self.passing = cache(self._passing)
        self.transport = cache(self._transport)
        self.settle = cache(self._settle)
        self.cancel = cache(self._cancel)
        self.rename = cache(self._rename)

    def _cancellation(self, letter: int) -> Lemma:
        letters, stabilisers = self.letters, self.stabilisers
        if letter not in letters.conjugate_of:
            return letters.cancellation(letter)
        other = letters.word(self.conjugates.inverses[letters.conjugate_of[letter]])
        unfolded = letters.unfold(Derivation(self.theory, (letter,)), [0])
        meaning = tuple(unfolded.word)
        derivation = Derivation(self.theory, (letter, *other)).apply_all(unfolded.steps)
        derivation.apply(stabilisers.equate(other, stabilisers.transposing.word(meaning)), len(meaning))
        return derivation.apply_all(stabilisers.transposing.cancelling(meaning)).lemma()

    def _passing(self, letter: int, conjugate: int) -> Lemma:
        """g q = q' g, for one of the chain's letters."""
        word, inverses = self.letters.word, self.conjugates.inverses
        image = self.conjugates.act(self.letters.element((letter,)), conjugate)
        if conjugate <= inverses[conjugate]:
            return self.stabilisers.equate((letter, *word(conjugate)), (*word(image), letter))
        derivation = Derivation(self.theory, (letter, *word(conjugate)))
        derivation.apply(self.transposing.cancellations[word(image)[0]].reversed)
        derivation.apply(self.passing(letter, inverses[conjugate]).reversed, 1)
        return derivation.apply(self.transposing.cancellations[derivation.word[2]], 2).lemma()

    def _transport(self, element: int, conjugate: int) -> Lemma:
        """[c] q = q' [c]."""
        letters = self.letters
        derivation = letters.unfold(Derivation(self.theory, letters.word(~element, conjugate)), [0])
        unfolding, word = list(derivation.steps), derivation.word
        for position in reversed(range(len(word) - 1)):
            derivation.apply(self.passing(word[position], letters.conjugate_of[word[position + 1]]), position)
        return derivation.apply_all((1, lemma.reversed) for _, lemma in unfolding).lemma()

    def _settle(self, conjugate: int) -> Lemma:
        """q = s [d]."""
        syllable, rest = self.conjugates.settled[conjugate]
        return self.stabilisers.equate(self.letters.word(conjugate), self.letters.word(syllable, ~rest))

    def _cancel(self, left: int, right: int) -> Lemma:
        """a b = [d]."""
        word, undo = self.letters.word, self.conjugates.inverses[left]
        rest = self.letters.group.inverse(self.conjugates.settled[undo][1])
        derivation = Derivation(self.theory, word(left, right))
        derivation.apply(self.stabilisers.equate(word(right), word(undo, ~rest)), 1)
        return derivation.apply(self.transposing.cancellations[word(left)[0]]).lemma()

    def _rename(self, letter: int) -> Lemma:
        """A letter outside F equals that of its conjugate, which differs only if two have one matrix."""
        return self.stabilisers.equate((letter,), self.letters.word(self.letters.conjugate_of[letter]))

    def swap(self, left: int, right: int) -> Lemma:
        return self.swaps[left, right]() if left < right else self.swaps[right, left]().reversed


class _Steps:
    """Carries out in a derivation the steps that `Forms` logs."""

    def __init__(self, moves: Moves, atoms: Sequence[int]) -> None:
        self.moves = moves
        self.letters = moves.letters
        self.derivation = Derivation(moves.theory, self.letters.word(*atoms))

    def merge(self, position: int, left: int, right: int) -> None:
        if IDENTITY not in (left, right):
            self.derivation.apply(self.letters.collapse(self.letters.word(~left, ~right)), position)

    def push(self, position: int, element: int, conjugate: int) -> None:
        moves = self.moves
        if element != IDENTITY:
            self.derivation.apply(moves.transport(element, conjugate), position)
        image = moves.conjugates.act(element, conjugate)
        self.derivation.apply(moves.settle(image), position)
        self.merge(position + 1, moves.conjugates.settled[image][1], element)

    def swap(self, position: int, left: int, right: int) -> None:
        self.derivation.apply(self.moves.swap(left, right), position)

    def cancel(self, position: int, left: int, right: int) -> None:
        self.derivation.apply(self.moves.cancel(left, right), position)


class Calculus:
    """Each method retraces a computation of `Forms`, or a path of the search, as a lemma."""

    def __init__(self, moves: Moves, forms: Forms) -> None:
        self.moves = moves
        self.forms = forms
        self.letters = moves.letters
        self.theory = moves.theory
        self.transposing = moves.transposing
        self.reasons: dict[Relator, Callable[[], Lemma]] = {}
        self.variant = cache(self._variant)
        self.rule = cache(self._rule)

    def atoms(self, word: Word) -> Atoms:
        """One for each letter outside F, and one for each stretch between them."""
        letters, atoms, start = self.letters, list[int](), 0
        for place in letters.places(word):
            atoms += (~letters.element(word[start:place]), letters.conjugate_of[word[place]])
            start = place + 1
        return (*atoms, ~letters.element(word[start:]))

    def form(self, word: Word) -> Form:
        return self.forms.standard(self.atoms(word))

    def read(self, word: Word) -> Lemma:
        """word = its standard form."""
        derivation = self.letters.gather(Derivation(self.theory, word))
        for place in self.letters.places(derivation.word):
            derivation.apply(self.moves.rename(derivation.word[place]), place)
        return derivation.apply_all(self._steps(self.forms.standard, self.atoms(word)).steps).lemma()

    def _steps(self, computation: Callable[[Atoms, _Steps], Form], atoms: Atoms) -> Derivation:
        steps = _Steps(self.moves, atoms)
        computation(atoms, steps)
        return steps.derivation

    def standard(self, atoms: Atoms) -> Lemma:
        return self._steps(self.forms.standard, atoms).lemma()

    def pushed(self, atoms: Atoms) -> Lemma:
        return self._steps(self.forms.pushed, atoms).lemma()

    def _reordered(self, form: Form, order: Sequence[int]) -> Derivation:
        """The form with its syllables in this order, by swaps of neighbours."""
        steps, current = _Steps(self.moves, form.atoms), list(range(len(order)))
        for place, wanted in enumerate(order):
            for position in reversed(range(place, current.index(wanted, place))):
                steps.swap(position, form.syllables[current[position]], form.syllables[wanted])
                current[position : position + 2] = wanted, current[position]
        return steps.derivation

    def _turn(self, form: Form, turn: Turn, lemma: Lemma) -> Lemma:
        """turn.atoms(form) = 1, from form = 1."""
        arranged = chained(self._reordered(form, turn.order(form)).lemma().reversed, lemma)
        return self.transposing.turned(arranged, len(turn.positions))

    def _variant(self, variant: Variant) -> Lemma:
        """The variant's form = 1."""
        form, lemma = variant.relator.form, self.reasons[variant.relator]()
        if variant.inverted:
            atoms = self.forms.inverse(form.atoms)
            form = self.forms.pushed(atoms)
            lemma = chained(self.pushed(atoms).reversed, self.transposing.inverted(lemma))
        return chained(self.pushed(variant.turn.atoms(form)).reversed, self._turn(form, variant.turn, lemma))

    def _rule(self, rule: Rule) -> Lemma:
        form = rule.variant.form
        arranged = self._reordered(form, rule.part.order(form)).lemma()
        relator = chained(arranged.reversed, self.variant(rule.variant))
        return self.transposing.isolated(relator, 0, len(rule.part.positions))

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
            arranged = self.transposing.turned(chained(link, lemma), len(link.left) - len(turn.positions))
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
