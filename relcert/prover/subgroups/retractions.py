"""Showing a map into a group injective by a homomorphism back from a subgroup of finite index."""

from collections.abc import Sequence

from relcert.algebra.presentations import Map, Presentation, Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.rewriting.cosets.tables import CosetTable
from relcert.rewriting.derivations import Derivation, chained
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.subgroups.stabilisers import Stabiliser

from ..job import Answer, Job
from ..portfolio import map_record
from .attempts import Attempt, try_best, try_each
from .stabilisers import cosets_of, on_generators, overgroups, tietze_record

TURNS_FOR_A_GUESS = 10
MOST_GUESSES = 60


def by_finite_index(job: Job, mapping: Map, max_cosets: int) -> Search[Answer | None]:
    """The image is presented on the generators' images, and its relators must hold in the source."""
    if (inverses := _inverse_words(mapping.source)) is None:
        return None
    table = yield from cosets_of(job, mapping.target, _generating_images(mapping), max_cosets)
    attempt = yield from _attempt(job, mapping, inverses, Stabiliser(mapping.target, table.images), table)
    return (yield from attempt.run())


def by_retraction(job: Job, mapping: Map) -> Search[Answer | None]:
    """The image may be a retract of a larger subgroup, whose other generators are then sent to 1."""
    if (inverses := _inverse_words(mapping.source)) is None:
        return None
    attempts = []
    for stabiliser in overgroups(mapping.target, _generating_images(mapping)):
        if stabiliser is not None:
            attempts.append((yield from _attempt(job, mapping, inverses, stabiliser)))
            if found := (yield from try_each(attempts[-1:], TURNS_FOR_A_GUESS)):
                return found
            if len(attempts) == MOST_GUESSES:
                break
        yield "looking for a retraction"
    return (yield from try_best(attempts))


def _generating_letters(mapping: Map) -> list[int]:
    """All but the inverse letters whose images are the inverse words."""
    images, is_group = mapping.images, mapping.source.is_group
    return [x for x in range(len(images)) if not (is_group and x & 1 and images[x] == inverse(images[x - 1]))]


def _generating_images(mapping: Map) -> list[Word]:
    return [mapping.images[letter] for letter in _generating_letters(mapping)]


def _inverse_words(source: Presentation) -> list[Word] | None:
    """A likely inverse of each letter, or None if some letter seems to have none."""
    if source.is_group:
        return [(letter ^ 1,) for letter in range(source.letter_count)]
    found: dict[int, Word] = {}
    sides = [pair for _, u, v in source.relations for pair in ((u, v), (v, u))]

    def undone(word: Word) -> Word:
        return tuple(x for letter in reversed(word) for x in found[letter])

    size = -1
    while size != len(found):
        size = len(found)
        for word, unit in sorted(sides, key=lambda pair: len(pair[0]) + len(pair[1])):
            for k, letter in enumerate(word if found.keys() >= set(unit) else ()):
                found.setdefault(letter, word[k + 1 :] + undone(unit) + word[:k])
    return [found[x] for x in range(source.letter_count)] if len(found) == source.letter_count else None


def _attempt(
    job: Job, mapping: Map, inverses: Sequence[Word], stabiliser: Stabiliser, table: CosetTable | None = None
) -> Search[Attempt]:
    source, letters = mapping.source, _generating_letters(mapping)
    state, own = yield from on_generators(stabiliser, _generating_images(mapping), table)
    back: dict[int, Word] = {2 * g + sign: () for g in sorted(state.live) for sign in (0, 1)}
    lifts = {}
    for letter, generator in zip(letters, own, strict=True):
        back[2 * generator], back[2 * generator + 1] = (letter,), inverses[letter]
        lifts[letter] = (2 * generator,)
    every_lift = [lifts.get(x) or inverse(lifts[x - 1]) for x in range(source.letter_count)]
    relators = state.all_relators()
    words = [tuple(y for x in word for y in back[x]) for word in relators + [(x, x ^ 1) for x in back]]
    pairs: list[Pair] = [(word, ()) for word in words if word]
    transformed = tietze_record(job, state)

    shortest_first = sorted(dict.fromkeys(pairs), key=lambda pair: len(pair[0]))
    goals = Goals(job.theory(source), shortest_first, job.lemmas(source))

    def conclude() -> Record:
        parts = (every_lift, list(back.values()), [goals.equal[pair] for pair in pairs])
        return Record("injective_by_tietze", map_record(job, mapping), transformed, *parts)

    def image_lemma(pair: Pair) -> Lemma | None:
        position, theory = words.index(pair[0]), job.theory(mapping.target)
        cancelled = Derivation(theory, mapping.apply(pair[0])).cancel().lemma()
        if position >= len(relators) or cancelled.right != state.meaning(relators[position]):
            return None
        return chained(cancelled, Lemma(theory, cancelled.right, (), "tietze_relator", transformed, position))

    return Attempt(job, mapping, goals, conclude, lambda: {} if state.live == set(own) else None, image_lemma)
