"""The form of `for` and `where` clauses: their variables, and the ranges that are likely to be slips."""

from collections import Counter
from collections.abc import Iterator

from . import limits
from .scope import Deferred, Scope
from .tree import Node

Clause = tuple[Node, Node] | Node
RANGES = ("range", "descent")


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


def variable_names(variables: Node) -> list[str]:
    names = [variable.text for variable in variables.children]
    if len(set(names)) != len(names):
        raise variables.error("a variable is listed twice")
    return names


def variables_of(loops: Node | None) -> list[str]:
    bindings = (clause for clause in clauses_of(loops) if not isinstance(clause, Node))
    return [name for variables, _ in bindings for name in variable_names(variables)]


def free_names(node: Node, bound: frozenset[str] = frozenset()) -> Iterator[Node]:
    """The names, indexed names and calls in an expression that it does not itself declare."""
    parts = [child for child in node.children if child is not None]
    if node.kind in ("name", "index", "call") and node.name not in bound:
        yield node
    if node.kind == "presentation":
        lists = (part for part in node.walk() if part.kind == "generators")
        bound |= {generator.name for part in lists for generator in part.children}
    if parts and parts[-1].kind == "loops":
        for clause in clauses_of(parts.pop()):
            yield from free_names(clause if isinstance(clause, Node) else clause[1], bound)
            bound |= set(() if isinstance(clause, Node) else variable_names(clause[0]))
    for part in parts:
        yield from free_names(part, bound)


def ends_of(domain: Node) -> tuple[Node, Node]:
    """The least and the greatest member of a range, which may count down."""
    first, last = domain.children
    return (first, last) if domain.kind == "range" else (last, first)


def check_empty_range(domain: Node, scope: Scope, is_next_to_full: bool) -> None:
    """Warns of a range that is found empty, unless it is an edge case, as `1..n-1` is for n = 1."""
    low, high = ends_of(domain)
    if is_next_to_full and low.kind == "number" and high.kind != "number":
        return
    is_shifted = low.kind == "sum" and any(sign.text == "+" for sign in low.children[1::2])
    first, last = (end.text for end in domain.children)
    other = f"{first} downto {last}" if domain.kind == "range" else f"{first}..{last}"
    hint = f"to count {'down' if domain.kind == 'range' else 'up'}, write `{other}`"
    if not _varies(domain, scope) or _unknowns(low) == _unknowns(high):
        scope.warn(domain, f"the range `{domain.text}` is always empty", hint)
    elif high.text in ("0", "1") and not is_shifted:
        scope.warn(domain, f"the range `{domain.text}` is empty when {low.text} is above {high.text}", hint)


def _varies(node: Node, scope: Scope) -> bool:
    """Whether an expression depends on a `for` variable or a parameter."""
    for use in free_names(node):
        owner, _ = scope.resolve(use.name, use)
        meaning = owner and owner.names[use.name]
        if owner and (owner.kind == "for" or use.name not in owner.places):
            return True
        if isinstance(meaning, Deferred) and meaning.read(use, "varies", _varies):
            return True
    return False


def _unknowns(node: Node) -> Counter[str]:
    """The terms of a sum, but for the numerals, each with its sign."""
    parts = node.children if node.kind == "sum" else (node,)
    signs = ["+"] * (len(parts) % 2) + [part.text for part in parts[len(parts) % 2 :: 2]]
    terms = zip(signs, parts[1 - len(parts) % 2 :: 2], strict=True)
    return Counter(sign + "".join(term.text.split()) for sign, term in terms if term.kind != "number")
