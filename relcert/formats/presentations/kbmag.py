"""Reading kbmag's rewriting-system records, and its records of subgroups."""

import re
from pathlib import Path

from relcert.errors import InputError
from relcert.grammar.diagnostics import choices, listing
from relcert.grammar.source import read_text
from relcert.grammar.tree import Node

from .gap import parse_gap
from .text import ONE, Written, identifiers, integer_of, power, presentation, product, remark, subgroup

_ORDERINGS = ("shortlex", "recursive", "rt_recursive", "wtlex", "wreathprod")
_USED = ("isRWS", "generatorOrder", "inverses", "equations", "ordering", "weight", "level", "subGenerators")

Fields = dict[str, Node]


def read_kbmag(text: str, file: Path, second: tuple[str, Path] | None) -> str:
    """A subgroup is read with its group: from the same file, the other, or the one that it is named after."""
    records = _records(text, file) + (_records(*second) if second else [])
    if not any("generatorOrder" in record for record in records):
        parent = file.with_name(re.sub(r"\.[^.]*$", "", file.name))
        if parent == file or not parent.is_file():
            hint = f"give the group's file first, as in `relcert convert GROUP {file.name}`"
            raise InputError(f"{file} is a subgroup, and its group's file {parent} is not there", hint=hint)
        records += _records(read_text(parent), parent)
    groups = [record for record in records if "generatorOrder" in record]
    if len(groups) != 1:
        raise InputError(f"expected one rewriting system, found {len(groups)}")
    alphabet = _Alphabet(groups[0]["generatorOrder"], groups[0].get("inverses"))
    blocks = [_system(groups[0], alphabet)]
    subgroups = [record["subGenerators"] for record in records if "subGenerators" in record]
    for listed, name in zip(subgroups, identifiers(["H"] * len(subgroups)), strict=True):
        blocks.append(subgroup(name, "G", map(alphabet.word, filter(None, _slots(listed)))))
    dropped = (
        _dropped(key, value) for record in records for key, value in record.items() if key not in _USED
    )
    return "".join(dropped) + "\n".join(blocks)


def _dropped(key: str, value: Node) -> str:
    nearest = "; a claim can ask for it with `by knuth_bendix(max_length = N)`" * (key == "maxstoredlen")
    return remark(f"Dropped option: {key} := {value.text}{nearest}")


def _records(text: str, file: Path) -> list[Fields]:
    records = []
    for statement in parse_gap(text, str(file)).children:
        record = statement.children[1] if statement.kind == "assignment" else statement
        if record.kind != "call" or record.name != "rec":
            raise statement.error("expected a kbmag record, `_RWS := rec(...)`")
        fields: Fields = {}
        for entry in record.children[1:]:
            if entry.kind != "assignment" or entry.children[0].text in fields:
                raise entry.error("expected a field `name := value` that is not given before")
            fields[entry.children[0].text] = entry.children[1]
        if "generatorOrder" not in fields and "subGenerators" not in fields:
            raise record.error("this record has no `generatorOrder`", "expected a kbmag rewriting system")
        records.append(fields)
    return records


def _system(fields: Fields, alphabet: "_Alphabet") -> str:
    """A group if every letter has an inverse; otherwise a monoid, in which the inverses are relations."""
    for key, value in fields.items():
        if key not in _USED and value.kind == "list" and any(part.kind == "name" for part in value.walk()):
            raise value.error(f"`{key}` is not a field that relcert reads", choices(key, _USED, "it reads"))
    relations = alphabet.cancellations()
    for equation in filter(None, _slots(fields.get("equations"))):
        sides = [alphabet.word(side) for side in _slots(equation) if side is not None]
        if len(sides) != 2:
            raise equation.error("an equation is a list of two words")
        relations.append(sides)
    kind = "group" if alphabet.is_group else "monoid"
    return presentation(kind, "G", alphabet.generators, relations, *_ordering(fields, alphabet))


def _slots(node: Node | None) -> list[Node | None]:
    """The entries of a list, with None for its holes."""
    if node is not None and node.kind != "list":
        raise node.error("expected a list")
    slots = [slot.children[0] for slot in node.children] if node else []
    while slots and slots[-1] is None:
        slots.pop()
    return slots


def _name(node: Node) -> str:
    return "".join(node.text.split())


