"""The presentation of a subgroup that a person would write: few generators, and short plain relations."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, count
from typing import NamedTuple

from relcert.algebra.finite_groups.actions import trivial_action
from relcert.algebra.presentations import (
    Map,
    Presentation,
    Relation,
    Subgroup,
    Word,
    inverse,
    period,
    turned,
    with_inverses,
)
from relcert.budget import Search
from relcert.errors import Undecided

from ..cosets.tables import CosetTable
from ..goals import Pair
from .generators import MOST_SUBSTITUTED, on_generators
from .redundant_relations import essential, independent
from .simplification import allowance, eliminate, polish
from .stabilisers import Stabiliser
from .tietze import Tietze

LONGEST_TURNED = 200  # a longer relator is written as it stands
# One generator fewer is worth relators this many times as long. Schreier's must beat the subgroup's own.
GENERATOR_WORTH = 2
OWN_WORTH = 2
# Where the generators are free to choose, the subgroup's own are not pursued beyond these many letters.
LEGIBLE_SUBSTITUTION = 10_000
LEGIBLE_RELATOR = 100  # on average


def generator_names(group: Presentation, words: Sequence[Word]) -> tuple[str, ...]:
    """A generator of the whole keeps its name. The others are x1, x2, ..., avoiding the names in use."""
    unused: dict[Word, str] = {(letter,): name for name, letter in group.letter_of.items()}
    taken = {*group.generators, *group.abbreviations}
    stem = next((s for s in "xyzuvw" if not any(name.startswith(s) for name in taken)), "x")
    fresh = (name for number in count(1) if (name := f"{stem}{number}") not in taken)
    return tuple(unused.pop(word, "") or next(fresh) for word in words)


def inclusion(name: str, group: Presentation, words: Sequence[Word], relations: Sequence[Relation]) -> Map:
    """From a presentation with a generator for each word."""
    source = Presentation(name, group.kind, generator_names(group, words), tuple(relations))
    images = with_inverses(words) if group.is_group else words
    return Map("inclusion", source, group, tuple(images))


def written(state: Tietze, name: str, letters: Sequence[int]) -> Map:
    """The presentation on these letters, one for each live generator, with a relation for each relator."""
    renamed = {
        letter ^ sign: 2 * position + sign for position, letter in enumerate(letters) for sign in (0, 1)
    }
    involutions = {renamed[2 * generator] >> 1 for generator in state.involutions}
    relations = [as_relation(tuple(renamed[x] for x in word), involutions) for word in state.all_relators()]
    return inclusion(name, state.start.group, [state.meaning([letter]) for letter in letters], relations)


def as_relation(relator: Word, involutions: set[int]) -> Relation:
    """A power stays a power. Otherwise the sides have few inverse letters, and then similar lengths."""

    def plain(word: Word) -> Word:
        return tuple(letter & ~1 if letter >> 1 in involutions else letter for letter in word)

    size, root, forms = len(relator), period(relator), []
    for word in (plain(relator), plain(inverse(relator))):
        for turn in range(root if size <= LONGEST_TURNED else 1):
            cycle = turned(word, turn)
            # Moving a letter to the left side trades its inverse for itself.
            gains = (0 if letter >> 1 in involutions else 1 if letter & 1 else -1 for letter in cycle)
            inverses = list(accumulate(gains, initial=sum(plain(inverse(cycle))[k] & 1 for k in range(size))))
            cuts = range((size + 1) // 2, size + 1) if root == size and inverses[-1] else [size]
            cut = min(cuts, key=inverses.__getitem__)
            forms.append((inverses[cut], cut, cycle))
    _, cut, cycle = min(forms)
    return Relation("", cycle[:cut], plain(inverse(cycle[cut:])))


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


def best_presentation(subgroup: Subgroup, choice: str, table: CosetTable) -> Search[Candidate]:
    """Schreier's presentation, simplified on the subgroup's own generators and on free choices."""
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
    return min(candidates, key=lambda candidate: candidate.bulk)


def _plainest_letters(state: Tietze) -> list[int]:
    """Each generator or its inverse, whichever has fewer inverse letters; the shortest first."""

    def plainness(letter: int) -> tuple[int, int, Word]:
        word = state.meaning([letter])
        return len(word), sum(x & 1 for x in word), word

    return sorted((min(2 * g, 2 * g + 1, key=plainness) for g in state.live), key=plainness)


def inherited(subgroup: Subgroup) -> list[Pair]:
    """The relations of the whole that hold only the subgroup's generators, which are letters."""
    whole, renamed = subgroup.presentation, dict[int, int]()
    for position, (letter,) in enumerate(subgroup.generators):
        renamed |= (
            {letter: 2 * position, letter ^ 1: 2 * position + 1} if whole.is_group else {letter: position}
        )
    within_them = [(u, v) for _, u, v in whole.relations if renamed.keys() >= set(u + v)]
    return [(tuple(map(renamed.__getitem__, u)), tuple(map(renamed.__getitem__, v))) for u, v in within_them]


def simplified(free: Map, pairs: Sequence[Pair]) -> Search[Map]:
    """The map with these relations in its source, less those that follow easily from the others."""
    if not free.source.is_group:
        kept = yield from independent(free.source, pairs)
        return replace(free, source=replace(free.source, relations=kept))
    source = replace(free.source, relations=tuple(Relation("", *pair) for pair in pairs))
    state = Tietze(Stabiliser(source, trivial_action(source)))
    yield from polish(state, set(state.live), allowance(state))
    relations = written(state, source.name, range(0, source.letter_count, 2)).source.relations
    return (yield from _pruned(replace(free, source=replace(source, relations=relations))))
