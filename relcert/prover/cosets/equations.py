"""Settling equations by enumeration: proofs from paths that meet, disproofs from closed tables.

Three searches take turns: one enumeration on all the generators; small ones on the goal's letters and a few
related ones; and the normal forms of a chain, if the goal's letters generate a finite group.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from relcert.algebra.finite_groups.stabiliser_chains import permutation_of
from relcert.budget import Search, take_turns
from relcert.certificates.records import Derived, Record
from relcert.rewriting.cosets.alphabets import Alphabet, definitions_behind
from relcert.rewriting.cosets.chains import Chain
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.cosets.equations import MAX_COSETS, meetings, prove_on_subalphabets
from relcert.rewriting.cosets.folding import Folding
from relcert.rewriting.cosets.towers import TowerSearch
from relcert.rewriting.goals import Goals

from ..job import Job
from .setting import Setting

LARGEST_LEVEL = 20_000
LONGEST_ABBREVIATION = 400
MOST_ABBREVIATIONS = 100
ROUNDS = 60
TRIES = 4  # sub-alphabets for each goal in a round


def decide(job: Job, goals: Goals, **options: Any) -> Search[None]:
    setting = Setting(job, goals.theory.presentation, lemmas=list(goals.lemmas), **options)
    searches = [_around_goals(setting, goals), _on_subalphabets(setting, goals), _by_chains(setting, goals)]
    yield from take_turns(searches, lambda: not goals.open())


def _letters(setting: Setting, goals: Goals) -> list[int]:
    """The presentation's letters, and the defined ones that the goals hold."""
    used = {letter for left, right in goals.open() for letter in left + right}
    defined = [lemma.left[0] for lemma in definitions_behind(setting.theory, used)]
    return [*range(setting.presentation.letter_count), *defined]


def _separate(goals: Goals, closed: Enumeration) -> None:
    letters = range(goals.theory.presentation.letter_count)
    images = np.array([closed.images[letter] for letter in letters])
    action = Record("action", goals.theory, closed.live, images)
    for left, right in goals.open_in_own_letters():
        differs = permutation_of(images, left) != permutation_of(images, right)
        for point in np.flatnonzero(differs)[:1].tolist():
            goals.refute((left, right), Record("distinct_by_action", action, point, left, right))


def _around_goals(setting: Setting, goals: Goals) -> Search[None]:
    """One enumeration of the elements, started from the paths of all the goals."""
    alphabet = Alphabet.of(setting.theory, setting.lemmas, _letters(setting, goals))
    elements = Enumeration(alphabet, (), setting.strategy, [word for pair in goals.open() for word in pair])
    limit = min(elements.live + 64, setting.max_cosets)
    while goals.open():
        yield from elements.run(limit)
        for lemma in meetings(elements, goals.open()):
            goals.prove(lemma)
        if elements.closed:
            return _separate(goals, elements)
        if limit == setting.max_cosets and goals.open():
            raise setting.exhausted()
        limit = min(limit * 3 // 2, setting.max_cosets)


def _on_subalphabets(setting: Setting, goals: Goals) -> Search[None]:
    """Small enumerations, goal by goal. Abbreviations count as letters, and proved goals as relations."""
    named = [w for w in setting.presentation.abbreviations.values() if 1 < len(w) <= LONGEST_ABBREVIATION]
    words = [(letter,) for letter in _letters(setting, goals)] + named[:MOST_ABBREVIATIONS]
    if len(setting.presentation.generators) + len(named) < 3:
        return
    folding = Folding(setting.theory, words)
    alphabet, learned = folding.alphabet(goals.lemmas), len(goals.lemmas)
    for seed in range(ROUNDS):
        limit = min(MAX_COSETS // 8 if seed == 0 else MAX_COSETS, setting.max_cosets)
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
                    goals.prove(Derived(setting.theory, *pair, [(0, left), (0, lemma), (0, right.reversed)]))
        yield None


def _by_chains(setting: Setting, goals: Goals) -> Search[None]:
    """If the goals' letters, or all letters, generate a finite group, its normal forms settle long words."""
    own = [letter for left, right in goals.open_in_own_letters() for letter in left + right]
    searches = [setting.towers] if setting.alphabet.invertible else []
    part = Alphabet.of(setting.theory, setting.lemmas, _with_inverses(setting, own))
    if part.invertible and len(part.generators) < len(setting.alphabet.generators):
        searches.insert(0, TowerSearch(part, setting.strategy))
    for limit in setting.limits(LARGEST_LEVEL) if own else ():
        for search in searches:
            if tower := (yield from search.find(limit)):
                chain = Chain(search.alphabet, search.alphabet.letters, tower)
                for pair in goals.open_in_own_letters():
                    if lemma := chain.equate(*pair):
                        goals.prove(lemma)
                    yield None
                if search is setting.towers:
                    _separate(goals, tower[-1])


def _with_inverses(setting: Setting, letters: Iterable[int]) -> list[int]:
    flips = (0, 1) if setting.presentation.is_group else (0,)
    return sorted({letter ^ flip for letter in letters for flip in flips})
