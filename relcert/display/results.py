"""What the displays need to know of a result."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from . import ANSWERED_BY, SHORT_PRESENTATION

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
    """The checker's sentence, but with no matrix that the answer lays out, and no word expanded."""
    query = result._question["query"] if result.statement and result._question else None
    written, is_asked = as_written(result), result.written.startswith("compute")
    # An instance of a `for` clause is not what the text says, and nor is the value of `compute`.
    is_one = bool(result.status == "proved" and written and not result.name.endswith("]"))
    if query == "image":
        word = written if is_asked and is_one else result.summary.partition(" is [")[0]
        return f"{word} is this matrix" if len(result._exact) <= 16 else result.summary
    if query in ("howell", "hermite", "kernel") and result._exact["rows"]:
        start, found, _ = result.summary.partition(" [[")
        return f"{start} this matrix" if found else result.summary
    if query == "presentation" and len(result._exact["relations"]) > SHORT_PRESENTATION:
        start, found, _ = result.summary.partition(" < ")
        return f"{start} on {', '.join(result._exact['generators'])}" if found else result.summary
    if query == "weave":
        from .formulas import plain
        from .matrices import dense

        gate = plain(dense(result._question["target"]["field"], result._question["target"]["matrix"]))
        return re.sub(r"(?<=of the gate )\[\[[^][]*\], \[[^][]*\]\]", gate, result.summary)
    is_long = len(result.summary) > max(LONG_HEADLINE, 1.5 * len(written))
    is_equation = query in ("equal", "unequal") or (query and "family" in result._question)
    if is_one and is_equation and result.written.startswith("prove"):
        claim = re.sub(r"^(in [^:]*): ", r"\1, ", written)
        if "family" in result._question:
            claim = f"{result.summary.partition(', in ')[0]}, {claim}"
        is_expanded = ")^" in claim or len(_letters(claim)) < len(_letters(result.summary))
        # The checker quotes a name that could pass for another.
        if is_long or (is_expanded and claim.isascii() and '"' not in result.summary):
            return claim
    if is_long and is_one and is_asked and query == "normal_form":
        least = ", the least word for that element" if result._question["order"] else ""
        return f"{written} is {result._exact}{least}"
    return result.summary


def _letters(claim: str) -> str:
    return re.sub(r"[\s*]", "", claim)


def definitions(result: Shown) -> list[str]:
    """The lines of the statement without which its sentence cannot be read."""
    names_a_matrix = result._question and result._question["query"] == "synthesis"
    return [line for line in result.statement[1:] if names_a_matrix and line.startswith("M is ")][:1]


def claimed(line: str) -> str:
    """A line of a statement, without the name of a yes-or-no field that the first line has put in words."""
    is_opposite = re.fullmatch(r"claimed: (holds|solvable|topological|member) is \w+, and it is \w+", line)
    return "claimed: the opposite" if is_opposite else line


def is_repeated(result: Shown, line: str) -> bool:
    """Whether a line of what was claimed only repeats the first: it gives the query's main value as found."""
    is_plain = re.fullmatch(r"claimed: \w+ is (true|false|\d+)", line)
    return bool(is_plain and result.status == "proved" and not re.search(r"\) *\.\w", result.written))
