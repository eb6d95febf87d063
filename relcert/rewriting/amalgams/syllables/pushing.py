"""Deriving that each element of F can be pushed through each syllable."""

from collections.abc import Iterator, Sequence

from relcert.algebra.finite_groups.matrix_groups import IDENTITY
from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Theory
from relcert.errors import Undecided

from ...cosets.chains import find_chain
from ...cosets.inverses import Inverses
from ...derivations import Derivation, chained, restated
from ...goals import Pair
from ...open_relations import relation_lines
from ...search import Moves, meet
from ..base import Base, SolvedSubgroup
from ..maximal_subgroups import LARGEST_ORDER, FiniteSubgroup
from ..paths import Paths
from .conjugates import Conjugates
from .letters import Letters

MAX_WORDS = 20_000  # for the plain search that is given the small equations which do not follow at once


def push_through(
    theory: Theory, residues: Residues, subgroup: FiniteSubgroup, lemmas: list[Lemma]
) -> Search[Letters]:
    """The lemmas that are derived on the way join the given ones."""
    generators, outside = map(residues.evaluate, subgroup.generators), subgroup.outside
    conjugates = Conjugates(residues, [*generators], [residues.letters[x] for x in outside])
    try:
        chain = yield from find_chain(theory, subgroup.generators, lemmas, order=subgroup.order)
    except Undecided as failure:
        names = ", ".join(map(theory.presentation.spell, subgroup.generators))
        raise Undecided(f"{failure}; it may need another relation or lemma in {names} alone") from None
    inverses, aliases = chain.alphabet.inverses, chain.alphabet.aliases
    inverses.discover(aliases.values())
    for letter in outside:
        yield from _invert(inverses, residues, letter, lemmas)
    solved = SolvedSubgroup(theory, {*chain.alphabet.letters, *aliases}, chain.reduce)
    paths = Paths(Base(solved, inverses, conjugates.group, chain.letters))
    for letter, alias in aliases.items():
        paths.base.enter(letter, paths.base.element(alias.right))
    bare = (*outside, *map(inverses.letter, outside))
    for letter in bare:
        paths.add_edge(letter)
    lemmas[:] = [lemma for lemma in lemmas if all(x in paths for x in lemma.left + lemma.right)]
    letters = Letters(paths, conjugates, bare)
    yield from _complete(letters, lemmas, theory.definitions_in(chain.letters))
    return letters


def _searched(theory: Theory, lemmas: Sequence[Lemma], pair: Pair) -> Search[Lemma | None]:
    moves = Moves(theory)
    moves.learn(lemmas)
    return (yield from meet(moves, *pair, MAX_WORDS))


def _missing(theory: Theory, reason: str, pairs: Sequence[Pair]) -> Undecided:
    heading = f"true in the model, but not derived in {theory.presentation.name}"
    return Undecided(reason, (*relation_lines(heading, dict.fromkeys(pairs, ""), theory.presentation.spell),))


def _invert(inverses: Inverses, residues: Residues, letter: int, lemmas: list[Lemma]) -> Search[None]:
    theory = inverses.theory
    if letter not in inverses:
        order = residues.order(residues.letters[letter], LARGEST_ORDER)
        pairs = [((letter,) * order, Word())] if order else []
        lemma = (yield from _searched(theory, lemmas, pairs[0])) if order else None
        if lemma is None:
            raise _missing(theory, f"no inverse of {theory.presentation.spell([letter])} was derived", pairs)
        lemmas.append(lemma)
        inverses.discover([*theory.axioms(), *lemmas])


def _complete(letters: Letters, lemmas: list[Lemma], definitions: list[Lemma]) -> Search[None]:
    theory, missing = letters.theory, []
    lemmas += definitions
    relations = [*theory.axioms(), *lemmas]
    while not _learn(letters, relations):
        pair = min(_gaps(letters), key=lambda pair: len(pair[0] + pair[1]))
        left, right = map(letters.plain, pair)
        lemma = yield from _searched(theory, lemmas, (left.right, right.right))
        if lemma is None:
            missing.append((left.right, right.right))
            lemma = Derived(theory, left.right, right.right, ())  # supposed, only to see what else is missing
        relations.append(restated(lemma, left.reversed, right.reversed))
    if missing:
        reason = "the relations do not say how the finite subgroup moves past the other generators"
        raise _missing(theory, reason, missing)


def _is_complete(letters: Letters) -> bool:
    """Whether the slides that are known leave no more cosets next to F than the model has."""
    cosets = sum(letters.group.order // slides.chain.order for slides in letters.paths.edges.values())
    return cosets == len(letters.conjugates.syllables)


def _learn(letters: Letters, relations: Sequence[Lemma]) -> bool:
    """Takes in the relations with two edges, and those that come down to two, until they are enough."""
    paths = letters.paths
    waiting = sorted(map(paths.inverses.relator, relations), key=lambda relator: paths.length(relator.left))
    while True:
        longer = []
        for relator in waiting:
            if _is_complete(letters):
                return True
            if paths.length(relator.left) > 2:
                relator = chained(_pinched(paths, relator.left).reversed, relator)
            if (length := paths.length(relator.left)) == 2:
                paths.learn(relator)
            longer += [relator] if length > 2 else []
        if len(longer) == len(waiting):
            return _is_complete(letters)
        waiting = longer


def _pinched(paths: Paths, word: Word) -> Lemma:
    """word = a path without the neighbouring edges that are known to cancel."""
    derivation, place = Derivation(paths.theory, word).apply(paths.path(word)), 1
    while place + 3 < len(derivation.word):
        first, between, second = derivation.word[place : place + 3]
        undo = paths.path(paths.inverses.word((first,)))
        if undo.right[1] == second and (carried := paths.carry(between, undo.right[:1], second)):
            derivation.apply(carried, place + 1).apply(
                paths.inverses.isolated(undo.reversed, 0, 2), place + 1
            )
            derivation.apply(paths.inverses.cancellations[first], place)
            derivation.apply(paths.path(tuple(derivation.word)))
            place = max(place - 2, 1)
        else:
            place += 2
    return derivation.lemma()


def _gaps(letters: Letters) -> Iterator[Pair]:
    """Equations c u = v d that hold in the model, but do not follow from the slides that are known."""
    paths, base, conjugates, group = letters.paths, letters.base, letters.conjugates, letters.group
    cases = [(IDENTITY, letter) for letter in letters.bare]
    cases += [
        (group.product(generator, element), letters.bare[seed])
        for element, seed in conjugates.origins.values()
        for generator in (IDENTITY, *group.generators)
    ]
    first: dict[int, tuple[int, int, int]] = {}  # by syllable s: the first case c u, and the d in c u = s d
    for element, left in cases:
        syllable, rest = conjugates.push(element, letters.conjugate_of[left])
        other, right, other_rest = first.setdefault(syllable, (element, left, rest))
        before = base.reduce(letters.word(~group.product(group.inverse(other), element))).right
        ours, theirs = paths.path((*before, left)).right, paths.path((right,)).right
        quotient = group.product(group.inverse(base.elements[theirs[0]]), base.elements[ours[0]])
        if ours[1] != theirs[1] or quotient not in paths.edges[ours[1]]:
            after = base.reduce(letters.word(~group.product(group.inverse(other_rest), rest))).right
            if left in letters.theory.definitions:  # an inverse in a monoid, which reads better transposed
                yield (right, *after, paths.inverses.letter(left)), before
            else:
                yield (*before, left), (right, *after)
