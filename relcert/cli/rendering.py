"""Results on the terminal."""

import json
import sys
from collections.abc import Iterable
from typing import NoReturn

import typer

from relcert.api.results import Result, exit_code

WIDTH = 200
_COLOURS = {"proved": "green", "unknown": "yellow"}


def show_progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _clipped(line: str) -> str:
    return line if len(line) <= WIDTH else line[: WIDTH - 4] + " ..."


def show(result: Result, context_lines: int) -> None:
    status = typer.style(f"{result.status:8}", fg=_COLOURS.get(result.status, "red"), bold=True)
    headline, *context = result.statement or (result.reason,)
    typer.echo(f"{status} {result.name}: {headline}")
    claimed = [line for line in context[:1] if line.startswith("claimed: ")]
    assuming = [f"assuming {', '.join(result.assumes)}"] if result.assumes else []
    shown = [*claimed, *map(_clipped, context[len(claimed) :][:context_lines]), *assuming, *result.notes]
    for line in shown:
        typer.echo(f"         {line}")


def finish(results: Iterable[Result], as_json: bool, context_lines: int = 0) -> NoReturn:
    """Prints the results as they come, and exits with the code that they add up to."""
    seen = []
    for result in results:
        seen.append(result)
        if not as_json:
            show(result, context_lines)
    if as_json:
        print(json.dumps({"claims": [result.to_json() for result in seen]}))
    raise typer.Exit(exit_code(seen))
