"""Results on the terminal."""

import json
import os
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from math import inf
from typing import NoReturn

import typer

from relcert.api.results import Result, exit_code
from relcert.certificates.checker.shapes import quoted
from relcert.display.results import (
    answer_of,
    as_written,
    claimed,
    definitions,
    has_answer,
    headline,
    is_repeated,
)
from relcert.errors import InputError, InputWarning
from relcert.prover.clock import Clock

from .progress import clear_bar, show_progress

__all__ = ["finish", "reporting", "show", "show_progress", "show_warnings"]

HEADLINE_WIDTH = 2_000
CONTEXT_WIDTH = 400
_COLOURS = {"proved": "green", "unknown": "yellow"}


def reporting(name: str, activity: str, seconds: float = inf) -> AbstractContextManager[Clock]:
    """Says every few seconds that something long, which has no progress of its own, is still going on."""
    return Clock(name, activity, _interject, seconds).ticking()


def _interject(message: str) -> None:
    """It may interrupt a `print`, and so cannot use one."""
    os.write(2, f"{message}\n".encode(errors="backslashreplace"))


def with_verified_checker(results: Iterable[Result]) -> list[Result]:
    from relcert.api.verified import confirmed

    with reporting("relcert", "the verified checker"):
        return confirmed(results, show_progress)


def show_warnings(warnings: Sequence[InputWarning], strict: bool) -> None:
    if strict and warnings:
        raise InputError.of_all(warnings)
    for warning in dict.fromkeys(map(str, warnings)):
        show_progress(warning)


def _clipped(line: str, width: int) -> str:
    """A sentence often ends with its answer, so the middle is what is left out."""
    if len(line) <= width:
        return line
    start, end = line[: width // 2].rsplit(" ", 1)[0], line[-width // 2 :].split(" ", 1)[-1]
    return (
        f"{start} [... {len(line) - len(start) - len(end):,} characters; `check --full` shows them ...] {end}"
    )


def _in_full(result: Result) -> list[str]:
    """A sentence may give only some fields of a value."""
    value = [f"the whole value is {json.dumps(result._exact)}"] if isinstance(result._exact, dict) else []
    return [*(result.statement or (result.reason,)), *value]


def _in_brief(result: Result, context_lines: int) -> list[str]:
    """Whatever else is left out, the claim and each assumption are shown."""
    assumed = [assumption.statement for assumption in result.assumptions]
    own = result.statement[: max(1, len(result.statement) - sum(map(len, assumed)))]
    sentence, *context = dict.fromkeys(own or (result.reason,))
    first = sentence if context_lines else headline(result)
    shown = context_lines + bool(context and context[0].startswith("claimed: "))
    if not context_lines and shown and is_repeated(result, context[0]):
        shown = 0
    lines = [
        first if first != sentence else _clipped(first, HEADLINE_WIDTH),
        *(_clipped(claimed(line), CONTEXT_WIDTH) for line in context[:shown]),
    ]
    if not context_lines:
        lines += [_clipped(line, CONTEXT_WIDTH) for line in definitions(result)]
    if context_lines and len(context) > shown:
        lines.append(f"[{len(context) - shown} more lines; --full shows them]")
    if first == sentence and result.statement and len(first) > HEADLINE_WIDTH and result.written:
        lines.append(f"written as: {_clipped(as_written(result), CONTEXT_WIDTH)}")
    for first, *about, digest in assumed:
        fresh = [line for line in about if context_lines and line not in context[:shown]]
        hidden = [f"[{len(fresh)} more lines; --full shows them]"] if len(fresh) > context_lines else []
        details = hidden or [_clipped(line, CONTEXT_WIDTH) for line in fresh]
        lines += [_clipped(first, HEADLINE_WIDTH), *details, digest]
    return lines


def _answer(result: Result, whole: bool) -> list[str]:
    """What was asked for, or is not as claimed. A small install has no library for its numbers."""
    is_known = result.status == "proved" and result.written.startswith("prove")
    if not has_answer(result) or (is_known and headline(result) == result.summary):
        return []
    from relcert.display.blocks import as_text

    try:
        return list(as_text(answer_of(result, whole)))
    except ModuleNotFoundError:
        return []


def show(result: Result, context_lines: int | None) -> None:
    """Prints the result with some lines of what it is about; with None, with its whole statement."""
    first, *lines = _in_full(result) if context_lines is None else _in_brief(result, context_lines)
    status = typer.style(f"{result.status:8}", fg=_COLOURS.get(result.status, "red"), bold=True)
    name = quoted(result.name) if result.name.isprintable() else json.dumps(result.name)
    lines += ["verified: the checker that is proved in Coq accepts it too"] * result.verified
    answer = _answer(result, whole=context_lines is None)
    clear_bar()
    typer.echo("\n         ".join([f"{status} {name}: {first}", *answer, *lines, *result.notes]))


def finish(
    results: Iterable[Result], as_json: bool, context_lines: int | None = 0, strict: bool = False
) -> NoReturn:
    """Prints the results as they come, and exits with the code that they add up to."""
    seen = []
    for result in results:
        seen.append(result)
        if not as_json:
            show(result, context_lines)
        elif result.reason:  # diagnostics belong on stderr, whatever form the results take
            show_progress("\n  ".join([f"{result.name}: {result.status}: {result.reason}", *result.notes]))
        if not strict:
            show_warnings(result.warnings, strict)
    if as_json:
        print(json.dumps({"claims": [result.to_json() for result in seen]}))
    if not seen:
        show_progress("there are no claims")
    if strict:
        show_warnings([warning for result in seen for warning in result.warnings], strict)
    raise typer.Exit(exit_code(seen))
