"""Evaluating expressions: integers, conditions, exact numbers, matrices, lists and declared things."""

import operator
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, TypeVar

from relcert.errors import InputError

from . import limits
from .diagnostics import did_you_mean
from .functions import FUNCTIONS, class_in_words, kind_of
from .operations import literal, operate
from .scope import Deferred, Scope, Template
from .tree import Node, as_product, called_name

Declared = TypeVar("Declared")

Clause = tuple[Node, Node] | Node

_CONSTANTS = {"true": True, "false": False, "infinite": "infinite"}
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "==": operator.eq,
    "!=": operator.ne,
}


def evaluate(node: Node, scope: Scope) -> Any:
    called = called_name(node)
    if called is not None and _function(called, scope) is None and _is_value(called, scope):
        node = as_product(node)
    if node.kind not in _EVALUATORS:
        raise node.error(f"`{node.text}` does not belong here")
    return _EVALUATORS[node.kind](node, scope)


def _is_value(name: str, scope: Scope) -> bool:
    return scope.find(name) is not None or name in scope.reading.vocabulary.constants


def integer(node: Node, scope: Scope, low: int | None = None, high: int | None = None) -> int:
    """An integer with low <= it <= high."""
    value = evaluate(node, scope)
    if type(value) is not int:
        raise node.error(f"expected an integer, found {kind_of(value)}")
    if low is not None and value < low:
        raise node.error(f"expected an integer of at least {low}, found {value}")
    if high is not None and value > high:
        raise node.error(f"{value} is above the limit of {high:,}")
    return value


def condition(node: Node, scope: Scope) -> bool:
    value = evaluate(node, scope)
    if not isinstance(value, bool):
        raise node.error(f"expected a condition, found {kind_of(value)}")
    return value


def declared(node: Node, scope: Scope, *kinds: type[Declared]) -> Declared:
    """Something of one of the given classes."""
    value = evaluate(node, scope)
    if not isinstance(value, kinds):
        wanted = " or ".join(map(class_in_words, kinds))
        raise node.error(f"`{node.text}` is {kind_of(value)}", f"expected {wanted}")
    return value


def full_name(node: Node, scope: Scope) -> str:
    """The name of a `name` or `index` node, with its indices evaluated: `X[0,2]`."""
    if node.kind != "index":
        return node.name
    return f"{node.name}[{','.join(str(integer(index, scope)) for index in node.children[1:])}]"


def clauses_of(loops: Node | None) -> list[Clause]:
    """Each `for` as its variables and their domain, and each `where` as its condition."""
    clauses: list[Clause] = []
    for clause in loops.children if loops else ():
        if clause.kind == "filter":
            clauses.append(clause.children[0])
        else:
            clauses += zip(clause.children[::2], clause.children[1::2], strict=True)
    if loops and len(clauses) > limits.NESTING:
        raise loops.error(f"this has more clauses than the limit of {limits.NESTING}")
    return clauses


def instances(loops: Node | None, scope: Scope) -> Iterator[Scope]:
    """A scope for each choice of the `for` variables that passes the `where` conditions."""
    return _instances(clauses_of(loops), scope)


def _instances(clauses: list[Clause], scope: Scope) -> Iterator[Scope]:
    if not clauses:
        yield scope
    elif isinstance(clauses[0], Node):
        if condition(clauses[0], scope):
            yield from _instances(clauses[1:], scope)
    else:
        variables, domain = clauses[0]
        names, choices = variable_names(variables), choices_in(domain, scope)
        scope.reading.count_instances(len(choices) ** min(len(names), 64), variables)
        for chosen in product(choices, repeat=len(names)):
            yield from _instances(clauses[1:], scope.child(dict(zip(names, chosen, strict=True))))


def variable_names(variables: Node) -> list[str]:
    names = [variable.text for variable in variables.children]
    if len(set(names)) != len(names):
        raise variables.error("a variable is listed twice")
    return names


def choices_in(node: Node, scope: Scope) -> Any:
    """The values that a `for` variable takes."""
    if node.kind == "set" and any(part.kind in ("name", "index", "call") for part in node.walk()):
        return [Deferred(member, scope, position) for position, member in enumerate(node.children)]
    if node.kind == "range":
        first, last = (integer(end, scope) for end in node.children)
        return range(first, min(last, first + limits.INSTANCES) + 1)
    meaning = scope.find(node.name) if node.kind == "name" else None
    if isinstance(meaning, Deferred) and meaning.node.kind == "set":
        return choices_in(meaning.node, meaning.scope)
    members = evaluate(node, scope)
    if not isinstance(members, list):
        raise node.error(f"expected a range such as 0..3, a set or a list, found {kind_of(members)}")
    return members


