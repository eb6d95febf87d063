"""Equations of a map's source that would together make it injective."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from relcert.algebra.presentations import Map
from relcert.budget import Search, within
from relcert.certificates.records import Lemma, Record
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.open_relations import relation_lines

from ..job import Answer, Job
from ..portfolio import map_record, settle
from .collisions import not_injective


@dataclass
class Attempt:
    """What is derived in one try is kept for the next."""

    job: Job
    mapping: Map
    goals: Goals
    conclude: Callable[[Record], Record]  # the fact, from the record of the map
    origins: Callable[
        [], Mapping[Pair, str] | None
    ]  # comments on the goals; None if they are not to be shown
    image_lemma: Callable[[Pair], Lemma | None] = lambda _: None

    def run(self) -> Search[Answer | None]:
        """A false equation refutes the claim, if its sides do have equal images."""
        goals, shown = self.goals, -1
        for progress in within(None, settle(self.job, goals)):
            if shown != len(goals.equal):
                shown = len(goals.equal)
                self._show(goals.open())
            yield f"obligations: {shown} of {len(goals.pairs)} derived" + (
                f"; {progress}" if progress else ""
            )
        for pair, distinct in goals.distinct.items():
            self._show([pair])
            return (yield from not_injective(self.job, self.mapping, pair, distinct, self.image_lemma(pair)))
        self._show(goals.open())
        return None if goals.open() else Answer(True, self.conclude(map_record(self.job, self.mapping)))

    def _show(self, pairs: list[Pair]) -> None:
        if (origins := self.origins()) is not None:
            source, comments = self.mapping.source, {pair: origins.get(pair, "") for pair in pairs}
            self.job.details = (*relation_lines(f"not derived in {source.name}", comments, source.spell),)


def try_each(attempts: Sequence[Attempt], turns: int) -> Search[Answer | None]:
    for attempt in attempts:
        if not attempt.goals.distinct and (found := (yield from within(turns, attempt.run()))):
            return found
    return None


def try_best(attempts: Sequence[Attempt]) -> Search[Answer | None]:
    """Gives all the time that is left to the one with the fewest equations open."""
    hopeful = [attempt for attempt in attempts if not attempt.goals.distinct]
    if not hopeful:
        return None
    return (yield from min(hopeful, key=lambda attempt: len(attempt.goals.open())).run())
