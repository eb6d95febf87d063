"""Rectangular matrices over Z and Z_d."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from relcert.errors import InputError

from .presentations import Json

MOST_ROWS = 20_000  # and as many columns


@dataclass(frozen=True)
class Matrix:
    name: str
    modulus: int  # 0 for the integers
    rows: tuple[tuple[int, ...], ...]  # entries lie in 0..modulus-1

    @classmethod
    def of(cls, name: str, rows: Any, modulus: int = 0) -> "Matrix":
        if type(modulus) is not int or modulus < 0 or modulus == 1:
            raise InputError(f"a modulus is an integer of at least 2, not {modulus}")
        if not isinstance(rows, list | tuple) or not rows:
            raise InputError("a matrix is a list of rows, such as [[1, 2], [3, 4]]")
        checked = [integer_row(row, f"row {number}") for number, row in enumerate(rows, 1)]
        for number, row in enumerate(checked, 1):
            if len(row) != len(checked[0]):
                raise InputError(
                    f"row {number} has length {len(row)}, but row 1 has length {len(checked[0])}"
                )
        if max(len(checked), len(checked[0])) > MOST_ROWS:
            raise InputError(f"this matrix has more rows or columns than the limit of {MOST_ROWS:,}")
        return cls(name, modulus, tuple(residues(row, modulus) for row in checked))

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def to_json(self) -> Json:
        return {"name": self.name, "modulus": self.modulus, "rows": list(map(list, self.rows))}


def integer_row(row: Any, what: str) -> Any:
    if not isinstance(row, list | tuple) or set(map(type, row)) != {int}:
        raise InputError(f"{what} is not a list of one or more integers")
    return row


def residues(row: Iterable[int], modulus: int) -> tuple[int, ...]:
    return tuple([entry % modulus for entry in row] if modulus else row)


def bezout(a: int, b: int) -> tuple[int, int, int]:
    """(g, s, t) with g = gcd(a, b) = s a + t b, for a, b >= 0."""
    s, t, next_s, next_t = 1, 0, 0, 1
    while b:
        quotient = a // b
        a, b = b, a - quotient * b
        s, t, next_s, next_t = next_s, next_t, s - quotient * next_s, t - quotient * next_t
    return a, s, t
