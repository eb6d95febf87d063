"""Reading the arguments of a query, a tactic or a function, by position or by name."""

from collections.abc import Sequence
from typing import Any, TypeVar

from relcert.algebra.presentations import Presentation, Word

from . import values
from .diagnostics import choices
from .scope import Scope
from .tree import Node
from .words import read_word

Declared = TypeVar("Declared")


class Arguments:
    """Each reader takes the argument given by that name, or else the next one given without."""

    def __init__(self, call: Node, scope: Scope) -> None:
        self.call = call
        self.scope = scope
        self._positional = [child for child in call.children[1:] if child.kind != "keyword"]
        self._named: dict[str, Node] = {}
        self._asked: dict[str, None] = {}
        for child in call.children[1:]:
            if child.kind == "keyword" and self._named.setdefault(child.name, child) is not child:
                raise child.error(f"`{child.name}` is given twice")

    def has(self, key: str) -> bool:
        self._asked[key] = None
        return key in self._named or bool(self._positional)

    def node(self, key: str) -> Node:
        """The argument, unevaluated."""
        if not self.has(key):
            raise self.call.error(f"`{self.call.name}` needs its argument `{key}`")
        found: Node = self._named.pop(key).children[1] if key in self._named else self._positional.pop(0)
        return found

    def value(self, key: str) -> Any:
        return values.evaluate(self.node(key), self.scope)

    def integer(self, key: str, default: int | None = None, low: int = 0, high: int | None = None) -> int:
        if default is not None and not self.has(key):
            return default
        return values.integer(self.node(key), self.scope, low, high)

    def limits(self, *keys: str) -> dict[str, int]:
        """Those of some optional positive integers that are given."""
        return {key: self.integer(key, low=1, high=2**31 - 1) for key in keys if self.has(key)}

    def flag(self, key: str, default: bool) -> bool:
        return values.condition(self.node(key), self.scope) if self.has(key) else default

    def choice(self, key: str, allowed: Sequence[str], default: str | None = None) -> str:
        """One of some words, with or without quotes."""
        if default is not None and not self.has(key):
            return default
        node = self.node(key)
        chosen = node.text.strip('"')
        if chosen not in allowed:
            raise node.error(
                f"`{chosen}` is not a choice for `{key}`", choices(chosen, allowed, "expected one of")
            )
        return chosen

    def declared(self, key: str, *kinds: type[Declared]) -> Declared:
        return values.declared(self.node(key), self.scope, *kinds)

    def word(self, key: str, presentation: Presentation) -> Word:
        return read_word(self.node(key), self.scope, presentation)

    def members(self, key: str) -> list[tuple[Node, Scope]]:
        """The entries of a set or a list, unevaluated. A lone expression counts as a set of one."""
        node = self.node(key)
        return (
            list(values.members(node, self.scope)) if node.kind in ("set", "list") else [(node, self.scope)]
        )

    def words(self, key: str, presentation: Presentation) -> tuple[Word, ...]:
        return tuple(read_word(*member, presentation) for member in self.members(key))

    def finish(self) -> None:
        """Refuses whatever no reader took."""
        for key, node in self._named.items():
            hint = choices(key, self._asked, "it takes") or "it takes none"
            raise node.error(f"`{self.call.name}` has no argument `{key}`", hint)
        for node in self._positional:
            raise node.error(f"`{self.call.name}` is given too many arguments")
