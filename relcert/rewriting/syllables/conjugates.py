"""The syllables: the conjugates under F of the generators outside it, as the model has them."""

from collections.abc import Callable, Iterator, Sequence
from random import Random

import numpy as np

from relcert.errors import Undecided

from .finite_groups import IDENTITY, FiniteGroup, Orbit
from .residues import Array, Residues

MAX_CONJUGATES = 2_000

Naming = Callable[[Array], str | None]


class Conjugates:
    """Numbers the conjugates of some matrices and their inverses. F permutes them.

    Two in the same coset q F differ by an element of F, so one of each coset is enough: its syllable.
    Conjugates with a name come first, in alphabetical order, and are preferred as syllables.
    """

    def __init__(self, residues: Residues, vectors: Orbit, outside: Sequence[Array], naming: Naming) -> None:
        self.residues = residues
        self._probe = np.array(Random(0).sample(range(residues.prime), residues.dimension))
        inverses = [residues.inverse(matrix) for matrix in outside]
        orbit = self._orbit(vectors, outside, inverses)
        names = [naming(matrix) for matrix in orbit.points]
        order = sorted(range(len(names)), key=lambda old: (names[old] is None, names[old] or ""))
        renumbered = {old: new for new, old in enumerate(order)}
        self.matrices = [orbit.points[old] for old in order]
        self.names = [names[old] for old in order]
        self.group = FiniteGroup(vectors, [[renumbered[row[old]] for old in order] for row in orbit.images])
        self._transversals = [
            (level, np.stack([self.group.matrix(element) for element in transversal.values()]))
            for level, transversal in enumerate(self.group.chain.transversals)
            if len(transversal) > 1
        ]
        # The numbers of the given matrices, then of their inverses.
        self.seeds = [renumbered[orbit.number(matrix)] for matrix in (*outside, *inverses)]
        self.origins = self._origins(len(outside))
        self.inverses = [renumbered[orbit.number(residues.inverse(matrix))] for matrix in self.matrices]
        self.settled = self._settle()  # (s, d) for each conjugate, which is s d
        self.syllables = [q for q, (syllable, _) in enumerate(self.settled) if syllable == q]

    def _orbit(self, vectors: Orbit, *seeds: Sequence[Array]) -> Orbit:
        residues = self.residues

        def conjugating(images: list[int]) -> Callable[[Array], Array]:
            matrix = np.stack([vectors.points[image] for image in images[: residues.dimension]], axis=1)
            inverse = residues.inverse(matrix)
            return lambda stack: residues.product(matrix, stack, inverse)

        orbit = Orbit([conjugating(images) for images in vectors.images])
        if not all(orbit.extend(matrices, MAX_CONJUGATES) for matrices in seeds):
            raise Undecided(
                f"the other generators have more than {MAX_CONJUGATES:,} conjugates under the finite subgroup"
            )
        return orbit

    def _origins(self, count: int) -> dict[int, tuple[int, int]]:
        """(c, k) for each conjugate, which is c seed[k] c^-1 with c short, and no inverse if possible."""
        origins: dict[int, tuple[int, int]] = {}
        for positions in (range(count), range(count, 2 * count)):
            found = [(IDENTITY, k) for k in positions]
            for element, k in found:
                conjugate = self.act(element, self.seeds[k])
                if conjugate not in origins:
                    origins[conjugate] = (element, k)
                    found += [(self.group.product(g, element), k) for g in self.group.generators]
        return origins

    def _settle(self) -> list[tuple[int, int]]:
        settled, first = [], dict[bytes, int]()
        for conjugate, key in enumerate(self.coset_keys(np.stack(self.matrices)) if self.matrices else ()):
            syllable = first.setdefault(key, conjugate)
            quotient = self.residues.product(self.matrices[self.inverses[syllable]], self.matrices[conjugate])
            settled.append((syllable, self.group.member(quotient)))
        return settled

    def coset_keys(self, matrices: Array) -> list[bytes]:
        """For each m, the least matrix in m F. Columns are compared by their product with a random row."""
        product = self.residues.product
        for level, transversal in self._transversals:
            values = product(self._probe, matrices, transversal[:, :, level].T)
            matrices = product(matrices, transversal[values.argmin(axis=1)])
        return [matrix.tobytes() for matrix in matrices]

    def act(self, element: int, conjugate: int) -> int:
        offset = self.group.offset
        return self.group.permutations[element][offset + conjugate] - offset

    def push(self, element: int, conjugate: int) -> tuple[int, int]:
        """The syllable s and the element d for which element conjugate = s d."""
        syllable, rest = self.settled[self.act(element, conjugate)]
        return syllable, self.group.product(rest, element) if rest else element

    def commuting_syllables(self) -> Iterator[tuple[int, int]]:
        product, stack = self.residues.product, np.array([self.matrices[s] for s in self.syllables])
        for position, matrix in enumerate(stack):
            equal = product(matrix, stack[:position]) == product(stack[:position], matrix)
            for earlier in np.flatnonzero(equal.all(axis=(1, 2))):
                yield self.syllables[earlier], self.syllables[position]
