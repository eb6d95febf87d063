"""Mathematics as a small tree, and as plain text. `typesetting` gives the same tree as LaTeX and MathML."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from relcert.certificates.checker.shapes import quoted


class Formula(NamedTuple):
    """By kind, the parts are:

    integer, name, text: the thing itself      root, cos, sin: a fraction of a turn
    sqrt, minus: one formula      quotient, power: two      sum, product: any number      matrix: rows of them
    row: formulas, and signs such as "=" between them      fence: an opening sign, a formula, a closing sign
    """

    kind: str
    parts: tuple[Any, ...]


def integer(n: int) -> Formula:
    return Formula("integer", (n,)) if n >= 0 else minus(integer(-n))


def name(text: str) -> Formula:
    return Formula("name", (text,))


def text(words: object) -> Formula:
    return Formula("text", (str(words),))


ZERO, ONE = integer(0), integer(1)


def minus(formula: Formula) -> Formula:
    return Formula("minus", (formula,))


def sqrt(formula: Formula) -> Formula:
    return Formula("sqrt", (formula,))


def product(factors: Iterable[Formula]) -> Formula:
    kept = tuple(factor for factor in factors if factor != ONE)
    return Formula("product", kept) if len(kept) > 1 else (*kept, ONE)[0]


def total(terms: Iterable[Formula]) -> Formula:
    kept = tuple(term for term in terms if term != ZERO)
    return Formula("sum", kept) if len(kept) > 1 else (*kept, ZERO)[0]


def times(scale: Fraction | int, *factors: Formula) -> Formula:
    """With the sign in front, and the denominator under it all."""
    whole = product([integer(abs(scale.numerator)), *factors]) if scale else ZERO
    if scale.denominator > 1:
        whole = Formula("quotient", (whole, integer(scale.denominator)))
    return minus(whole) if scale < 0 else whole


def power(base: Formula, exponent: Fraction | int) -> Formula:
    return ONE if exponent == 0 else base if exponent == 1 else Formula("power", (base, times(exponent)))


def matrix(rows: Iterable[Iterable[Formula | int]]) -> Formula:
    return Formula(
        "matrix", tuple(tuple(integer(x) if isinstance(x, int) else x for x in row) for row in rows)
    )


def row(*parts: Formula | str) -> Formula:
    return Formula("row", parts)


def joined(sign: str, formulas: Iterable[Formula]) -> Formula:
    return row(*[part for formula in formulas for part in (sign, formula)][1:])


def fence(opening: str, inner: Formula, closing: str) -> Formula:
    return Formula("fence", (opening, inner, closing))


def call(function: Formula, *arguments: Formula) -> Formula:
    return row(function, fence("(", joined(",", arguments), ")"))


def polynomial(terms: Iterable[tuple[Fraction | int, int]], variable: str = "t") -> Formula:
    """From exponents and coefficients."""
    return total(times(c, power(name(variable), exponent)) for exponent, c in terms)


def word(letters: Sequence[tuple[str, int]]) -> Formula:
    """From generators, each with the exponent 1 or -1. A word that repeats another is that power."""
    for period in range(2, len(letters) // 2 + 1):
        if (
            len(letters) % period == 0
            and letters[period:] == letters[:-period]
            and len(set(letters[:period])) > 1
        ):
            return power(word(letters[:period]), len(letters) // period)
    return product(power(name(letter), sign * len(list(run))) for (letter, sign), run in groupby(letters))


def grouped(formula: Formula, *loose: str) -> Formula:
    """In parentheses, if it is of one of these kinds."""
    return fence("(", formula, ")") if formula.kind in loose else formula


AS_FACTOR = ("sum", "minus", "quotient")
AS_BASE = (*AS_FACTOR, "product", "power")


def signed_terms(formula: Formula) -> Formula:
    """A sum as a row."""
    first, *rest = formula.parts
    terms = (("-", grouped(term.parts[0], "sum")) if term.kind == "minus" else ("+", term) for term in rest)
    return row(first, *(part for term in terms for part in term))


def plain(formula: Formula) -> str:
    """As a `.rel` file would have it, where one can."""
    match formula:
        case ("integer" | "text", (content,)):
            return str(content)
        case ("name", (content,)):
            return content if content[:1] == "@" and content[1:].isdecimal() else quoted(content)
        case ("root", (turn,)):
            return f"zeta({turn.denominator})" + (f"^{turn.numerator}" if turn.numerator > 1 else "")
        case ("cos" | "sin", (turn,)):
            return f"{formula.kind}({plain(times(2 * turn, text('pi')))})"
        case ("sqrt", (inner,)):
            return f"sqrt({plain(inner)})"
        case ("minus", (inner,)):
            return f"-{plain(grouped(inner, 'sum', 'minus'))}"
        case ("quotient", (above, below)):
            return f"{plain(grouped(above, 'sum'))}/{plain(grouped(below, *AS_BASE))}"
        case ("power", (base, exponent)):
            raised = plain(exponent)
            return f"{plain(grouped(base, *AS_BASE))}^{f'({raised})' if '/' in raised else raised}"
        case ("sum", _):
            return plain(signed_terms(formula))
        case ("product", factors):
            return " ".join(plain(grouped(factor, *AS_FACTOR)) for factor in factors)
        case ("matrix", rows):
            return "[" + ", ".join("[" + ", ".join(map(plain, entries)) + "]" for entries in rows) + "]"
        case ("fence", (opening, inner, closing)):
            return f"< {plain(inner)} >" if opening == "<" else f"{opening}{plain(inner)}{closing}"
    spaced = (plain(p) if isinstance(p, Formula) else ", " if p == "," else f" {p} " for p in formula.parts)
    return "".join(spaced)
