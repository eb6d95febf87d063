"""What the builders of declarations share: going through a block, its `let`s, and the names of instances."""

from collections.abc import Iterator

from .scope import Deferred, Scope
from .tree import Node
from .values import full_name, instances


def expect_lets(block: Node, scope: Scope) -> None:
    """Notes where the block declares its names, so that an earlier use of an outer namesake is warned of."""
    for node, _ in (entry.children for entry in block.children):
        if node.kind == "let" and node.children[0].kind == "name":
            scope.places.setdefault(node.children[0].name, node.span)


def entries(block: Node, scope: Scope, *kinds: str) -> Iterator[tuple[Node, Scope]]:
    """Each instance of each entry of a block, in order; with `kinds`, only the entries of those kinds."""
    expect_lets(block, scope)
    for entry in block.children:
        node, loops = entry.children
        if not kinds or node.kind in kinds:
            for inner in instances(loops, scope):
                yield node, inner


def declare_let(entry: Node, inner: Scope, scope: Scope) -> str:
    """Declares an instance of a `let` in its block's scope, and gives its name."""
    target, body = entry.children
    if target.kind == "call":
        raise target.error(
            "only a `let` outside a block has parameters", f"write indices as {target.name}[...]"
        )
    name = full_name(target, inner)
    scope.declare(name, Deferred(body, inner), target, entry)
    return name


def instance_suffix(scope: Scope, outer: Scope) -> str:
    """The `for` variables bound between the two scopes, as in `[0,2]`; a set's members go by position."""
    indices: list[str] = []
    while scope is not outer and scope.parent is not None:
        values = (value.position if isinstance(value, Deferred) else value for value in scope.names.values())
        indices[:0] = [str(value) for value in values if type(value) is int]
        scope = scope.parent
    return f"[{','.join(indices)}]" if indices else ""
