"""Modules of the Temperley-Lieb algebra that have a basis of diagrams, built with whole arrays at a time."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

Array = Any

ZERO = -1  # in an action


def matching_table(points: int, wall: int) -> Array:
    """The planar matchings that join no two points from `wall` on, as rows of partners, in sorted order."""

    @cache
    def table(size: int, free: int) -> Array:
        """Only the first `free` of the points may open an arc."""
        blocks = [np.zeros((int(size == 0), size), np.uint8)]
        for mate in range(1, size if 2 * free >= size else 0, 2):
            beyond = table(size - mate - 1, max(free - mate - 1, 0))
            if len(beyond):
                inside = table(mate - 1, min(free, mate) - 1)
                block = np.empty((len(inside), len(beyond), size), np.uint8)
                block[:, :, 0], block[:, :, mate] = mate, 0
                block[:, :, 1:mate] = inside[:, None] + 1
                block[:, :, mate + 1 :] = beyond + (mate + 1)
                blocks.append(block.reshape(-1, size))
        return np.concatenate(blocks)

    return table(points, wall)


@dataclass(frozen=True)
class DiagramModule:
    """U_i sends diagram j to diagram actions[i - 1][j], or to ZERO; times d if that is j itself."""

    strands: int
    basis: Array  # rows of partners; the first `strands` points are the top
    actions: list[Array]

    @classmethod
    def build(cls, strands: int, representation: str, through: int | None) -> "DiagramModule":
        """`regular` has all the diagrams, `ideal` all but the identity, and `cell` half diagrams."""
        if through is None:
            basis = matching_table(2 * strands, 2 * strands)[: -1 if representation == "ideal" else None]
        else:
            basis = matching_table(strands + through, strands)
        # A diagram is known by which of its points open an arc. Wide ones need Python's integers.
        points = basis.shape[1]
        bits = np.array([1 << point for point in range(points)], np.int64 if points < 63 else object)
        codes = np.zeros(len(basis), bits.dtype)
        for point in range(points):
            codes[basis[:, point] > point] += bits[point]
        order = np.argsort(codes)
        ascending, actions = codes[order], []
        for i in range(1, strands):
            low, high = np.minimum(basis[:, i - 1], basis[:, i]), np.maximum(basis[:, i - 1], basis[:, i])
            images = (codes | bits[i - 1] | bits[low]) & ~(bits[i] | bits[high])
            action = order[np.searchsorted(ascending, images).clip(max=len(basis) - 1)]
            action[codes[action] != images] = ZERO
            actions.append(action)
        return cls(strands, basis, actions)

    def brackets(self) -> list[str]:
        points = self.basis.shape[1]
        characters = np.where(self.basis > np.arange(points), ord("("), ord(")")).astype(np.uint32)
        texts: list[str] = characters.view(f"U{points}").ravel().tolist()
        return texts

    def left_ideals(self) -> list[list[int]]:
        """The finest partition of all diagrams but the identity that the action keeps, largest first."""
        labels = np.arange(len(self.basis))
        moved = labels[self.basis[:, : self.strands].min(axis=1) < self.strands]
        while any((labels[action[moved]] != labels[moved]).any() for action in self.actions):
            for action in self.actions:
                labels[moved] = np.minimum(labels[moved], labels[action[moved]])
                np.minimum.at(labels, action[moved], labels[moved])
        ideals = [moved[labels[moved] == label].tolist() for label in np.unique(labels[moved])]
        return sorted(ideals, key=len, reverse=True)
