"""Answers from a spec's own certificates, for expressions that would otherwise search during a replay."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass

from relcert.algebra.presentations import Json
from relcert.certificates.checker import Folder, Rejected
from relcert.certificates.checker.files import read_lines
from relcert.certificates.checker.shapes import same


@dataclass
class Reading:
    folder: Folder
    claims: list[str]
    is_used: bool = False


_READING: ContextVar[Reading | None] = ContextVar("reading", default=None)


@contextmanager
def answers_from(folder: Folder, spec_text: str) -> Iterator[Reading]:
    """Only claims count, as the replay shows their answers. A stray file could pick a gauge unseen."""
    claims = re.findall(r"(?m)^[ \t]*(?:prove|compute)[ \t]+(\w+)[ \t]*:", spec_text)
    token = _READING.set(reading := Reading(folder, claims))
    try:
        yield reading
    finally:
        _READING.reset(token)


def stored_value(question: Json) -> Json:
    """Within `answers_from`, that of an accepted certificate which assumes nothing. Otherwise None."""
    if (reading := _READING.get()) is None:
        return None
    folder = reading.folder
    for file in filter(None, map(folder.locate, reading.claims)):
        # What is damaged is reported when its own claim is replayed.
        with suppress(Rejected, ValueError, LookupError, TypeError, RecursionError):
            header = next(read_lines(folder.directory / file, folder.limits), "")
            if same(json.loads(header)["question"], question):
                verdict = folder.verify_file(file)
                if same(verdict.question, question) and not verdict.assumes:
                    reading.is_used = True
                    return verdict.value
    return None
