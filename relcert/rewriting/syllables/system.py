"""A presentation's word problem, modulo a finite subgroup."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma

from ..derivations import chained
from ..goals import Goals, Pair, Search
from .calculus import Calculus, Moves
from .closing import State, shorten
from .forms import Form, Forms
from .problems import Problem
from .relators import Relator, Relators
from .spelling import Spelling

FIRST_STEPS = 5_000
COMMUTING_STEPS = 1_000
LONGEST_COMMUTING = 6  # relators up to this length may show that two syllables commute
LONGEST_RELATOR = 100


class _Prover:
    """The relators that are known, for one idea of what commutes."""

    def __init__(self, calculus: Calculus) -> None:
        self.calculus = calculus
        self.relators = Relators(calculus.forms)

    def admit(self, relations: Iterable[Lemma], longest: int) -> Search[None]:
        problems = [(Problem(self.calculus, lemma.left, lemma.right), lemma) for lemma in relations]
        for problem, lemma in sorted(problems, key=lambda entry: len(entry[0].core.syllables)):
            if 0 < len(problem.core.syllables) <= longest:
                end = yield from shorten(self.relators, State(problem.core), 1)
                if end.form.syllables:  # otherwise one replacement already does its work
                    yield from self.learn(problem.core, cache(partial(problem.core_from, lemma)))

    def learn(self, core: Form, reason: Callable[[], Lemma]) -> Search[None]:
        relator = Relator(core)
        self.calculus.reasons[relator] = reason
        yield from self.relators.add(relator)

    def reason(self, end: State) -> Callable[[], Lemma]:
        return cache(partial(self.calculus.back_from, end))


class System:
    """The relations are sorted into those of F, those that say what commutes, and relators to search with."""

    def __init__(self, moves: Moves, relations: Sequence[Lemma], forms: Forms) -> None:
        self.letters = moves.letters
        self.conjugates = moves.conjugates
        self.theory = moves.theory
        self.forms = forms
        self.spelling = Spelling(moves.letters)
        self.calculus = Calculus(moves, forms)
        self._prover = _Prover(self.calculus)
        self._waiting = list(relations)  # a standard form needs none of them, so they are admitted late

    @classmethod
    def of(cls, moves: Moves, relations: Sequence[Lemma]) -> Search["System"]:
        """Two syllables commute if the model says so and the short relations confirm it."""
        plain = _Prover(Calculus(moves, Forms(moves.conjugates)))
        yield from plain.admit(relations, LONGEST_COMMUTING)
        word = moves.letters.word
        for first, second in moves.conjugates.commuting_syllables():
            problem = Problem(plain.calculus, word(first, second), word(second, first))
            end = yield from shorten(plain.relators, State(problem.core), COMMUTING_STEPS)
            if not end.form.syllables:
                moves.swaps[first, second] = cache(partial(_solved, problem, plain.reason(end)))
        return cls(moves, relations, Forms(moves.conjugates, moves.swaps))

    def form(self, word: Word) -> Form:
        return self.forms.standard(self.calculus.atoms(word))

    def spelled(self, atoms: Iterable[int]) -> Word:
        """In the presentation's own letters."""
        return self.spelling.plain(self.letters.word(*atoms)).right

    def standardise(self, word: Word) -> Lemma:
        """word = its standard form, in the presentation's own letters."""
        lemma = self.calculus.read(word)
        return chained(lemma, self.spelling.plain(lemma.right))

    def settle(self, goals: Goals, pairs: Iterable[Pair], max_steps: int) -> Search[dict[Pair, Form]]:
        """Proves what it can of the pairs, which agree in the model. Returns what is left of the others.

        Each gets a small allowance, then a larger one, since those that are proved help with the rest.
        """
        by_core: dict[Form, list[Problem]] = {}
        for pair in pairs:
            problem = Problem(self.calculus, *pair)
            if problem.is_trivial:
                goals.prove(problem.equation_from())
            else:
                by_core.setdefault(problem.core, []).append(problem)
            yield None
        prover, left = self._prover, {core: core for core in by_core}
        if left:
            waiting, self._waiting = self._waiting, []
            yield from prover.admit(waiting, LONGEST_RELATOR)
        stop, allowance = prover.relators.work + max_steps, FIRST_STEPS
        while left and prover.relators.work < stop:
            before, exhausted = len(left), True
            for core in sorted(left, key=lambda core: len(core.syllables)):
                if not any(goals.is_open(problem.pair) for problem in by_core[core]):
                    del left[core]
                    continue
                limit = min(prover.relators.work + allowance, stop)
                end = yield from shorten(prover.relators, State(core), limit - prover.relators.work)
                exhausted &= prover.relators.work < limit
                left[core] = min(left[core], end.form, key=lambda form: len(form.syllables))
                if not end.form.syllables:
                    del left[core]
                    reason = prover.reason(end)
                    for problem in by_core[core]:
                        goals.prove(_solved(problem, reason))
                    if left and end.replacements > 1 and len(core.syllables) <= LONGEST_RELATOR:
                        yield from prover.learn(core, reason)
            if len(left) == before:
                if exhausted:
                    break
                allowance *= 4
        return {problem.pair: form for core, form in left.items() for problem in by_core[core]}

    def independent(self, unproved: dict[Pair, Form]) -> Search[dict[Pair, Form]]:
        """The shortest few, from which the rest would follow. After this the system must prove nothing."""
        relators, kept = self._prover.relators, {}
        for pair, form in sorted(unproved.items(), key=lambda entry: len(entry[1].syllables)):
            end = yield from shorten(relators, State(form), 10 * FIRST_STEPS)
            if end.form.syllables:
                kept[pair] = form
                if len(form.syllables) <= LONGEST_RELATOR:
                    yield from relators.add(Relator(form))
        return kept

    def sides(self, relator: Form) -> tuple[Form, Form]:
        """relator = 1, as an equation with half of the syllables on each side."""
        half = (len(relator.syllables) + 1) // 2
        standard = self.forms.standard
        return standard(relator.syllables[:half]), standard(self.forms.inverse(relator.atoms[half:]))


def _solved(problem: Problem, reason: Callable[[], Lemma]) -> Lemma:
    return problem.equation_from(reason())
