"""Linear conditions on integer variables. A term (c, a1, a2, ...) is c + a1 x1 + a2 x2 + ..."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

Term = tuple[int, ...]
Point = Sequence[int]
Formula = tuple[str, Any]  # (">=", term) says term >= 0; ("and", formulas); ("or", formulas)


def unit(position: int, width: int) -> Term:
    """The constant 1 at position 0; otherwise a variable."""
    return (0,) * position + (1,) + (0,) * (width - position)


def difference(first: Term, second: Term) -> Term:
    return tuple(a - b for a, b in zip(first, second, strict=True))


def shifted(term: Term, offset: int) -> Term:
    return (term[0] + offset, *term[1:])


def complement(term: Term) -> Term:
    """The term that is at least 0 exactly when this one is not."""
    return shifted(tuple(-entry for entry in term), -1)


def value(term: Term, point: Point) -> int:
    return term[0] + sum(a * x for a, x in zip(term[1:], point, strict=False))


def composed(term: Term, values: Sequence[Term]) -> Term:
    """The term with `values` put for the constant 1 and for each variable."""
    return tuple(
        sum(a * entry for a, entry in zip(term, column, strict=True)) for column in zip(*values, strict=True)
    )


def at_least_zero(term: Term) -> Formula:
    return ">=", term


def _joined(kind: str, parts: Iterable[Formula]) -> Formula:
    flat = tuple(inner for part in parts for inner in (part[1] if part[0] == kind else [part]))
    return flat[0] if len(flat) == 1 else (kind, flat)


def all_of(parts: Iterable[Formula]) -> Formula:
    return _joined("and", parts)


def any_of(parts: Iterable[Formula]) -> Formula:
    return _joined("or", parts)


def negation(formula: Formula) -> Formula:
    kind, body = formula
    if kind == ">=":
        return at_least_zero(complement(body))
    return (any_of if kind == "and" else all_of)(map(negation, body))


def substitution(formula: Formula, values: Sequence[Term]) -> Formula:
    kind, body = formula
    return (
        kind,
        composed(body, values) if kind == ">=" else tuple(substitution(part, values) for part in body),
    )


def is_true(formula: Formula, point: Point) -> bool:
    kind, body = formula
    if kind == ">=":
        return value(body, point) >= 0
    return (all if kind == "and" else any)(is_true(part, point) for part in body)


def support(formula: Formula, point: Point) -> Iterator[Term]:
    """Terms, at least 0 at the point, that make a formula true wherever they are. It must be true there."""
    kind, body = formula
    if kind == ">=":
        yield from [body] if any(body[1:]) else []
        return
    for part in body if kind == "and" else [next(part for part in body if is_true(part, point))]:
        yield from support(part, point)
