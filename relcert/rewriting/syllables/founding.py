"""From a presentation, a model and a finite subgroup to a system that rewrites modulo the subgroup."""

from collections.abc import Sequence

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Theory
from relcert.errors import Undecided

from .. import search
from ..cosets.chains import find_chain
from ..cosets.inverses import Inverses
from ..goals import Pair
from .calculus import Moves
from .conjugates import Conjugates
from .letters import Letters
from .residues import Residues
from .spelling import Spelling
from .stabilisers import Stabilisers
from .subgroups import LARGEST_ORDER, FiniteSubgroup
from .system import System

# For the plain search that is given the small equations which do not follow at once.
MAX_WORDS = 20_000


class Missing(Undecided):
    """Equations that hold in the model, and that the system needs before it can start."""

    def __init__(self, reason: str, pairs: Sequence[Pair]) -> None:
        super().__init__(reason)
        self.pairs = pairs


def found_system(
    theory: Theory, subgroup: FiniteSubgroup, conjugates: Conjugates, lemmas: Sequence[Lemma] = ()
) -> Search[System]:
    relations = [*map(theory.axiom, range(len(theory.presentation.relations))), *lemmas]
    inverses = yield from _inverses(theory, conjugates.residues, subgroup.outside, relations)
    try:
        chain = yield from find_chain(theory, subgroup.generators, lemmas, order=subgroup.order)
    except Undecided as failure:
        generators = ", ".join(map(theory.presentation.spell, subgroup.generators))
        raise Undecided(f"{failure}; it may need another relation or lemma in {generators} alone") from None
    relations += theory.definitions_in(chain.letters)
    bare = (*subgroup.outside, *map(inverses.letter, subgroup.outside))
    stabilisers = Stabilisers(Letters(theory, conjugates, chain, bare), inverses)
    yield from _complete(stabilisers, relations)
    return (yield from System.of(Moves(stabilisers), relations))


def _searched(theory: Theory, relations: Sequence[Lemma], pair: Pair) -> Search[Lemma | None]:
    moves = search.Moves(theory)
    moves.learn(relations[len(theory.presentation.relations) :])
    return (yield from search.meet(moves, *pair, MAX_WORDS))


def _inverses(theory: Theory, residues: Residues, letters: Word, relations: list[Lemma]) -> Search[Inverses]:
    inverses = Inverses(theory)
    inverses.discover(relations)
    for letter in letters:
        if letter not in inverses:
            order = residues.order(residues.letters[letter], LARGEST_ORDER)
            pairs = [((letter,) * order, ())] if order else []
            lemma = (yield from _searched(theory, relations, pairs[0])) if order else None
            if lemma is None:
                raise Missing(f"no inverse of {theory.presentation.spell([letter])} was derived", pairs)
            relations.append(lemma)
            inverses.discover(relations)
    return inverses


def _complete(stabilisers: Stabilisers, relations: list[Lemma]) -> Search[None]:
    """Makes sure that every element of F can be pushed through every syllable."""
    theory, spelling, missing = stabilisers.theory, Spelling(stabilisers.letters), []
    stabilisers.learn(relations)
    while pair := stabilisers.missing():
        left, right = map(spelling.plain, pair)
        lemma = yield from _searched(theory, relations, (left.right, right.right))
        if lemma is None:
            missing.append((left.right, right.right))
            lemma = Derived(theory, left.right, right.right, ())  # supposed, only to see what else is missing
        stabilisers.learn([Derived(theory, *pair, [(0, left), (0, lemma), (0, right.reversed)])])
        stabilisers.learn(relations)
    if missing:
        raise Missing(
            "the relations do not say how the finite subgroup moves past the other generators", missing
        )
