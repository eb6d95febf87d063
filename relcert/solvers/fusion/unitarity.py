"""The norms of the vertices that make an exact solution unitary, with the square roots kept apart."""

from collections.abc import Sequence
from itertools import groupby
from math import isqrt

import numpy as np

from relcert.algebra.fusion_rings import Key
from relcert.algebra.matrices import Matrix

from .gauge import Gauge, weights
from .numbers import ONE, ZERO, Numbers
from .recognition import is_positive, square_class, square_root
from .system import Array, System


class FieldTooSmall(Exception):
    """The norms need the roots of unity of this order too."""

    def __init__(self, order: int) -> None:
        self.order = order


class Symbols:
    """An exact solution: the numbers of F and then R, in the order of the system's variables."""

    def __init__(self, system: System, numbers: Numbers, entries: list[int]) -> None:
        self.system, self.numbers, self.entries = system, numbers, entries
        self.norms: list[int] | None = None
        self._block_of = [block for block in system.blocks for _ in block]
        self._inverses: dict[Key, list[int]] = {}

    def twin(self, variable: int) -> int:
        """The opposite entry of the inverse matrix."""
        numbers = self.numbers
        if variable >= self.system.first_r:
            return numbers.inverse(self.entries[variable])
        block = self._block_of[variable]
        key, size = tuple(self.entries[x] for x in block), isqrt(len(block))
        if key not in self._inverses:
            inverse = Matrix.of(
                [[numbers.values[x] for x in key[i * size : (i + 1) * size]] for i in range(size)]
            ).inverse()
            self._inverses[key] = [numbers.of(inverse[j, i]) for i in range(size) for j in range(size)]
        return self._inverses[key][variable - block[0]]

    def twins(self) -> list[int]:
        if self.norms is None:
            return [self.twin(x) for x in range(self.system.one)]
        return self._rescaled(list(map(self.numbers.conjugate, self.entries)), self.norms)

    def _rescaled(self, entries: list[int], scales: list[int]) -> list[int]:
        multiply, inverses = self.numbers.multiply, list(map(self.numbers.inverse, scales))
        return [
            multiply(x, multiply(multiply(scales[p], inverses[r]), multiply(scales[q], inverses[s])))
            for x, (p, q, r, s) in zip(entries, self.system.corners.tolist(), strict=True)
        ]

    def find_norms(self, basis: Sequence[int], may_rescale: bool) -> None:
        """twin(x) / conjugate(x) is a ratio of norms, so some symbols that span the gauge give them all."""
        if (found := self._norm_exponents(basis)) is None:
            return
        atoms, exponents = found
        if may_rescale:
            atoms, exponents = self._remove_squares(atoms, exponents)
        norms = self._monomials(atoms, exponents)
        if self._is_unitary(norms):
            self.norms = norms

    def _monomials(self, atoms: Sequence[int], exponents: Array) -> list[int]:
        return [self.numbers.product(map(self.numbers.power, atoms, row)) for row in exponents.tolist()]

    def _norm_exponents(self, basis: Sequence[int]) -> tuple[list[int], Array] | None:
        """Positive numbers, and for each vertex their exponents in its norm."""
        numbers, gauge, count = self.numbers, Gauge(self.system), len(self.system.triples)
        atoms: dict[int, int] = {}
        exponents, waiting = np.zeros((count, 2 * count), int), list(basis)
        free = np.flatnonzero(np.array(self.entries) != ZERO)
        while waiting or len(free := gauge.movable(free)):
            x = waiting.pop(0) if waiting else int(free[gauge.freedom(free).argmin()])
            ratio = numbers.multiply(self.twin(x), numbers.inverse(numbers.conjugate(self.entries[x])))
            if not is_positive(numbers.values[ratio]):
                return None
            missing = -weights(self.system, exponents, x)
            missing[atoms.setdefault(ratio, len(atoms))] += ratio != ONE
            column = gauge.fix(x)
            degree = weights(self.system, column, x)
            if (missing % degree).any():
                square = numbers.values[self._monomials(list(atoms), missing[None])[0]]
                if degree != 2:
                    return None
                if numbers.order % (root := square_root(square)).order:
                    raise FieldTooSmall(root.order)
                missing = 2 * (np.arange(2 * count) == atoms.setdefault(numbers.of(root), len(atoms)))
            used = np.flatnonzero(missing)
            exponents[:, used] += np.outer(column, missing[used] // degree)
        return list(atoms), exponents[:, : len(atoms)]

    def _remove_squares(self, atoms: list[int], exponents: Array) -> tuple[list[int], Array]:
        """Rescales so that norms are square-free in a few radicands, which leaves few and small numbers."""
        numbers = self.numbers
        radicands: list[int] = []
        reduced: list[tuple[int, int]] = []  # square classes in echelon form, each with its radicands as bits
        roots, parts = [ONE] * len(atoms), np.zeros((len(atoms), len(atoms)), int)
        for i in sorted(range(len(atoms)), key=lambda i: sum(map(abs, numbers.values[atoms[i]].to_json()))):
            left, bits = square_class(numbers.values[atoms[i]]), 0
            for pivot, those in reduced:
                if left ^ pivot < left:
                    left, bits = left ^ pivot, bits ^ those
            if left:
                reduced.append((left, bits | 1 << len(radicands)))
                bits = 1 << len(radicands)
                radicands.append(atoms[i])
            parts[i] = [bits >> k & 1 for k in range(len(atoms))]
            square = numbers.multiply(atoms[i], self._monomials(radicands, -parts[[i]])[0])
            roots[i] = square if square == ONE else numbers.of(square_root(numbers.values[square]))
        halves, odd = np.divmod(exponents @ parts, 2)
        self.entries = self._rescaled(
            self.entries, self._monomials(roots + radicands, np.hstack([exponents, halves]))
        )
        self._inverses.clear()
        return radicands, odd

    def _is_unitary(self, norms: list[int]) -> bool:
        approximate = self.numbers.approximate
        lengths = np.array([abs(approximate(w)) ** 0.5 for w in norms])[self.system.corners]
        values = np.array(list(map(approximate, self.entries))) * (lengths ** [1, 1, -1, -1]).prod(axis=1)
        errors = [np.abs(values[self.system.first_r :]) - 1]
        for size, blocks in groupby(sorted(self.system.blocks, key=len), len):
            matrices = values[np.array(list(blocks))].reshape(-1, isqrt(size), isqrt(size))
            errors.append(matrices @ matrices.conj().transpose(0, 2, 1) - np.identity(matrices.shape[1]))
        return all(np.abs(error).max(initial=0) < 1e-6 for error in errors)
