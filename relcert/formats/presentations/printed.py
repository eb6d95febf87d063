"""Reading presentations as Sage and SnapPy print them."""

import re

from relcert.errors import InputError, Span

from .brackets import read_brackets
from .letters import LetterReader
from .text import Written, blanked, identifiers, presentation, remark

_SAGE = re.compile(r"Finitely presented group *(<[^<>]*>)|Free Group on generators *{([^{}]*)}")


def read_sage(text: str, file: str) -> str:
    """The last presentation that is printed, provided that nothing is defined after it."""
    printed = list(_SAGE.finditer(text))
    hint = "relcert reads what Sage prints of a group, so print it last"
    if not printed:
        raise InputError(f"{file} holds no printed presentation", hint=hint)
    last = printed[-1]
    if later := re.compile(r"(?m)^ *sage:.*(?<![=!<>])=(?!=).*").search(text, last.end()):
        raise InputError("this may define another group", Span(file, text, *later.span()), hint)
    remarks = [remark(f"Not converted: the earlier {other.group()}") for other in printed[:-1] if other[1]]
    group = 1 if last[1] else 2
    return "".join(remarks) + read_brackets(
        blanked(text[: last.start(group)]) + (last[1] or f"<{last[2]}>"), file
    )


def read_snappy(text: str, file: str) -> str:
    """`Generators:` and their names, then `Relators:` and one on each line."""
    found = list(
        re.finditer(
            r"(?m)^ *Generators: *\n(?:(.*)\n)? *Relators: *((?:\n+ *(?!In ?\[|sage:)[^\s>].*)*)", text
        )
    )
    if len(found) != 1:
        raise InputError(f"{file} holds {len(found)} printed presentations", hint="convert one at a time")
    names = (found[0][1] or "").replace(",", " ").split()
    if len({name.lower() for name in names}) < len(names):
        raise InputError("a generator is listed twice", Span(file, text, *found[0].span(1)))
    letters = dict(zip(names, map(Written, identifiers(names)), strict=True))
    lines = re.compile(r"[^\n]+").finditer(text, *found[0].span(2))
    relations = [
        sides for line in lines for sides in LetterReader(letters, Span(file, text, *line.span())).relations()
    ]
    return presentation("group", "G", [letter.text for letter in letters.values()], relations)
