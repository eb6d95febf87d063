"""Refuting `injective` and `faithful` by two distinct words with one image."""

from collections.abc import Sequence

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation, Word
from relcert.budget import Search, within
from relcert.certificates.records import Lemma, Record
from relcert.rewriting.goals import Pair
from relcert.rewriting.subgroups.elements import ROUNDS, Ball, Multiplier, Recognisers

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..words.models import model_record

TURNS_FOR_IMAGES = 200


class Collisions:
    """Pairs of words of the source with one image, which it is hoped to tell apart."""

    def __init__(self, job: Job, source: Presentation, images: Sequence[Word]) -> None:
        self.job, self.source, self.images = job, source, images
        self.passed: set[Pair] = set()

    def search(self, multiplier: Multiplier, size: int, turns: int) -> Search[tuple[Pair, Record] | None]:
        relations = yield from Ball(multiplier, self.images).relations(size, min(size // 4, 300), turns * 2)
        pairs = [pair for pair in relations if pair not in self.passed]
        goals = self.job.goals(self.source, dict.fromkeys(pairs))
        yield from within(turns, settle(self.job, goals))
        self.passed.update(goals.equal, goals.distinct)
        return min(goals.distinct.items(), key=lambda item: len(item[0][0]), default=None)


def not_injective(
    job: Job, mapping: Map, pair: Pair, distinct: Record, lemma: Lemma | None = None
) -> Search[Answer | None]:
    """The refutation by distinct words, if their images can be shown equal."""
    if lemma is None:
        images = (mapping.apply(pair[0]), mapping.apply(pair[1]))
        goals = job.goals(mapping.target, [images])
        yield from within(TURNS_FOR_IMAGES, settle(job, goals))
        if images not in goals.equal:
            return None
        lemma = goals.equal[images]
    note = _note(mapping.source, pair, "images")
    return Answer(False, Record("not_injective", map_record(job, mapping), distinct, lemma), note)


def _note(source: Presentation, pair: Pair, what: str) -> tuple[str]:
    return (
        f"{source.spell(pair[0])} != {source.spell(pair[1])} in {source.name}, but their {what} are equal",
    )


def by_collision(job: Job, mapping: Map) -> Search[Answer | None]:
    recognisers = Recognisers(job.theory(mapping.target), job.models_of(mapping.target))
    collisions = Collisions(job, mapping.source, mapping.images)
    for size, turns in ROUNDS:
        for multiplier in (yield from recognisers.improved()):
            found = yield from collisions.search(multiplier, size, turns)
            if found and (refutation := (yield from not_injective(job, mapping, *found))):
                return refutation
    return None


def not_faithful(job: Job, model: Model, rests: int) -> Search[Answer | None]:
    """Leaves some turns to the search for a proof after each round."""
    source, rows = model.presentation, Rows(model)
    collisions = Collisions(job, source, [(letter,) for letter in range(source.letter_count)])
    for size, turns in ROUNDS:
        if found := (yield from collisions.search(rows, size, turns)):
            conclusion = Record("not_faithful", model_record(job, model), found[1])
            return Answer(False, conclusion, _note(source, found[0], "matrices"))
        yield from [None] * rests
    return None
