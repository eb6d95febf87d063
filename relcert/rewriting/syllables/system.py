"""A presentation's word problem, modulo a finite subgroup."""

from collections.abc import Iterable, Sequence
from functools import cache, partial

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma

from ..derivations import chained
from ..goals import Goals, Pair
from .calculus import Calculus, Moves
from .closing import State, shorten
from .forms import Form, Forms
from .problems import Loop, Problem, Reason
from .relators import Relator, Relators
from .spelling import Spelling

FIRST_STEPS = 5_000
COMMUTING_STEPS = 1_000
LONGEST_COMMUTING = 6  # relators up to this length may show that two syllables commute
LONGEST_RELATOR = 100
LONGEST_LEARNT = 24  # a longer equation is seldom met again, and costs much to take apart
STEPS_PER_LETTER = 2  # reading a word counts as work too


def _length(form: Form) -> int:
    return len(form.syllables)


class _Prover:
    """The relators that are known, for one idea of what commutes."""

    def __init__(self, calculus: Calculus) -> None:
        self.calculus = calculus
        self.relators = Relators(calculus.forms)

    def admit(self, relations: Iterable[Lemma], longest: int) -> Search[None]:
        loops = [Loop.of(self.calculus, relation) for relation in relations]
        for loop, reason in sorted(loops, key=lambda entry: _length(entry[0].core)):
            if 0 < _length(loop.core) <= longest:
                end = yield from shorten(self.relators, State(loop.core), 1)
                if end.form.syllables:  # otherwise one replacement already does its work
                    yield from self.learn(loop.core, cache(reason))

    def learn(self, core: Form, reason: Reason) -> Search[None]:
        relator = Relator(core)
        self.calculus.reasons[relator] = reason
        yield from self.relators.add(relator)

    def reason(self, end: State) -> Reason:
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
        for first, second in moves.conjugates.commuting_syllables():
            loop = Loop(plain.calculus, (first, second), (second, first))
            end = yield from shorten(plain.relators, State(loop.core), COMMUTING_STEPS)
            if not end.form.syllables:
                moves.swaps[first, second] = cache(partial(loop.equation, plain.reason(end)))
        return cls(moves, relations, Forms(moves.conjugates, moves.swaps))

    def spelled(self, atoms: Iterable[int]) -> Word:
        """In the presentation's own letters."""
        return self.spelling.plain(self.letters.word(*atoms)).right

    def standardise(self, word: Word) -> Lemma:
        """word = its standard form, in the presentation's own letters."""
        lemma = self.calculus.read(word)
        return chained(lemma, self.spelling.plain(lemma.right))

    def settle(self, goals: Goals, pairs: Iterable[Pair], max_steps: int) -> Search[dict[Pair, list[Form]]]:
        """Proves what it can of the pairs, which agree in the model. Returns what is left of the others.

        Each core gets a small allowance, then a larger one, since those that are proved help with the rest.
        """
        prover, relators = self._prover, self._prover.relators
        problems, reasons = list[Problem](), dict[Form, Reason]()
        for pair in pairs:
            problems.append(Problem(self.calculus, *pair))
            relators.work += STEPS_PER_LETTER * sum(map(len, pair))
            yield from relators.pause("standardising the equations")
        left = {core: core for problem in problems for core in problem.cores}
        problems = _finish(goals, problems, reasons)
        if problems:
            waiting, self._waiting = self._waiting, []
            yield from prover.admit(waiting, LONGEST_RELATOR)
        stop, allowance = relators.work + max_steps, FIRST_STEPS
        while problems and relators.work < stop:
            proved, exhausted = len(reasons), True
            cores = dict.fromkeys(
                core for problem in problems for core in problem.cores if core not in reasons
            )
            for core in sorted(cores, key=_length):
                limit = min(relators.work + allowance, stop)
                end = yield from shorten(relators, State(core), limit - relators.work)
                exhausted &= relators.work < limit
                left[core] = min(left[core], end.form, key=_length)
                if not end.form.syllables:
                    reasons[core] = prover.reason(end)
                    problems = _finish(goals, problems, reasons)
                    if problems and end.replacements > 1 and _length(core) <= LONGEST_LEARNT:
                        yield from prover.learn(core, reasons[core])
            if len(reasons) == proved:
                if exhausted:
                    break
                allowance *= 4
        return {p.pair: [left[core] for core in p.cores if core not in reasons] for p in problems}

    def independent(self, relators: Iterable[Form], most: int) -> Search[list[Form]]:
        """The shortest few, from which the rest would follow. After this the system must prove nothing."""
        known, kept = self._prover.relators, list[Form]()
        for form in sorted(relators, key=_length):
            if len(kept) < most:
                end = yield from shorten(known, State(form), 10 * FIRST_STEPS)
                if not end.form.syllables:
                    continue
                if _length(form) <= LONGEST_RELATOR:
                    yield from known.add(Relator(form))
            kept.append(form)
        return kept

    def sides(self, relator: Form) -> tuple[Form, Form]:
        """relator = 1, as an equation with half of the syllables on each side."""
        half = (_length(relator) + 1) // 2
        standard = self.forms.standard
        return standard(relator.syllables[:half]), standard(self.forms.inverse(relator.atoms[half:]))


def _finish(goals: Goals, problems: Iterable[Problem], reasons: dict[Form, Reason]) -> list[Problem]:
    """Proves the problems that have all their reasons. Returns those that no engine has settled."""
    unfinished = []
    for problem in problems:
        if goals.is_open(problem.pair):
            if all(core in reasons for core in problem.cores):
                goals.prove(problem.equation(reasons))
            else:
                unfinished.append(problem)
    return unfinished
