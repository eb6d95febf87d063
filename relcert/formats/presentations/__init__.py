"""Other tools' presentations, as `.rel` text. A reader follows a statement or refuses it."""

import re
from pathlib import Path

from relcert.errors import InputError
from relcert.grammar.source import read_text


def imported(text: str, file: Path, subgroup: Path | None = None) -> str:
    """Tells the format from the tidied text itself. Only kbmag keeps a subgroup in a second file."""
    from . import ace, brackets, gap, kbmag, magma, printed

    code = re.sub(r'"[^"\n]*"|(?:#|//|%).*|(?s:/\*.*?\*/)', "", text)
    if re.search(r"\b(generatorOrder|subGenerators)\s*:=", code):
        return kbmag.read_kbmag(text, file, (read_text(subgroup), subgroup) if subgroup else None)
    if subgroup is not None:
        raise InputError("a second file is a kbmag subgroup, or the Z checks of a code")
    for mark, read in (
        (r"Finitely presented group *<|Free Group on generators *{", printed.read_sage),
        (r"(?m)^ *Generators: *\n(.*\n)? *Relators: *$", printed.read_snappy),
        (r"(?m)^ *sage:", printed.read_sage),
        (r"(?i)(^|[;\n])\s*gr(o|ou|oup|oup +g[a-z]*)? *:(?!=)", ace.read_ace),
        (r"(?m)^ *gap>", gap.read_gap),
        (r"(Group|Monoid|Semigroup|\bquo|\bsub)\s*<|>\s*:=|(?m:\A\s*> )", magma.read_magma),
        (r"\bFree(Group|Monoid|Semigroup)\s*\(", gap.read_gap),
        (r"[<⟨〈]|\\langle", brackets.read_brackets),
    ):
        if re.search(mark, code):
            return read(text, str(file))
    hint = "it reads kbmag, GAP, Magma, ACE, what Sage and SnapPy print, and <a, b | ...>"
    raise InputError(f"{file} holds no presentation that relcert can read", hint=hint)
