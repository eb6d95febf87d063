"""Sharing the work on a claim among its engines.

A turn is an amount of counted work. Completion and coset enumeration take theirs at the same time, on two
cores, with the same outcome as on one. Checking counts as part of the time: when completion finds an order
whose proof would be slow to check, the others go on for about that long, in case one has a cheaper proof.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from relcert.algebra.presentations import Map
from relcert.budget import Pace, Search, take_turns, until
from relcert.certificates.records import Record
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.shortening import shortened

from .domain import WORD_PROBLEMS, Tactic
from .job import Answer, Job

SHOWN_GOALS = 10


Entrant = tuple[Callable[[], Search[Any]], Pace]


def settle(job: Job, goals: Goals) -> Search[None]:
    """Works on the goals with every default engine, until all are proved or one is refuted."""
    yield from until(goals.is_decided, _race(_settling(job, job.tactics, goals)))


def _settling(job: Job, tactics: Sequence[Tactic], goals: Goals, **options: Any) -> list[Entrant]:
    return [(partial(t.settles, job, goals, **options), t.pace) for t in tactics if t.settles]


def _race(entrants: Sequence[Entrant]) -> Search[Answer]:
    def begun_late(begin: Callable[[], Search[Any]]) -> Search[Any]:
        """An engine is not even imported before its first turn."""
        return (yield from begin())

    return take_turns([begun_late(begin) for begin, _ in entrants], [pace for _, pace in entrants])


def answer(job: Job, chosen: Tactic | None) -> Search[Answer]:
    """Searches with the chosen tactic, or else with all the default ones."""
    query, options = job.claim.query, job.claim.options
    tactics = [chosen] if chosen else job.tactics
    entrants: list[Entrant] = [
        (partial(t.answers[query], job, **options), t.pace) for t in tactics if query in t.answers
    ]
    if query not in WORD_PROBLEMS:
        found = yield from _race(entrants)
        return (yield from _against_claimed_form(job, found)) if query == "normal_form" else found
    problem = _MapProblem(job) if query == "homomorphism" else _ChainProblem(job)
    entrants += _settling(job, tactics, problem.goals, **options)
    try:
        direct = yield from until(problem.is_decided, _race(entrants))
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
    yield from settle(job.unnamed(), goals)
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
        self.goals = job.goals(presentation, links)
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
        if self.query == "equal" and len(reasons) <= SHOWN_GOALS:  # few enough to be read
            reasons = [shortened(self.goals.equal[pair]) for pair in self.goals.pairs]
        return Answer(True, Record(self.query, theory, self.chains, reasons))


def map_record(job: Job, mapping: Map) -> Record:
    return Record("map", mapping.name, job.theory(mapping.source), job.theory(mapping.target), mapping.images)


class _MapProblem:
    def __init__(self, job: Job) -> None:
        self.mapping: Map = job.subject["map"]
        self.record = map_record(job, self.mapping)
        self.goals = job.goals(self.mapping.target, self.mapping.relation_images)
        self.is_decided = self.goals.is_decided

    def answer(self) -> Answer:
        source = self.mapping.source
        for pair, reason in self.goals.distinct.items():
            _, left, right = source.axioms[self.goals.pairs.index(pair)]
            note = f"it breaks the relation {source.spell(left)} = {source.spell(right)}"
            return Answer(False, Record("not_homomorphism", self.record, reason), (note,))
        lemmas = [self.goals.equal[pair] for pair in self.goals.pairs]
        return Answer(True, Record("homomorphism", self.record, lemmas))
