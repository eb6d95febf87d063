"""Short words for matrices, by meeting in the middle."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.presentations import Word

from ..syllables.residues import Array, Residues

MOST_PRODUCTS = 120_000


class Spheres:
    """The products of some syllables, by their number. Spheres are added as needed, up to `most` elements."""

    def __init__(
        self, residues: Residues, syllables: Sequence[tuple[Word, Array]], most: int = MOST_PRODUCTS
    ) -> None:
        self.residues, self.most = residues, most
        self.is_whole = False  # whether they are known to hold every product
        self._syllables = [(word, matrix, residues.inverse(matrix)) for word, matrix in syllables]
        self.words: dict[bytes, Word] = {residues.identity.tobytes(): ()}
        # Each sphere's words, their matrices and the inverses of those.
        self.spheres: list[tuple[list[Word], Array, Array]] = [
            ([()], residues.identity[None], residues.identity[None])
        ]

    def grow(self) -> bool:
        """Adds a sphere, unless it would be empty or might be too large."""
        last, matrices, inverses = self.spheres[-1]
        if len(self.words) + len(last) * len(self._syllables) > self.most:
            return False
        words, forwards, backwards = [], [], []
        for syllable, matrix, inverse in self._syllables:
            products, new = self.residues.product(matrix, matrices), []
            for place, product in enumerate(products):
                if (key := product.tobytes()) not in self.words:
                    self.words[key] = syllable + last[place]
                    words.append(self.words[key])
                    new.append(place)
            forwards.append(products[new])
            backwards.append(self.residues.product(inverses[new], inverse))
        self.is_whole = not words
        if words:
            self.spheres.append((words, np.concatenate(forwards), np.concatenate(backwards)))
        return bool(words)

    def find(self, matrix: Array, radius: int) -> Word | None:
        """A product of at most `radius` syllables with one from the spheres so far."""
        for words, _, inverses in self.spheres[: radius + 1]:
            for word, rest in zip(words, self.residues.product(inverses, matrix), strict=True):
                if (found := self.words.get(rest.tobytes())) is not None:
                    return word + found
        return None

    def search(self, matrix: Array) -> Word | None:
        while (found := self.find(matrix, len(self.spheres))) is None and self.grow():
            pass
        return found
