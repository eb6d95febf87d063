"""A presentation's word problem, modulo a finite subgroup."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial

from relcert.algebra.finite_groups.residues import Array, Residues
from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory

from ...derivations import chained
from ...goals import Goals, Pair
from ...open_relations import SHOWN_RELATIONS, relation_lines
from ..maximal_subgroups import FiniteSubgroup
from .derivations import Calculus
from .equations import Loop, Problem, Reason
from .forms import Form, Forms
from .letters import Letters
from .pushing import push_through
from .relators import Relator, Relators
from .rotations import count_as_written
from .search import State, shorten

MAX_STEPS = 3_000_000
FIRST_STEPS = 5_000
COMMUTING_STEPS = 1_000
LONGEST_COMMUTING = 6  # relators up to this length may show that two syllables commute
LONGEST_RELATOR = 100
LONGEST_LEARNT = 24  # a longer equation is seldom met again, and costs much to take apart
STEPS_PER_LETTER = 2  # reading a word counts as work too
# By effort, in the search for a matrix: the cosets that are listed, and the syllables tried before them.
REACHES = ((1_000, 0), (1_000, 3), (5_000, 12))
LARGEST_RADIUS = 12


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


class SyllableSystem:
    """The relations are sorted into those of F, those that say what commutes, and relators to search with."""

    efforts = len(REACHES)

    def __init__(
        self, letters: Letters, subgroup: FiniteSubgroup, relations: Sequence[Lemma], max_steps: int
    ) -> None:
        self.letters, self.theory, self.subgroup, self.order = (
            letters,
            letters.theory,
            subgroup,
            subgroup.order,
        )
        self.conjugates = conjugates = letters.conjugates
        self.forms, self.max_steps = Forms(conjugates, letters.swaps), max_steps
        self.calculus = Calculus(letters, self.forms)
        self._prover = _Prover(self.calculus)
        self._waiting = list(relations)  # a standard form needs none of them, so they are admitted late
        syllables = [((s,), conjugates.matrices[s]) for s in conjugates.syllables]
        self._short = ShortWords(conjugates.residues, syllables, keys=conjugates.group.coset_keys)

    @classmethod
    def of(
        cls, theory: Theory, residues: Residues, subgroup: FiniteSubgroup, lemmas: list[Lemma], max_steps: int
    ) -> Search["SyllableSystem"]:
        """Two syllables commute if the model says so and the short relations confirm it."""
        letters = yield from push_through(theory, residues, subgroup, lemmas)
        relations = [*theory.axioms()[: len(theory.presentation.relations)], *lemmas]
        plain = _Prover(Calculus(letters, Forms(letters.conjugates)))
        yield from plain.admit(relations, LONGEST_COMMUTING)
        for first, second in letters.conjugates.commuting_syllables():
            loop = Loop(plain.calculus, (first, second), (second, first))
            end = yield from shorten(plain.relators, State(loop.core), COMMUTING_STEPS)
            if not end.form.syllables:
                letters.swaps[first, second] = cache(partial(loop.equation, plain.reason(end)))
        return cls(letters, subgroup, relations, max_steps)

    def word_for(self, matrix: Array, effort: int) -> Search[Word | None]:
        short, conjugates, (size, radius) = self._short, self.conjugates, REACHES[effort]
        while len(short.ball) < size and short.radius < LARGEST_RADIUS and short.grow():
            yield "looking for short words"
        syllables = short.find(matrix, radius)
        if effort:
            yield None
        if syllables is None:
            return None
        undoing = (conjugates.matrices[conjugates.inverses[s]] for s in reversed(syllables))
        tail = conjugates.group.member(conjugates.residues.product(*undoing, matrix))
        return self.letters.word(*syllables, ~tail)

    def normal_form(self, word: Word) -> tuple[Lemma, tuple[str, ...]]:
        form, lemma = self.calculus.form(word), self.calculus.read(word)
        count, syllables, tail = "T-count", "rotations", "then the Clifford operator"
        if not any(self.conjugates.names):
            count, syllables, tail = "syllable count", "syllables", "then, in the finite subgroup"
        before = count_as_written(self.conjugates.residues, self.subgroup, word)
        return chained(lemma, self.letters.plain(lemma.right)), (
            f"{count}: {before} before, {_length(form)} after",
            f"{syllables}: {self._in_words(form) if form.syllables else 'none'}",
            f"{tail}: {self.theory.presentation.spell(self._spelled([~form.tail]))}",
        )

    def settle(self, goals: Goals, pairs: Sequence[Pair], origins: Mapping[Pair, str]) -> Search[list[str]]:
        unproved = yield from self._search(goals, pairs)
        sources = {form: pair for pair, forms in reversed(unproved.items()) for form in forms}
        comments = {}
        for form in (yield from self._independent(form for forms in unproved.values() for form in forms)):
            half, standard = (_length(form) + 1) // 2, self.forms.standard
            left, right = standard(form.syllables[:half]), standard(self.forms.inverse(form.atoms[half:]))
            remarks = [origins[sources[form]]] if sources[form] in origins else []
            if all(self.conjugates.names[syllable] for syllable in left.syllables + right.syllables):
                tail = " up to a Clifford operator" if left.tail != right.tail else ""
                remarks.append(f"{self._in_words(left)} = {self._in_words(right)}{tail}")
            comments[self._spelled(left.atoms), self._spelled(right.atoms)] = ": ".join(remarks)
        presentation = self.theory.presentation
        heading = f"true in the model, but not derived in {presentation.name}"
        return relation_lines(heading, comments, presentation.spell)

    def _search(self, goals: Goals, pairs: Iterable[Pair]) -> Search[dict[Pair, list[Form]]]:
        """Returns what is left of the pairs that are not proved.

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
        stop, allowance = relators.work + self.max_steps, FIRST_STEPS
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

    def _independent(self, relators: Iterable[Form]) -> Search[list[Form]]:
        """The shortest few, from which the rest would follow. After this the system must prove nothing."""
        known, kept = self._prover.relators, list[Form]()
        for form in sorted(dict.fromkeys(relators), key=_length):
            if len(kept) < SHOWN_RELATIONS:
                end = yield from shorten(known, State(form), 10 * FIRST_STEPS)
                if not end.form.syllables:
                    continue
                if _length(form) <= LONGEST_RELATOR:
                    yield from known.add(Relator(form))
            kept.append(form)
        return kept

    def _spelled(self, atoms: Iterable[int]) -> Word:
        return self.letters.plain(self.letters.word(*atoms)).right

    def _in_words(self, form: Form) -> str:
        """Pauli rotations by name, other syllables as words in parentheses."""
        names, spell = self.conjugates.names, self.theory.presentation.spell
        shown = {s: names[s] or f"({spell(self._spelled([s]))})" for s in dict.fromkeys(form.syllables)}
        return " ".join(shown[syllable] for syllable in form.syllables) or "1"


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
