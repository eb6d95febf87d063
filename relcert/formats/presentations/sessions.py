"""The input of a pasted session, without its prompts and its output."""

import re

from relcert.errors import InputError, Span

from .text import blanked

_FAILURE = re.compile(r"(?m)^ *(Error,|Syntax error|brk(_[0-9]+)?>|(Runtime|User) error|>> ).*")


def input_of(text: str, file: str, prompt: str, comment: str) -> str:
    """Lines with no prompt are output, unless they finish a statement or one of them looks like input."""
    marked = re.compile(rf"(?m)^ *(?:{prompt})")
    if not marked.search(text):
        return text
    if failure := _FAILURE.search(text):
        span = Span(file, text, *failure.span())
        raise InputError("a statement of this session failed", span, "remove it, and what it printed")
    kept, is_open = [], False
    for block in re.split(rf"(?m)(^ *(?:{prompt}).*\n?)", text):
        code = re.sub(rf'"[^"\n]*"|{comment}.*', "", block)
        if marked.match(block) or is_open or re.search(r"(?m); *$|^\w+ *:=", code):
            kept.append(marked.sub(lambda found: blanked(found.group()), block, count=1))
            code = marked.sub("", code).strip()
            is_open = not code.endswith(";") if code else is_open
        else:
            kept.append(blanked(block))
    return "".join(kept)
