"""The groups, monoids and words that a script makes, and the `.rel` text for them."""

import re
from dataclasses import dataclass, field
from typing import Any

from relcert.errors import InputError
from relcert.grammar.limits import GENERATORS

from .text import ONE, Written, identifiers, presentation, semigroup_remark, subgroup


@dataclass(eq=False)
class Presented:
    kind: str  # group, monoid or semigroup
    names: list[str]
    relations: list[list[Written]] = field(default_factory=list)
    free: "Presented | None" = None  # what it is a quotient of

    @classmethod
    def free_on(cls, kind: str, names: list[Any]) -> "Presented":
        if len(names) > GENERATORS or not all(isinstance(name, str) for name in names):
            raise InputError(f"expected up to {GENERATORS:,} generators, by their names or their number")
        return cls(kind, names)

    def generator(self, position: int) -> "Element":
        """Counting from 1. It is written by its place, since the script may yet rename it."""
        if not 1 <= position <= len(self.names):
            raise InputError(f"this {self.kind} has no generator {position}")
        return Element(Written(f"<{position - 1}>"), self)

    def generators(self) -> list["Element"]:
        return [self.generator(position + 1) for position in range(len(self.names))]

    def identity(self) -> "Element":
        if self.kind == "semigroup":
            raise InputError("a semigroup has no identity")
        return Element(ONE, self)

    def words(self, elements: Any) -> list[Written]:
        if not isinstance(elements, list) or not all(isinstance(word, Element) for word in elements):
            raise InputError("expected a list of words")
        if any((word.owner.free or word.owner) is not (self.free or self) for word in elements):
            raise InputError(f"a word here is in the generators of another {self.kind}")
        return [word.written for word in elements]

    def quotient(self, relations: list[list["Element"]]) -> "Presented":
        """Each relation is a relator, or a chain of equal words."""
        if self.kind != "group" and any(len(sides) < 2 for sides in relations):
            raise InputError(f"a relation of a {self.kind} has two sides")
        return Presented(
            self.kind, self.names, [*self.relations, *map(self.words, relations)], self.free or self
        )


@dataclass(frozen=True)
class Element:
    written: Written
    owner: Presented


@dataclass(eq=False)
class Generated:
    parent: Presented
    elements: list[Element]
    is_normal_closure: bool = False

    def __post_init__(self) -> None:
        if self.parent.kind == "semigroup":
            raise InputError("relcert has no subsemigroups")
        self.parent.words(self.elements)


def as_text(things: dict[Presented | Generated, str]) -> str:
    """Each under its name, a parent before its subgroups."""
    wanted = [name + "1" * (isinstance(x, Presented) and x.kind == "semigroup") for x, name in things.items()]
    names, blocks = dict(zip(things, identifiers(wanted), strict=True)), []
    for thing in sorted(things, key=lambda thing: isinstance(thing, Generated)):
        if isinstance(thing, Generated):
            words = _spelt(identifiers(thing.parent.names), thing.parent.words(thing.elements))
            blocks.append(subgroup(names[thing], names[thing.parent], words))
            continue
        letters = identifiers(thing.names)
        relations = [_spelt(letters, sides) for sides in thing.relations]
        kind, before = thing.kind, ""
        if kind == "semigroup":
            kind, before = "monoid", semigroup_remark(things[thing], names[thing])
        blocks.append(before + presentation(kind, names[thing], letters, relations))
    return "\n".join(blocks)


def _spelt(names: list[str], words: list[Written]) -> list[Written]:
    return [
        word._replace(text=re.sub(r"<([0-9]+)>", lambda k: names[int(k[1])], word.text)) for word in words
    ]
