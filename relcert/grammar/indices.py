"""Reading indices and conditions whose variables are left open."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any

from relcert.algebra.conditions import Formula, Term, all_of, any_of, at_least_zero, negation
from relcert.algebra.families import Variable
from relcert.errors import InputError

from .loops import RANGES, Clause, check_empty_range, clauses_of, ends_of, variable_names
from .scope import Scope
from .tree import Node
from .values import choices_in, evaluate

NOT_LINEAR = "a claim for all n needs indices and conditions that are linear in the variables"


@dataclass(frozen=True, eq=False)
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

    def __eq__(self, other: object) -> bool:
        raise InputError(
            "this depends on a variable that is left open", hint="put it in the claim's own `where`"
        )

    def __str__(self) -> str:
        raise InputError("a variable that is left open cannot be an argument here")

    def constant(self) -> int | None:
        """Its value, if it holds no variable."""
        return None if any(c for key, c in self.coefficients.items() if key) else self.coefficients.get(0, 0)

    def term(self, width: int) -> Term:
        return tuple(self.coefficients.get(key, 0) for key in range(1 + width))


def _as_index(value: Index | int) -> Index:
    return value if isinstance(value, Index) else Index({0: value})


def read_index(node: Node, scope: Scope) -> Index:
    value = evaluate(node, scope)
    if not isinstance(value, Index) and type(value) is not int:
        raise node.error("expected an integer or a variable", NOT_LINEAR)
    return _as_index(value)


def _is_built_in(node: Node, name: str, scope: Scope) -> bool:
    return node.kind == "call" and node.name == name and scope.find(name, node) is None


def read_condition(node: Node, scope: Scope, width: int) -> Formula:
    parts = node.children
    if node.kind in ("all", "any", "parentheses"):
        return (any_of if node.kind == "any" else all_of)(
            read_condition(part, scope, width) for part in parts
        )
    if node.kind == "not":
        return negation(read_condition(parts[0], scope, width))
    if _is_built_in(node, "distinct", scope):
        pairs = combinations([read_index(part, scope) for part in parts[1:]], 2)
        return all_of(compared(left, "!=", right, width) for left, right in pairs)
    if node.kind != "compare":
        raise node.error("expected a comparison of indices", NOT_LINEAR)
    return all_of(
        any_of(
            all_of([*when_left, *when_right, compared(left, sign.text, right, width)])
            for when_left, left in _branches(left_node, scope, width)
            for when_right, right in _branches(right_node, scope, width)
        )
        for left_node, sign, right_node in zip(parts[::2], parts[1::2], parts[2::2], strict=False)
    )


def _branches(node: Node, scope: Scope, width: int) -> list[tuple[list[Formula], Index]]:
    """The values that one side of a comparison takes, each with when it does."""
    if not _is_built_in(node, "abs", scope) or len(node.children) != 2:
        return [([], read_index(node, scope))]
    inner = read_index(node.children[1], scope)
    return [([at_least_zero(value.term(width))], value) for value in (inner, inner * -1)]


def compared(left: Index, sign: str, right: Index, width: int) -> Formula:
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


_Range = tuple[str, Index, Index]


@dataclass(frozen=True)
class Binding:
    """The `for` and `where` clauses of a declaration, read with their variables left open."""

    scope: Scope
    width: int
    variables: tuple[Variable, ...]
    condition: Formula


def _numbers_in(exponent: Node, scope: Scope) -> Iterator[str]:
    """The names in an exponent, but for those that index a letter by which it conjugates."""
    if exponent.kind == "name":
        yield exponent.name
    elif exponent.kind != "index" or any(name.partition("[")[0] == exponent.name for name in scope.visible()):
        for part in filter(None, exponent.children):
            yield from _numbers_in(part, scope)


def bindings(loops: Node | None, scope: Scope, parameters: Sequence[str], body: Node) -> Iterator[Binding]:
    """Variables that run over a set, or occur in an exponent of the body, take each value in turn."""
    exponents = [part.children[1] for part in body.walk() if part.kind == "power"]
    in_exponents = {name for exponent in exponents for name in _numbers_in(exponent, scope)}

    def bind(
        clauses: list[Clause], scope: Scope, ranges: list[_Range], filters: list[tuple[Node, Scope]]
    ) -> Iterator[Binding]:
        width = len(parameters) + len(ranges)
        if not clauses:
            variables = tuple(Variable(name, low.term(width), high.term(width)) for name, low, high in ranges)
            yield Binding(
                scope, width, variables, all_of(read_condition(node, at, width) for node, at in filters)
            )
            return
        first, *rest = clauses
        if isinstance(first, Node):
            yield from bind(rest, scope, ranges, [*filters, (first, scope)])
            return
        names, domain = variable_names(first[0]), first[1]
        listed = [name for name in names if domain.kind not in RANGES or name in in_exponents]
        opened, more = {}, list(ranges)
        for name in (name for name in names if name not in listed):
            shown = name
            while shown in parameters or any(shown == taken for taken, _, _ in more):
                shown += "'"
            low, high = (read_index(end, scope) for end in ends_of(domain))
            gap = (high - low).constant()
            if (high.constant() is not None and low.constant() is None) if gap is None else gap < 0:
                check_empty_range(domain, scope, gap == -1)
            more.append((shown, low, high))
            opened[name] = Index({len(parameters) + len(more): 1})
        values = choices_in(domain, scope) if listed else []
        scope.reading.count_instances(100 * len(values) ** min(len(listed), 64), domain)
        for chosen in product(values, repeat=len(listed)):
            yield from bind(rest, scope.loop(opened | dict(zip(listed, chosen, strict=True))), more, filters)

    return bind(clauses_of(loops), scope, [], [])
