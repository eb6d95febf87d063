"""Evaluating the angles of OpenQASM exactly."""

from collections.abc import Mapping
from fractions import Fraction
from math import pi
from typing import Any

from openqasm3 import ast

from relcert.errors import InputError

from .syntax import name_of

# A Laurent polynomial in pi: the coefficient of each power, none of them 0.
Angle = dict[int, Fraction]

CONSTANTS: dict[str, Angle] = {"pi": {1: Fraction(1)}, "π": {1: Fraction(1)}}
LARGEST_BITS = 4_000
LARGEST_POWER = 64
ALLOWED = "angles are multiples of pi/4, written with numbers, pi, + - * / and ^"


def evaluate(node: Any, parameters: Mapping[str, Angle]) -> Angle:
    if isinstance(node, ast.IntegerLiteral):
        return {0: Fraction(node.value)} if node.value else {}
    if isinstance(node, ast.Identifier):
        name = name_of(node)
        if name not in parameters and name not in CONSTANTS:
            raise InputError(f"`{name}` is not a parameter here", hint=ALLOWED)
        return parameters[name] if name in parameters else CONSTANTS[name]
    if isinstance(node, ast.UnaryExpression) and node.op.name == "-":
        return _negated(evaluate(node.expression, parameters))
    if isinstance(node, ast.BinaryExpression) and node.op.name in _OPERATIONS:
        return _OPERATIONS[node.op.name](evaluate(node.lhs, parameters), evaluate(node.rhs, parameters))
    raise InputError("this angle cannot be evaluated exactly", hint=ALLOWED)


def quarters(angle: Angle) -> int:
    """The angle in units of pi/4."""
    count = 4 * angle.get(1, Fraction(0))
    if set(angle) <= {1} and count.denominator == 1:
        return int(count)
    hint = "other angles are not supported"
    if set(angle) == {0} and abs(angle[0]) < 100:
        nearest = round(4 * angle[0] / pi)
        if nearest and abs(angle[0] - nearest * pi / 4) < 1e-3:
            hint = f"nothing is rounded; if {_spelled({1: Fraction(nearest, 4)})} is meant, write that"
    raise InputError(f"the angle {_spelled(angle)} is not a multiple of pi/4", hint=hint)


def _spelled(angle: Angle) -> str:
    terms = []
    for power, (numerator, denominator) in sorted((p, c.as_integer_ratio()) for p, c in angle.items()):
        if power == 0 and abs(numerator) < denominator << 64:
            terms.append(f"{numerator / denominator:.16g}")
            continue
        top = {1: "", -1: "-"}.get(numerator, f"{numerator}*") + ("pi" if power == 1 else f"pi^{power}")
        terms.append(top if denominator == 1 else f"{top}/{denominator}")
    return " + ".join(terms)


def _negated(angle: Angle) -> Angle:
    return {power: -coefficient for power, coefficient in angle.items()}


def _sum(*angles: Angle) -> Angle:
    total: Angle = {}
    for angle in angles:
        for power, coefficient in angle.items():
            total[power] = total.get(power, 0) + coefficient
    for power, coefficient in total.items():
        bits = max(coefficient.numerator.bit_length(), coefficient.denominator.bit_length())
        if bits > LARGEST_BITS or abs(power) > LARGEST_POWER:
            raise InputError("a number in this angle is too large")
    return {power: coefficient for power, coefficient in total.items() if coefficient}


def _product(left: Angle, right: Angle) -> Angle:
    return _sum(*({p + q: x * y} for p, x in left.items() for q, y in right.items()))


def _reciprocal(angle: Angle) -> Angle:
    if len(angle) != 1:
        raise InputError(
            "this angle divides by " + ("a sum with pi in it" if angle else "zero"), hint=ALLOWED
        )
    return {-power: 1 / coefficient for power, coefficient in angle.items()}


def _power(base: Angle, exponent: Angle) -> Angle:
    count = exponent.get(0, Fraction(0))
    if not set(exponent) <= {0} or count.denominator != 1 or abs(count) > LARGEST_POWER:
        raise InputError(f"an exponent must be an integer from -{LARGEST_POWER} to {LARGEST_POWER}")
    result = {0: Fraction(1)}
    for _ in range(abs(int(count))):
        result = _product(result, base)
    return _reciprocal(result) if count < 0 else result


_OPERATIONS = {
    "+": lambda left, right: _sum(left, right),
    "-": lambda left, right: _sum(left, _negated(right)),
    "*": _product,
    "/": lambda left, right: _product(left, _reciprocal(right)),
    "**": _power,
}
