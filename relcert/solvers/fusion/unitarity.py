"""The norms of the vertices that make an exact solution unitary, with the square roots kept apart."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import isqrt

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import Key, plain
from relcert.algebra.matrices import Matrix
from relcert.algebra.numbers import ONE, ZERO, Listing, Numbers
from relcert.algebra.presentations import Json

from .gauge import Gauge, weights
from .recognition import approximate, is_positive, square_class, square_root
from .trees import Array, Trees


class FieldTooSmall(Exception):
    """The norms need the roots of unity of this order too."""

    def __init__(self, order: int) -> None:
        self.order = order


class SquareClasses:
    """Positive numbers, each as a square times some of a few radicands."""

    def __init__(self, numbers: Numbers) -> None:
        self.numbers = numbers
        self.radicands: list[int] = []
        self._reduced: list[tuple[int, int]] = []  # classes in echelon form, each with its radicands as bits

    def split(self, x: int) -> tuple[int, list[int]]:
        """The root of the square, and the positions of the radicands. The number may become a new one."""
        numbers = self.numbers
        left, bits = square_class(numbers.values[x]), 0
        for pivot, those in self._reduced:
            if left ^ pivot < left:
                left, bits = left ^ pivot, bits ^ those
        if left:
            self._reduced.append((left, bits | 1 << len(self.radicands)))
            bits = 1 << len(self.radicands)
            self.radicands.append(x)
        chosen = [k for k in range(len(self.radicands)) if bits >> k & 1]
        square = numbers.product([x, *(numbers.inverse(self.radicands[k]) for k in chosen)])
        return square if square == ONE else numbers.of(square_root(numbers.values[square])), chosen


def rescaled(trees: Trees, numbers: Numbers, entries: list[int], scales: list[int]) -> list[int]:
    """The symbols when each vertex is divided by its scale."""
    multiply, inverses = numbers.multiply, list(map(numbers.inverse, scales))
    return [
        multiply(x, multiply(multiply(scales[p], inverses[r]), multiply(scales[q], inverses[s])))
        for x, (p, q, r, s) in zip(entries, trees.corners.tolist(), strict=True)
    ]


class Symbols:
    """An exact solution: the numbers of F and then R, in order."""

    def __init__(self, trees: Trees, numbers: Numbers, entries: list[int]) -> None:
        self.trees, self.numbers, self.entries = trees, numbers, entries
        self.norms: list[int] | None = None
        self._block_of = [block for block in trees.blocks for _ in block]
        self._inverses: dict[Key, list[int]] = {}

    def twin(self, variable: int) -> int:
        """The opposite entry of the inverse matrix."""
        numbers = self.numbers
        block = self._block_of[variable]
        if len(block) == 1:
            return numbers.inverse(self.entries[variable])
        key, size = tuple(self.entries[x] for x in block), isqrt(len(block))
        if key not in self._inverses:
            inverse = Matrix.of(
                [[numbers.values[x] for x in key[i * size : (i + 1) * size]] for i in range(size)]
            ).inverse()
            self._inverses[key] = [numbers.of(inverse[j, i]) for i in range(size) for j in range(size)]
        return self._inverses[key][variable - block[0]]

    def twins(self) -> list[int]:
        if self.norms is None:
            return [self.twin(x) for x in range(self.trees.one)]
        return rescaled(self.trees, self.numbers, list(map(self.numbers.conjugate, self.entries)), self.norms)

    def to_json(self, dimensions: Sequence[Cyclotomic], twists: Sequence[Fraction]) -> Json:
        """The value of `f_symbols`."""
        listed, twins, split = Listing(self.numbers), self.twins(), self.trees.first_r
        value = {
            "solvable": True,
            "field": self.numbers.order,
            "F": listed(self.entries[:split]),
            "F_inverse": listed(twins[:split]),
            "dimensions": listed(map(self.numbers.of, dimensions)),
            "norms": self.norms and listed(self.norms),
            "braiding": None,
        }
        if self.trees.braided:
            r, inverse = listed(self.entries[split:]), listed(twins[split:])
            value["braiding"] = {"R": r, "R_inverse": inverse, "twists": list(map(plain, twists))}
        return {**value, "numbers": listed.to_json()}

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
        numbers, gauge, count = self.numbers, Gauge(self.trees), len(self.trees.triples)
        atoms: dict[int, int] = {}
        exponents, waiting = np.zeros((count, 2 * count), int), list(basis)
        free = np.flatnonzero(np.array(self.entries) != ZERO)
        while waiting or len(free := gauge.movable(free)):
            x = waiting.pop(0) if waiting else int(free[gauge.freedom(free).argmin()])
            ratio = numbers.multiply(self.twin(x), numbers.inverse(numbers.conjugate(self.entries[x])))
            if not is_positive(numbers.values[ratio]):
                return None
            missing = -weights(self.trees, exponents, x)
            missing[atoms.setdefault(ratio, len(atoms))] += ratio != ONE
            column = gauge.fix(x)
            degree = weights(self.trees, column, x)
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
        classes = SquareClasses(self.numbers)
        roots, parts = [ONE] * len(atoms), np.zeros((len(atoms), len(atoms)), int)
        for i in sorted(range(len(atoms)), key=lambda i: self.numbers.height(atoms[i])):
            roots[i], chosen = classes.split(atoms[i])
            parts[i, chosen] = 1
        halves, odd = np.divmod(exponents @ parts, 2)
        scales = self._monomials(roots + classes.radicands, np.hstack([exponents, halves]))
        self.entries = rescaled(self.trees, self.numbers, self.entries, scales)
        self._inverses.clear()
        return classes.radicands, odd

    def _is_unitary(self, norms: list[int]) -> bool:
        floating = cache(lambda x: approximate(self.numbers.values[x]))
        lengths = np.array([abs(floating(w)) ** 0.5 for w in norms])[self.trees.corners]
        values = np.array(list(map(floating, self.entries))) * (lengths ** [1, 1, -1, -1]).prod(axis=1)
        errors = []
        for size, blocks in groupby(sorted(self.trees.blocks, key=len), len):
            matrices = values[np.array(list(blocks))].reshape(-1, isqrt(size), isqrt(size))
            errors.append(matrices @ matrices.conj().transpose(0, 2, 1) - np.identity(matrices.shape[1]))
        return all(np.abs(error).max(initial=0) < 1e-6 for error in errors)
