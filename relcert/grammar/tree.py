"""The syntax tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from relcert.errors import InputError, Span


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    """A rule of the grammar with its children, or a token. An absent optional child is None."""

    kind: str
    children: tuple[Any, ...]
    span: Span

    @property
    def text(self) -> str:
        return self.span.text[self.span.start : self.span.end]

    @property
    def name(self) -> str:
        """The identifier that a `name`, `index`, `call` or `keyword` starts with."""
        return str(self.children[0].text)

    def error(self, message: str, hint: str = "") -> InputError:
        return InputError(message, self.span, hint)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            if child is not None:
                yield from child.walk()

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Gives this place to errors raised without one, as the algebra's are."""
        try:
            yield
        except InputError as error:
            if error.span is None:
                raise self.error(error.message, error.hint) from None
            raise


def as_product(node: Node) -> Node:
    """Rereads the call `a (b)`, or its power `a (b)^n`, as the product that it also looks like."""
    call = node.children[0] if node.kind == "power" else node
    if len(call.children) != 2 or call.children[1].kind == "keyword":
        raise call.error(f"`{call.name}` is not a function")
    name, factor = call.children
    if node.kind == "power":
        factor = Node("power", (factor, node.children[1]), node.span)
    return Node("product", (Node("name", (name,), name.span), factor), node.span)


def called_name(node: Node) -> str | None:
    """The name before the parenthesis, if the node is a call or a power of one."""
    call = node.children[0] if node.kind == "power" else node
    return call.name if call.kind == "call" else None
