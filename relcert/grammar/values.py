"""Evaluating expressions: integers, conditions, exact numbers, matrices, lists and declared things."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any, TypeVar

from relcert.algebra.presentations import Presentation

from . import limits
from .cycles import Permutation
from .functions import FUNCTIONS, class_in_words, kind_of
from .hints import undeclared_hint
from .loops import RANGES, Clause, check_empty_range, clauses_of, ends_of, variable_names
from .operations import compare, literal, operate
from .scope import Deferred, Scope, Template
from .tree import Node, as_product, called_name

Declared = TypeVar("Declared")

_CONSTANTS = {"true": True, "false": False, "infinite": "infinite"}


def evaluate(node: Node, scope: Scope) -> Any:
    if _is_product(node, scope):
        node = as_product(node)
    if node.kind not in _EVALUATORS:
        raise node.error(f"`{node.text}` does not belong here")
    return _EVALUATORS[node.kind](node, scope)


def _is_product(node: Node, scope: Scope) -> bool:
    """Whether what looks like a call, as `x (1 - y)` does, is a product."""
    called = called_name(node)
    if called is None or is_function(node.children[0] if node.kind == "power" else node, scope):
        return False
    return scope.find(called, node) is not None or called in scope.reading.constants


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


def integers(node: Node, scope: Scope, hint: str = "") -> list[int]:
    entries = evaluate(node, scope)
    if not isinstance(entries, list) or not all(type(entry) is int for entry in entries):
        raise node.error("expected a list of integers", hint)
    return entries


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
            yield from _instances(clauses[1:], scope.loop(dict(zip(names, chosen, strict=True))))


def choices_in(node: Node, scope: Scope) -> Any:
    """The values that a `for` variable takes."""
    if node.kind == "set" and any(part.kind in ("name", "index", "call") for part in node.walk()):
        return [Deferred(member, scope, position) for position, member in enumerate(node.children)]
    if node.kind in RANGES:
        low, high = (integer(end, scope) for end in ends_of(node))
        if low > high:
            check_empty_range(node, scope, low == high + 1)
        return range(low, min(high, low + limits.INSTANCES) + 1)[:: 1 if node.kind == "range" else -1]
    meaning = scope.find(full_name(node, scope), node) if node.kind in ("name", "index") else None
    if isinstance(meaning, Deferred) and meaning.node.kind in ("set", "name", "index"):
        return scope.reading.nested(node, lambda: choices_in(meaning.node, meaning.scope))
    members = evaluate(node, scope)
    if not isinstance(members, list):
        raise node.error(f"expected a range such as 0..3, a set or a list, found {kind_of(members)}")
    return members


def _named(node: Node, scope: Scope) -> Any:
    name = full_name(node, scope)
    if node.kind == "index" and _is_entry(node, name, scope):
        return _entry(node, scope)
    meaning = scope.find(name, node)
    if isinstance(meaning, Deferred):
        return meaning.read(node, None, evaluate)
    if isinstance(meaning, Template):
        raise node.error(f"`{name}` needs arguments", f"expected {name}({', '.join(meaning.parameters)})")
    if meaning is not None:
        return meaning
    for constants in (_CONSTANTS, scope.reading.constants):
        if name in constants:
            return constants[name]
    raise node.error(f"`{name}` is not declared", undeclared_hint(name, [*scope.visible()]))


def _is_entry(node: Node, name: str, scope: Scope) -> bool:
    """Whether `m[0]` is an entry of a list m, which is so unless a `let m[0]` is at least as far in."""
    (whole, _), (stem, _) = scope.resolve(name, node), scope.resolve(node.name, node)
    if stem is None or whole is None:
        return stem is not None
    meaning = stem.names[node.name]
    is_list = meaning.node.kind in ("list", "set") if isinstance(meaning, Deferred) else type(meaning) is list
    return is_list and stem is not whole and whole in stem.outward()


def _entry(node: Node, scope: Scope) -> Any:
    value = _named(Node("name", node.children[:1], node.span), scope)
    for index in node.children[1:]:
        position = integer(index, scope)
        if not isinstance(value, list) or not 0 <= position < len(value):
            raise index.error(f"`{node.name}` has no entry {position} here", "entries count from 0")
        value = value[position]
    return value


def _function(call: Node, scope: Scope) -> Any:
    meaning = scope.find(call.name, call)
    if meaning is not None:
        return meaning if isinstance(meaning, Template) else None
    return FUNCTIONS.get(call.name) or scope.reading.functions.get(call.name)


def is_function(call: Node, scope: Scope) -> bool:
    return _function(call, scope) is not None


def _call(node: Node, scope: Scope) -> Any:
    function = _function(node, scope)
    if function is None:
        known = [*scope.visible(), *FUNCTIONS, *scope.reading.functions]
        raise node.error(f"`{node.name}` is not declared", undeclared_hint(node.name, known))
    if node.name in scope.reading.functions and not isinstance(function, Template):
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
        _check_negation(parts[0], scope)
        value = operate("*", value, -1, node)
    for symbol, operand in zip(parts[1::2], parts[2::2], strict=True):
        if symbol.text in ("/", "//", "%"):
            check_divisor(node, symbol, operand, scope)
        value = operate(symbol.text, value, evaluate(operand, scope), symbol)
    return value


def _check_negation(term: Node, scope: Scope) -> None:
    """In Python and GAP the sign of `-j % n` belongs to j."""
    if term.kind == "term" and any(sign.text in ("//", "%") for sign in term.children[1::2]):
        first = term.children[0].text
        hint = f"write `-({term.text})` if that is meant, or else `(-{first}){term.text[len(first) :]}`"
        scope.warn(term, f"the minus sign applies to the whole of `{term.text}`", hint)


def check_divisor(term: Node, symbol: Node, divisor: Node, scope: Scope) -> None:
    """Factors side by side bind tighter than `/`, which not every reader of `1/2 x` expects."""
    text, left, sign = term.span.text, term.children[0], symbol.text
    before = text[max(term.span.start, symbol.span.start - 200) : symbol.span.start].strip()
    factors = divisor.children[1] if divisor.kind == "sum" else divisor
    if factors.kind == "product" or _is_product(factors, scope):
        cut = factors.children[0].span.end
        if factors.kind == "power":
            cut = factors.children[0].children[0].span.end
        first, rest = text[divisor.span.start : cut], text[cut : divisor.span.end].strip()
        tight, loose = f"{before}{sign}({first} {rest})", f"({before}{sign}{first}) {rest}"
        hint = f"write `{tight}` if that is meant, or else `{loose}`"
        scope.warn(symbol, f"this divides by the whole product `{first} {rest}`", hint)
    elif left.kind == "power" and re.fullmatch(
        r"-?1/[0-9]+", text[left.children[1].span.start : divisor.span.end]
    ):
        hint = f"write `({before})/{divisor.text}` if that is meant; a square root is sqrt(...)"
        scope.warn(symbol, "this divides the power, not its exponent", hint)


def _product(node: Node, scope: Scope) -> Any:
    value = evaluate(node.children[0], scope)
    for before, factor in zip(node.children, node.children[1:], strict=False):
        if before.kind == factor.kind and factor.kind in ("number", "list"):
            raise factor.error("a comma or an operator is missing before this")
        value = operate("*", value, evaluate(factor, scope), factor)
    return value


def _power(node: Node, scope: Scope) -> Any:
    return operate("^", evaluate(node.children[0], scope), integer(node.children[1], scope), node)


def _set(node: Node, scope: Scope) -> list[Any]:
    values = [evaluate(*member) for member in members(node, scope)]
    numbers = [value for value in values if type(value) is int]
    if len(set(numbers)) < len(numbers):
        hint = "if that is meant, write a list, in square brackets"
        scope.warn(node, "a member of this set is repeated, and counts each time", hint)
    return values


def _cycle(node: Node, scope: Scope) -> Permutation:
    with node.blamed():
        return Permutation.cycle([integer(point, scope, 1) for point in node.children])


def _presentation(node: Node, scope: Scope) -> Any:
    """The bracket form. Its own text is its name."""
    name = " ".join(" ".join(line.partition("#")[0] for line in node.text.splitlines()).split())
    return scope.reading.builders["presentation"](name, node, scope)


def build_let(name: str, node: Node, scope: Scope) -> Any:
    """An instance of `let f(x) = ...`. A presentation takes the name that the user knows it by."""
    value = evaluate(node.children[1], scope)
    return replace(value, name=name) if isinstance(value, Presentation) else value


def members(node: Node, scope: Scope) -> Iterator[tuple[Node, Scope]]:
    """The entries of a `list` or `set` node, each with the scope to read it in."""
    entries = [child for child in node.children if child is not None]
    loops = entries.pop() if entries and entries[-1].kind == "loops" else None
    for entry in entries:
        for sign in entry.children[len(entry.children) % 2 or 2 :: 2] if entry.kind == "sum" else ():
            if re.match(r" [-+]\S", sign.span.text[sign.span.start - 1 : sign.span.end + 1]):
                hint = "if there are two entries, put a comma between; otherwise put a space after the sign"
                scope.warn(sign, f"`{entry.text}` is one entry", hint)
    return ((entry, inner) for inner in instances(loops, scope) for entry in entries)


_EVALUATORS: dict[str, Callable[[Node, Scope], Any]] = {
    "number": lambda node, scope: literal(node),
    "string": lambda node, scope: node.text[1:-1],
    "name": _named,
    "index": _named,
    "call": _call,
    "parentheses": lambda node, scope: evaluate(node.children[0], scope),
    "list": lambda node, scope: [evaluate(*member) for member in members(node, scope)],
    "set": _set,
    "cycle": _cycle,
    "presentation": _presentation,
    "sum": _chain,
    "term": _chain,
    "product": _product,
    "power": _power,
    "compare": lambda node, scope: compare([evaluate(part, scope) for part in node.children[::2]], node),
    "any": lambda node, scope: any(condition(child, scope) for child in node.children),
    "all": lambda node, scope: all(condition(child, scope) for child in node.children),
    "not": lambda node, scope: not condition(node.children[0], scope),
}
