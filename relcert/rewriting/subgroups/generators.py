"""Presenting a subgroup of finite index on chosen generators."""

from collections.abc import Sequence

from relcert.algebra.presentations import Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Lemma

from ..cosets.tables import CosetTable
from ..derivations import Derivation, chained
from .shortening import explore
from .simplification import allowance, eliminate, polish
from .stabilisers import Stabiliser
from .tietze import Tietze

MOST_SUBSTITUTED = 200_000  # letters, for one generator


def on_generators(
    stabiliser: Stabiliser,
    words: Sequence[Word],
    table: CosetTable | None = None,
    most: int = MOST_SUBSTITUTED,
) -> Search[tuple[Tietze, list[int]]]:
    """Introduces a generator for each word, and eliminates the others as far as it can.

    With the coset table of the subgroup that the words generate, none is left unless substituting its word
    would write over `most` letters.
    """
    state = Tietze(stabiliser)
    own = [state.introduce(stabiliser.rewritten(word))[0] for word in words]
    kept, longest = set(own), allowance(state)
    yield from eliminate(state, kept, longest)
    if state.live != kept and (yield from explore(state, 2, 300, 5_000)):
        yield from eliminate(state, kept, longest)
    while table is not None and state.live != kept:
        multipliers = {g: table.multiplier(*stabiliser.edges[g]) for g in sorted(state.live - kept)}
        generator = min(multipliers, key=lambda g: len(multipliers[g]))
        if len(multipliers[generator]) * state.occurrences(generator) > most:
            break
        word = (2 * generator + 1, *(2 * own[k >> 1] + (k & 1) for k in multipliers[generator]))
        number = state.adjoin(word, _entry_is_trivial(table, *stabiliser.edges[generator]))
        state.eliminate(number, 0)
        yield from eliminate(state, kept, longest)
    if state.live == kept:
        yield from polish(state, kept, longest)
    return state, own


def _entry_is_trivial(table: CosetTable, coset: int, letter: int) -> Lemma:
    """(c x d^-1)^-1 h = 1 with the left side freely reduced, from the table's c x = h d."""
    entry = table.entry(coset, letter)
    end = tuple(table.representatives[table.images[letter][coset]])
    multiplier, before = entry.right[: len(entry.right) - len(end)], end + inverse(entry.left)
    trivial = Derivation(entry.theory, before + multiplier)
    trivial.insert_cancelling(end, len(trivial.word)).apply(entry.reversed, len(before)).cancel()
    expansion = Derivation(entry.theory, before + multiplier)
    for position, factor in reversed(list(enumerate(table.multiplier(coset, letter), len(before)))):
        expansion.apply(table.definitions[factor], position)
    return chained(expansion.cancel().lemma().reversed, trivial.lemma())
