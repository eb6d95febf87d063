"""Exact arithmetic in expressions, within the limit on a number's size."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from relcert.errors import InputError

from . import limits
from .functions import as_matrix, kind_of
from .tree import Node

_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda x, y: Fraction(x, y) if isinstance(x, int) and isinstance(y, int) else x / y,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": lambda x, n: (Fraction(x) if isinstance(x, int) else x) ** n,
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "==": operator.eq,
    "!=": operator.ne,
}


def literal(node: Node) -> int | Fraction:
    digits, _, exponent = node.text.lower().partition("e")
    if len(digits) > limits.INTEGER_BITS * 0.3 or len(exponent) > 4:
        raise node.error(f"this number is larger than the limit of {limits.INTEGER_BITS:,} bits")
    return int(digits) if node.text.isdecimal() else _simplest(Fraction(node.text))


def _simplest(value: Any) -> Any:
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def operate(symbol: str, left: Any, right: Any, node: Node) -> Any:
    try:
        left, right = (as_matrix(side) if isinstance(side, list) else side for side in (left, right))
        if isinstance(left, str | bool) or isinstance(right, str | bool):
            raise TypeError
        if symbol == "^" and isinstance(left, int | Fraction):
            _require_modest((_bits(left) - 1) * abs(right), node)
        value = _simplest(_OPERATIONS[symbol](left, right))
    except InputError:
        with node.blamed():
            raise
    except ZeroDivisionError:
        raise node.error("division by zero") from None
    except TypeError:
        raise node.error(f"`{symbol}` does not apply to {kind_of(left)} and {kind_of(right)}") from None
    if isinstance(value, int | Fraction):
        _require_modest(_bits(value), node)
    return value


def compare(operands: list[Any], node: Node) -> bool:
    """A chain such as `j < k <= n`."""
    try:
        steps = zip(node.children[1::2], operands, operands[1:], strict=False)
        return all(COMPARISONS[sign.text](*_alike(left, right)) for sign, left, right in steps)
    except InputError as error:
        raise node.error(error.message, error.hint) from None
    except TypeError:
        raise node.error("only rational numbers can be compared by size") from None


def _alike(left: Any, right: Any) -> tuple[Any, Any]:
    """A list of rows is compared with a matrix as a matrix."""
    if list in (type(left), type(right)) and "a matrix" in (kind_of(left), kind_of(right)):
        return as_matrix(left), as_matrix(right)
    return left, right


def _bits(value: int | Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _require_modest(bits: int, node: Node) -> None:
    if bits > limits.INTEGER_BITS:
        raise node.error(f"this number is larger than the limit of {limits.INTEGER_BITS:,} bits")
