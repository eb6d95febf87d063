"""Orders caught between a chain of subgroups and a permutation group."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.rewriting.cosets.alphabets import Alphabet
from relcert.rewriting.cosets.enumeration import Enumeration
from relcert.rewriting.cosets.towers import Letters, TowerSearch, tower_order
from relcert.rewriting.subgroups.actions import small_actions

from ..job import Answer
from .enumerations import Enumerations
from .images import LowerBound

LARGEST_ACTION = 300_000
VECTORS_PER_COSET = 16
WORK_PER_SMALL_ACTION = 500_000


class Bounds:
    """`spellings` write the generators in the letters of `towers`, whose relations give the upper bound."""

    def __init__(
        self, enumerations: Enumerations, subgroup: Subgroup | None, spellings: Sequence[Lemma]
    ) -> None:
        self.enumerations, self.subgroup, self.towers = enumerations, subgroup, enumerations.towers
        self.spellings = spellings
        self.words = [lemma.left for lemma in spellings]
        self.upper: int | None = None
        self.lower = LowerBound(enumerations.job, enumerations.presentation, self.words)
        self._reason: Record | None = None
        self._terms: list[Letters] = []  # of the whole group's chain, from the top down
        self._tried: set[Letters] = set()
        self._small_actions = small_actions(enumerations.presentation, work=WORK_PER_SMALL_ACTION)

    def use(self, alphabet: Alphabet) -> None:
        """Looks for chains among these letters and relations, instead of the whole group's."""
        self.towers = TowerSearch(alphabet, self.enumerations.strategy)

    def narrow(self, limit: int) -> Search[Answer | None]:
        """One round, in which no enumeration has more cosets than the limit."""
        tower = (yield from self.towers.find(limit, self.upper)) if self.towers.alphabet.invertible else None
        if tower is not None:
            self.upper = tower_order(tower)
            self._reason = Record(
                "chain_bound", self.enumerations.theory, [level.record() for level in tower], self.spellings
            )
            if self.towers is self.enumerations.towers:
                self._terms = [tuple(letter for (letter,) in level.subgroup) for level in reversed(tower)]
        if self.upper is not None:
            yield from self._raise_lower(limit, self.upper)
        return self.lower.meeting(self._reason, self.subgroup) if self.upper == self.lower.order else None

    def count_products(self, elements: Enumeration) -> None:
        """An upper bound, if products of the generators stay within what has been enumerated."""
        orbit = elements.orbit(self.words)
        if orbit.complete and (self.upper is None or len(orbit.nodes) < self.upper):
            self.upper = len(orbit.nodes)
            self._reason = Record(
                "orbit_bound", elements.record(self.words, orbit.nodes.tolist()), self.words
            )

    def _raise_lower(self, limit: int, target: int) -> Search[None]:
        if self.subgroup:
            yield from self.lower.try_models(VECTORS_PER_COSET * limit, target)
        if self.enumerations.alphabet.invertible and self.lower.order < target:
            yield from self._try_cosets(min(limit, LARGEST_ACTION), target)
        yield from self.lower.try_models(VECTORS_PER_COSET * limit, target)
        turns = limit // 256 if self.subgroup else 0
        while turns and self.lower.order < target:
            if (images := next(self._small_actions)) is None:
                turns -= 1
                yield "looking for a finite quotient"
            else:
                yield from self.lower.try_action(np.array(images, np.int32), target)

    def _try_cosets(self, limit: int, target: int) -> Search[None]:
        towers, every = self.enumerations.towers, self.enumerations.towers.generators
        maximal = [every[:k] + every[k + 1 :] for k in reversed(range(len(every)))]
        for letters in [*self._terms[:1], *maximal, *self._terms[1:3]]:
            if self.lower.order == target:
                return
            if letters not in self._tried and (cosets := (yield from towers.cosets(every, letters, limit))):
                self._tried.add(letters)
                yield from self.lower.try_action(cosets.action, target)
