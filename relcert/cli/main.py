"""The `relcert` command."""

import importlib
import io
import os
import pkgutil
import sys

import typer

from relcert.errors import RejectedError, RelcertError

from . import commands

app = typer.Typer(
    help="Algebra that nobody has to take on trust: engines search, a small checker replays their proofs.",
    add_completion=False,
    pretty_exceptions_enable=False,
)
for module in pkgutil.iter_modules(commands.__path__):
    app.command(module.name)(importlib.import_module(f"{commands.__name__}.{module.name}").command)


def main() -> None:
    # Idle BLAS threads cost start-up time, and nothing here gains from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.set_int_max_str_digits(0)  # results may be long; the readers of input bound their own integers
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # names are Unicode, whatever the terminal's encoding
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="relcert")
    except RelcertError as error:
        print(error, file=sys.stderr)
        sys.exit(1 if isinstance(error, RejectedError) else 2)
