"""Presenting a subgroup, or a larger one, on chosen generators."""

from collections.abc import Iterator, Sequence

from relcert.algebra.finite_groups.actions import moved, satisfies, trivial_action
from relcert.algebra.presentations import Presentation, Subgroup, Word, freely_reduced, inverse
from relcert.budget import Search, take_turns
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.cosets.tables import CosetTable, coset_table
from relcert.rewriting.derivations import Derivation, chained
from relcert.rewriting.subgroups.actions import folded, small_actions
from relcert.rewriting.subgroups.shortening import explore
from relcert.rewriting.subgroups.simplification import eliminate, polish
from relcert.rewriting.subgroups.stabilisers import Stabiliser
from relcert.rewriting.subgroups.tietze import Tietze

from ..job import Answer, Job
from ..subclaims import beside
from .weights import infinite_index

MAX_COSETS = 4_000_000
LARGEST_OVERGROUP_INDEX = 8
MOST_SUBSTITUTED = 200_000  # letters, for one generator
ENUMERATED = "the subgroup has a coset table"  # a key of job.shared


def cosets_of(
    job: Job, group: Presentation, generators: Sequence[Word], max_cosets: int
) -> Search[CosetTable]:
    """Gives up as soon as weights show that the index is infinite."""
    weighing = infinite_index(beside(job, "index", subgroup=Subgroup("", group, tuple(generators))))
    found = yield from take_turns(
        [weighing, coset_table(job.theory(group), generators, max_cosets=max_cosets)]
    )
    if isinstance(found, Answer):
        raise Undecided("the subgroup has infinite index")
    job.shared[ENUMERATED] = True
    return found


def overgroups(group: Presentation, generators: Sequence[Word]) -> Iterator[Stabiliser | None]:
    """Some subgroups of small index that hold the generators, and None after each turn's work."""
    whole, guess = trivial_action(group), folded([*map(freely_reduced, generators)], group.letter_count)
    if satisfies(guess, group) and guess and len(guess[0]) > 1:
        yield Stabiliser(group, guess)
    yield Stabiliser(group, whole)
    for images in small_actions(group, LARGEST_OVERGROUP_INDEX):
        if images is None:
            yield None
        elif all(moved(images, 0, word) == 0 for word in generators):
            yield Stabiliser(group, images)


def action_record(job: Job, stabiliser: Stabiliser) -> Record:
    action = Record("action", job.theory(stabiliser.group), stabiliser.degree, stabiliser.images)
    return Record("stabiliser", action)


def tietze_record(job: Job, state: Tietze) -> Record:
    return Record("tietze", action_record(job, state.start), state.moves)


def allowance(state: Tietze) -> int:
    """How many letters the relators may come to."""
    return 20_000 + 3 * state.length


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
