"""The `relcert` command."""

import atexit
import gc
import importlib
import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

import relcert
from relcert.errors import InputError, RejectedError, RelcertError

# Each module of `commands` is one. The help lists those of the main job first.
_FIRST = ("ask", "prove", "check", "replay", "explain", "report")
_PRESENT = {path.stem for path in Path(__file__).parent.glob("commands/[a-z]*.py")}
COMMANDS = (*(name for name in _FIRST if name in _PRESENT), *sorted(_PRESENT - {*_FIRST}))


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"relcert {version('relcert')}")
        raise typer.Exit


def _common_options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Each has its callback."""


def application(arguments: list[str]) -> typer.Typer:
    """With a command named, that command alone is loaded."""
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.callback(help=relcert.__doc__)(_common_options)
    for name in arguments[:1] if arguments[:1] and arguments[0] in COMMANDS else COMMANDS:
        command = importlib.import_module(f"{__package__}.commands.{name}").command
        app.command(name, hidden=not command.__module__.endswith(name))(command)  # another spelling is hidden
    return app


def _leave(codes: list[int]) -> None:
    """Python would now take every module apart, which after a fork means a page fault for each page."""
    with suppress(OSError, ValueError):  # Python's own exit deals with a stream that is full or closed
        for code in codes:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            os._exit(code)


def main() -> None:
    codes: list[int] = []
    atexit.register(_leave, codes)  # it runs after whatever a command registers
    try:
        _run()
    except SystemExit as stop:
        codes += [stop.code] if isinstance(stop.code, int) else []
        raise


def _run() -> None:
    # Idle BLAS threads cost start-up time, and nothing here gains from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Proofs are millions of small containers with few cycles. At its usual threshold the collector takes
    # a third of the time.
    gc.set_threshold(200_000, 20, 20)
    sys.set_int_max_str_digits(0)  # results may be long; the readers of input bound their own integers
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # names are Unicode, whatever the terminal's encoding
            stream.reconfigure(errors="backslashreplace")
    try:
        application(sys.argv[1:])(prog_name="relcert")
    except KeyboardInterrupt:  # while a command is still loading
        sys.exit(130)
    except ModuleNotFoundError as error:
        from relcert.compiling import lacking

        if not (advice := lacking(error)):
            raise
        print(InputError(advice), file=sys.stderr)
        sys.exit(2)
    except RelcertError as error:
        print(error, file=sys.stderr)
        sys.exit(1 if isinstance(error, RejectedError) else 2)
