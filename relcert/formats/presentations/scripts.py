"""Running what GAP's and Magma's languages share: integers, lists, words, assignments and loops."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, ClassVar

from relcert.errors import InputError
from relcert.grammar.tree import Node

from .structures import Element, Generated, Presented, as_text
from .text import commutator, conjugate, integer_of, power, product, remark

MOST_STEPS = 1_000_000
LARGEST_INTEGER = 10**18

_COMPARISONS = dict(
    zip(
        ("=", "<>", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge"),
        [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge] * 2,
        strict=True,
    )
)
_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "div": operator.floordiv,
    "mod": operator.mod,
}
_IN_WORDS = {int: "an integer", str: "text", bool: "a condition", list: "a list", Element: "a word"}
# Functions that change nothing, and make no presentation that the file could be about.
_QUESTION = re.compile(
    r"Is[A-Z]\w*|Size|Order|Index\w*|Print|Display|View\w*|Abelian\w+|AQInvariants|Structure\w+|Id\w*Group"
    r"|CosetTable\w*|LowIndex\w+|Nr\w+|NumberOf\w+|Exponent|Elements|LoadPackage|SetInfoLevel|SetVerbose|Runtime"
)
# Functions that run other code, or change variables or presentations behind the script's back.
_OPAQUE = re.compile(
    r"Read\w*|Eval\w*|Exec|(Bind|Unbind|Declare)Global|\w*Assign\w*|Set(Relat|Generators|Free)\w+|Attach\w*"
)
# Functions that are not followed, but are known to leave their lists as they are.
_KEEPS_LISTS = re.compile(r"\w*morphism\w*|MappedWord|Set|Sum|Reversed|Position|Maximum|Minimum|Collected")
# Functions that are followed, unless they are asked about something that is not.
_OF_ANYTHING = re.compile(r"Length|List|Filtered|Group|Subgroup|GeneratorsOfGroup|One|Identity|Id|Ngens")


@dataclass(frozen=True)
class Unknown:
    """What a function that is not followed gives. It may be kept, but not used."""

    call: Node

    def refusal(self) -> InputError:
        name = self.call.name if self.call.kind == "call" else self.call.text
        return self.call.error(f"`{name}` is not supported here", "write out the presentation that it gives")


class Script:
    """A dialect adds its `FUNCTIONS`, and a method `_KIND` for each further kind of node."""

    FUNCTIONS: ClassVar[dict[str, Callable[..., Any]]] = {}
    UNBOUND_HINT = ""

    def __init__(self) -> None:
        self.variables: dict[str, Any] = {"true": True, "false": False}
        self.made: dict[Presented | Generated, str] = {}  # with the last name that each was given
        self.remarks: dict[str, None] = {}
        self.unfollowed: list[Unknown] = []  # calls that may have made a presentation
        self.steps = 0

    def converted(self, tree: Node) -> str:
        for statement in takewhile(lambda node: node.text not in ("quit", "QUIT", "exit"), tree.children):
            self.command(statement)
        for name, value in self.variables.items():  # what has lost its name may have another
            if name != "last" and isinstance(value, Presented | Generated):
                self.assign(name, value)
        shown = [thing for thing in self.made if self._is_shown(thing)]
        if not shown and self.unfollowed:
            raise self.unfollowed[0].refusal()
        shown = shown or [thing for thing in self.made if isinstance(thing, Presented)]
        if not shown:
            raise InputError(f"{tree.span.file} holds no presentation")
        for thing in shown:
            if isinstance(final := self.variables.get(self.made[thing]), Unknown):
                raise final.refusal()
        shown += [thing.parent for thing in shown if isinstance(thing, Generated)]
        return "".join(self.remarks) + as_text({thing: self._final_name(thing) for thing in shown})

    def _is_shown(self, thing: Presented | Generated) -> bool:
        """Free groups are not, nor the stages by which a variable reached its last value."""
        name = self.made[thing]
        if isinstance(thing, Generated):
            return bool(name) and not thing.is_normal_closure
        successor = self.variables.get(name)
        if isinstance(successor, Presented) and successor is not thing and successor.free is thing.free:
            return successor.relations[: len(thing.relations)] != thing.relations
        return thing.free is not None

    def _final_name(self, thing: Presented | Generated) -> str:
        """A name means what it does at the end of the script."""
        name = self.made.get(thing, "")
        if name and self.variables.get(name) is not thing:
            return f"earlier_{name}"
        return name or ("unnamed" if "G" in self.variables else "G")

    def assign(self, name: str, value: Any) -> None:
        self.variables[name] = value
        if (
            isinstance(value, Presented | Generated)
            and self.variables.get(self.made.get(value, "")) is not value
        ):
            self.made[value] = name

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MOST_STEPS:
            raise InputError(f"this script takes more steps than the limit of {MOST_STEPS:,}")

    def anything(self, node: Node) -> Any:
        with node.blamed():
            self.spend(1)
            value = getattr(self, f"_{node.kind}")(node)
            if type(value) is int and abs(value) > LARGEST_INTEGER:
                raise InputError("this integer is too large")
        if isinstance(value, Presented | Generated):
            self.made.setdefault(value, "")
        return value

    def value(self, node: Node, *kinds: type) -> Any:
        value = self.anything(node)
        if isinstance(value, Unknown):
            raise value.refusal()
        if kinds and type(value) not in kinds:
            wanted = dict.fromkeys(_IN_WORDS.get(kind, "a group or a monoid") for kind in kinds)
            raise node.error(f"expected {' or '.join(wanted)}")
        return value

    def command(self, statement: Node) -> None:
        """A statement that is in no loop or branch."""
        self.run(statement)

    def run(self, statement: Node) -> Any:
        value = self.anything(statement)
        if isinstance(value, Generated) and not self.made[value]:
            self.remarks[remark(f"Not converted: {statement.text}")] = None
        return value

    def _block(self, node: Node) -> None:
        for statement in node.children:
            self.run(statement)

    def _assignment(self, node: Node) -> None:
        target, value = node.children[0], self.anything(node.children[1])
        if target.kind == "name":
            self.assign(target.name, value)
            if isinstance(value, Generated) and value.is_normal_closure:
                self.remarks[remark(f"Not converted: {node.text}")] = None
            return
        if target.kind != "entry":
            raise target.error("only a variable or an entry of a list can be assigned here")
        members, position = self.value(target.children[0], list), self.value(target.children[1], int)
        if not 1 <= position <= len(members) + 1:
            raise target.error(f"this list has {len(members)} entries")
        members[position - 1 : position] = [value]

    def _loop(self, node: Node) -> None:
        variable, domain, body = node.children
        for member in self.copied(self.value(domain, list)):
            self.variables[variable.text] = member
            self.anything(body)

    def copied(self, value: Any) -> Any:
        """Where lists are shared, as in GAP, a loop sees what is added to its list."""
        return value

    def _options(self, node: Node) -> None:
        raise node.error("options are not supported here")

    def _branch(self, node: Node) -> None:
        *cases, otherwise = node.children
        chosen = (body for test, body in zip(cases[::2], cases[1::2], strict=True) if self.value(test, bool))
        if body := next(chosen, otherwise):
            self.anything(body)

    def bound(self, names: dict[str, Any], node: Node, *kinds: type) -> Any:
        """An expression's value while some variables are local."""
        outer = {name: self.variables[name] for name in names if name in self.variables}
        self.variables.update(names)
        value = self.value(node, *kinds)
        for name in names:
            del self.variables[name]
        self.variables.update(outer)
        return value

    def _name(self, node: Node) -> Any:
        if node.name not in self.variables:
            raise node.error(f"`{node.name}` has no value", self.UNBOUND_HINT)
        return self.variables[node.name]

    def _number(self, node: Node) -> int:
        return integer_of(node)

    def _string(self, node: Node) -> str:
        return node.text[1:-1]

    def _parentheses(self, node: Node) -> Any:
        return self.anything(node.children[0])

    def _negative(self, node: Node) -> Any:
        return -self.value(node.children[1], int)

    def _not(self, node: Node) -> bool:
        return not self.value(node.children[0], bool)

    def _any(self, node: Node) -> bool:
        return any(self.value(child, bool) for child in node.children)

    def _all(self, node: Node) -> bool:
        return all(self.value(child, bool) for child in node.children)

    def _comparison(self, node: Node) -> Any:
        left, sign, right = node.children
        sides = self.anything(left), self.anything(right)
        return _COMPARISONS[sign.text](*sides) if {*map(type, sides)} == {int} else Unknown(node)

    def _list(self, node: Node) -> list[Any]:
        members = [slot.children[0] and self.anything(slot.children[0]) for slot in node.children]
        return without_last_holes(members)

    def _range(self, node: Node) -> list[int]:
        first, last = (self.value(end, int) for end in node.children)
        return self.counted(first, last, 1)

    def counted(self, first: int, last: int, step: int) -> list[int]:
        if step == 0:
            raise InputError("a range cannot go in steps of 0")
        self.spend(max(0, (last - first) // step))
        return list(range(first, last + (1 if step > 0 else -1), step))

    def _entry(self, node: Node) -> Any:
        members, position = self.anything(node.children[0]), self.value(node.children[1], int)
        if isinstance(members, Unknown):
            return members
        if (
            not isinstance(members, list)
            or not 1 <= position <= len(members)
            or members[position - 1] is None
        ):
            raise node.error(f"`{node.children[0].text}` has no entry {position}")
        return members[position - 1]

    def _component(self, node: Node) -> Any:
        owner, key = self.anything(node.children[0]), node.children[1]
        if isinstance(owner, Unknown):
            return owner
        if not isinstance(owner, Presented | Generated):
            raise node.children[0].error("expected a group or a monoid")
        position = integer_of(key) if key.kind == "INTEGER" else self.position(owner, key)
        if isinstance(owner, Presented):
            return owner.generator(position)
        if owner.is_normal_closure or not 1 <= position <= len(owner.elements):
            raise key.error(f"this subgroup has no generator {position}")
        return owner.elements[position - 1]

    def position(self, owner: Presented | Generated, key: Node) -> int:
        position: int = self.value(key, int)
        return position

    def _power(self, node: Node) -> Any:
        base, exponent = (
            self.value(node.children[0], Element, int),
            self.value(node.children[1], Element, int),
        )
        if isinstance(base, Element):
            return self.raised(base, exponent)
        if not isinstance(exponent, int) or not 0 <= exponent <= (64 if abs(base) > 1 else LARGEST_INTEGER):
            raise node.error("this power is no integer, or is too large")
        return base**exponent

    def raised(self, base: Element, exponent: Element | int) -> Element:
        if base.owner.kind != "group" and (
            isinstance(exponent, Element) or exponent < (base.owner.kind != "monoid")
        ):
            raise InputError(f"a {base.owner.kind} has no inverses" + " and no identity" * (exponent == 0))
        if isinstance(exponent, Element):
            return self.word(conjugate, [base, exponent])
        return Element(power(base.written, exponent), base.owner)

    def word(self, combine: Callable[..., Any], elements: Any) -> Element:
        if not (isinstance(elements, list) and elements and isinstance(elements[0], Element)):
            raise InputError("expected one or more words")
        written = combine(*elements[0].owner.words(elements))
        self.spend(len(written.text) // 100)
        return Element(written, elements[0].owner)

    def product(self, elements: Any) -> Element:
        return self.word(lambda *words: product(words), elements)

    def commutator(self, elements: Any) -> Element:
        found = self.word(commutator, elements)
        self.raised(found, -1)
        return found

    def _chain(self, node: Node) -> Any:
        value = self.anything(node.children[0])
        for sign, operand in zip(node.children[1::2], node.children[2::2], strict=True):
            if isinstance(value, Unknown):
                self.anything(operand)
                continue
            with sign.blamed():
                value = self.operate(sign.text, value, self.value(operand))
        return value

    def operate(self, sign: str, left: Any, right: Any) -> Any:
        if type(left) is type(right) is int and sign in _ARITHMETIC:
            if sign in ("/", "div", "mod") and (right <= 0 or (sign == "/" and left % right)):
                raise InputError("a division here is by a positive integer, and `/` leaves no remainder")
            return _ARITHMETIC[sign](left, right)
        if isinstance(left, Element) and isinstance(right, Element) and sign in "*/":
            return self.product([left, self.raised(right, 1 if sign == "*" else -1)])
        if isinstance(left, Presented) and isinstance(right, Generated) and sign == "/":
            return left.quotient([[element] for element in right.elements])
        raise InputError(f"`{sign}` is not supported between these")

    def _call(self, node: Node) -> Any:
        arguments = node.children[1:]
        if self.is_unfollowed(node):
            return self.passed_over(node)
        try:
            return self.FUNCTIONS[node.name](self, *arguments)
        except TypeError:
            raise node.error(f"`{node.name}` is not supported with these arguments") from None

    def is_unfollowed(self, node: Node) -> bool:
        """Whether the expression can be seen to give an Unknown, without running it."""
        if node.kind in ("component", "entry"):
            return self.is_unfollowed(node.children[0])
        if node.kind != "call":
            is_kept = node.kind == "name" and isinstance(self.variables.get(node.name), Unknown)
            return is_kept or node.kind == "permutation"
        if node.name not in self.FUNCTIONS or node.name in self.variables:
            return True
        return bool(_OF_ANYTHING.fullmatch(node.name)) and any(map(self.is_unfollowed, node.children[1:2]))

    def passed_over(self, call: Node) -> Unknown:
        """A call that is not followed. It leaves a comment, or is refused if it might change something."""
        unknown, is_question = Unknown(call), _QUESTION.fullmatch(call.name)
        known_before = len(self.made)
        given = [self.anything(argument) for argument in call.children[1:] if not self.is_option(argument)]
        if call.name in self.variables or not is_question:
            keeps_lists = _KEEPS_LISTS.fullmatch(call.name) and call.name not in self.variables
            if _OPAQUE.fullmatch(call.name) or self.may_change_lists(call, not keeps_lists):
                raise unknown.refusal()
            if len(self.made) > known_before or any(isinstance(x, Presented | Generated) for x in given):
                self.unfollowed.append(unknown)
            while (
                len(self.made) > known_before
            ):  # an ingredient, as in DirectProduct(F / rels, H), is no result
                self.made.popitem()
        self.remarks[remark(f"Not converted: {call.text}")] = None
        return unknown

    def is_option(self, argument: Node) -> bool:
        return False

    def may_change_lists(self, call: Node, changes_arguments: bool) -> bool:
        raise NotImplementedError


def without_last_holes(members: list[Any]) -> list[Any]:
    while members and members[-1] is None:
        members.pop()
    return members


def known(members: list[Any]) -> list[Any]:
    """A list's entries, without its holes."""
    for member in members:
        if isinstance(member, Unknown):
            raise member.refusal()
    return [member for member in members if member is not None]
