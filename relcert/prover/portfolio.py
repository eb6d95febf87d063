"""Sharing the work on a claim among its engines."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from relcert.algebra.presentations import Map
from relcert.budget import Search, take_turns
from relcert.certificates.records import Record
from relcert.rewriting.goals import Goals, Pair

from .domain import WORD_PROBLEMS, Tactic
from .job import Answer, Job

SHOWN_GOALS = 10


def settle(job: Job, goals: Goals) -> Search[None]:
    """Works on the goals with every default engine, until all are proved or one is refuted."""
    searches = [tactic.settles(job, goals) for tactic in job.tactics if tactic.settles]
    yield from take_turns(searches, lambda: bool(goals.distinct) or not goals.open())


def answer(job: Job, chosen: Tactic | None) -> Search[Answer]:
    """Searches with the chosen tactic, or else with all the default ones."""
    query, options = job.claim.query, job.claim.options
    tactics = [chosen] if chosen else job.tactics
    searches = [tactic.answers[query](job, **options) for tactic in tactics if query in tactic.answers]
    if query not in WORD_PROBLEMS:
        found: Answer = yield from take_turns(searches)
        return (yield from _against_claimed_form(job, found)) if query == "normal_form" else found
    problem = _MapProblem(job) if query == "homomorphism" else _ChainProblem(job)
    searches += [tactic.settles(job, problem.goals, **options) for tactic in tactics if tactic.settles]
    try:
        direct: Answer | None = yield from take_turns(searches, problem.is_decided)
    finally:
        job.details = job.details or _open_goals(problem.goals)
    return direct or problem.answer()


def _against_claimed_form(job: Job, found: Answer) -> Search[Answer]:
    """With no order, any equal word is a right answer, so a claimed one is wrong only if it is not equal."""
    expected, presentation = job.claim.expected, job.subject["presentation"]
    if (
        job.subject["order"] is not None
        or expected is None
        or expected["field"]
        or expected["value"] == found.value
    ):
        return found
    pair = job.subject["word"], presentation.read_spelling(expected["value"])
    goals = Goals(job.theory(presentation), [pair])
    yield from settle(replace(job, claim=replace(job.claim, tactic=None)), goals)
    return replace(found, ruled_out=Record("not_form", goals.distinct[pair])) if goals.distinct else found


def _open_goals(goals: Goals) -> tuple[str, ...]:
    if len(goals.pairs) == 1:
        return ()
    spell, pairs = goals.theory.presentation.spell, goals.open()
    shown = [f"open: {spell(left)} = {spell(right)}" for left, right in pairs[:SHOWN_GOALS]]
    return (*shown, *([f"and {len(pairs) - SHOWN_GOALS} more"] if len(pairs) > SHOWN_GOALS else []))


class _ChainProblem:
    def __init__(self, job: Job) -> None:
        presentation, self.chains = job.subject["presentation"], job.subject["chains"]
        self.query = job.claim.query
        links = [pair for chain in self.chains for pair in pairwise(chain)]
        self.goals = Goals(job.theory(presentation), links, job.lemmas(presentation))
        equal, distinct = self.goals.equal, self.goals.distinct
        self.wanted: Mapping[Pair, Record] = equal if self.query == "equal" else distinct
        self.contrary: Mapping[Pair, Record] = distinct if self.query == "equal" else equal

    def is_decided(self) -> bool:
        return bool(self.contrary) or not self.goals.open()

    def answer(self) -> Answer:
        theory, spell = self.goals.theory, self.goals.theory.presentation.spell
        for (left, right), reason in self.contrary.items():
            note = f"{spell(left)} {'!=' if self.query == 'equal' else '='} {spell(right)}"
            notes = (note,) if len(self.goals.pairs) > 1 else ()
            return Answer(False, Record(f"not_{self.query}", theory, self.chains, reason), notes)
        reasons = [self.wanted[pair] for pair in self.goals.pairs]
        return Answer(True, Record(self.query, theory, self.chains, reasons))


def map_record(job: Job, mapping: Map) -> Record:
    return Record("map", mapping.name, job.theory(mapping.source), job.theory(mapping.target), mapping.images)


class _MapProblem:
    def __init__(self, job: Job) -> None:
        self.mapping: Map = job.subject["map"]
        self.record = map_record(job, self.mapping)
        apply, target = self.mapping.apply, self.mapping.target
        images = [(apply(left), apply(right)) for _, left, right in self.mapping.source.axioms]
        self.goals = Goals(job.theory(target), images, job.lemmas(target))

    def is_decided(self) -> bool:
        return bool(self.goals.distinct) or not self.goals.open()

    def answer(self) -> Answer:
        source = self.mapping.source
        for pair, reason in self.goals.distinct.items():
            _, left, right = source.axioms[self.goals.pairs.index(pair)]
            note = f"it breaks the relation {source.spell(left)} = {source.spell(right)}"
            return Answer(False, Record("not_homomorphism", self.record, reason), (note,))
        lemmas = [self.goals.equal[pair] for pair in self.goals.pairs]
        return Answer(True, Record("homomorphism", self.record, lemmas))
