"""Evaluating the expressions of OpenQASM exactly.

A value is a polynomial in pi and the symbols. Any other number, such as sqrt(2), is simplified by SymPy, and
what remains of it becomes a named constant.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from relcert.algebra.circuits.angles import ONE, PI, Angle
from relcert.errors import InputError

from .syntax import Expression

Monomial = tuple[tuple[str, int], ...]  # pi, symbols and named constants, sorted, with their powers
Value = dict[Monomial, Fraction]  # no coefficient is 0

LARGEST_BITS = 4_000
LARGEST_POWER = 1_024
LARGEST_TERMS = 1_000
LARGEST_CONSTANT = 10**15
PLACES = 45  # of a named constant. The checker allows it an error in the 40th.

FUNCTIONS = {
    **{name: name for name in ("sin", "cos", "tan", "exp", "sqrt", "log", "floor", "ceiling")},
    **{"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan"},
    **{name: name for name in ("asin", "acos", "atan")},  # Qiskit's names in version 2
}


def number(value: Fraction | int) -> Value:
    return {(): Fraction(value)} if value else {}


def symbol(name: str) -> Value:
    return {((name, 1),): Fraction(1)}


def rational(value: Value) -> Fraction | None:
    return value.get((), Fraction(0)) if value.keys() <= {()} else None


def _sum(*values: Value) -> Value:
    total: Value = {}
    for value in values:
        for monomial, coefficient in value.items():
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
    for monomial, coefficient in total.items():
        bits = max(coefficient.numerator.bit_length(), coefficient.denominator.bit_length())
        if bits > LARGEST_BITS or len(total) > LARGEST_TERMS or any(abs(n) > 64 for _, n in monomial):
            raise InputError("a number in this angle is too large")
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _joined(left: Monomial, right: Monomial) -> Monomial:
    powers = dict(left)
    for atom, power in right:
        powers[atom] = powers.get(atom, 0) + power
    return tuple(sorted((atom, power) for atom, power in powers.items() if power))


def product(left: Value, right: Value) -> Value:
    if len(left) * len(right) > 10 * LARGEST_TERMS:
        raise InputError("a number in this angle is too large")
    return _sum(*({_joined(m, n): x * y} for m, x in left.items() for n, y in right.items()))


def _literal(text: str) -> Value:
    if len(text) > 1_000 or len(text.lower().partition("e")[2].lstrip("+-0")) > 3:
        raise InputError("a number in this angle is too large")
    try:
        return number(int(text) if text.isdigit() else Fraction(text))
    except ValueError:
        raise InputError(f"`{text}` is not a number") from None


class Evaluator:
    def __init__(self) -> None:
        self.symbols: set[str] = set()
        self.formulas: dict[str, Any] = {}  # of the named constants, for SymPy
        self.constants: dict[str, Fraction] = {}  # their values

    def value(self, expression: Expression, names: Mapping[str, Any]) -> Value:
        kind, text, operands = expression
        if kind == "number":
            return _literal(text)
        if kind == "name":
            if text not in names and text == "euler":
                return self.function("exp", number(1))
            if not isinstance(found := names.get(text), dict):
                hint = f"a free symbol is declared in OpenQASM 3, by `input float {text};`"
                raise InputError(f"`{text}` is not a parameter here", hint=hint)
            return found
        values = [self.value(operand, names) for operand in operands]
        if kind == "call":
            return self.function(text, *values)
        if text in "+-":
            return _sum(*values[:-1], product(number(-1), values[-1]) if text == "-" else values[-1])
        left, right = values
        if text == "%":
            return self.remainder(left, right)
        if text == "^":
            return self.power(left, right)
        return product(left, self.reciprocal(right) if text == "/" else right)

    def integer(self, expression: Expression, names: Mapping[str, Any]) -> int:
        if expression.kind == "number" and expression.text.isdigit() and len(expression.text) < 20:
            return int(expression.text)
        found = rational(self.value(expression, names))
        if found is None or found.denominator != 1:
            raise InputError("expected an integer")
        return int(found)

    def remainder(self, left: Value, right: Value) -> Value:
        dividend, divisor = rational(left), rational(right)
        if dividend is None or divisor is None or dividend < 0 or divisor <= 0:
            raise InputError(
                "a remainder is taken of a rational number that is not negative, by a positive one"
            )
        return number(dividend % divisor)

    def reciprocal(self, value: Value) -> Value:
        if not value:
            raise InputError("this angle divides by zero")
        (monomial, coefficient), *others = value.items()
        if others or any(atom != PI for atom, _ in monomial):
            return self.from_formula(1 / self.formula(value))
        return {tuple((atom, -power) for atom, power in monomial): 1 / coefficient}

    def power(self, base: Value, exponent: Value) -> Value:
        count = rational(exponent)
        if abs(self.formula(exponent) if count is None else count) > LARGEST_POWER:
            raise InputError(f"an exponent must be from -{LARGEST_POWER} to {LARGEST_POWER}")
        if count is None or count.denominator != 1:
            return self.from_formula(self.formula(base) ** self.formula(exponent))
        result = number(1)
        for digit in f"{abs(int(count)):b}":
            result = product(product(result, result), base if digit == "1" else number(1))
        return self.reciprocal(result) if count < 0 else result

    def function(self, name: str, *values: Value) -> Value:
        if name in ("pow", "mod") and len(values) == 2:
            return (self.power if name == "pow" else self.remainder)(*values)
        if name not in FUNCTIONS or len(values) != 1:
            hint = f"the functions take one argument, and are {', '.join(FUNCTIONS)}"
            raise InputError(f"`{name}` cannot be evaluated", hint=hint)
        import sympy

        argument = self.formula(values[0])
        if abs(argument) > (100 if name == "exp" else LARGEST_CONSTANT):
            raise InputError("a number in this angle is too large")
        return self.from_formula(getattr(sympy, FUNCTIONS[name])(argument))

    def formula(self, value: Value) -> Any:
        import sympy

        atoms, total = {PI: sympy.pi, **self.formulas}, sympy.Integer(0)
        for monomial, coefficient in value.items():
            if any(atom in self.symbols for atom, _ in monomial):
                hint = "they may be added and multiplied, with rational numbers and pi"
                raise InputError("this angle is not a polynomial in the free symbols", hint=hint)
            total += sympy.Rational(coefficient) * sympy.prod(
                atoms[atom] ** power for atom, power in monomial
            )
        return total

    def from_formula(self, formula: Any) -> Value:
        import sympy

        value: Value = {}
        for term, coefficient in sympy.expand(formula).as_coefficients_dict().items():
            atom = "exp(1)" if term is sympy.E else str(term)
            if atom not in (ONE, PI):
                self.formulas[atom], self.constants[atom] = term, _decimal(term)
            value[() if atom == ONE else ((atom, 1),)] = Fraction(int(coefficient.p), int(coefficient.q))
        return _sum(value)

    def angle(self, value: Value) -> Angle:
        """A product with a symbol in it is a unit of its own: modulo 2 pi, these vary independently."""
        free = {m: c for m, c in value.items() if any(atom in self.symbols for atom, _ in m)}
        fixed = {m: c for m, c in value.items() if m not in free}
        if any(len(monomial) > 1 or monomial[0][1] != 1 for monomial in fixed if monomial):
            fixed = self.from_formula(self.formula(fixed))
        for monomial in free:
            if any(atom in self.formulas for atom, _ in monomial):
                self.formula(free)  # which refuses it
        return Angle.of({_unit(monomial): c for monomial, c in (free | fixed).items()})


def _unit(monomial: Monomial) -> str:
    return "*".join(atom if power == 1 else f"{atom}^{power}" for atom, power in monomial) or ONE


def _decimal(formula: Any) -> Fraction:
    try:
        approximation = formula.evalf(PLACES + 25, strict=True)
    except ArithmeticError:
        raise InputError(f"cannot tell whether {formula} is 0", hint="write it more simply") from None
    if not approximation.is_real:
        raise InputError("this angle is not a real number")
    if abs(approximation) > LARGEST_CONSTANT or len(str(formula)) > 1_000:
        raise InputError("a number in this angle is too large")
    return Fraction(int(approximation * 10**PLACES), 10**PLACES)
