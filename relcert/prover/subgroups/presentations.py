"""Presentations of subgroups."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from relcert.algebra.finite_groups.actions import trivial_action
from relcert.algebra.presentations import Json, Map, Relation, Subgroup, Word
from relcert.budget import Search, take_turns, within
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.cosets.tables import CosetTable
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.subgroups.elements import Ball
from relcert.rewriting.subgroups.legibility import inclusion, independent, written
from relcert.rewriting.subgroups.pruning import essential
from relcert.rewriting.subgroups.simplification import eliminate, polish
from relcert.rewriting.subgroups.stabilisers import Stabiliser
from relcert.rewriting.subgroups.tietze import Tietze

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import ask
from .enumerations import ROUNDS, Recognisers
from .stabilisers import (
    ENUMERATED,
    MAX_COSETS,
    MOST_SUBSTITUTED,
    allowance,
    cosets_of,
    on_generators,
    tietze_record,
)

HEAD_START, LONG_HEAD_START = 8, 400  # turns
TURNS_FOR_PRUNING = 150
# One generator fewer is worth relators this many times as long. Schreier's must beat the subgroup's own.
GENERATOR_WORTH = 2
OWN_WORTH = 2
# Where the generators are free to choose, the subgroup's own are not pursued beyond these many letters.
LEGIBLE_SUBSTITUTION = 10_000
LEGIBLE_RELATOR = 100  # on average


def present(job: Job, max_cosets: int = MAX_COSETS) -> Search[Answer | None]:
    subgroup, choice = job.subject["subgroup"], job.subject["generators"]
    searches = [by_rewriting(job, subgroup, choice, max_cosets)] if subgroup.presentation.is_group else []
    if choice != "schreier":
        searches.append(as_last_resort(job, by_guessing(job, subgroup, choice)))
    found: Answer = yield from take_turns(searches)
    return found


def as_last_resort(job: Job, search: Search[Answer]) -> Search[Answer]:
    """Waits a little for the cosets to be enumerated, and much longer once they are."""
    rests = LONG_HEAD_START
    yield from [None] * HEAD_START
    while True:
        if ENUMERATED in job.shared:
            yield from [None] * rests
            rests = 0
        try:
            yield next(search)
        except StopIteration as stop:
            found: Answer = stop.value
            return found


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


class Candidate(NamedTuple):
    state: Tietze
    letters: list[int]
    mapping: Map  # with a relation for each relator
    pruned: Map  # without those that seem redundant
    handicap: int

    @property
    def bulk(self) -> int:
        source = self.pruned.source
        length = sum(len(left) + len(right) for _, left, right in source.relations)
        words = sum(map(len, self.pruned.images[::2]))
        return int(self.handicap * GENERATOR_WORTH ** len(source.generators) * (1 + length + words))


def _candidate(state: Tietze, name: str, letters: list[int], handicap: int = 1) -> Search[Candidate]:
    mapping = written(state, name, letters)
    return Candidate(state, letters, mapping, (yield from _pruned(mapping)), handicap)


def _pruned(mapping: Map) -> Search[Map]:
    return replace(mapping, source=(yield from essential(mapping.source)))


def _on_own_generators(
    subgroup: Subgroup, choice: str, stabiliser: Stabiliser, table: CosetTable
) -> Search[list[Candidate]]:
    """On all of them, and if the choice allows, on as few as possible."""
    most = MOST_SUBSTITUTED if choice == "own" else LEGIBLE_SUBSTITUTION
    state, own = yield from on_generators(stabiliser, subgroup.generators, table, most)
    if choice == "own" and state.live != set(own):
        raise Undecided("Schreier's generators are very long words in the subgroup's own")
    states = [state]
    if choice == "any":
        fewer = state.fork()
        yield from eliminate(fewer, set(), allowance(fewer))
        if fewer.live != state.live:
            yield from polish(fewer, set(), allowance(fewer))
            states.insert(0, fewer)
    candidates = []
    for state in states:
        if choice == "any" and state.length > LEGIBLE_RELATOR * len(state.relators):
            continue
        candidates.append((yield from _candidate(state, subgroup.name, [2 * g for g in sorted(state.live)])))
    return candidates


def by_rewriting(job: Job, subgroup: Subgroup, choice: str, max_cosets: int) -> Search[Answer]:
    """Schreier's presentation, simplified on the subgroup's own generators and on free choices."""
    table = yield from cosets_of(job, subgroup.presentation, subgroup.generators, max_cosets)
    stabiliser, candidates = Stabiliser(subgroup.presentation, table.images), list[Candidate]()
    if choice != "schreier":
        candidates = yield from _on_own_generators(subgroup, choice, stabiliser, table)
    if choice == "schreier" or (choice == "any" and (not candidates or len(candidates[0].letters) > 1)):
        state = Tietze(stabiliser)
        # Generators that are mostly redundant were not chosen with care.
        handicap = (
            OWN_WORTH if any(2 * len(own.letters) > len(subgroup.generators) for own in candidates[:1]) else 1
        )
        for thorough in (False, True):  # the costly searches are only for a likely winner
            yield from polish(state, set(), allowance(state), rebase=True, thorough=thorough)
            free = yield from _candidate(state, subgroup.name, _plainest_letters(state), handicap)
            if any(own.bulk * OWN_WORTH <= free.bulk for own in candidates):
                break
        candidates.append(free)
    best = min(candidates, key=lambda candidate: candidate.bulk)
    parts = (
        subgroup.to_json(),
        choice,
        table.index_fact(subgroup),
        map_record(job, best.mapping),
        best.letters,
    )
    fact = Record("subgroup_presentation", tietze_record(job, best.state), *parts)
    fewer = best.pruned.source
    dropped = [relation[1:] for relation in best.mapping.source.relations if relation not in fewer.relations]
    goals = Goals(job.theory(fewer), dropped)
    yield from within(TURNS_FOR_PRUNING, settle(job, goals))
    if not dropped or any(pair not in goals.equal for pair in dropped):
        return _answer(best.mapping, fact)
    lemmas = [goals.equal[pair] for pair in dropped]
    return _answer(best.pruned, Record("fewer_relations", fact, goals.theory, lemmas))


def _plainest_letters(state: Tietze) -> list[int]:
    """Each generator or its inverse, whichever has fewer inverse letters; the shortest first."""

    def plainness(letter: int) -> tuple[int, int, Word]:
        word = state.meaning([letter])
        return len(word), sum(x & 1 for x in word), word

    return sorted((min(2 * g, 2 * g + 1, key=plainness) for g in state.live), key=plainness)


def by_guessing(job: Job, subgroup: Subgroup, choice: str) -> Search[Answer]:
    """Takes the short relations among the generators, and tries to prove that there are no others."""
    whole, words = subgroup.presentation, subgroup.generators
    recognisers, free = Recognisers(job, whole), inclusion(subgroup.name, whole, words, ())
    for size, turns in ROUNDS:
        guesses = [_inherited(subgroup)] if all(len(word) == 1 for word in words) else []
        for multiplier in (yield from recognisers.improved()):
            ball = Ball(multiplier, free.images)
            yield from within(None, ball.grow(size))
            powers = yield from within(None, ball.repeating_powers(len(words) ** 2 * 4, turns * 2))
            guesses.append([*ball.collisions[:size], *(powers or ())])
        mappings = []
        for pairs in guesses:
            mappings.append((yield from _simplified(free, pairs)))
        for mapping in dict.fromkeys(mappings):
            if found := (yield from within(5 * turns, _by_embedding(job, subgroup, choice, mapping))):
                return found
    raise Undecided("the short relations among the generators were not shown to be all")


def _inherited(subgroup: Subgroup) -> list[Pair]:
    """The relations of the whole that hold only the subgroup's generators, which are letters."""
    whole, renamed = subgroup.presentation, dict[int, int]()
    for position, (letter,) in enumerate(subgroup.generators):
        renamed |= (
            {letter: 2 * position, letter ^ 1: 2 * position + 1} if whole.is_group else {letter: position}
        )
    within_them = [(u, v) for _, u, v in whole.relations if renamed.keys() >= set(u + v)]
    return [(tuple(map(renamed.__getitem__, u)), tuple(map(renamed.__getitem__, v))) for u, v in within_them]


def _simplified(free: Map, pairs: Sequence[Pair]) -> Search[Map]:
    """The map with these relations in its source, less those that follow easily from the others."""
    if not free.source.is_group:
        kept = yield from independent(free.source, pairs)
        return replace(free, source=replace(free.source, relations=kept))
    source = replace(free.source, relations=tuple(Relation("", *pair) for pair in pairs))
    state = Tietze(Stabiliser(source, trivial_action(source)))
    yield from polish(state, set(state.live), allowance(state))
    relations = written(state, source.name, range(0, source.letter_count, 2)).source.relations
    return (yield from _pruned(replace(free, source=replace(source, relations=relations))))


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
