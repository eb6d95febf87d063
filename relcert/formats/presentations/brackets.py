"""Reading `<a, b | a^2, b^3, [a,b]>` as typed in papers, and Magma's `Group<...>`."""

import re
from pathlib import Path

from relcert.errors import InputError
from relcert.grammar.diagnostics import listing
from relcert.grammar.parser import parse_foreign
from relcert.grammar.tree import Node

from .text import ONE, Written, commutator, conjugate, identifiers, power, presentation, product

_IDENTITIES = ("e", "id", "Id", "ε", "\\varepsilon", "\\epsilon")


def read_brackets(text: str, file: str) -> str:
    free: dict[str, list[str]] = {}
    found: list[tuple[str, str, list[str], Node | None]] = []
    for statement in parse_foreign(Path(__file__).with_suffix(".lark"), text, file).children:
        head, body = statement.children
        name = head.children[0].text if head else "G"
        if body.kind == "free":
            rank = range(1, min(int(body.children[0].text[:9]), 100_000) + 1)
            free[name] = (
                _names(head.children[1]) if head and head.children[1] else [f"{name}.{k}" for k in rank]
            )
        elif body.kind == "quotient":
            if body.children[0].text not in free:
                raise body.children[0].error(f"`{body.children[0].text}` is not a free group of this file")
            found.append(("group", name, free[body.children[0].text], body.children[1]))
        else:
            kind, generators, relations = body.children
            if kind and "Semigroup" in kind.text:
                raise kind.error("relcert has no semigroups", "Monoid<...> adds an identity")
            found.append(
                ("monoid" if kind and "Monoid" in kind.text else "group", name, _names(generators), relations)
            )
    found = found or [("group", name, generators, None) for name, generators in free.items()]
    if not found:
        raise InputError(f"{file} holds no presentation")
    blocks = []
    for (kind, _, generators, relations), name in zip(
        found, identifiers([entry[1] for entry in found]), strict=True
    ):
        reader = _Words(generators, kind)
        sides = [
            [*map(reader.word, relation.children)] for relation in (relations.children if relations else ())
        ]
        blocks.append(presentation(kind, name, [letter.text for letter in reader.letters.values()], sides))
    return "\n".join(blocks)


def _plain(name: str) -> str:
    return re.sub(r"_\{(\w+)\}", r"_\1", name)


def _names(node: Node | None) -> list[str]:
    names: list[str] = []
    for child in node.children if node else ():
        if _plain(child.text) in names:
            raise child.error(f"the generator `{child.text}` is listed twice")
        names.append(_plain(child.text))
    return names


class _Words:
    def __init__(self, generators: list[str], kind: str) -> None:
        self.kind = kind
        self.letters = dict(zip(generators, map(Written, identifiers(generators)), strict=True))

    def word(self, node: Node) -> Written:
        if node.kind == "identity" or (node.kind == "number" and node.text == "1"):
            return ONE
        if node.kind == "number":
            raise node.error(f"`{node.text}` is not a word", "a power is written with `^`")
        if node.kind == "letters":
            return product(self.split(node))
        if node.kind == "factor":
            return self.factor(node)
        if node.kind == "commutator":
            self.require_group(node)
            return commutator(*map(self.word, node.children))
        with node.blamed():
            return product(map(self.word, node.children))

    def factor(self, node: Node) -> Written:
        """In `ab^2` only b is raised, and in `a^bc` only b conjugates."""
        base, *exponents = node.children
        *before, raised = self.split(base) if base.kind == "letters" else [self.word(base)]
        for exponent in exponents:
            if exponent.kind == "number":
                digits = "".join(exponent.children[0].text.split())
                if len(digits) > 18:
                    raise exponent.error("this exponent is too large")
                if int(digits) < 0:
                    self.require_group(exponent)
                raised = power(raised, int(digits))
                continue
            self.require_group(exponent)
            by, *after = self.split(exponent) if exponent.kind == "letters" else [self.word(exponent)]
            *more, raised = conjugate(raised, by), *after
            before += more
        return product([*before, raised])

    def split(self, node: Node) -> list[Written]:
        """A run of generators written without spaces. It must divide in one way only."""
        run = _plain(node.text)
        if run in self.letters:
            return [self.letters[run]]
        ways, last = [1] + [0] * len(run), [""] * (len(run) + 1)
        for end in range(1, len(run) + 1):
            for name in self.letters:
                if run.endswith(name, 0, end) and ways[end - len(name)]:
                    ways[end], last[end] = min(2, ways[end] + ways[end - len(name)]), name
        if ways[-1] == 0 and run in _IDENTITIES:
            return [ONE]
        if ways[-1] == 0:
            raise node.error(f"`{node.text}` is not made of generators", f"they are {listing(self.letters)}")
        if ways[-1] > 1:
            raise node.error(
                f"`{node.text}` can be read in two ways", "put spaces or `*` between its letters"
            )
        letters, end = [], len(run)
        while end:
            letters.append(self.letters[last[end]])
            end -= len(last[end])
        return letters[::-1]

    def require_group(self, node: Node) -> None:
        if self.kind != "group":
            raise node.error("a monoid has no inverses")
