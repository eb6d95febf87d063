"""Reading the labels of a fusion ring, where they are declared and where they are used."""

from collections.abc import Iterable, Iterator

from relcert.algebra.fusion_rings import LARGEST_RANK, FusionRing
from relcert.grammar.diagnostics import choices
from relcert.grammar.scope import Deferred, Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, full_name, members


def _flattened(listed: Iterable[tuple[Node, Scope]]) -> Iterator[tuple[Node, Scope]]:
    for node, scope in listed:
        yield from _flattened(members(node, scope)) if node.kind == "list" else [(node, scope)]


def new_labels(listed: list[tuple[Node, Scope]]) -> tuple[str, ...]:
    names: list[str] = []
    for node, scope in _flattened(listed):
        if node.kind not in ("name", "index", "number", "string"):
            hint = "labels are separated by commas" if node.kind == "product" else ""
            raise node.error("a label is a name or an integer", hint)
        name = full_name(node, scope) if node.kind == "index" else node.text.strip('"')
        if name in names or not name.isprintable():
            raise node.error(f"the label `{name}` is {'declared twice' if name in names else 'unprintable'}")
        names.append(name)
        if len(names) > LARGEST_RANK:
            raise node.error(f"there are more labels than the limit of {LARGEST_RANK}")
    return tuple(names)


def read_label(node: Node, scope: Scope, ring: FusionRing) -> int:
    """A label's position, from its name or its Dynkin labels. `1` is the unit, unless it names another."""
    meaning = scope.find(node.text, None if node.text in ring.labels else node)
    if isinstance(meaning, Deferred) and node.text not in ring.labels:
        found: int = scope.reading.nested(node, lambda: read_label(meaning.node, meaning.scope, ring))
        return found
    name = full_name(node, scope) if node.kind == "index" else node.text
    if name not in ring.labels and (node.kind not in ("name", "index") or meaning is not None):
        value = (
            None
            if node.kind in ("product", "term", "sum") and has_label(node, ring)
            else evaluate(node, scope)
        )
        if isinstance(value, list) and all(type(entry) is int for entry in value):
            if tuple(value) in ring.weights:
                return ring.weights.index(tuple(value))
            name = str(value).replace(" ", "")
        elif isinstance(value, int | str):
            name = str(value)
    if name in ring.labels:
        return ring.labels.index(name)
    if name == "1" and not ring.weights:
        return 0
    raise node.error(f"`{name}` is not a label of {ring.name}", choices(name, ring.labels, "its labels are"))


def has_label(node: Node, ring: FusionRing) -> bool:
    return any(part.kind == "name" and part.text in ring.labels for part in node.walk())
