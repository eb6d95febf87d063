"""A closed enumeration's cosets in standard order."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from relcert.algebra.presentations import Word

from .enumeration import Enumeration


class Transversal:
    """Cosets numbered breadth first along some letters, each with its least word in those."""

    def __init__(self, enumeration: Enumeration, letters: Sequence[int]) -> None:
        self.enumeration = enumeration
        columns = [(letter, enumeration.images[letter].tolist()) for letter in letters]
        order, number = [0], [0] + [-1] * (enumeration.live - 1)
        self._tree: list[tuple[int, int]] = []
        for coset, old in enumerate(order):
            for letter, image in columns:
                if number[image[old]] < 0:
                    number[image[old]] = len(order)
                    order.append(image[old])
                    self._tree.append((coset, letter))
        self.index = len(order)
        self.nodes: list[int] = enumeration.nodes[order].tolist()
        self.images: dict[int, list[int]] = {
            letter: np.take(number, image[order]).tolist() for letter, image in enumeration.images.items()
        }

    @cached_property
    def representatives(self) -> list[Word]:
        words: list[Word] = [()]
        for coset, letter in self._tree:
            words.append((*words[coset], letter))
        return words
