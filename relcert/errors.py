"""The exceptions that relcert raises, and places in source text."""

from collections.abc import Iterable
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


def _diagnostic(kind: str, message: str, span: Span | None, hint: str) -> str:
    if span is None:
        return f"{kind}: {message}" + (f"; {hint}" if hint else "")
    return f"{span.file}:{span.line}:{span.column}: {kind}: {message}\n{span.excerpt(hint)}"


class InputError(RelcertError):
    """A file, an argument or an object given to relcert is wrong. `others` are the file's further errors."""

    def __init__(
        self, message: str, span: Span | None = None, hint: str = "", others: tuple["InputError", ...] = ()
    ) -> None:
        super().__init__(message, span, hint, others)
        self.message = message
        self.span = span
        self.hint = hint
        self.others = others

    @classmethod
    def of_all(cls, faults: "Iterable[InputError | InputWarning]") -> "InputError":
        """One error that reports each of some errors or warnings once."""
        each = (one for fault in faults for one in (fault, *getattr(fault, "others", ())))
        first, *others = (cls(*parts) for parts in dict.fromkeys((e.message, e.span, e.hint) for e in each))
        return cls(first.message, first.span, first.hint, tuple(others))

    def __str__(self) -> str:
        return "\n".join(_diagnostic("error", e.message, e.span, e.hint) for e in (self, *self.others))


class InputWarning(UserWarning):
    """An input has a definite meaning, which may not be the one that its author had in mind."""

    def __init__(self, message: str, span: Span | None = None, hint: str = "") -> None:
        super().__init__(message, span, hint)
        self.message = message
        self.span = span
        self.hint = hint

    def __str__(self) -> str:
        return _diagnostic("warning", self.message, self.span, self.hint)


class NotProvedError(RelcertError):
    """Some claim that was required is not proved."""


class RejectedError(RelcertError):
    """A certificate that was to be explained is not valid."""


class Undecided(RelcertError):
    """A search gave up. The message says why, and what to raise; `details` are further lines to show."""

    def __init__(self, reason: str, details: tuple[str, ...] = ()) -> None:
        super().__init__(reason)
        self.details = details


class Unsuited(Undecided):
    """A method is not for this kind of claim. That is reported only if no other gives a reason."""
