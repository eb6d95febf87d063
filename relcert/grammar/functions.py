"""The functions that any expression may call. Each one's docstring is the usage shown after a wrong call."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

from relcert.errors import InputError

_KINDS = {
    "bool": "a condition",
    "int": "an integer",
    "Fraction": "a fraction",
    "str": "text",
    "FusionRing": "a fusion ring",
    "Index": "a variable that is left open",
    "Cyclotomic": "a number",
}


def kind_of(value: Any) -> str:
    """What a value is, for a message."""
    return class_in_words(type(value))


def class_in_words(kind: type) -> str:
    return _KINDS.get(kind.__name__, f"a {kind.__name__.lower()}")


def as_matrix(value: Any) -> Any:
    from relcert.algebra.matrices import Matrix

    if isinstance(value, Matrix):
        return value
    if not isinstance(value, list):
        raise InputError(f"expected a matrix, found {kind_of(value)}")
    return Matrix.of(value)


def _integers(*values: Any) -> tuple[int, ...]:
    if not all(type(value) is int for value in values):
        raise TypeError
    return values


def _zeta(order: Any) -> Any:
    """zeta(n), for a positive integer n"""
    from relcert.algebra.cyclotomic import zeta

    if _integers(order)[0] < 1:
        raise ValueError
    return zeta(order)


def _sqrt(value: Any) -> Any:
    """sqrt(q), for a rational number q"""
    from relcert.algebra.cyclotomic import sqrt

    if not isinstance(value, int | Fraction):
        raise TypeError
    return sqrt(value)


def _identity(dimension: Any) -> Any:
    """identity(n)"""
    from relcert.algebra.matrices import Matrix

    return Matrix.identity(*_integers(dimension))


def _diag(*entries: Any) -> Any:
    """diag(number, ...)"""
    from relcert.algebra.cyclotomic import SCALARS
    from relcert.algebra.matrices import Matrix

    listed = entries[0] if len(entries) == 1 and isinstance(entries[0], list) else entries
    if not all(isinstance(entry, SCALARS) for entry in listed):
        raise TypeError
    return Matrix.diagonal(listed)


def _kron(*factors: Any) -> Any:
    """kron(matrix, ...)"""
    return reduce(lambda left, right: left.kron(right), map(as_matrix, factors))


def _level(matrix: Any, dimension: Any, *levels: Any) -> Any:
    """level(matrix, dimension, index, ...)"""
    return as_matrix(matrix).at_levels(_integers(dimension)[0], _integers(*levels))


def _adjoint(matrix: Any) -> Any:
    """adjoint(matrix)"""
    return as_matrix(matrix).adjoint()


def _distinct(*values: Any) -> bool:
    """distinct(integer, ...)"""
    return len(set(_integers(*values))) == len(values)


def _abs(value: Any) -> int:
    """abs(integer)"""
    return abs(*_integers(value))


def _min(*values: Any) -> int:
    """min(integer, ...)"""
    return min(_integers(*values))


def _max(*values: Any) -> int:
    """max(integer, ...)"""
    return max(_integers(*values))


def _len(entries: Any) -> int:
    """len(list)"""
    return len(entries)


def _factorial(value: Any) -> int:
    """factorial(n), for n from 0 to 1000"""
    if _integers(value)[0] > 1000:
        raise ValueError
    return math.factorial(value)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "zeta": _zeta,
    "sqrt": _sqrt,
    "identity": _identity,
    "diag": _diag,
    "kron": _kron,
    "level": _level,
    "adjoint": _adjoint,
    "distinct": _distinct,
    "abs": _abs,
    "min": _min,
    "max": _max,
    "len": _len,
    "factorial": _factorial,
}
