"""Linear conditions on integers. A term (c, a1, a2, ...) is c + a1 x1 + a2 x2 + ..."""

from collections.abc import Callable, Sequence

from ..shapes import Json, integer, integers, require, sequence

Term = tuple[int, ...]
Formula = tuple[str, Json]  # (">=", term) says term >= 0; ("and", formulas) and ("or", formulas)


def read_term(data: Json, variables: int) -> Term:
    return tuple(integers(data, length=1 + variables))


def read_formula(data: Json, variables: int) -> Formula:
    kind, body = sequence(data, 2)
    require(kind in (">=", "and", "or"), "unknown kind of condition")
    if kind == ">=":
        return kind, read_term(body, variables)
    return kind, [read_formula(part, variables) for part in sequence(body)]


def unit(position: int, variables: int) -> Term:
    """The constant 1 at position 0; otherwise a variable."""
    return tuple(int(place == position) for place in range(1 + variables))


def combination(multipliers: Sequence[int], terms: Sequence[Term]) -> Term:
    scaled = [[m * entry for entry in term] for m, term in zip(multipliers, terms, strict=True)]
    return tuple(map(sum, zip(*scaled, strict=True)))


def at_most(small: Term, large: Term) -> Formula:
    return ">=", combination((1, -1), (large, small))


def opposite(term: Term) -> Term:
    """For integers, t >= 0 fails exactly when -t - 1 >= 0."""
    return (-term[0] - 1, *(-entry for entry in term[1:]))


def substituted(formula: Formula, values: Sequence[Term]) -> Formula:
    """`values` are terms for the constant 1 and for each variable."""
    kind, body = formula
    return kind, combination(body, values) if kind == ">=" else [substituted(part, values) for part in body]


def negated(formula: Formula) -> Formula:
    kind, body = formula
    if kind == ">=":
        return kind, opposite(body)
    return "or" if kind == "and" else "and", [negated(part) for part in body]


def follows(formula: Formula, known: Callable[[Term], bool]) -> bool:
    """Whether the formula is true, given that the `known` terms are at least 0. It has no negations."""
    kind, body = formula
    if kind == ">=":
        return (body[0] >= 0 and not any(body[1:])) or known(body)
    return (all if kind == "and" else any)(follows(part, known) for part in body)


def consequence(data: Json, premises: list[Term], variables: int) -> Term:
    """If s t exceeds a sum of non-negative terms by more than -s, the integer t is not negative."""
    stated, scale, multipliers = sequence(data, 3)
    term = read_term(stated, variables)
    weights = [integer(scale, 1), *(-m for m in integers(multipliers, 0, length=len(premises)))]
    constant, *rest = combination(weights, [term, *premises])
    require(constant > -scale and not any(rest), "an inequality does not follow from its premises")
    return term


def spell_term(term: Term, names: Sequence[str]) -> str:
    parts = [{1: "", -1: "-"}.get(a, f"{a}*") + name for a, name in zip(term[1:], names, strict=True) if a]
    return "+".join([*parts, *([str(term[0])] if term[0] or not parts else [])]).replace("+-", "-")


def spell_formula(formula: Formula, names: Sequence[str]) -> str:
    kind, body = formula
    if kind == ">=":
        strict = body[0] < 0
        moved = (body[0] + strict, *body[1:])
        small, large = (spell_term(tuple(max(sign * a, 0) for a in moved), names) for sign in (-1, 1))
        return f"{small} {'<' if strict else '<='} {large}"
    parts = [("{}" if part[0] == ">=" else "({})").format(spell_formula(part, names)) for part in body]
    return f" {kind} ".join(parts) or ("true" if kind == "and" else "false")
