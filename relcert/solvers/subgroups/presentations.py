"""Presentations of subgroups."""

from collections.abc import Sequence
from dataclasses import replace

from relcert.algebra.presentations import Json, Map, Relation, Subgroup, Word
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Pair, Search
from relcert.rewriting.schreier.actions import trivial_action
from relcert.rewriting.schreier.elements import Ball
from relcert.rewriting.schreier.legibility import inclusion, independent, written
from relcert.rewriting.schreier.simplification import polish
from relcert.rewriting.schreier.stabilisers import Stabiliser
from relcert.rewriting.schreier.tietze import Tietze

from ..job import Answer, Job
from ..portfolio import map_record, take_turns
from .enumerations import ROUNDS, Recognisers
from .stabilisers import MAX_COSETS, allowance, cosets_of, on_generators, tietze_record
from .subclaims import after, ask, within

HEAD_START = 30  # turns, for the search that needs a finite index
# One generator fewer is worth relators this many times as long. Schreier's must beat the subgroup's own.
GENERATOR_WORTH = 2
OWN_WORTH = 2


def present(job: Job, max_cosets: int = MAX_COSETS) -> Search[Answer | None]:
    subgroup, choice = job.subject["subgroup"], job.subject["generators"]
    searches = [by_rewriting(job, subgroup, choice, max_cosets)] if subgroup.presentation.is_group else []
    if choice != "schreier":
        searches.append(after(HEAD_START * len(searches), by_guessing(job, subgroup, choice)))
    found: Answer = yield from take_turns(searches)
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


def by_rewriting(job: Job, subgroup: Subgroup, choice: str, max_cosets: int) -> Search[Answer]:
    """Schreier's presentation, simplified on the subgroup's own generators and on free choices."""
    table = yield from cosets_of(job, subgroup.presentation, subgroup.generators, max_cosets)
    stabiliser = Stabiliser(subgroup.presentation, table.images)
    candidates: list[tuple[int, Tietze, list[int]]] = []
    if choice != "schreier":
        state, own = yield from on_generators(stabiliser, subgroup.generators, table)
        if choice == "any":
            yield from polish(state, set(), allowance(state))
        elif state.live != set(own):
            raise Undecided("Schreier's generators are very long words in the subgroup's own")
        candidates.append((1, state, [2 * generator for generator in sorted(state.live)]))
    if choice == "schreier" or (choice == "any" and len(state.live) > 1):
        state = Tietze(stabiliser)
        yield from polish(state, set(), allowance(state), rebase=True)
        candidates.append((OWN_WORTH, state, _plainest_letters(state)))
    _, state, letters = min(candidates, key=lambda candidate: candidate[0] * _bulk(candidate[1]))
    mapping = written(state, subgroup.name, letters)
    parts = (subgroup.to_json(), choice, table.index_fact(subgroup), map_record(job, mapping), letters)
    return _answer(mapping, Record("subgroup_presentation", tietze_record(job, state), *parts))


def _bulk(state: Tietze) -> int:
    return int(GENERATOR_WORTH ** len(state.live)) * (1 + sum(map(len, state.all_relators())))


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
            if facts := (yield from within(5 * turns, _embeds(job, mapping))):
                parts = (map_record(job, mapping), subgroup.to_json(), choice, facts)
                return _answer(mapping, Record("presentation_by_embedding", *parts))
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
    return replace(free, source=replace(source, relations=relations))


def _embeds(job: Job, mapping: Map) -> Search[list[Record] | None]:
    facts = []
    for query in ("homomorphism", "injective"):
        found = yield from ask(job, query, map=mapping)
        if not found.value:
            return None
        facts.append(found.conclusion)
    return facts
