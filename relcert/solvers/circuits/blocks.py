"""Undoing a compiler's resynthesis of one or two qubits.

The 15 Paulis of two qubits are the coordinate planes of R^6: SU(4) covers SO(6), a Pauli rotation turns one
plane, and a Clifford operator permutes the coordinates. Where a block of one circuit meets its inverse from
the other, the matrix in SO(6) falls apart into smaller ones, and Givens elimination writes those with few
rotations.
"""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations, islice, permutations
from typing import NamedTuple

from .forms import Form
from .paulis import Paulis, Span, ones

Matrix = list[list[float]]
Plane = tuple[int, int]
Group = frozenset[int]  # of axes, 0 among them

BRANCHES = 4  # the latest rotations that are tried for enlarging a group
LONGEST_BLOCK = 20_000


class Rewrite(NamedTuple):
    old: int  # a mask of rotations that can move to the back
    new: list[tuple[int, float]]  # axes and angles


class BlockFinder:
    """Looks at the back of a form as it stands. A matrix entry below `noise` is taken for zero."""

    def __init__(self, form: Form, values: Mapping[str, float], noise: float) -> None:
        self.form, self.values, self.noise = form, values, noise
        self.crossing = {0: 0}
        self.work = 0

    def anticommuting(self, axis: int) -> int:
        if axis not in self.crossing:
            self.crossing[axis] = self.form.anticommuting(axis)
        return self.crossing[axis]

    def enlarged(self, group: Group, number: int) -> Group | None:
        """With this rotation, and the later ones that it cannot pass; or None, if two qubits are too few."""
        waiting, seen = 1 << number, 0
        while waiting:
            number = (waiting & -waiting).bit_length() - 1
            axis = self.form.rotations[number].axis
            if axis not in group:
                if len(group) == 16:
                    return None
                crossing = self.anticommuting(axis)
                self.crossing |= {axis ^ other: crossing ^ self.crossing[other] for other in group}
                group |= {axis ^ other for other in group}
            seen |= 1 << number
            waiting = (waiting | self.crossing[axis] >> number << number) & ~seen
        return group

    def movable(self, group: Group) -> tuple[int, int]:
        """The group's rotations that can move to the back, and the others that anticommute with it."""
        form, chosen, crossing, candidates = self.form, 0, 0, 0
        for axis in group:
            crossing |= self.crossing[axis]
            for number in form.by_axis.get(axis, ())[-LONGEST_BLOCK:]:
                candidates |= 1 << number
        for number in ones(candidates & form.live):
            if not (self.crossing[form.rotations[number].axis] & ~chosen) >> number:
                chosen |= 1 << number
        self.work += 20 + candidates.bit_count()
        return chosen, crossing & ~chosen

    def groups(self, seed: int) -> Iterator[tuple[Group, int]]:
        self.anticommuting(seed)
        waiting = [frozenset((0, seed))]
        seen = set(waiting)
        for group in waiting:
            chosen, neighbours = self.movable(group)
            yield group, chosen
            for number in islice(ones(neighbours), BRANCHES if len(group) < 16 else 0):
                if (larger := self.enlarged(group, number)) and larger not in seen:
                    seen.add(larger)
                    waiting.append(larger)

    def rewrite(self, seed: int, fresh: int) -> Rewrite | None:
        """Fewer rotations for a block around the axis `seed` that holds one of those in `fresh`."""
        for group, chosen in self.groups(seed):
            if chosen & fresh and chosen.bit_count() > 2 and (planes := _planes(group, self.form)):
                self.work += 5 * chosen.bit_count()
                if found := self.shortened(planes, chosen, fresh):
                    return found
        return None

    def shortened(self, planes: dict[int, Plane], chosen: int, fresh: int) -> Rewrite | None:
        """The best of the block's last parts whose matrices fall apart further than their planes do."""
        matrix, pieces, taken = _identity(), [1 << a for a in range(6)], 0
        best: tuple[int, int, list[tuple[Plane, float]]] = (0, 0, [])
        for number in ones(chosen):
            axis, angle = self.form.rotations[number]
            if any(unit not in self.values and unit != "pi" for unit, _, _ in angle.terms):
                break
            a, b = planes[axis]
            _turn(matrix, a, b, -angle.radians(self.values))  # so the matrix is that of the inverse
            taken |= 1 << number
            if pieces[a] != pieces[b]:
                joined = pieces[a] | pieces[b]
                pieces = [joined if piece & joined else piece for piece in pieces]
            elif taken & fresh and len(parts := _parts(matrix, self.noise)) > len(set(pieces)):
                turns = _eliminated(matrix, parts, pieces, self.noise)
                gain = taken.bit_count() - sum(not _is_clifford(angle, self.noise) for _, angle in turns)
                best = max(best, (gain, taken, turns), key=lambda option: option[0])
        axes = {plane: axis for axis, plane in planes.items()}
        new = [(axes[a, b], angle) if (a, b) in axes else (axes[b, a], -angle) for (a, b), angle in best[2]]
        return Rewrite(best[1], new) if best[0] else None


