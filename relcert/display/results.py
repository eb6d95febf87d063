"""What the displays need to know of a result."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from . import ANSWERED_BY

if TYPE_CHECKING:
    from .blocks import Block

LONG_HEADLINE = 100  # beyond this, a claim whose words have been expanded is shown as it was written


class Shown(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def status(self) -> str: ...

    @property
    def summary(self) -> str: ...

    @property
    def statement(self) -> tuple[str, ...]: ...

    @property
    def assumes(self) -> tuple[str, ...]: ...

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def written(self) -> str: ...

    @property
    def certificate(self) -> Path | None: ...

    @property
    def _question(self) -> Any: ...

    @property
    def _exact(self) -> Any: ...

    def _drawings(self) -> list[tuple[str, str]]: ...


def has_answer(result: Shown) -> bool:
    """Whether its query has more to show than the checker's sentence."""
    return bool(result.statement and result._question and result._question["query"] in ANSWERED_BY)


def answer_of(result: Shown, whole: bool = False, scale: int = 1) -> Iterator["Block"]:
    if has_answer(result):
        from .answers import answer

        yield from answer(result._question, result._exact, whole, scale)


def as_written(result: Shown) -> str:
    """The claim on one line, without its keyword, name and tactic."""
    claim = " ".join(line.partition("#")[0].strip() for line in result.written.splitlines())
    claim = re.sub(r"^\w+ +[^\s:\[]+(\[[^]]*\])? *:? *", "", claim)
    return re.sub(r" +by +\w+(\(.*?\))?(?= +(for|where) |$)", "", claim)


def headline(result: Shown) -> str:
    """The checker's sentence; or, where expanding has made that long, a proved claim as it is written."""
    query = result._question["query"] if result.statement and result._question else None
    if query == "image":
        word = (
            as_written(result)
            if result.written.startswith("compute") and not result.name.endswith("]")
            else result.summary.partition(" is [")[0]
        )
        return f"{word} is this matrix" if len(result._exact) <= 16 else result.summary
    written = as_written(result)
    is_long = len(result.summary) > max(LONG_HEADLINE, 1.5 * len(written))
    # An instance of a `for` clause is not what the text says, and nor is the value of `compute`.
    is_one = result.status == "proved" and written and not result.name.endswith("]")
    if is_long and is_one and query in ("equal", "unequal") and result.written.startswith("prove"):
        return re.sub(r"^(in [^:]*): ", r"\1, ", written)
    if is_long and is_one and query == "normal_form" and result.written.startswith("compute"):
        least = ", the least word for that element" if result._question["order"] else ""
        return f"{written} is {result._exact}{least}"
    return result.summary
