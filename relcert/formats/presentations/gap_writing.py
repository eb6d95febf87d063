"""Writing presentations and subgroups for GAP."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from relcert.algebra.presentations import Presentation, Subgroup, Word

from .text import identifiers

# Names that GAP will not let a file assign: its keywords, and the constants that look like a group's name.
_PROTECTED = {"E", "X", "Z", "GF", "GL", "SL", "SP", "SO", "SU", "GU", "PSL", "PGL", "PSU", "Group", "Monoid"}
_PROTECTED |= {"do", "od", "if", "fi", "end", "mod", "rec", "then", "else", "true", "false", "free"}


def write_gap(things: Iterable[Any]) -> str:
    """The presentations, and the subgroups of the groups among them."""
    chosen = [thing for thing in things if isinstance(thing, Presentation | Subgroup)]
    chosen.sort(key=lambda thing: isinstance(thing, Subgroup))
    plain = [
        "".join(c if c.isascii() and c.isalnum() else "_" for c in t.name).strip("_") or "G" for t in chosen
    ]
    names = dict(zip(chosen, identifiers([name + "_" * (name in _PROTECTED) for name in plain]), strict=True))
    lines = []
    for thing, name in names.items():
        if isinstance(thing, Presentation):
            quoted = ", ".join(f'"{generator}"' for generator in thing.generators)
            form = "{} / ({})" if thing.is_group else "[{}, {}]"
            relations = [
                (form if right or not thing.is_group else "{}").format(
                    *(_word(w, thing, "free") for w in (left, right))
                )
                for _, left, right in thing.relations
            ]
            lines.append(f"free := Free{thing.kind.title()}({quoted or 0});;")
            lines.append(
                f"{name} := free / [" + ",".join(f"\n  {relation}" for relation in relations) + "\n];;"
            )
        elif thing.presentation.is_group and thing.presentation in names:
            parent = names[thing.presentation]
            words = ", ".join(_word(word, thing.presentation, parent) for word in thing.generators)
            lines.append(f"{name} := Subgroup({parent}, [{words}]);;")
    return "".join(f"{line}\n" for line in lines)


def _word(word: Word, of: Presentation, owner: str) -> str:
    powers = []
    for letter, run in groupby(word):
        generator, inverted = divmod(letter, 2) if of.is_group else (letter, 0)
        exponent = len(list(run)) * (-1 if inverted else 1)
        powers.append(f"{owner}.{generator + 1}" + ("" if exponent == 1 else f"^{exponent}"))
    return "*".join(powers) or f"One({owner})"
