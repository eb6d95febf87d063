"""Presentations of subgroups."""

from relcert.algebra.presentations import Json, Map, Subgroup
from relcert.budget import Search, after, limited, take_turns, within
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals
from relcert.rewriting.subgroups.elements import ROUNDS, Ball, Recognisers
from relcert.rewriting.subgroups.presentations import best_presentation, inclusion, inherited, simplified

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import ask
from .indices import ENUMERATED, MAX_COSETS, cosets_of

HEAD_START, LONG_HEAD_START = 8, 400  # turns
TURNS_FOR_PRUNING = 150


def present(job: Job, max_cosets: int = MAX_COSETS) -> Search[Answer | None]:
    subgroup, choice = job.subject["subgroup"], job.subject["generators"]
    searches = [by_rewriting(job, subgroup, choice, max_cosets)] if subgroup.presentation.is_group else []
    if choice != "schreier":
        searches.append(as_last_resort(job, by_guessing(job, subgroup, choice)))
    return (yield from take_turns(searches))


def as_last_resort(job: Job, search: Search[Answer]) -> Search[Answer]:
    """Waits a little for the cosets to be enumerated, and much longer once they are."""
    yield from [None] * HEAD_START
    while ENUMERATED not in job.shared:
        if found := (yield from limited(search, 1)):
            return found
    return (yield from after(LONG_HEAD_START, search))


def _answer(mapping: Map, conclusion: Record) -> Answer:
    source, spell = mapping.source, mapping.target.spell
    words = mapping.images[::2] if source.is_group else mapping.images
    value: Json = {
        "generators": list(source.generators),
        "relations": [[list(left), list(right)] for _, left, right in source.relations],
        "words": [list(word) for word in words],
    }
    named = zip(source.generators, map(spell, words), strict=True)
    return Answer(value, conclusion, tuple(f"{name} = {word}" for name, word in named if name != word))


def by_rewriting(job: Job, subgroup: Subgroup, choice: str, max_cosets: int) -> Search[Answer]:
    table = yield from cosets_of(job, subgroup.presentation, subgroup.generators, max_cosets)
    best = yield from best_presentation(subgroup, choice, table)
    parts = (choice, table.index_fact(subgroup), map_record(job, best.mapping), best.letters)
    fact = Record("subgroup_presentation", best.state.record(table.theory), subgroup.to_json(), *parts)
    fewer = best.pruned.source
    dropped = [relation[1:] for relation in best.mapping.source.relations if relation not in fewer.relations]
    goals = Goals(job.theory(fewer), dropped)
    yield from within(TURNS_FOR_PRUNING, settle(job, goals))
    if not dropped or any(pair not in goals.equal for pair in dropped):
        return _answer(best.mapping, fact)
    lemmas = [goals.equal[pair] for pair in dropped]
    return _answer(best.pruned, Record("fewer_relations", fact, goals.theory, lemmas))


def by_guessing(job: Job, subgroup: Subgroup, choice: str) -> Search[Answer]:
    """Takes the short relations among the generators, and tries to prove that there are no others."""
    whole, words = subgroup.presentation, subgroup.generators
    recognisers = Recognisers(job.theory(whole), job.models_of(whole))
    free = inclusion(subgroup.name, whole, words, ())
    for size, turns in ROUNDS:
        guesses = [inherited(subgroup)] if all(len(word) == 1 for word in words) else []
        for multiplier in (yield from recognisers.improved()):
            ball = Ball(multiplier, free.images)
            guesses.append((yield from ball.relations(size, len(words) ** 2 * 4, turns * 2)))
        mappings = []
        for pairs in guesses:
            mappings.append((yield from simplified(free, pairs)))
        for mapping in dict.fromkeys(mappings):
            if found := (yield from within(5 * turns, _by_embedding(job, subgroup, choice, mapping))):
                return found
    raise Undecided("the short relations among the generators were not shown to be all")


def _by_embedding(job: Job, subgroup: Subgroup, choice: str, mapping: Map) -> Search[Answer | None]:
    """Proves that the map's source presents what its images generate, which is the subgroup."""
    facts = []
    for query in ("homomorphism", "injective"):
        found = yield from ask(job, query, map=mapping)
        if not found.value:
            return None
        facts.append(found.conclusion)
    parts = (map_record(job, mapping), subgroup.to_json(), choice, facts)
    return _answer(mapping, Record("presentation_by_embedding", *parts))
