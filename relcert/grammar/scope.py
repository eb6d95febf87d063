"""What names mean at a point in a file."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from relcert.errors import InputWarning

from . import limits
from .tree import Node

if TYPE_CHECKING:
    from .vocabulary import Vocabulary


@dataclass
class Reading:
    """What one load shares: the vocabulary, and the totals that the limits bound."""

    vocabulary: "Vocabulary"
    instances: int = 0
    letters: int = 0
    depth: int = 0
    warnings: dict[Node, InputWarning] = field(default_factory=dict)

    def count_instances(self, count: int, node: Node) -> None:
        self.instances += count
        if self.instances > limits.INSTANCES:
            raise node.error(f"this file has more instances than the limit of {limits.INSTANCES:,}")

    def nested(self, node: Node, evaluate: Callable[[], Any]) -> Any:
        """Evaluates something that `node` refers to, refusing a definition that goes round in a circle."""
        if self.depth >= limits.NESTING:
            hint = f"definitions may be nested {limits.NESTING} deep"
            raise node.error(f"`{node.text}` is defined in terms of itself, or too indirectly", hint)
        self.depth += 1
        try:
            return evaluate()
        finally:
            self.depth -= 1


@dataclass
class Scope:
    reading: Reading
    names: dict[str, Any] = field(default_factory=dict)
    parent: "Scope | None" = None

    def find(self, name: str) -> Any:
        """The meaning of the name, or None."""
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                return scope.names[name]
            scope = scope.parent
        return None

    def warn(self, node: Node, message: str, hint: str = "") -> None:
        """Says that the node may not mean what its author thinks. A node is warned of once."""
        self.reading.warnings.setdefault(node, InputWarning(message, node.span, hint))

    def child(self, names: dict[str, Any]) -> "Scope":
        return Scope(self.reading, names, self)

    def visible(self) -> Iterator[str]:
        yield from self.names
        if self.parent is not None:
            yield from self.parent.visible()

    def declare(self, name: str, meaning: Any, node: Node) -> None:
        if name in self.names:
            raise node.error(f"`{name}` is already declared")
        self.names[name] = meaning


@dataclass
class Deferred:
    """An expression that is read where it is used: as a word of the presentation there, or as a value."""

    node: Node
    scope: Scope
    position: int | None = None  # in the set of a `for` clause; None for a `let`
    readings: dict[Any, Any] = field(default_factory=dict)

    def read(self, use: Node, context: Any, reader: Callable[[Node, Scope], Any]) -> Any:
        if context not in self.readings:
            self.readings[context] = self.scope.reading.nested(use, lambda: reader(self.node, self.scope))
        return self.readings[context]


@dataclass
class Template:
    """A declaration with parameters, such as `monoid U(n)`. Each instance is built once, on first use."""

    name: str
    parameters: tuple[str, ...]
    declaration: Node
    scope: Scope
    build: Callable[[str, Node, Scope], Any]
    instances: dict[str, Any] = field(default_factory=dict)
    arguments: dict[str, list[Any]] = field(default_factory=dict)  # of each instance

    def bound(self, arguments: list[Any], use: Node) -> Scope:
        """The scope in which the parameters have these values."""
        if len(arguments) != len(self.parameters):
            expected = f"{self.name}({', '.join(self.parameters)})"
            raise use.error(f"`{self.name}` is given {len(arguments)} argument(s)", f"expected {expected}")
        return self.scope.child(dict(zip(self.parameters, arguments, strict=True)))

    def instantiate(self, arguments: list[Any], use: Node) -> Any:
        inner = self.bound(arguments, use)
        shown = (str(getattr(argument, "name", argument)).replace(" ", "") for argument in arguments)
        name = f"{self.name}({','.join(shown)})"
        while self.arguments.get(name, arguments) != arguments:  # things from two files may share a name
            name += "'"
        if name not in self.instances:
            self.instances[name] = inner.reading.nested(
                use, lambda: self.build(name, self.declaration, inner)
            )
            self.arguments[name] = arguments
        return self.instances[name]
