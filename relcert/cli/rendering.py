"""Results on the terminal."""

import json
import sys
from collections.abc import Iterable
from typing import NoReturn

import typer

from relcert.api.results import Result, exit_code

HEADLINE_WIDTH = 2_000
CONTEXT_WIDTH = 400
_COLOURS = {"proved": "green", "unknown": "yellow"}


def show_progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _clipped(line: str, width: int) -> str:
    return line if len(line) <= width else f"{line[:width]} [{len(line) - width:,} more characters]"


def show(result: Result, context_lines: int | None) -> None:
    """Prints the result with some lines of what it is about; with None, with its whole statement."""
    headline, *context = dict.fromkeys(result.statement or (result.reason,))
    if context_lines is not None:
        shown = context_lines + bool(context and context[0].startswith("claimed: "))
        hidden = [f"[{len(context) - shown} more lines]"] if context_lines and len(context) > shown else []
        headline = _clipped(headline, HEADLINE_WIDTH)
        context = [*(_clipped(line, CONTEXT_WIDTH) for line in context[:shown]), *hidden]
    status = typer.style(f"{result.status:8}", fg=_COLOURS.get(result.status, "red"), bold=True)
    assuming = [f"assuming {', '.join(result.assumes)}"] if result.assumes else []
    lines = [f"{status} {result.name}: {headline}", *context, *assuming, *result.notes]
    typer.echo("\n         ".join(lines))


def finish(results: Iterable[Result], as_json: bool, context_lines: int | None = 0) -> NoReturn:
    """Prints the results as they come, and exits with the code that they add up to."""
    seen = []
    for result in results:
        seen.append(result)
        if not as_json:
            show(result, context_lines)
        elif result.reason:  # diagnostics belong on stderr, whatever form the results take
            show_progress("\n  ".join([f"{result.name}: {result.status}: {result.reason}", *result.notes]))
    if as_json:
        print(json.dumps({"claims": [result.to_json() for result in seen]}))
    if not seen:
        show_progress("there are no claims")
    raise typer.Exit(exit_code(seen))
