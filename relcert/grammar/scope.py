"""What names mean at a point in a file.

There is one rule: a name means its innermost declaration that comes before it in the text, or else, if none
does, the innermost that comes after.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import TracebackType
from typing import Any, Literal

from relcert.errors import InputError, InputWarning, Span

from . import limits
from .tree import Node

Builder = Callable[[str, Node, "Scope"], Any]  # from the declared name, its node and its parameters' scope


@dataclass
class Reading:
    """What one load shares: the built-in names, the warnings, and the totals that the limits bound."""

    functions: Mapping[str, Callable[[Node, "Scope"], Any]]
    constants: Mapping[str, Any]
    builders: Mapping[str, Builder]  # by the kind of declaration
    instances: int = 0
    letters: int = 0
    depth: int = 0
    is_done: bool = False  # what is built from then on, nobody has asked for
    warnings: dict[Span, InputWarning] = field(default_factory=dict)

    def count_instances(self, count: int, node: Node) -> None:
        self.instances += count
        if self.instances > limits.INSTANCES:
            raise node.error(f"this file has more instances than the limit of {limits.INSTANCES:,}")

    def count_letters(self, count: int, node: Node) -> None:
        self.letters += count
        if self.letters > limits.TOTAL_LETTERS:
            raise node.error(
                f"the words of this file are over the limit of {limits.TOTAL_LETTERS:,} letters in all"
            )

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
class Errors:
    """Each `with` block over this may fail, and reading goes on, so that all errors are reported at once."""

    reading: Reading
    found: list[InputError] = field(default_factory=list)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> bool:
        if not isinstance(error, InputError):
            return False
        self.found.append(error)
        is_spent = self.reading.instances > limits.INSTANCES or self.reading.letters > limits.TOTAL_LETTERS
        if is_spent or len(self.found) >= limits.ERRORS:
            self.raise_any()
        return True

    def raise_any(self) -> None:
        if self.found:
            raise InputError.of_all(self.found) from None


@dataclass(eq=False, slots=True)
class Scope:
    """The names of a used file, of a file, of a block or some parameters, or of a `for` clause."""

    reading: Reading
    names: dict[str, Any] = field(default_factory=dict)
    parent: "Scope | None" = None
    kind: Literal["use", "file", "block", "for"] = "block"
    places: dict[str, Span] = field(default_factory=dict)  # of declarations, some perhaps still to be read
    doubts: dict[str, tuple[str, str]] = field(default_factory=dict)  # a warning and hint for a name's uses

    def child(self, names: dict[str, Any]) -> "Scope":
        return Scope(self.reading, names, self)

    def loop(self, variables: dict[str, Any]) -> "Scope":
        return Scope(self.reading, variables, self, "for")

    def declare(self, name: str, meaning: Any, node: Node, whole: Node | None = None) -> None:
        """`whole` is the declaration, if `node` is only its head."""
        if name in self.names:
            raise node.error(f"`{name}` is already declared")
        self.names[name], self.places[name] = meaning, (whole or node).span

    def resolve(self, name: str, use: Node | None) -> tuple["Scope | None", "Scope | None"]:
        """The scope that gives the name its meaning; and the innermost that declares it only after its use.

        A name is declared from the end of its declaration, so `let n = n + 1` speaks of an outer n. An
        indexed one is from the start, since each instance may use those before.
        """
        scope: Scope | None = self
        later = None
        while scope is not None:
            place = scope.places.get(name)
            if place and use and use.span.start < (place.start if name[-1] == "]" else place.end):
                later = later or scope
            elif name in scope.names:
                return scope, later
            scope = scope.parent
        return (later if later and name in later.names else None), later

    def find(self, name: str, use: Node | None = None) -> Any:
        """The meaning of the name where it is used, or None. It warns if the author may expect another."""
        owner, later = self.resolve(name, use)
        if owner is None:
            return None
        if use and later and later is not owner and later.kind != "use":
            if use.span.start < (place := later.places[name]).start:
                message = f"this is the outer `{name}`, not the one that line {place.line} declares"
                self.warn(use, message, "move that declaration above this use, or rename one of the two")
        elif use and name in owner.doubts:
            self.warn(use, *owner.doubts[name])
        return owner.names[name]

    def outward(self) -> Iterator["Scope"]:
        scope: Scope | None = self
        while scope is not None:
            yield scope
            scope = scope.parent

    def visible(self) -> Iterator[str]:
        return (name for scope in self.outward() for name in scope.names)

    def warn(self, node: Node, message: str, hint: str = "") -> None:
        """Says that the node may not mean what its author thinks. A place is warned of once."""
        self.reading.warnings.setdefault(node.span, InputWarning(message, node.span, hint))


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
    build: Builder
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
