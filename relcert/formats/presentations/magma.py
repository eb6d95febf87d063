"""Reading Magma's finitely presented groups, monoids and semigroups, with their subgroups."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, ClassVar

from relcert.errors import InputError
from relcert.grammar.limits import GENERATORS
from relcert.grammar.parser import parse_foreign
from relcert.grammar.tree import Node

from .brackets import read_brackets
from .scripts import Script, Unknown, known
from .sessions import input_of
from .structures import Element, Generated, Presented
from .text import blanked, remark

_COMMENT = re.compile(r'("[^"\n]*")|//.*|(?s:/\*.*?\*/)')
_HEAD = re.compile(r"(<[\w, ]*>)(?=\s*:=\s*\w+\s*<([\w,\s]*)\|)")  # of G<a, b> := Group<a, b | ...>
_FREE = re.compile(r"\s*(\w+)\s*<([\w, ]*)>\s*:=\s*FreeGroup\((\d+)\)\s*;")


def read_magma(text: str, file: str) -> str:
    code = _COMMENT.sub(lambda found: found[1] or blanked(found[0]), text)
    if re.match(r"\s*(>|Magma V)", code):  # elsewhere a line may start with the `>` of a presentation
        code = input_of(code, file, ">(?![>;])", "//")
    try:
        return _Magma().converted(parse_foreign(Path(__file__).with_suffix(".lark"), code, file))
    except _TwoReadings:
        raise
    except InputError as error:
        try:  # Group<a, b | (ab)^2> is no Magma, but is often written
            return read_brackets(_HEAD.sub(_unless_it_renames, _without_free_group(code)), file)
        except InputError:
            raise error from None


def _without_free_group(code: str) -> str:
    """After `F<a, b> := FreeGroup(2);`, while F keeps that value, `quo<F |` is `Group<a, b |`."""
    free = _FREE.match(code)
    if free is None or str(len(free[2].split(","))) != free[3]:
        return code
    rest = re.sub(rf"\bquo\s*<\s*{free[1]}\s*\|", f"Group<{free[2]} |", code[free.end() :])
    return code if re.search(rf"\b{free[1]}\b", rest) else rest


def _unless_it_renames(head: re.Match[str]) -> str:
    return blanked(head[1]) if re.findall(r"\w+", head[1]) == re.findall(r"\w+", head[2]) else head[1]


class _TwoReadings(InputError):
    def __init__(self, brackets: Node) -> None:
        message = "this may be a commutator or a list of relators"
        super().__init__(message, brackets.span, "write (u, v) for the one, or u, v for the other")


@dataclass(frozen=True)
class _Relation:
    sides: list[Any]


class _Magma(Script):
    """Lists are values in Magma: assigning one copies it, and a procedure changes only what has a `~`."""

    UNBOUND_HINT = "name the generators, as in F<a, b> := FreeGroup(2)"

    def assign(self, name: str, value: Any) -> None:
        if isinstance(value, Presented) and not value.free and not self.made.get(value):
            value.names = [f"{name}{letter}" if letter.startswith(".") else letter for letter in value.names]
        super().assign(name, self.copied(value))

    def copied(self, value: Any) -> Any:
        self.spend(1)
        return list(map(self.copied, value)) if isinstance(value, list) else value

    def may_change_lists(self, call: Node, changes_arguments: bool) -> bool:
        return any(part.kind == "reference" for part in call.walk())

    def is_option(self, argument: Node) -> bool:
        return argument.kind in ("reference", "options")

    def _naming(self, node: Node) -> None:
        (name, listed), second, body = node.children[0].children, *node.children[1:]
        names, thing = _names(listed), self.anything(body)
        if isinstance(thing, Presented):
            self._require_enough(listed, len(thing.names))
            thing.names = names + thing.names[len(names) :]
            elements: list[Any] = thing.generators()
        elif isinstance(thing, Generated) and not thing.is_normal_closure:
            self._require_enough(listed, len(elements := thing.elements))
        else:
            elements = [Unknown(body)] * len(names)
        self.variables.update(zip(names, elements, strict=False))
        self.assign(name.text, thing)
        if second:
            self.variables[second.text] = Unknown(node)

    def _pair(self, node: Node) -> None:
        first, second, body = node.children
        self.assign(first.text, self.anything(body))
        self.variables[second.text] = Unknown(node)

    def _extension(self, node: Node) -> None:
        members, more = (self.value(child, list) for child in node.children)
        members += self.copied(more)

    def _stepped(self, node: Node) -> list[int]:
        return self.counted(*(self.value(child, int) for child in node.children))

    def _require_enough(self, names: Node, generators: int) -> None:
        if len(names.children) > generators:
            raise names.error(f"these are {len(names.children)} names for {generators} generator(s)")

    def position(self, owner: Presented | Generated, key: Node) -> int:
        return super().position(owner, Node("name", (key,), key.span) if key.kind == "NAME" else key)

    def _print(self, node: Node) -> None:
        for child in node.children:
            self.anything(child)

    def _size(self, node: Node) -> Any:
        value = self.anything(node.children[0])
        return len(value) if isinstance(value, list) else Unknown(node)

    def _reference(self, node: Node) -> Any:
        raise node.error("`~` belongs in the arguments of a procedure")

    def _coercion(self, node: Node) -> Element:
        owner, value = self.value(node.children[0], Presented), self.value(node.children[1], Element, int)
        return Element(owner.words([_as_word(owner, value)])[0], owner)

    def _commutator(self, node: Node) -> Element:
        return self.commutator([self.value(child) for child in node.children])

    def _relation(self, node: Node) -> _Relation:
        return _Relation([self.value(child, Element, int) for child in node.children])

    def _set(self, node: Node) -> tuple[Any, ...]:
        """Its size and order are not known, so it is no list."""
        return tuple(self._list(node))

    def _comprehension(self, node: Node) -> list[Any]:
        body, *bindings, test = node.children

        def choices(later: list[Node], chosen: dict[str, Any]) -> Iterator[dict[str, Any]]:
            """The last variable changes most slowly."""
            if not later:
                yield chosen
                return
            names, domain = _names(later[-1].children[0]), self.bound(chosen, later[-1].children[1], list)
            for members in product(domain, repeat=len(names)):
                yield from choices(later[:-1], chosen | dict(zip(names[::-1], members, strict=True)))

        return [self.bound(c, body) for c in choices(bindings, {}) if not test or self.bound(c, test, bool)]

    def operate(self, sign: str, left: Any, right: Any) -> Any:
        if sign == "cat" and isinstance(left, list) and isinstance(right, list):
            return self.copied(left + right)
        return super().operate(sign, left, right)

    def _presentation(self, node: Node) -> Presented:
        kind, listed, arguments = node.children
        free = Presented.free_on(kind.text.removeprefix("FP").lower(), _names(listed))
        letters = dict(zip(free.names, free.generators(), strict=True))
        given = (
            [self._relator(child, letters, len(arguments.children)) for child in arguments.children]
            if arguments
            else []
        )
        self.variables = letters | self.variables
        return free.quotient(_relations(free, given))

    def _relator(self, node: Node, letters: dict[str, Element], count: int) -> Any:
        """`[a, b]` is a sequence in Magma, but in a presentation it is meant as a commutator."""
        value = self.bound(letters, node)
        if node.kind != "list" or len(value) < 2:
            return value
        if _lists_generators(node):
            self.remarks[
                remark(f"{node.text} is read as a commutator, which Magma writes in parentheses.")
            ] = None
            return self.commutator(value)
        if count > 1:
            raise _TwoReadings(node)
        self._note_list(node)
        return value

    def _note_list(self, node: Node) -> None:
        if len(node.children) == 2:
            self.remarks[remark(f"{node.text} is read as Magma does: two relators, and no commutator.")] = (
                None
            )

    def _construction(self, node: Node) -> Presented | Generated:
        kind, of, arguments = node.children
        parent = self.value(of, Presented) if kind.text != "sub" else self.value(of, Presented, Generated)
        parent = parent.parent if isinstance(parent, Generated) else parent
        for child in arguments.children if kind.text == "quo" else ():
            if child.kind == "list" and len(child.children) > 1:
                if _lists_generators(child):
                    raise _TwoReadings(child)
                self._note_list(child)
        relations = _relations(
            parent, [self.value(child) for child in arguments.children], kind.text != "sub"
        )
        if kind.text == "quo":
            return parent.quotient(relations)
        if any(len(sides) > 1 for sides in relations):
            raise arguments.error("expected words, not equations")
        return Generated(parent, [word for (word,) in relations], is_normal_closure=kind.text == "ncl")

    def free(self, kind: str, rank: Node) -> Presented:
        count = min(self.value(rank, int), GENERATORS + 1)
        return Presented.free_on(kind, [f".{number}" for number in range(1, count + 1)])

    def append(self, to: Node, member: Node) -> list[Any] | None:
        if to.kind != "reference":
            return [*self.value(to, list), self.anything(member)]
        self.value(to.children[0], list).append(self.copied(self.anything(member)))
        return None

    def identity(self, of: Node) -> Element | int:
        """A presentation may speak of the identity of the group that it is about to name."""
        return (
            1 if of.kind == "name" and of.name not in self.variables else self.value(of, Presented).identity()
        )

    def add_relation(self, to: Node, relation: Node) -> Presented:
        thing: Presented = self.value(to, Presented)
        return thing.quotient(_relations(thing, [self.value(relation)]))

    FUNCTIONS: ClassVar[dict[str, Callable[..., Any]]] = {
        "FreeGroup": lambda self, rank: self.free("group", rank),
        "FreeMonoid": lambda self, rank: self.free("monoid", rank),
        "FreeSemigroup": lambda self, rank: self.free("semigroup", rank),
        **dict.fromkeys(("Id", "Identity", "One"), identity),
        "Ngens": lambda self, of: len(self.value(of, Presented).names),
        "Abs": lambda self, number: abs(self.value(number, int)),
        "Append": append,
        "AddRelation": add_relation,
    }


def _names(node: Node | None) -> list[str]:
    names = [child.text for child in node.children] if node else []
    if node and len(set(names)) < len(names):
        raise node.error("a name is listed twice")
    return names


def _lists_generators(node: Node) -> bool:
    return all(slot.children[0] and slot.children[0].kind in ("name", "component") for slot in node.children)


def _as_word(owner: Presented, value: Any) -> Any:
    return owner.identity() if type(value) is int and value == 1 else value


def _relations(owner: Presented, given: list[Any], takes_closures: bool = True) -> list[list[Element]]:
    """From words, equations, subgroups, and sequences and sets of them."""
    relations = []
    for value in known(given):
        if isinstance(value, list | tuple):
            relations += _relations(owner, list(value), takes_closures)
        elif isinstance(value, Generated) and (takes_closures or not value.is_normal_closure):
            relations += [[element] for element in value.elements]
        else:
            relations.append(
                [_as_word(owner, x) for x in (value.sides if isinstance(value, _Relation) else [value])]
            )
    return relations
