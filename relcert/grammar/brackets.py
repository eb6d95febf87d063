"""The bracket form `<a, b | a^2, b^3 = 1>`, as the tree of the declaration that it is short for."""

from relcert.errors import Span

from .tree import Node


def spelled_out(node: Node) -> Node:
    """Alone it is a group with no name. After `group G =` or `monoid M =` it is that declaration's block."""
    if node.kind == "brackets":
        return Node("presentation", (_token("GROUP", "group"), None, _block(node)), node.span)
    if node.kind == "presentation" and node.children[2].kind == "presentation":
        return Node("presentation", (*node.children[:2], node.children[2].children[2]), node.span)
    return node


def _token(kind: str, text: str) -> Node:
    return Node(kind, (), Span("", text, 0, len(text)))


def _block(brackets: Node) -> Node:
    opening, generators, *relators, closing = brackets.children
    for sign, wanted in ((opening, "<"), (closing, ">")):
        if sign.text != wanted:
            raise sign.error(f"unexpected `{sign.text}`", "a presentation is written <a, b | a^2, b^3>")
    entries = [Node("generators", generators.children, generators.span), *map(_relation, relators)]
    return Node("block", tuple(Node("entry", (entry, None), entry.span) for entry in entries), brackets.span)


def _relation(equation: Node) -> Node:
    """A word alone is a relator: it equals 1."""
    if len(equation.children) == 1:
        sides = (*equation.children, _token("EQUALS", "="), _token("number", "1"))
        equation = Node("equation", sides, equation.span)
    return Node("relation", (None, equation), equation.span)
