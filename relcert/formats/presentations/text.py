"""Writing `.rel` text. Powers and commutators are kept as the author wrote them."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from relcert.errors import InputError
from relcert.grammar.limits import WORD_LENGTH
from relcert.grammar.tree import Node

_RESERVED = ("for", "where", "in", "by", "and", "or", "not", "of", "from", "to", "over")


class Written(NamedTuple):
    text: str
    is_atom: bool = True  # a power of it needs no parentheses


ONE = Written("1")


def integer_of(node: Node) -> int:
    if not node.text.isdecimal() or len(node.text) > 18:
        raise node.error("expected an integer of at most 18 digits")
    return int(node.text)


def product(factors: Iterable[Written]) -> Written:
    kept = [factor for factor in factors if factor != ONE]
    if sum(len(factor.text) for factor in kept) > 10 * WORD_LENGTH:
        raise InputError("this word is too long")
    return Written(" ".join(factor.text for factor in kept), False) if len(kept) > 1 else (*kept, ONE)[0]


def power(base: Written, exponent: int) -> Written:
    if exponent == 1 or base == ONE:
        return base
    return Written(f"{base.text}^{exponent}" if base.is_atom else f"({base.text})^{exponent}", False)


def conjugate(base: Written, by: Written) -> Written:
    return product([power(by, -1), base, by])


def commutator(first: Written, *rest: Written) -> Written:
    """Left-normed, with [a, b] = a^-1 b^-1 a b."""
    for other in rest:
        first = Written(f"[{product([first]).text}, {product([other]).text}]")
    return first


def identifiers(names: Sequence[str]) -> list[str]:
    """Distinct `.rel` names, as near to the given ones as may be."""
    chosen: dict[str, None] = {}
    for name in names:
        plain = re.sub(r"\W", "", name.rstrip("'")) + "'" * (len(name) - len(name.rstrip("'")))
        plain = plain if re.match(r"[^\W\d]", plain) else f"g{plain}"
        while plain in chosen or plain in _RESERVED or (plain != name and plain in names):
            plain = plain.rstrip("'") + "_"
        chosen[plain] = None
    return list(chosen)


def presentation(
    kind: str, name: str, generators: Sequence[str], relations: Iterable[Sequence[Written]], *more: str
) -> str:
    """A relation is a chain of equal words, or one relator. `more` are further lines of the block."""
    lines = [f"generators {', '.join(generators)}"] if generators else []
    for sides in relations:
        lines.append(
            "relation " + " = ".join(side.text for side in (sides if len(sides) > 1 else [*sides, ONE]))
        )
    return f"{kind} {name} {{\n" + "".join(f"  {line}\n" for line in [*lines, *more]) + "}\n"


def subgroup(name: str, parent: str, generators: Iterable[Written]) -> str:
    return f"subgroup {name} of {parent} {{ {', '.join(word.text for word in generators) or '1'} }}\n"


def remark(text: str) -> str:
    """A comment of one line, whatever the text holds."""
    line = "".join(character for character in " ".join(text.split()) if character.isprintable())
    return f"# {line if len(line) <= 150 else line[:147] + '...'}\n"


def semigroup_remark(name: str, monoid: str) -> str:
    return remark(f"{monoid} is the semigroup {name} with an identity adjoined, and so has one element more.")


def blanked(text: str) -> str:
    """What takes the place of text that is not to be parsed, so that errors keep their lines and columns."""
    return re.sub(r"[^\n]", " ", text)


def lines_joined(text: str) -> str:
    """A backslash at the end of a line joins it to the next. The line ends move on, to keep their count."""

    def joined(lines: re.Match[str]) -> str:
        return lines.group().replace("\\\n", "") + "\n" * lines.group().count("\n")

    return re.sub(r"(?m)^(?:[^\n#]*\\\n)+.*", joined, text)