def _named(node: Node, scope: Scope) -> Any:
    name = full_name(node, scope)
    meaning = scope.find(name)
    if isinstance(meaning, Deferred):
        return meaning.read(node, None, evaluate)
    if isinstance(meaning, Template):
        raise node.error(f"`{name}` needs arguments", f"expected {name}({', '.join(meaning.parameters)})")
    if meaning is not None:
        return meaning
    for constants in (_CONSTANTS, scope.reading.vocabulary.constants):
        if name in constants:
            return constants[name]
    if node.kind == "index" and scope.find(node.name) is not None:
        return _entry(node, scope)
    hint = "the imaginary unit is zeta(4)" if name in ("i", "I") else did_you_mean(name, scope.visible())
    raise node.error(f"`{name}` is not declared", hint)


def _entry(node: Node, scope: Scope) -> Any:
    value = _named(Node("name", node.children[:1], node.span), scope)
    for index in node.children[1:]:
        position = integer(index, scope)
        if not isinstance(value, list) or not 0 <= position < len(value):
            raise index.error(f"`{node.name}` has no entry {position} here", "entries count from 0")
        value = value[position]
    return value


def _function(name: str, scope: Scope) -> Any:
    meaning = scope.find(name)
    if meaning is not None:
        return meaning if isinstance(meaning, Template) else None
    return FUNCTIONS.get(name) or scope.reading.vocabulary.functions.get(name)


def _call(node: Node, scope: Scope) -> Any:
    function = _function(node.name, scope)
    if function is None:
        known = [*scope.visible(), *FUNCTIONS, *scope.reading.vocabulary.functions]
        raise node.error(f"`{node.name}` is not declared", did_you_mean(node.name, known))
    if node.name in scope.reading.vocabulary.functions and not isinstance(function, Template):
        with node.blamed():
            return function(node, scope)
    arguments = [evaluate(argument, scope) for argument in node.children[1:]]
    if isinstance(function, Template):
        with node.blamed():
            return function.instantiate(arguments, node)
    try:
        with node.blamed():
            return function(*arguments)
    except (TypeError, ValueError):
        raise node.error(
            f"these arguments do not fit `{node.name}`", f"expected {function.__doc__}"
        ) from None


def _chain(node: Node, scope: Scope) -> Any:
    """A sum or a term: operands with signs between them, and perhaps one before."""
    parts = list(node.children)
    sign = parts.pop(0).text if len(parts) % 2 == 0 else "+"
    value = evaluate(parts[0], scope)
    if sign == "-":
        value = operate("*", value, -1, node)
    for symbol, operand in zip(parts[1::2], parts[2::2], strict=True):
        value = operate(symbol.text, value, evaluate(operand, scope), symbol)
    return value


def _product(node: Node, scope: Scope) -> Any:
    value = evaluate(node.children[0], scope)
    for before, factor in zip(node.children, node.children[1:], strict=False):
        if before.kind == factor.kind and factor.kind in ("number", "list"):
            raise factor.error("a comma or an operator is missing before this")
        value = operate("*", value, evaluate(factor, scope), factor)
    return value


def _power(node: Node, scope: Scope) -> Any:
    return operate("^", evaluate(node.children[0], scope), integer(node.children[1], scope), node)


def _compare(node: Node, scope: Scope) -> bool:
    operands = [evaluate(operand, scope) for operand in node.children[::2]]
    try:
        steps = zip(node.children[1::2], operands, operands[1:], strict=False)
        return all(_COMPARISONS[sign.text](left, right) for sign, left, right in steps)
    except InputError as error:
        raise node.error(error.message, error.hint) from None
    except TypeError:
        raise node.error("only rational numbers can be compared by size") from None


def members(node: Node, scope: Scope) -> Iterator[tuple[Node, Scope]]:
    """The entries of a `list` or `set` node, each with the scope to read it in."""
    entries = [child for child in node.children if child is not None]
    loops = entries.pop() if entries and entries[-1].kind == "loops" else None
    return ((entry, inner) for inner in instances(loops, scope) for entry in entries)


_EVALUATORS: dict[str, Callable[[Node, Scope], Any]] = {
    "number": lambda node, scope: literal(node),
    "string": lambda node, scope: node.text[1:-1],
    "name": _named,
    "index": _named,
    "call": _call,
    "parentheses": lambda node, scope: evaluate(node.children[0], scope),
    "list": lambda node, scope: [evaluate(*member) for member in members(node, scope)],
    "set": lambda node, scope: [evaluate(*member) for member in members(node, scope)],
    "sum": _chain,
    "term": _chain,
    "product": _product,
    "power": _power,
    "compare": _compare,
    "any": lambda node, scope: any(condition(child, scope) for child in node.children),
    "all": lambda node, scope: all(condition(child, scope) for child in node.children),
    "not": lambda node, scope: not condition(node.children[0], scope),
}
