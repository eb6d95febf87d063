"""Choosing Tietze transformations: fewer generators first, then fewer and shorter relators."""

from collections import Counter
from collections.abc import Set

from relcert.budget import Search

from .shortening import explore, progress, shorten
from .tietze import Tietze

SMALL = 3_000  # letters in all, below which the costlier searches are run
# (slack, words for each relator, words in all) of the searches for redundant relators, in order.
EXPLORATIONS = ((0, 300, 30_000), (2, 800, 15_000), (4, 1_500, 10_000))


def allowance(state: Tietze) -> int:
    """How many letters the relators may come to."""
    return 20_000 + 3 * state.length


def eliminate(state: Tietze, kept: Set[int], longest: int) -> Search[None]:
    """Removes generators outside `kept`, cheapest first, while the relators stay within `longest` letters."""
    size = None
    while size != (len(state.live), state.length):
        size = (len(state.live), state.length)
        yield from use_tiny_relators(state, kept)
        yield from shorten(state)
        if not state.tiny:
            yield from eliminate_some(state, kept, longest)
        else:
            size = None


def use_tiny_relators(state: Tietze, kept: Set[int]) -> Search[None]:
    while state.tiny:
        number = state.tiny.pop()
        relator = state.relators.get(number, ())
        spare = [turn for turn, letter in enumerate(relator) if letter >> 1 not in kept]
        if len(relator) == 2 and relator[0] == relator[1]:
            state.involution(number)
        elif len(relator) <= 2 and spare:
            state.eliminate(number, max(spare, key=lambda turn: state.cost_of_keeping(relator[turn] >> 1)))
        if state.turn_is_over():
            yield progress(state)


def eliminate_some(state: Tietze, kept: Set[int], longest: int) -> Search[None]:
    """The relators are shortened between batches, which are small once few generators are left."""
    counts = Counter(letter >> 1 for relator in state.relators.values() for letter in relator)
    candidates = []
    for number, relator in state.relators.items():
        own = Counter(letter >> 1 for letter in relator)
        single = [(counts[g], -state.cost_of_keeping(g), g) for g in own if own[g] == 1 and g not in kept]
        if single:
            count, keeping, generator = min(single)
            candidates.append(((len(relator) - 2) * (count - 1) - len(relator), keeping, number, generator))
    state.work += state.length
    batch, ceiling = max(1, len(state.live - kept) // 6), state.length * 3 // 2
    before = dict(state.relators)
    for _, _, number, generator in sorted(candidates):
        if state.relators.get(number) != before[number]:
            continue
        growth = (len(before[number]) - 2) * (state.occurrences(generator) - 1) - len(before[number])
        if growth > max(longest - state.length, 0):
            continue
        state.eliminate(number, [letter >> 1 for letter in before[number]].index(generator))
        batch -= 1
        if state.turn_is_over():
            yield progress(state)
        if batch == 0 or state.length > ceiling:
            return


def polish(
    state: Tietze, kept: Set[int], longest: int, rebase: bool = False, thorough: bool = True
) -> Search[None]:
    """Eliminates, and searches for shorter relators; with `rebase`, for better generators too."""
    yield from eliminate(state, kept, longest)
    for slack, words, budget in EXPLORATIONS if thorough else EXPLORATIONS[:1]:
        for _ in range(4 if state.length <= SMALL or slack == 0 else 0):
            improved = yield from explore(state, slack, words, budget)
            while rebase and _exchange_a_generator(state):
                improved = True
                yield progress(state)
            if not improved:
                break
            yield from eliminate(state, kept, longest)


def _exchange_a_generator(state: Tietze) -> bool:
    """Takes a b as a generator in place of a, if most occurrences of a are within it."""
    counts = Counter(letter >> 1 for relator in state.all_relators() for letter in relator)
    pairs: Counter[tuple[int, ...]] = Counter()
    for relator in state.relators.values():
        for pair in zip(relator, relator[1:] + relator[:1], strict=True):
            if pair[0] >> 1 != pair[1] >> 1:
                pairs.update((pair, state.inverse(pair)))
    gains = {
        pair: 2 * count - counts[pair[0] >> 1]
        for pair, count in pairs.items()
        if pair[0] >> 1 not in state.involutions  # whose square would become a longer relator
    }
    best = max(gains, key=gains.__getitem__, default=None)
    if best is None or gains[best] <= 0:
        return False
    state.eliminate(state.introduce(best)[1], 1)
    return True
