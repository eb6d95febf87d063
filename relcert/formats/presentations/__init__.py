"""Other tools' presentations, as `.rel` text."""

import re

from relcert.errors import InputError


def imported(text: str, file: str) -> str:
    """Tells the format from the tidied text itself."""
    from .brackets import read_brackets
    from .gap import read_gap

    code = re.sub(r'"[^"\n]*"|(?:#|//|%).*|(?s:/\*.*?\*/)', "", text)
    if re.search(r"[<⟨〈]|\\langle", code):
        return read_brackets(text, file)
    if re.search(r"\b(rec|FreeGroup|FreeMonoid|FreeSemigroup)\s*\(", code):
        return read_gap(text, file)
    hint = "expected a kbmag record, a GAP quotient of a free group, Magma's Group<...> or <a, b | ...>"
    raise InputError(f"{file} holds no presentation that relcert can read", hint=hint)
