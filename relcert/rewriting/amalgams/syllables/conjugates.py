"""The syllables: the conjugates under F of the generators outside it, as the model has them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from relcert.algebra.finite_groups.matrix_groups import IDENTITY, MatrixGroup, MatrixOrbit, vector_orbit
from relcert.algebra.finite_groups.residues import Array, Residues
from relcert.errors import Undecided

from .rotations import rotation_names

MAX_CONJUGATES = 2_000


class _ConjugacyClasses(MatrixOrbit):
    def __init__(self, residues: Residues, matrices: Sequence[Array]) -> None:
        super().__init__(residues, (), matrices)
        self._inverses = np.array([residues.inverse(matrix) for matrix in matrices])[:, None]

    def moved(self, points: Sequence[Array]) -> Any:
        products = super().moved(points).reshape(-1, len(points), *points[0].shape)
        return self.act(products, self._inverses).reshape(-1, *points[0].shape)


class Conjugates:
    """Numbers the conjugates of some matrices and their inverses. F permutes them.

    Two in the same coset q F differ by an element of F, so one of each coset is enough: its syllable.
    Conjugates with a name come first, in alphabetical order, and are preferred as syllables.
    """

    def __init__(self, residues: Residues, generators: Sequence[Array], outside: Sequence[Array]) -> None:
        self.residues = residues
        vectors, orbit = vector_orbit(residues, generators), _ConjugacyClasses(residues, generators)
        if vectors is None:
            raise Undecided("the finite subgroup moves the unit vectors to too many others")
        seeds = []
        for matrices in (outside, [residues.inverse(matrix) for matrix in outside]):
            seeds += orbit.add(matrices)
            if not orbit.close(MAX_CONJUGATES):
                reason = f"the other generators have more than {MAX_CONJUGATES:,} conjugates"
                raise Undecided(f"{reason} under the finite subgroup")
        rotations = rotation_names(residues)
        names = [rotations.get(matrix.tobytes()) for matrix in orbit.points]
        order = sorted(range(len(names)), key=lambda old: (names[old] is None, names[old] or ""))
        new = {old: number for number, old in enumerate(order)}
        self.matrices = [orbit.points[old] for old in order]
        self.names = [names[old] for old in order]
        self.group = MatrixGroup(
            residues, vectors, [[new[row[old]] for old in order] for row in orbit.images]
        )
        self.seeds = [new[old] for old in seeds]  # the given matrices, then their inverses
        self.origins = self._origins(len(outside))
        self.inverses = [new[old] for old in orbit.add([*map(residues.inverse, self.matrices)])]
        self.settled = self._settle()  # (s, d) for each conjugate, which is s d
        self.syllables = [q for q, (syllable, _) in enumerate(self.settled) if syllable == q]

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
        for conjugate, key in enumerate(self.group.coset_keys(np.array(self.matrices)) if self.seeds else ()):
            syllable = first.setdefault(key, conjugate)
            quotient = self.residues.product(self.matrices[self.inverses[syllable]], self.matrices[conjugate])
            settled.append((syllable, self.group.member(quotient)))
        return settled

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
