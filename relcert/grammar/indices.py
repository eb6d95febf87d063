"""Reading indices and conditions whose variables are left open."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from relcert.algebra.conditions import Formula, Term, all_of, any_of, at_least_zero, negation
from relcert.algebra.families import Variable

from .scope import Scope
from .tree import Node
from .values import choices_in, clauses_of, evaluate

NOT_LINEAR = "a claim for all n needs indices and conditions that are linear in the variables"


@dataclass(frozen=True)
class Index:
    """A linear expression. Variables are numbered from 1, and 0 is the constant."""

    coefficients: Mapping[int, int]

    def __add__(self, other: Any) -> "Index":
        if not isinstance(other, Index | int):
            return NotImplemented
        mine, theirs = self.coefficients, _as_index(other).coefficients
        return Index({key: mine.get(key, 0) + theirs.get(key, 0) for key in {*mine, *theirs}})

    def __mul__(self, other: Any) -> "Index":
        if not isinstance(other, int):
            return NotImplemented
        return Index({key: coefficient * other for key, coefficient in self.coefficients.items()})

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Any) -> "Index":
        return self.__add__(other * -1)

    def __rsub__(self, other: Any) -> "Index":
        return (self * -1).__add__(other)

    def term(self, width: int) -> Term:
        return tuple(self.coefficients.get(key, 0) for key in range(1 + width))


def _as_index(value: Index | int) -> Index:
    return value if isinstance(value, Index) else Index({0: value})


def read_index(node: Node, scope: Scope) -> Index:
    value = evaluate(node, scope)
    if not isinstance(value, Index) and type(value) is not int:
        raise node.error("expected an integer or a variable", NOT_LINEAR)
    return _as_index(value)


def read_condition(node: Node, scope: Scope, width: int) -> Formula:
    parts = node.children
    if node.kind in ("all", "any", "parentheses"):
        return (any_of if node.kind == "any" else all_of)(
            read_condition(part, scope, width) for part in parts
        )
    if node.kind == "not":
        return negation(read_condition(parts[0], scope, width))
    if node.kind == "call" and node.name == "distinct":
        pairs = combinations([read_index(part, scope) for part in parts[1:]], 2)
        return all_of(_compared(left, "!=", right, width) for left, right in pairs)
    if node.kind != "compare":
        raise node.error("expected a comparison of indices", NOT_LINEAR)
    return all_of(
        any_of(
            all_of([*when_left, *when_right, _compared(left, sign.text, right, width)])
            for when_left, left in _branches(left_node, scope, width)
            for when_right, right in _branches(right_node, scope, width)
        )
        for left_node, sign, right_node in zip(parts[::2], parts[1::2], parts[2::2], strict=False)
    )


def _branches(node: Node, scope: Scope, width: int) -> list[tuple[list[Formula], Index]]:
    """The values that one side of a comparison takes, each with when it does."""
    if node.kind != "call" or node.name != "abs" or len(node.children) != 2:
        return [([], read_index(node, scope))]
    inner = read_index(node.children[1], scope)
    return [([at_least_zero(value.term(width))], value) for value in (inner, inner * -1)]


def _compared(left: Index, sign: str, right: Index, width: int) -> Formula:
    at_most, at_least = at_least_zero((right - left).term(width)), at_least_zero((left - right).term(width))
    equal = all_of([at_most, at_least])
    formulas = {
        "<=": at_most,
        ">=": at_least,
        "<": negation(at_least),
        ">": negation(at_most),
        "!=": negation(equal),
    }
    return formulas.get(sign, equal)


@dataclass(frozen=True)
class Binding:
    """The `for` and `where` clauses of a declaration, read with their variables left open."""

    scope: Scope
    width: int
    variables: tuple[Variable, ...]
    condition: Formula


def bindings(loops: Node | None, scope: Scope, parameters: Sequence[str], body: Node) -> Iterator[Binding]:
    """Variables that run over a set, or occur in an exponent of the body, take each value in turn."""
    exponents = [part.children[1] for part in body.walk() if part.kind == "power"]
    in_exponents = {part.name for exponent in exponents for part in exponent.walk() if part.kind == "name"}
    clauses = clauses_of(loops)
    listed = [
        (name.text, clause[1])
        for clause in clauses
        if isinstance(clause, tuple)
        for name in clause[0].children
    ]
    filters = [clause for clause in clauses if isinstance(clause, Node)]

    def bind(
        rest: list[tuple[str, Node]], scope: Scope, ranges: list[tuple[str, Index, Index]]
    ) -> Iterator[Binding]:
        width = len(parameters) + len(ranges)
        if not rest:
            variables = tuple(Variable(name, low.term(width), high.term(width)) for name, low, high in ranges)
            yield Binding(
                scope, width, variables, all_of(read_condition(node, scope, width) for node in filters)
            )
            return
        name, domain = rest[0]
        if domain.kind != "range" or name in in_exponents:
            values = choices_in(domain, scope)
            scope.reading.count_instances(100 * len(values), domain)
            for chosen in values:
                yield from bind(rest[1:], scope.child({name: chosen}), ranges)
            return
        low, high = (read_index(end, scope) for end in domain.children)
        shown = name
        while shown in parameters or any(shown == taken for taken, _, _ in ranges):
            shown += "'"
        yield from bind(rest[1:], scope.child({name: Index({width + 1: 1})}), [*ranges, (shown, low, high)])

    return bind(listed, scope, [])
