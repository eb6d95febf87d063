"""Exact matrices for the generators U_i of the Temperley-Lieb algebra, and Kauffman's map from the braids."""

from relcert.errors import InputError

from .cyclotomic import Cyclotomic
from .diagram_modules import ZERO, DiagramModule
from .matrices import LARGEST_DIMENSION, ONE, Matrix, Row

Path = tuple[int, ...]


def diagram_matrices(module: DiagramModule, d: Cyclotomic) -> list[Matrix]:
    matrices = []
    for action in module.actions:
        rows: list[Row] = [{} for _ in action]
        for column, row in enumerate(action.tolist()):
            if row != ZERO:
                rows[row][column] = d if row == column else ONE
        matrices.append(Matrix(rows))
    return matrices


def quantum_integers(d: Cyclotomic, count: int) -> list[Cyclotomic]:
    """[1] = 1, [2] = d, [3] = d^2 - 1, ...: `count` of them, or all before the first that is zero."""
    numbers, following = [ONE], d
    while len(numbers) < count and following:
        following.require_modest()
        numbers.append(following)
        following = d * numbers[-1] - numbers[-2]
    return numbers


def is_cell_irreducible(strands: int, through: int, d: Cyclotomic) -> bool:
    """Reflecting `through` in the next zero quantum integer gives the cell module that maps into it."""
    period = len(quantum_integers(d, strands + 1)) + 1
    gap = -(through + 1) % period
    return gap == 0 or through + 2 * gap > strands or (through == 0 and not d)


def jones_matrices(strands: int, d: Cyclotomic, through: int | None) -> list[Matrix]:
    """Jones's representation, on paths from height 0 to `through` or anywhere, with no [height + 1] zero.

    For each `through` it is irreducible: the cell module, less its radical.
    """
    weights = quantum_integers(d, strands + 1)
    paths = _paths(strands, len(weights), through)
    position = {path: j for j, path in enumerate(paths)}
    inverses, matrices = [weight.inverse() for weight in weights], []
    for i in range(1, strands):
        rows: list[Row] = [{} for _ in paths]
        for row, path in zip(rows, paths, strict=True):
            for height in (path[i - 1] - 1, path[i - 1] + 1) if path[i - 1] == path[i + 1] else ():
                source = (*path[:i], height, *path[i + 1 :])
                if source in position:
                    row[position[source]] = weights[path[i]] * inverses[path[i - 1]]
        matrices.append(Matrix(rows))
    return matrices


def _paths(steps: int, heights: int, end: int | None) -> list[Path]:
    paths: list[Path] = [(0,)]
    for left in reversed(range(steps)):
        paths = [
            (*path, height)
            for path in paths
            for height in (path[-1] - 1, path[-1] + 1)
            if 0 <= height < heights and (end is None or abs(height - end) <= left)
        ]
        if len(paths) > LARGEST_DIMENSION:
            raise InputError(f"this representation has a dimension above the limit of {LARGEST_DIMENSION:,}")
    if not paths:
        raise InputError(
            f"this representation is zero: [{heights + 1}] = 0, so no path is higher than {heights - 1}"
        )
    return paths


def loop_value(a: Cyclotomic) -> Cyclotomic:
    return -(a**2) - a**-2


def kauffman(generators: list[Matrix], a: Cyclotomic) -> list[Matrix]:
    """sigma_i = A + A^-1 U_i, for generators whose d is loop_value(A)."""
    return [Matrix.identity(u.dimension) * a + u * a.inverse() for u in generators]
