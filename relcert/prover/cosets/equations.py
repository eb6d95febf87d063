"""Settling equations by enumeration: proofs from paths that meet, disproofs from closed tables.

Three searches take turns: one enumeration on all the generators; small ones on the goal's letters and a few
related ones; and the normal forms of a chain, if the goal's letters generate a finite group.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from relcert.algebra.finite_groups.stabiliser_chains import permutation_of
from relcert.budget import Search, take_turns, until
from relcert.certificates.records import Record
from relcert.rewriting.cosets.alphabets import Alphabet, definitions_behind
from relcert.rewriting.cosets.chains import Chain
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.cosets.equations import MAX_COSETS, meetings, prove_on_subalphabets
from relcert.rewriting.cosets.folding import Folding
from relcert.rewriting.cosets.towers import TowerSearch
from relcert.rewriting.derivations import restated
from relcert.rewriting.goals import Goals

from ..job import Job
from .enumerations import Enumerations

LARGEST_LEVEL = 20_000
LONGEST_ABBREVIATION = 400
MOST_ABBREVIATIONS = 100
ROUNDS = 60
TRIES = 4  # sub-alphabets for each goal in a round


def decide(job: Job, goals: Goals, **options: Any) -> Search[None]:
    enumerations = Enumerations(job, goals.theory.presentation, lemmas=list(goals.lemmas), **options)
    searches = [
        _around_goals(enumerations, goals),
        _on_subalphabets(enumerations, goals),
        _by_chains(enumerations, goals),
    ]
    yield from until(lambda: not goals.open(), take_turns(searches))


def _letters(enumerations: Enumerations, goals: Goals) -> list[int]:
    """The presentation's letters, and the defined ones that the goals hold."""
    used = {letter for left, right in goals.open() for letter in left + right}
    defined = [lemma.left[0] for lemma in definitions_behind(enumerations.theory, used)]
    return [*range(enumerations.presentation.letter_count), *defined]


def _separate(goals: Goals, closed: Enumeration) -> None:
    images = closed.action
    action = goals.theory.action(images)
    for left, right in goals.open_in_own_letters():
        differs = permutation_of(images, left) != permutation_of(images, right)
        for point in np.flatnonzero(differs)[:1].tolist():
            goals.refute((left, right), Record("distinct_by_action", action, point, left, right))


def _around_goals(enumerations: Enumerations, goals: Goals) -> Search[None]:
    """One enumeration of the elements, started from the paths of all the goals."""
    alphabet = Alphabet.of(enumerations.theory, enumerations.lemmas, _letters(enumerations, goals))
    elements = Enumeration(
        alphabet, (), enumerations.strategy, [word for pair in goals.open() for word in pair]
    )
    limit = min(elements.live + 64, enumerations.max_cosets)
    while goals.open():
        yield from elements.run(limit)
        for lemma in meetings(elements, goals.open()):
            goals.prove(lemma)
        if elements.closed:
            return _separate(goals, elements)
        if limit == enumerations.max_cosets and goals.open():
            raise enumerations.exhausted()
        limit = min(limit * 3 // 2, enumerations.max_cosets)


def _on_subalphabets(enumerations: Enumerations, goals: Goals) -> Search[None]:
    """Small enumerations, goal by goal. Abbreviations count as letters, and proved goals as relations."""
    named = [
        w for w in enumerations.presentation.abbreviations.values() if 1 < len(w) <= LONGEST_ABBREVIATION
    ]
    words = [(letter,) for letter in _letters(enumerations, goals)] + named[:MOST_ABBREVIATIONS]
    if len(enumerations.presentation.generators) + len(named) < 3:
        return
    folding = Folding(enumerations.theory, words)
    alphabet, learned = folding.alphabet(goals.lemmas), len(goals.lemmas)
    for seed in range(ROUNDS):
        limit = min(MAX_COSETS // 8 if seed == 0 else MAX_COSETS, enumerations.max_cosets)
        for pair in goals.open():
            for known in filter(None, map(folding.relation, goals.lemmas[learned:])):
                alphabet.learn(known)
            learned = len(goals.lemmas)
            left, right = map(folding.fold, pair)
            if left and right and goals.is_open(pair):
                lemma = yield from prove_on_subalphabets(
                    alphabet, left.right, right.right, TRIES, seed, limit
                )
                if lemma:
                    goals.prove(restated(lemma, left.reversed, right.reversed))
        yield None


def _by_chains(enumerations: Enumerations, goals: Goals) -> Search[None]:
    """If the goals' letters, or all letters, generate a finite group, its normal forms settle long words."""
    own = [letter for left, right in goals.open_in_own_letters() for letter in left + right]
    searches = [enumerations.towers] if enumerations.alphabet.invertible else []
    part = Alphabet.of(enumerations.theory, enumerations.lemmas, _with_inverses(enumerations, own))
    if part.invertible and len(part.generators) < len(enumerations.alphabet.generators):
        searches.insert(0, TowerSearch(part, enumerations.strategy))
    for limit in enumerations.limits(LARGEST_LEVEL) if own else ():
        for search in searches:
            if tower := (yield from search.find(limit)):
                chain = Chain(search.alphabet, search.alphabet.letters, tower)
                for pair in goals.open_in_own_letters():
                    if lemma := chain.equate(*pair):
                        goals.prove(lemma)
                    yield None
                if search is enumerations.towers:
                    _separate(goals, tower[-1])


def _with_inverses(enumerations: Enumerations, letters: Iterable[int]) -> list[int]:
    flips = (0, 1) if enumerations.presentation.is_group else (0,)
    return sorted({letter ^ flip for letter in letters for flip in flips})
