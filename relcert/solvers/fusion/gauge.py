"""What freedom is left in rescaling the vertices, once some nonzero symbols are held fixed."""

from copy import copy

import numpy as np

from .system import Array, System


class Gauge:
    """Column j of `weights` is a one-parameter group of rescalings: t multiplies x by t^weights[x, j].

    The rows are the variables of F and R, and then the vertices themselves. Columns change only by
    unimodular operations, as on the way to a Smith form, and one is dropped for each symbol that is fixed.
    """

    def __init__(self, system: System) -> None:
        vertex, count = system.vertex, len(system.triples)
        weights = np.zeros((system.one + count, count), np.int32, order="F")
        a, b, c, d, e, f = system.sextuples.T
        moved = [
            (0, vertex[b, c, f], 1),
            (0, vertex[a, f, d], 1),
            (0, vertex[a, b, e], -1),
            (0, vertex[e, c, d], -1),
        ]
        a, b, c = system.triples.T
        if system.braided:
            moved += [(system.first_r, vertex[b, a, c], 1), (system.first_r, vertex[a, b, c], -1)]
        for first, vertices, sign in [*moved, (system.one, vertex[a, b, c], 1)]:
            weights[first + np.arange(len(vertices)), vertices] += sign
        self.weights = np.asfortranarray(weights[:, (a > 0) & (b > 0)])
        self.first_vertex = system.one

    def copy(self) -> "Gauge":
        other = copy(self)
        other.weights = self.weights.copy(order="F")
        return other

    def freedom(self, variables: Array | int) -> Array:
        """0 for a symbol that is invariant, 1 if any value is reached with no root taken, or else more."""
        return np.gcd.reduce(self.weights[variables], axis=-1)  # type: ignore[no-any-return]

    def fix(self, variable: int) -> Array:
        """Drops, and returns, a column such that the others leave the symbol alone."""
        weights = self.weights
        while len(columns := np.flatnonzero(weights[variable])) > 1:
            pivot = columns[np.abs(weights[variable, columns]).argmin()]
            for column in columns[columns != pivot]:
                weights[:, column] -= (
                    weights[variable, column] // weights[variable, pivot] * weights[:, pivot]
                )
        dropped: Array = weights[:, columns[0]] * np.sign(weights[variable, columns[0]])
        weights[:, columns[0]] = weights[:, -1]
        self.weights = weights[:, :-1]
        return dropped

    def fix_all(self, variables: Array) -> None:
        while len(variables := variables[self.weights[variables].any(axis=1)]):
            for variable in variables[:: 1 + len(variables) // 64]:
                if self.weights[variable].any():
                    self.fix(variable)
