"""The exceptions that relcert raises, and places in source text."""

from dataclasses import dataclass, field

SHOWN_WIDTH = 120


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of a file, by character offsets into its text."""

    file: str
    text: str = field(repr=False)
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.text.rfind("\n", 0, self.start)

    def excerpt(self, hint: str) -> str:
        """The line, with a caret under the start of the stretch."""
        line_start = self.start - self.column + 1
        first = max(line_start, self.start - SHOWN_WIDTH + 30)
        shown = self.text[first : first + SHOWN_WIDTH].split("\n")[0]
        shown = "".join(character if character.isprintable() else " " for character in shown)
        gutter = f"  {self.line} | "
        caret = f"{'| ':>{len(gutter)}}{' ' * (self.start - first)}^ {hint}"
        return f"{gutter}{shown}\n{caret.rstrip()}"


class RelcertError(Exception):
    """The root of relcert's exceptions."""


class InputError(RelcertError):
    """A file, an argument or an object given to relcert is wrong."""

    def __init__(self, message: str, span: Span | None = None, hint: str = "") -> None:
        super().__init__(message, span, hint)
        self.message = message
        self.span = span
        self.hint = hint

    def __str__(self) -> str:
        if self.span is None:
            return f"error: {self.message}" + (f"; {self.hint}" if self.hint else "")
        place = f"{self.span.file}:{self.span.line}:{self.span.column}"
        return f"{place}: error: {self.message}\n{self.span.excerpt(self.hint)}"


class RejectedError(RelcertError):
    """A certificate that was to be explained is not valid."""


class Undecided(RelcertError):
    """A search gave up. The message says why, and what to raise; `details` are further lines to show."""

    def __init__(self, reason: str, details: tuple[str, ...] = ()) -> None:
        super().__init__(reason)
        self.details = details