class _Alphabet:
    def __init__(self, order: Node, inverses: Node | None) -> None:
        names: list[str] = []
        for node in _slots(order):
            if node is None or not re.fullmatch(r"[^\W\d][\w.]*(\^-1)?", _name(node)) or _name(node) in names:
                raise (node or order).error("expected a new generator's name")
            names.append(_name(node))
        self.spelling = dict(zip(names, map(Written, identifiers(names)), strict=True))
        listed = _slots(inverses)
        if inverses is not None and len(listed) > len(names):
            raise inverses.error("there are more inverses than generators")
        self.inverse = {name: self.known(node) for name, node in zip(names, listed, strict=False) if node}
        for name, other in self.inverse.items():
            if inverses is not None and self.inverse.get(other) != name:
                raise inverses.error(f"the inverse of `{name}` is `{other}`, but not the other way round")
        self.is_group = len(self.inverse) == len(names)
        for name in names:
            if name.endswith("^-1") and name[:-3] in names and self.inverse.get(name) != name[:-3]:
                raise order.error(f"`{name}` is not listed as the inverse of `{name[:-3]}`")
        rank = {name: (name.endswith("^-1"), place) for place, name in enumerate(names)}
        formal = [name for name in names if self.is_group and rank[self.inverse[name]] < rank[name]]
        self.generators = [self.spelling[name].text for name in names if name not in formal]
        self.spelling.update({name: power(self.spelling[self.inverse[name]], -1) for name in formal})

    def known(self, node: Node) -> str:
        if _name(node) not in self.spelling:
            raise node.error(f"`{node.text}` is not a generator", f"they are {listing(self.spelling)}")
        return _name(node)

    def cancellations(self) -> list[list[Written]]:
        """What the inverses say that a group does not say by itself."""
        return [
            [power(self.spelling[a], 2) if a == b else product([self.spelling[a], self.spelling[b]])]
            for a, b in self.inverse.items()
            if a == b or not self.is_group
        ]

    def word(self, node: Node, inverted: bool = False) -> Written:
        if node.kind == "parentheses":
            return self.word(node.children[0], inverted)
        if node.kind == "chain" and all(sign.text == "*" for sign in node.children[1::2]):
            return product(self.word(part, inverted) for part in node.children[:: -2 if inverted else 2])
        if node.kind == "power" and _name(node) not in self.spelling:
            base, exponent = node.children
            negative = exponent.kind == "negative"
            return power(
                self.word(base, inverted != negative),
                integer_of(exponent.children[1] if negative else exponent),
            )
        if node.text == "IdWord":
            return ONE
        name = self.known(node)
        if inverted and name not in self.inverse:
            raise node.error(f"`{name}` has no inverse")
        return self.spelling[self.inverse[name] if inverted else name]


def _ordering(fields: Fields, alphabet: _Alphabet) -> list[str]:
    kind = fields["ordering"].text.strip('"') if "ordering" in fields else "shortlex"
    if kind not in _ORDERINGS:
        raise fields["ordering"].error(
            f"`{kind}` is not an ordering", choices(kind, _ORDERINGS, "expected one of")
        )
    letters = {name: written.text for name, written in alphabet.spelling.items()}
    if not letters:
        return []

    def numbers(key: str) -> dict[str, int]:
        given = [integer_of(node) for node in _slots(fields.get(key)) if node is not None]
        if len(given) != len(letters):
            raise fields.get(key, fields["ordering"]).error(f"expected a `{key}` for each generator")
        return dict(zip(letters, given, strict=True))

    remarks, weights = [], ""
    if kind == "wtlex":
        weight = {letters[name]: number for name, number in numbers("weight").items()}
        every = [[g, f"{g}^-1"] if alphabet.is_group else [g] for g in alphabet.generators]
        weights = f", weights = {[weight.get(letter, weight[pair[0]]) for pair in every for letter in pair]}"
        kind, remarks = (
            "weighted",
            ["# Words of one weight go by length first, which kbmag's wtlex does not ask."],
        )
    elif kind == "wreathprod":
        level = numbers("level")
        letters = {name: letters[name] for name in sorted(letters, key=level.__getitem__)}
        if len(set(level.values())) not in (1, len(level)):
            remarks = [
                "# This stands in for kbmag's wreathprod ordering: each letter has a level of its own."
            ]
        kind = "shortlex" if len(set(level.values())) == 1 else "recursive"
    elif kind == "rt_recursive":
        kind, remarks = "recursive", ["# This stands in for kbmag's rt_recursive ordering, its mirror image."]
    return [*remarks, f"ordering {kind}(letters = [{', '.join(letters.values())}]{weights})"]