def _planes(group: Group, paulis: Paulis) -> dict[int, Plane] | None:
    """The oriented plane of each axis; or None, if the group is not that of one or two qubits."""
    axes = sorted(group - {0})
    pair = next((pair for pair in combinations(axes, 2) if paulis.anticommute(*pair)), None)
    if pair is None:
        return None
    rest = [axis for axis in axes if not any(paulis.anticommute(axis, other) for other in pair)]
    if len(rest) > 1 and not paulis.anticommute(rest[0], rest[1]):
        return None
    span, planes = Span(), {}
    for axis in (*pair, *rest[:2]):
        span.coordinates(axis)
    for axis in axes:
        chosen = span.coordinates(axis)
        real, model = paulis.product(span.basis, chosen), _TWO.product(_MODEL_BASIS, chosen)
        a, b = _MODEL_PLANES[model[0]]
        agree = (real[1] - paulis.phased(axis)[1] - model[1] + _TWO.phased(model[0])[1]) % 4 == 0
        planes[axis] = (a, b) if agree else (b, a)
    return planes


def _model_planes() -> dict[int, Plane]:
    """Five Paulis g_a anticommute. The plane (a, 5) is g_a, and (a, b) is i g_b g_a."""
    five = [0b0001, 0b0101, 0b0110, 0b1110, 0b1100]  # X0, Y0, and Z0 times X1, Y1 and Z1
    planes = {pauli: (a, 5) for a, pauli in enumerate(five)}
    for a, b in combinations(range(5), 2):
        bits, power = _TWO.times(_TWO.phased(five[b]), _TWO.phased(five[a]))
        planes[bits] = (a, b) if _TWO.sign((bits, power + 1)) > 0 else (b, a)
    return planes


_TWO = Paulis(2)
_MODEL_BASIS = (0b0001, 0b0100, 0b0010, 0b1000)  # X0, Z0, X1, Z1
_MODEL_PLANES = _model_planes()


def _identity() -> Matrix:
    return [[float(row == column) for column in range(6)] for row in range(6)]


def _turn(matrix: Matrix, a: int, b: int, angle: float) -> None:
    """Multiplies on the left by the rotation that turns coordinate a towards b."""
    cos, sin, pairs = math.cos(angle), math.sin(angle), list(zip(matrix[a], matrix[b], strict=True))
    matrix[a], matrix[b] = [cos * x - sin * y for x, y in pairs], [sin * x + cos * y for x, y in pairs]


def _parts(matrix: Matrix, noise: float) -> list[tuple[int, int]]:
    """The masks of the rows and of the columns of its smallest blocks."""
    parts: list[tuple[int, int]] = []
    for place, row in enumerate(matrix):
        rows, columns = 1 << place, sum(1 << column for column, x in enumerate(row) if abs(x) > noise)
        for other in [other for other in parts if other[1] & columns]:
            parts.remove(other)
            rows, columns = rows | other[0], columns | other[1]
        parts.append((rows, columns))
    return parts


def _is_clifford(angle: float, noise: float) -> bool:
    return abs(math.remainder(angle, math.pi / 2)) <= noise


def _eliminated(
    matrix: Matrix, parts: list[tuple[int, int]], pieces: list[int], noise: float
) -> list[tuple[Plane, float]]:
    """Rotations whose product with the matrix is 1: few within each part, and then Clifford ones.

    As the matrix is that of the block's inverse, they stand for the block. All their planes lie within
    `pieces`.
    """
    turns: list[tuple[Plane, float]] = []
    for rows, columns in parts:
        orders = permutations(ones(columns)) if columns.bit_count() <= 3 else [tuple(ones(columns))]
        options = [_cleared(matrix, list(ones(rows)), order, noise) for order in orders]
        own, matrix = min(options, key=lambda option: len(option[0]))
        turns += own
    for a in range(6):
        b = max(range(a, 6), key=lambda row: abs(matrix[row][a]))
        if b == a and matrix[a][a] < 0:
            b = max(ones(pieces[a]))
        if b != a:
            turns.append(((a, b), -math.atan2(round(matrix[b][a]), round(matrix[a][a]))))
            _turn(matrix, a, b, turns[-1][1])
    return turns


def _cleared(
    matrix: Matrix, rows: list[int], columns: tuple[int, ...], noise: float
) -> tuple[list[tuple[Plane, float]], Matrix]:
    matrix, turns = matrix.copy(), []
    for column in columns[: len(rows) - 1]:
        pivot, *rows = sorted(rows, key=lambda row: -abs(matrix[row][column]))
        for row in rows:
            if abs(matrix[row][column]) > noise:
                turns.append(((pivot, row), -math.atan(matrix[row][column] / matrix[pivot][column])))
                _turn(matrix, pivot, row, turns[-1][1])
    return turns, matrix
