"""What freedom is left in rescaling the vertices, once some nonzero symbols are held fixed."""

from copy import copy

import numpy as np

from .trees import Array, Trees


def weights(trees: Trees, scales: Array, variables: Array | int | slice) -> Array:
    """The exponent that symbols are rescaled by, from those of the vertices."""
    p, q, r, s = trees.corners[variables].T
    return scales[p] + scales[q] - scales[r] - scales[s]


class Gauge:
    """Each column is a one-parameter group of rescalings: t multiplies vertex v by t^column[v].

    Columns change only by unimodular operations, as on the way to a Smith form, and one is dropped for each
    symbol that is fixed. Vertices that join the unit to a label are never rescaled.
    """

    def __init__(self, trees: Trees) -> None:
        self.trees = trees
        self.columns = np.identity(len(trees.triples), np.int32)[:, (trees.triples[:, :2] > 0).all(axis=1)]

    def copy(self) -> "Gauge":
        other = copy(self)
        other.columns = self.columns.copy()
        return other

    def freedom(self, variables: Array | int) -> Array:
        """0 for a symbol that is invariant, 1 if any value is reached with no root taken, or else more."""
        return np.gcd.reduce(weights(self.trees, self.columns, variables), axis=-1)

    def movable(self, variables: Array) -> Array:
        return variables[weights(self.trees, self.columns, variables).any(axis=1)]

    def fix(self, variable: int) -> Array:
        """Drops, and returns, a column such that the others leave the symbol alone."""
        columns = self.columns
        while len(moving := np.flatnonzero(row := weights(self.trees, columns, variable))) > 1:
            pivot = moving[np.abs(row[moving]).argmin()]
            others = moving[moving != pivot]
            columns[:, others] -= np.outer(columns[:, pivot], row[others] // row[pivot])
        dropped = columns[:, moving[0]] * np.sign(row[moving[0]])
        columns[:, moving[0]] = columns[:, -1]
        self.columns = columns[:, :-1]
        return dropped

    def fix_all(self, variables: Array) -> None:
        while len(variables := self.movable(variables)):
            for variable in variables[:: 1 + len(variables) // 256]:
                if self.freedom(variable):
                    self.fix(variable)
