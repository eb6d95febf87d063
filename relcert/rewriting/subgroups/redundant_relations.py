"""Dropping the relations that seem to follow from others. Nothing is proved here."""

from collections.abc import Sequence
from dataclasses import replace

from relcert.algebra.presentations import Presentation, Relation
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory
from relcert.errors import Undecided

from ..cosets.tables import coset_table
from ..goals import Pair
from ..search import Moves, meet

MAX_COSETS = 30_000
MOST_RELATIONS = 60  # the shortest, among which the essential ones are sought
PLAIN_LENGTH = 8  # a relation this short helps the reader even if it follows from others
WORDS_PER_RELATION = 1_000


def essential(group: Presentation) -> Search[Presentation]:
    """A small finite group on fewer relations, as coset enumeration shows."""

    def order(relations: Sequence[Relation], max_cosets: int) -> Search[int | None]:
        try:
            theory = Theory(replace(group, relations=tuple(relations)))
            return (yield from coset_table(theory, (), max_cosets=max_cosets)).index
        except Undecided:
            return None

    def length(relation: Relation) -> int:
        return len(relation.left) + len(relation.right)

    relations = sorted(group.relations, key=length)
    if not relations or length(relations[-1]) <= PLAIN_LENGTH:
        return group
    size = yield from order(relations, MAX_COSETS)
    if size is None:
        return group
    allowed, kept = min(20 * size + 1000, 4 * MAX_COSETS), relations[:MOST_RELATIONS]
    if kept != relations and (yield from order(kept, allowed)) != size:
        return group
    for position in reversed(range(len(kept))):
        fewer = kept[:position] + kept[position + 1 :]
        if length(kept[position]) > PLAIN_LENGTH and (yield from order(fewer, allowed)) == size:
            kept = fewer
    return group if kept == relations else replace(group, relations=tuple(kept))


def independent(free: Presentation, pairs: Sequence[Pair]) -> Search[tuple[Relation, ...]]:
    """The relations of a monoid that a short search does not derive from shorter ones."""
    theory = Theory(replace(free, relations=tuple(Relation("", *pair) for pair in pairs)))
    moves, kept = Moves(Theory(free)), list[Lemma]()
    for lemma in sorted(theory.axioms(), key=lambda lemma: len(lemma.left) + len(lemma.right)):
        if (yield from meet(moves, lemma.left, lemma.right, WORDS_PER_RELATION)) is None:
            kept.append(lemma)
            moves.learn(kept)
    return tuple(Relation("", lemma.left, lemma.right) for lemma in kept)
