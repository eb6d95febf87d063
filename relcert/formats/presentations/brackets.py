"""Reading `<a, b | a^2, b^3, [a,b]>` as typed in papers."""

import re
from itertools import pairwise
from math import prod
from pathlib import Path

from relcert.errors import InputError
from relcert.grammar.diagnostics import listing
from relcert.grammar.parser import parse_foreign
from relcert.grammar.tree import Node

from .text import ONE, Written, commutator, conjugate, identifiers, power, presentation, product

_IDENTITIES = ("e", "id", "Id", "ε", "\\varepsilon", "\\epsilon")
_ROW_END = r"(?<=[\w})\]])( *)\\\\(?![\s&]*(?:=|\*|\\cdot))"


def read_brackets(text: str, file: str) -> str:
    code = _rows_as_relations(text)
    tree = parse_foreign(Path(__file__).with_suffix(".lark"), code, file)
    if not tree.children:
        raise InputError(f"{file} holds no presentation")
    blocks, titles = [], [head.text if head else "G" for head, _ in (each.children for each in tree.children)]
    for statement, name in zip(tree.children, identifiers(titles), strict=True):
        keyword, generators, relations = statement.children[1].children
        if keyword and "Semigroup" in keyword.text:
            raise keyword.error("a semigroup is read only as Magma writes it")
        reader = _Words(_names(generators), "monoid" if keyword and "Monoid" in keyword.text else "group")
        listed = relations.children if relations else ()
        if code != text and len({len(relation.children) > 1 for relation in listed}) > 1:
            lone = next(relation for relation in listed if len(relation.children) == 1)
            hint = "put commas between the relations, and `*` before the rest of a word"
            raise lone.error("this row may be a relator, or part of the equation beside it", hint)
        for side in (side for relation in listed for side in relation.children):
            _require_unbroken(side)
            if keyword and len(listed) == 1 and re.fullmatch(r"\[[^][]*,[^][]*,[^][]*\]", side.text):
                raise side.error("this may be a commutator or a list of relators")
        sides = [[*map(reader.word, relation.children)] for relation in listed]
        blocks.append(
            presentation(reader.kind, name, [letter.text for letter in reader.letters.values()], sides)
        )
    return "\n".join(blocks)


def _rows_as_relations(text: str) -> str:
    """LaTeX's `\\\\` parts the relations, if no comma does."""
    bar = re.search(r"[|∣]|\\(mid|vert)\b", text)
    if bar is None or re.search(r"(?<!\\)[,;]", re.sub(r"\[[^][]*\]", "", text[bar.end() :])):
        return text
    return text[: bar.end()] + re.sub(_ROW_END, r"\1, ", text[bar.end() :])


def _require_unbroken(word: Node) -> None:
    """Layout alone does not say whether a word goes on, or the next relation begins."""
    for before, after in pairwise(word.children):
        gap = word.span.text[before.span.end : after.span.start]
        if re.search(r"\n|\\\\|quad|&", gap) and not re.search(r"\*|\\cdot", gap):
            hint = "put a comma before a new relation, or `*` before the rest of a word"
            raise after.error("this may start a new relation, or go on with the one before", hint)


def _integer(node: Node) -> int | None:
    """The value of an exponent that is a number, or a product of powers as in a^{2^3 * 5}."""
    if node.kind != "number":
        return None
    factors = re.split(r"\*|\\cdot", re.sub(r"[\s{}()]", "", node.children[0].text))
    powers = [re.fullmatch(r"([-+]?[0-9]{1,18})(?:\^([0-9]{1,2}))?", factor) for factor in factors]
    if len(powers) > 20 or not all(powers):
        raise node.error("this exponent is too large")
    return int(prod(int(found[1]) ** int(found[2] or 1) for found in powers if found))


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
        for first, second in pairwise(exponents):
            if _integer(first) is not None and _integer(second) is not None:
                raise second.error("a power of a power needs parentheses", "write (a^2)^3 or a^{2^3}")
            if first.kind == "letters" and len(self.split(first)) == 1:
                raise second.error("a power of a conjugate needs parentheses", "write (a^b)^2 or a^{b^2}")
        for exponent in exponents:
            if (number := _integer(exponent)) is not None:
                if number < 0:
                    self.require_group(exponent)
                raised = power(raised, number)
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
