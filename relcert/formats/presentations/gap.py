"""Reading GAP's quotients of free groups, monoids and semigroups, with their subgroups."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar

from relcert.errors import InputError
from relcert.grammar.limits import GENERATORS
from relcert.grammar.parser import parse_foreign
from relcert.grammar.tree import Node

from .letters import LetterReader
from .scripts import Script, Unknown, known, without_last_holes
from .sessions import input_of
from .structures import Element, Generated, Presented
from .text import lines_joined


def parse_gap(text: str, file: str) -> Node:
    code = lines_joined(text)
    if re.search("(?m)^ *gap>", code):
        code = input_of(code, file, "gap>|>", "#")
    return parse_foreign(Path(__file__).with_suffix(".lark"), code, file)


def read_gap(text: str, file: str) -> str:
    return _Gap().converted(parse_gap(text, file))


def _free(kind: str) -> Callable[..., Any]:
    return lambda script, *names: script.free(kind, *names)


class _Gap(Script):
    UNBOUND_HINT = "GAP needs `a := F.1;` or AssignGeneratorVariables(F)"
    keeps_last = True  # as GAP does, unless the script has a variable of that name

    def assign(self, name: str, value: Any) -> None:
        self.keeps_last &= name != "last"
        super().assign(name, value)

    def command(self, statement: Node) -> None:
        value = self.run(statement)
        if statement.kind == "assignment":
            value = self.variables.get(statement.children[0].text, Unknown(statement))
        if value is not None and self.keeps_last:
            self.variables["last"] = value
        self.variables.setdefault("time", Unknown(statement))

    def position(self, owner: Presented | Generated, key: Node) -> int:
        if key.kind != "NAME":
            return super().position(owner, key)
        if not isinstance(owner, Presented) or key.text not in owner.names:
            raise key.error(f"there is no generator {key.text}")
        return owner.names.index(key.text) + 1

    def is_option(self, argument: Node) -> bool:
        """A field of a record, a function, or a name of GAP's own."""
        is_builtin = argument.kind == "name" and argument.name not in self.variables
        return is_builtin or argument.kind in ("assignment", "function", "options")

    def may_change_lists(self, call: Node, changes_arguments: bool) -> bool:
        """A function of the script's own can reach the lists that it names, without being given them."""
        pending, seen = [(call, changes_arguments)], set[str]()
        while pending:
            node, is_exposed = pending.pop()
            value = self.variables.get(node.name) if node.kind in ("name", "call") else None
            is_assigning = node.kind == "call" and node.name in ("Unbind", "AssignGeneratorVariables")
            if is_exposed and (is_assigning or isinstance(value, list)):
                return True
            if isinstance(value, Unknown) and value.call.kind == "function" and node.name not in seen:
                seen.add(node.name)
                pending.append((value.call, True))
            pending += [(part, is_exposed or node.kind == "function") for part in node.children if part]
        return False

    def _function(self, node: Node) -> Unknown:
        return Unknown(node)

    _permutation = _function

    def _stepped(self, node: Node) -> list[int]:
        slot, *rest = node.children
        if slot.children[0] is None:
            raise node.error("this range has no start")
        first, second, last = (self.value(child, int) for child in (*slot.children, *rest))
        if first != second and (last - first) % (second - first):
            raise node.error("these steps do not reach the end of the range")
        return self.counted(first, last, second - first)

    def operate(self, sign: str, left: Any, right: Any) -> Any:
        if not (isinstance(left, Presented) and isinstance(right, list) and sign == "/"):
            return super().operate(sign, left, right)
        relations = [known(sides) if isinstance(sides, list) else [sides] for sides in known(right)]
        if any(len(sides) not in (1, 2) for sides in relations):
            raise InputError("expected relators, or pairs of words")
        return left.quotient(relations)

    def free(self, kind: str, *arguments: Node) -> Presented:
        names = [self.value(argument) for argument in arguments]
        if names and type(names[0]) is int and 0 <= names[0] <= GENERATORS and len(names) <= 2:
            stem = {"group": "f", "monoid": "m", "semigroup": "s"}[kind] if len(names) == 1 else names[1]
            names = [f"{stem}{number}" for number in range(1, names[0] + 1)]
        return Presented.free_on(
            kind, names[0][:] if len(names) == 1 and isinstance(names[0], list) else names
        )

    def generators(self, of: Node) -> list[Element]:
        thing = self.value(of, Presented, Generated)
        if isinstance(thing, Generated) and thing.is_normal_closure:
            raise of.error("the generators of a normal closure are not known")
        return thing.generators() if isinstance(thing, Presented) else list(thing.elements)

    def assign_generators(self, of: Node) -> None:
        thing = self.value(of, Presented)
        self.variables.update(zip(thing.names, thing.generators(), strict=True))

    def parent(self, of: Node) -> Presented:
        thing = self.value(of, Presented, Generated, Element)
        return (
            thing
            if isinstance(thing, Presented)
            else thing.owner
            if isinstance(thing, Element)
            else thing.parent
        )

    def quotient(self, of: Node, relations: Node) -> Any:
        return self.operate("/", self.value(of, Presented), self.value(relations, list, Generated))

    def free_of(self, of: Node) -> Presented:
        thing: Presented = self.value(of, Presented)
        return thing.free or thing

    def relators(self, of: Node) -> list[Element]:
        thing = self.value(of, Presented)
        return self.as_relators(thing.free or thing, thing.relations)

    def as_relators(self, owner: Presented, relations: list[list[Any]]) -> list[Element]:
        chains = ([Element(side, owner) for side in sides] for sides in relations)
        return [
            self.operate("/", side, chain[-1]) if len(chain) > 1 else side
            for chain in chains
            for side in chain[:-1] or chain
        ]

    def parse_relators(self, of: Node, text: Node) -> list[Element]:
        given = self.value(of, Presented, list)
        letters = given.generators() if isinstance(given, Presented) else given
        owner = self.product(letters).owner
        names = {word.written: name for word, name in zip(owner.generators(), owner.names, strict=True)}
        if not all(len(names.get(letter.written, "")) == 1 for letter in letters):
            raise of.error("expected generators whose names are single letters")
        span = replace(text.span, text=self.value(text, str), start=0, end=0)
        try:
            relations = LetterReader({names[x.written]: x.written for x in letters}, span).relations()
        except InputError as error:
            raise text.error(error.message, error.hint) from None
        return self.as_relators(owner, relations)

    def subgroup(self, of: Node, words: Node) -> Generated:
        return Generated(self.parent(of), known(self.value(words, list)))

    def generated(self, *arguments: Node) -> Any:
        given = [self.anything(argument) for argument in arguments]
        elements = known(given[0] if len(given) in (1, 2) and isinstance(given[0], list) else given)
        return Generated(self.product(elements).owner, elements)

    def normal_closure(self, of: Node, inner: Node) -> Generated:
        given = self.value(inner, Generated, list)
        elements = given.elements if isinstance(given, Generated) else known(given)
        return Generated(self.value(of, Presented), elements, is_normal_closure=True)

    def mapped(self, members: Node, function: Node | None = None, *kinds: type) -> list[Any]:
        listed = known(self.value(members, list))
        if function is None:
            return listed
        if function.kind != "function":
            raise function.error("expected a function such as `i -> F.(i)^2`")
        return [self.bound({function.name: member}, function.children[1], *kinds) for member in listed]

    def filtered(self, members: Node, test: Node) -> list[Any]:
        kept = self.mapped(members, test, bool)
        return [member for member, is_kept in zip(self.mapped(members), kept, strict=True) if is_kept]

    def multiplied(self, members: Node, function: Node | None = None) -> Any:
        factors = self.mapped(members, function)
        return self.product(factors)

    def concatenation(self, *arguments: Node) -> Any:
        parts = [self.value(argument, list, str) for argument in arguments]
        parts = known(parts[0]) if len(parts) == 1 and isinstance(parts[0], list) else parts
        if {*map(type, parts)} not in ({str}, {list}, set()):
            raise InputError("expected lists, or texts")
        self.spend(sum(map(len, parts)) // 10)
        return "".join(parts) if parts and isinstance(parts[0], str) else [x for part in parts for x in part]

    def append(self, to: Node, more: Node) -> None:
        members = self.value(to, list)
        members += self.value(more, list)
        self.spend(len(members) // 10)

    def remove(self, of: Node, place: Node | None = None) -> Any:
        members = self.value(of, list)
        position = self.value(place, int) if place else len(members)
        if not 1 <= position <= len(members):
            raise of.error(f"`{of.text}` has no entry {position}")
        removed = members.pop(position - 1)
        without_last_holes(members)
        return removed

    def unbind(self, target: Node) -> None:
        if target.kind == "name":
            self.variables.pop(target.name, None)
            return
        if target.kind != "entry":
            raise target.error("expected a variable, or an entry of a list")
        members, position = self.value(target.children[0], list), self.value(target.children[1], int)
        if 1 <= position <= len(members):
            members[position - 1] = None
            without_last_holes(members)

    FUNCTIONS: ClassVar[dict[str, Callable[..., Any]]] = {
        "FreeGroup": _free("group"),
        "FreeMonoid": _free("monoid"),
        "FreeSemigroup": _free("semigroup"),
        "GeneratorsOfGroup": generators,
        "GeneratorsOfMonoid": generators,
        "GeneratorsOfSemigroup": generators,
        "AssignGeneratorVariables": assign_generators,
        "FreeGroupOfFpGroup": free_of,
        "FreeGeneratorsOfFpGroup": lambda self, of: self.free_of(of).generators(),
        "RelatorsOfFpGroup": relators,
        "ParseRelators": parse_relators,
        "FactorGroup": quotient,
        "FactorGroupFpGroupByRels": quotient,
        "FactorFreeGroupByRelators": quotient,
        "FactorFreeMonoidByRelations": quotient,
        "FactorFreeSemigroupByRelations": quotient,
        "Subgroup": subgroup,
        "SubgroupNC": subgroup,
        "Submonoid": subgroup,
        "Group": generated,
        "GroupByGenerators": generated,
        "GroupWithGenerators": generated,
        "TrivialSubgroup": lambda self, of: Generated(self.parent(of), []),
        "NormalClosure": normal_closure,
        "One": lambda self, of: self.parent(of).identity(),
        "Identity": lambda self, of: self.parent(of).identity(),
        "Inverse": lambda self, word: self.raised(self.value(word, Element), -1),
        "Comm": lambda self, a, b: self.commutator([self.value(a), self.value(b)]),
        "LeftNormedComm": lambda self, words: self.commutator(self.value(words, list)),
        "List": lambda self, members, function=None: self.mapped(members, function),
        "ShallowCopy": lambda self, members: self.value(members, list)[:],
        "Filtered": filtered,
        "Product": multiplied,
        "Concatenation": concatenation,
        "Length": lambda self, members: len(self.value(members, list)),
        "AbsInt": lambda self, number: abs(self.value(number, int)),
        "String": lambda self, number: str(self.value(number, int)),
        "Add": lambda self, to, member: self.value(to, list).append(self.anything(member)),
        "Append": append,
        "Remove": remove,
        "Unbind": unbind,
    }
