"""Writing a matrix with as few syllables as possible, by a search over the cosets of F from both ends."""

from collections.abc import Sequence

import numpy as np

from relcert.budget import Search

from .conjugates import Conjugates
from .forms import Form
from .residues import Array

NEAR_COSETS = 1_000  # the ball about 1 grows until it is this large


class _Ball:
    """The cosets q ... q centre F, by the number of conjugates q."""

    def __init__(self, conjugates: Conjugates, steps: Sequence[int], centre: Array) -> None:
        self.conjugates = conjugates
        self.steps = steps
        self.matrices = centre[np.newaxis]  # of the rim
        self.rim = conjugates.coset_keys(self.matrices)
        self.words: dict[bytes, tuple[int, ...]] = {self.rim[0]: ()}

    def grow(self) -> Search[None]:
        conjugates, rim, matrices = self.conjugates, [], []
        for step in self.steps:
            moved = conjugates.residues.product(conjugates.matrices[step], self.matrices)
            for old, key, matrix in zip(self.rim, conjugates.coset_keys(moved), moved, strict=True):
                if key not in self.words:
                    self.words[key] = (step, *self.words[old])
                    rim.append(key)
                    matrices.append(matrix)
            if len(self.rim) > NEAR_COSETS:
                yield "looking for short words"
        self.rim, self.matrices = rim, np.array(matrices)


class ShortestForms:
    def __init__(self, conjugates: Conjugates) -> None:
        self.conjugates = conjugates
        self.near = _Ball(conjugates, conjugates.syllables, conjugates.residues.identity)

    def find(self, matrix: Array, max_cosets: int) -> Search[Form | None]:
        """A form with this matrix. None if the ball about the matrix passes that size and has met none."""
        conjugates, near = self.conjugates, self.near
        while near.rim and len(near.words) < NEAR_COSETS and len(near.words[near.rim[0]]) < 12:
            yield from near.grow()
        inverses = conjugates.inverses
        far = _Ball(conjugates, [inverses[syllable] for syllable in conjugates.syllables], matrix)
        while far.rim:
            if met := [key for key in far.rim if key in near.words]:
                key = min(met, key=lambda key: len(near.words[key]))
                syllables = (*(inverses[step] for step in reversed(far.words[key])), *near.words[key])
                undoing = (conjugates.matrices[inverses[syllable]] for syllable in reversed(syllables))
                return Form(syllables, conjugates.group.member(conjugates.residues.product(*undoing, matrix)))
            if len(far.words) > max_cosets:
                break
            yield from far.grow()
        return None
