"""Going down the stabilisers of a permutation image, until one has a small subgroup that ends the chain."""

from collections.abc import Sequence
from typing import NamedTuple

from relcert.algebra.finite_groups.actions import Images, degree_of, moved, on_orbit, orbit_of_point
from relcert.budget import Search
from relcert.certificates.records import Derived, Record, Theory

from ..cosets.enumeration import Enumeration
from ..cosets.towers import tower_order
from ..subgroups.stabilisers import Stabiliser
from ..subgroups.tietze import Tietze
from .replaying import proved_term
from .small_subgroups import Image, bottom_levels
from .terms import Consequences, Term
from .thinning import thin

LARGEST_LAST_TERM = 1_000_000  # elements of a stabiliser in which small subgroups are looked for
MOST_LETTERS = 400_000  # of Schreier's relators
SHORT_RELATORS = 300  # that a completion adds before the next stabiliser is taken


class Effort(NamedTuple):
    place: int  # in its orbit, of the point that is fixed
    generators: int  # that a stabiliser keeps
    letters: int  # of its relators
    turns: int  # of its completion
    cosets: int
    depth: int  # stabilisers in which small subgroups are looked for


class Bound(NamedTuple):
    size: int
    record: Record
    last: Term  # the smallest subgroup of the chain
    cosets: int  # of that, at most


def effort_of(attempt: int) -> Effort:
    """Which relations are easy depends much on the points fixed. So most attempts only vary those."""
    scale = 1 + attempt // 8
    if attempt % 8 == 7:
        return Effort(attempt, 12, 2_000 * scale, 40 * scale, 500_000 * scale, 3)
    return Effort(attempt, 30, 5_000, 15 * scale, 300_000 * scale, 1)


def upper_bound(
    theory: Theory, images: Images, base: Sequence[int], order: int, effort: Effort
) -> Search[Bound | None]:
    """On the group's order, from an image with this base and this order."""
    terms, depth = [Term.whole(theory)], 0
    while True:
        term = terms[-1]
        if order <= LARGEST_LAST_TERM:
            consequences, depth = Consequences(term), depth + 1
            yield from consequences.gather(effort.turns)
            if bottom := (yield from bottom_levels(consequences, Image(images, base), order, effort.cosets)):
                return (yield from _joined(terms, *bottom, effort.cosets))
            if depth == effort.depth:
                return None
            terms[-1] = term = term.knowing(consequences.short_relators(SHORT_RELATORS))
        if (found := (yield from _stabiliser(term, images, effort))) is None:
            return None
        lower, images, index = found
        terms.append(lower)
        order //= index


def _stabiliser(term: Term, images: Images, effort: Effort) -> Search[tuple[Term, Images, int] | None]:
    """Of a point in the smallest orbit of two or more; with its generators' images, and its index."""
    points, orbits, seen = range(degree_of(images)), list[list[int]](), set[int]()
    for point in points:
        if point not in seen:
            orbit = orbit_of_point(images, point, [(letter,) for letter in range(len(images))]).points
            seen.update(orbit)
            orbits += [orbit] * (len(orbit) > 1)
    if not orbits:
        return None
    index = len(orbit := min(orbits, key=len))
    action = on_orbit(images, (orbit[effort.place % index],), index)
    if action is None or index * sum(len(lemma.left) for lemma in term.relations) > MOST_LETTERS:
        return None
    state = Tietze(Stabiliser(term.presentation, action))
    if not (yield from thin(state, effort.generators, effort.letters)):
        return None
    words = [state.meaning([2 * generator + sign]) for generator in sorted(state.live) for sign in (0, 1)]
    lower = [[moved(images, point, word) for point in points] for word in words]
    return (yield from proved_term(term, state)), lower, index


def _joined(
    terms: Sequence[Term], last: Term, levels: list[Enumeration], max_cosets: int
) -> Search[Bound | None]:
    """Enumerates each stabiliser's cosets in the term above. The relators that gave it make that easy."""
    for upper, lower in zip(terms[-2::-1], terms[:0:-1], strict=True):
        levels.append(upper.cosets(lower))
        if not (yield from levels[-1].run(max_cosets)):
            return None
    theory = terms[0].theory
    generators = [Derived(theory, (letter,), (letter,), ()) for letter in terms[0].letters[::2]]
    record = Record("chain_bound", theory, [level.record() for level in levels], generators)
    return Bound(tower_order(levels), record, last, tower_order(levels[1:]))
