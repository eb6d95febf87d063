"""Sparse square matrices over cyclotomic fields."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import lcm

from relcert.errors import InputError

from .cyclotomic import SCALARS, Cyclotomic, Scalar
from .presentations import Json

LARGEST_DIMENSION = 4096

Row = dict[int, Cyclotomic]
ONE = Cyclotomic.of(1)


def require_dimension(dimension: int) -> None:
    if not 1 <= dimension <= LARGEST_DIMENSION:
        raise InputError(f"a matrix has from 1 to {LARGEST_DIMENSION} rows, not {dimension}")


def add_multiple(total: Row, scale: Cyclotomic, row: Row) -> None:
    for column, entry in row.items():
        term = scale * entry
        total[column] = total[column] + term if column in total else term


class Matrix:
    __slots__ = ("rows",)

    def __init__(self, rows: Iterable[Row]) -> None:
        self.rows = [{column: entry for column, entry in row.items() if entry} for row in rows]

    @classmethod
    def of(cls, entries: Sequence[Sequence[Scalar]]) -> "Matrix":
        require_dimension(len(entries))
        for number, row in enumerate(entries, 1):
            if not isinstance(row, list | tuple) or not all(isinstance(entry, SCALARS) for entry in row):
                raise InputError(f"row {number} of this matrix is not a list of exact numbers")
            if len(row) != len(entries):
                raise InputError(
                    f"this matrix has {len(entries)} rows, but row {number} has length {len(row)}"
                )
        return cls(dict(enumerate(map(Cyclotomic.of, row))) for row in entries)

    @classmethod
    def diagonal(cls, entries: Sequence[Scalar]) -> "Matrix":
        require_dimension(len(entries))
        return cls({position: Cyclotomic.of(entry)} for position, entry in enumerate(entries))

    @classmethod
    def identity(cls, dimension: int) -> "Matrix":
        require_dimension(dimension)
        return cls({position: ONE} for position in range(dimension))

    @property
    def dimension(self) -> int:
        return len(self.rows)

    @property
    def field_order(self) -> int:
        return lcm(*(entry.order for row in self.rows for entry in row.values()))

    def __getitem__(self, place: tuple[int, int]) -> Cyclotomic:
        return self.rows[place[0]].get(place[1]) or Cyclotomic.of(0)

    def lifted(self, order: int) -> "Matrix":
        if all(entry.order == order for row in self.rows for entry in row.values()):
            return self
        return Matrix({column: entry.lifted(order) for column, entry in row.items()} for row in self.rows)

    def to_json(self, order: int) -> Json:
        return [
            [[column, row[column].lifted(order).to_json()] for column in sorted(row)] for row in self.rows
        ]

    def _require_same_size(self, other: "Matrix") -> None:
        if self.dimension != other.dimension:
            raise InputError(f"these matrices have different sizes, {self.dimension} and {other.dimension}")

    def __add__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return NotImplemented
        self._require_same_size(other)
        sums = [dict(row) for row in self.rows]
        for total, row in zip(sums, other.rows, strict=True):
            add_multiple(total, ONE, row)
        return Matrix(sums)

    def __neg__(self) -> "Matrix":
        return self * -1

    def __sub__(self, other: "Matrix") -> "Matrix":
        return self + -other

    def __mul__(self, other: "Matrix | Scalar") -> "Matrix":
        if isinstance(other, SCALARS):
            return Matrix({column: entry * other for column, entry in row.items()} for row in self.rows)
        if not isinstance(other, Matrix):
            return NotImplemented
        self._require_same_size(other)
        products: list[Row] = [{} for _ in self.rows]
        for total, row in zip(products, self.rows, strict=True):
            for middle, entry in row.items():
                add_multiple(total, entry, other.rows[middle])
        return Matrix(products)

    def __rmul__(self, other: Scalar) -> "Matrix":
        return self * other if isinstance(other, SCALARS) else NotImplemented

    def __truediv__(self, other: Scalar) -> "Matrix":
        return self * Cyclotomic.of(other).inverse() if isinstance(other, SCALARS) else NotImplemented

    def __pow__(self, exponent: int) -> "Matrix":
        base = self if exponent >= 0 else self.inverse()
        result = Matrix.identity(self.dimension)
        for bit in bin(abs(exponent))[2:]:
            result = result * result * base if bit == "1" else result * result
            for row in result.rows:
                for entry in row.values():
                    entry.require_modest()
        return result

    def __eq__(self, other: object) -> bool:
        return self.rows == other.rows if isinstance(other, Matrix) else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def inverse(self) -> "Matrix":
        """By Gauss-Jordan elimination on [self | 1]."""
        size = self.dimension
        rows = [{**row, size + position: ONE} for position, row in enumerate(self.rows)]
        holders: dict[int, set[int]] = defaultdict(set)  # by column, the rows that have had an entry there
        for position, row in enumerate(self.rows):
            for column in row:
                holders[column].add(position)
        unused, pivots = set(range(size)), []
        for column in range(size):
            holding = {position for position in holders[column] if rows[position].get(column)}
            if not holding & unused:
                raise InputError("this matrix has no inverse")
            source = min(holding & unused)
            unused.remove(source)
            scale = rows[source][column].inverse()
            pivot = rows[source] = {c: entry * scale for c, entry in rows[source].items() if entry}
            pivots.append(pivot)
            for position in holding - {source}:
                add_multiple(rows[position], -rows[position][column], pivot)
                for changed in pivot:
                    holders[changed].add(position)
        return Matrix({c - size: entry for c, entry in row.items() if c >= size} for row in pivots)

    def adjoint(self) -> "Matrix":
        columns: list[Row] = [{} for _ in self.rows]
        for position, row in enumerate(self.rows):
            for column, entry in row.items():
                columns[column][position] = entry.conjugate()
        return Matrix(columns)

    def kron(self, other: "Matrix") -> "Matrix":
        require_dimension(self.dimension * other.dimension)
        return Matrix(
            {j * other.dimension + k: x * y for j, x in outer.items() for k, y in inner.items()}
            for outer in self.rows
            for inner in other.rows
        )

    def at_levels(self, dimension: int, levels: Sequence[int]) -> "Matrix":
        """The identity of this dimension, with the matrix on the given rows and columns."""
        if len(levels) != self.dimension:
            raise InputError(f"a matrix of size {self.dimension} needs as many levels, not {len(levels)}")
        if len(set(levels)) != len(levels) or not all(0 <= level < dimension for level in levels):
            raise InputError(f"the levels {list(levels)} must be distinct and lie in 0..{dimension - 1}")
        rows = Matrix.identity(dimension).rows
        for level, row in zip(levels, self.rows, strict=True):
            rows[level] = {levels[column]: entry for column, entry in row.items()}
        return Matrix(rows)

    def __repr__(self) -> str:
        return repr(
            [[self[row, column] for column in range(self.dimension)] for row in range(self.dimension)]
        )
