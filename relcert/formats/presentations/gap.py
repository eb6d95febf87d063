"""Reading GAP's quotients of free groups and monoids, with their subgroups."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relcert.errors import InputError
from relcert.grammar.limits import GENERATORS
from relcert.grammar.parser import parse_foreign
from relcert.grammar.tree import Node

from .kbmag import read_record
from .text import ONE, Written, commutator, conjugate, identifiers, integer_of, power, presentation, product


@dataclass
class _Presented:
    kind: str
    generators: list[str]
    relations: list[list[Written]] | None = None  # None in a free group or monoid


@dataclass
class _Generated:
    parent: _Presented
    generators: list[Written]


def read_gap(text: str, file: str) -> str:
    script = _Script()
    for statement in parse_foreign(Path(__file__).with_suffix(".lark"), text, file).children:
        value = statement.children[1] if statement.kind == "assignment" else statement
        if value.kind == "call" and value.name == "rec":
            return read_record(value)
        script.run(statement)
    things = [
        (n, thing)
        for n, thing in script.results
        if isinstance(thing, _Generated) or thing.relations is not None
    ]
    things = things or script.results
    if not things:
        raise InputError(f"{file} holds no presentation")
    names = dict(
        zip((id(thing) for _, thing in things), identifiers([name for name, _ in things]), strict=True)
    )
    blocks = []
    for _, thing in things:
        if isinstance(thing, _Presented):
            blocks.append(presentation(thing.kind, names[id(thing)], thing.generators, thing.relations or []))
        elif id(thing.parent) in names:
            words = ", ".join(word.text for word in thing.generators)
            blocks.append(f"subgroup {names[id(thing)]} of {names[id(thing.parent)]} {{ {words} }}\n")
    return "\n".join(blocks)


class _Unsupported(InputError):
    """A function that has nothing to do with stating a presentation, such as Size."""


class _Script:
    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        self.results: list[tuple[str, _Presented | _Generated]] = []

    def run(self, statement: Node) -> None:
        name, node = (
            (statement.name, statement.children[1]) if statement.kind == "assignment" else ("", statement)
        )
        try:
            value = self.value(node)
        except _Unsupported as unsupported:
            # It may be skipped unless it is needed later, or could change a variable, as Add does.
            if not name and any(
                isinstance(self.variables.get(part.text), list) for part in node.children[1:2]
            ):
                raise
            if node.kind != "call":
                raise
            value = unsupported
        self.variables[name] = value
        if isinstance(value, _Presented | _Generated) and not any(
            value is known for _, known in self.results
        ):
            self.results.append((name or "G", value))

    def value(self, node: Node) -> Any:
        parts = node.children
        if node.kind == "name":
            if node.name not in self.variables:
                raise node.error(
                    f"`{node.name}` has no value", "GAP needs `a := F.1;` or AssignGeneratorVariables(F)"
                )
            if isinstance(self.variables[node.name], _Unsupported):
                raise self.variables[node.name]
            return self.variables[node.name]
        if node.kind in ("number", "string"):
            return integer_of(node) if node.kind == "number" else node.text[1:-1]
        if node.kind == "negative":
            return -self.typed(parts[0], int)
        if node.kind == "list":
            return [self.value(slot.children[0]) for slot in parts if slot.children[0] is not None]
        if node.kind in ("component", "entry"):
            return self.selected(node)
        if node.kind == "power":
            base, exponent = self.typed(parts[0], Written), self.typed(parts[1], int, Written)
            return power(base, exponent) if isinstance(exponent, int) else conjugate(base, exponent)
        with node.blamed():
            return self.term(node) if node.kind == "term" else self.call(node)

    def typed(self, node: Node, *kinds: type) -> Any:
        value = self.value(node)
        if not isinstance(value, kinds):
            wanted = {int: "an integer", Written: "a word", list: "a list", _Presented: "a group or a monoid"}
            raise node.error(f"expected {' or '.join(wanted[kind] for kind in kinds)}")
        return value

    def words(self, value: Any, node: Node) -> list[Written]:
        if not isinstance(value, list) or not all(isinstance(word, Written) for word in value):
            raise node.error("expected a list of words")
        return value

    def selected(self, node: Node) -> Any:
        owner, key = node.children
        if node.kind == "entry":
            members, position = self.typed(owner, list), self.typed(key, int)
        else:
            names = self.typed(owner, _Presented).generators
            members = [*map(Written, names)]
            position = integer_of(key) if key.kind == "INTEGER" else [*names, key.text].index(key.text) + 1
        if not 1 <= position <= len(members):
            raise key.error(
                f"`{owner.text}` has no {'entry' if node.kind == 'entry' else 'generator'} {key.text}"
            )
        return members[position - 1]

    def term(self, node: Node) -> Any:
        first, *rest = node.children
        value = self.typed(first, Written, _Presented)
        for sign, operand in zip(rest[::2], rest[1::2], strict=True):
            if isinstance(value, _Presented) and sign.text == "/":
                relations = [
                    self.words([r] if isinstance(r, Written) else r, operand)
                    for r in self.typed(operand, list)
                ]
                if any(len(sides) not in (1, 2) for sides in relations):
                    raise operand.error("expected relators, or pairs of words")
                value = _Presented(value.kind, value.generators, [*(value.relations or []), *relations])
            elif isinstance(value, Written):
                value = product([value, power(self.typed(operand, Written), 1 if sign.text == "*" else -1)])
            else:
                raise sign.error("a group cannot be multiplied")
        return value

    def call(self, node: Node) -> Any:
        functions: dict[str, Callable[..., Any]] = {
            "FreeGroup": lambda *names: self.free("group", "f", names),
            "FreeMonoid": lambda *names: self.free("monoid", "m", names),
            "GeneratorsOfGroup": self.generators,
            "GeneratorsOfMonoid": self.generators,
            "AssignGeneratorVariables": lambda of: self.variables.update(
                {g.text: g for g in self.generators(of)}
            ),
            "One": lambda of: self.value(of) and ONE,
            "Identity": lambda of: self.value(of) and ONE,
            "Inverse": lambda word: power(self.typed(word, Written), -1),
            "Comm": lambda a, b: commutator(self.typed(a, Written), self.typed(b, Written)),
            "Concatenation": lambda *lists: [entry for part in lists for entry in self.typed(part, list)],
            "Add": lambda to, entry: self.typed(to, list).append(self.value(entry)),
            "Append": lambda to, more: self.typed(to, list).extend(self.typed(more, list)),
            "Subgroup": lambda of, words: _Generated(
                self.typed(of, _Presented), self.words(self.value(words), words)
            ),
        }
        if node.kind != "call" or node.name not in functions:
            raise _Unsupported(
                f"`{node.name}` is not supported here", node.span, f"relcert reads {', '.join(functions)}"
            )
        try:
            return functions[node.name](*node.children[1:])
        except TypeError:
            raise node.error(f"`{node.name}` is given the wrong number of arguments") from None

    def generators(self, node: Node) -> list[Written]:
        return [*map(Written, self.typed(node, _Presented).generators)]

    def free(self, kind: str, stem: str, nodes: tuple[Node, ...]) -> _Presented:
        names = [self.value(node) for node in nodes]
        if names and isinstance(names[0], int) and 0 <= names[0] <= GENERATORS:
            names = [f"{(*names, stem)[1]}{number}" for number in range(1, names[0] + 1)]
        elif len(names) == 1 and isinstance(names[0], list):
            names = names[0]
        if not all(isinstance(name, str) for name in names):
            raise InputError("expected the generators' names, or their number")
        return _Presented(kind, identifiers(names))
