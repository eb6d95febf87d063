"""Where names are declared, from the syntax alone, so that it works in a file with errors too."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from relcert.errors import InputError, Span
from relcert.grammar.hints import LIBRARY
from relcert.grammar.parser import parse
from relcert.grammar.source import read_text
from relcert.grammar.tree import Node

_NAMED = ("name", "index", "call")
_WORD = re.compile(r"[^\W\d]\w*'*")


class Definition(NamedTuple):
    name: Node  # the token
    whole: Node  # the declaration, or the entry of a block

    def source(self) -> str:
        """With the comments just above it."""
        span = self.whole.span
        comments = re.search(r"(?m)(?:^ *#.*\n)* *\Z", span.text[max(0, span.start - 2000) : span.start])
        return (comments[0].strip(" ") if comments else "") + self.whole.text


def _token(node: Node) -> Node:
    token: Node = node.children[0]
    return token


def _own(statement: Node) -> Definition | None:
    node = statement.children[0] if statement.children else None
    if node is None or node.kind in ("use", "claim"):
        return None
    return Definition(_token(next(child for child in node.children if child and child.kind in _NAMED)), node)


def _inner(statement: Node) -> Iterator[Definition]:
    """Generators, labels and what `let` names in a block."""
    for node in statement.walk():
        if node.kind in ("generators", "letters", "fusion_labels", "qudits"):
            yield from (Definition(_token(child), node) for child in node.children if child.kind in _NAMED)
        elif node.kind == "let" and node is not statement.children[0]:
            yield Definition(_token(node.children[0]), node)


def _local(statement: Node, offset: int) -> Iterator[Definition]:
    """The variables of the `for` clauses around a place, innermost first; then the parameters."""
    around = [node for node in statement.walk() if node.span.start <= offset <= node.span.end]
    for loops in (
        child for node in around[::-1] for child in node.children if child and child.kind == "loops"
    ):
        lists = (part for part in loops.walk() if part.kind == "variables")
        yield from (Definition(variable, loops) for part in lists for variable in part.children)
    for head in statement.children[0].children[:2] if _own(statement) else ():
        if head and head.kind == "call":
            yield from (
                Definition(_token(child), head) for child in head.children[1:] if child.kind == "name"
            )


class Definitions:
    def __init__(self, text: str, path: Path) -> None:
        self.text, self.path = text, path
        self.statements = parse(text, str(path)).statements
        self.declared: dict[str, tuple[Definition, Node]] = {}  # with its statement
        self._collect(text, self.statements, path, {path})

    def _collect(self, text: str, statements: list[Node], path: Path, seen: set[Path]) -> None:
        for name in re.findall(r'(?m)(?:^|;) *use +"([^"\n]*)"', text):
            if (used := used_file(name, path)) and used not in seen:
                with suppress(InputError):
                    other = read_text(used)
                    self._collect(other, parse(other, str(used)).statements, used, seen | {used})
        for statement in statements:
            if own := _own(statement):
                self.declared[own.name.text] = own, statement

    def word_at(self, offset: int) -> Span | None:
        line = self.text.rfind("\n", 0, offset) + 1
        for word in _WORD.finditer(self.text, line):
            if word.end() >= offset:
                return Span(str(self.path), self.text, *word.span()) if word.start() <= offset else None
        return None

    def visible(self, offset: int) -> dict[str, Definition]:
        """A statement's own names, then those inside the things that it speaks of, then the file's."""
        here = next((s for s in self.statements if s.span.start <= offset <= s.span.end + 1), None)
        found = [*_local(here, offset), *_inner(here)] if here and here.children else []
        line = self.text[self.text.rfind("\n", 0, offset) + 1 :].partition("\n")[0]
        mentioned = list(dict.fromkeys(_WORD.findall(here.text if here else line)))
        inside: list[Definition] = []
        for name in mentioned:
            if name in self.declared:
                statement = self.declared[name][1]
                inside += _inner(statement)
                mentioned += [
                    word for word in dict.fromkeys(_WORD.findall(statement.text)) if word not in mentioned
                ]
        names: dict[str, Definition] = {}
        for definition in (*found, *inside, *(own for own, _ in self.declared.values())):
            names.setdefault(definition.name.text, definition)
        return names


def used_file(name: str, user: Path) -> Path | None:
    for path in (LIBRARY / f"{name}.rel", user.parent / name, user.parent / f"{name}.rel"):
        with suppress(OSError, ValueError):
            if path.is_file():
                return path
    return None
