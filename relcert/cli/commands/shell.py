from pathlib import Path
from typing import Annotated

import typer

from .. import options


def command(
    spec: Annotated[
        Path | None, typer.Argument(metavar="[SPEC]", help="Start with its declarations.")
    ] = None,
    timeout: Annotated[float | None, typer.Option(metavar="SECONDS", help="For each question.")] = None,
    limit: options.LimitSettings = None,
) -> None:
    """Declare things and ask about them, a line at a time. The session can be saved as a spec."""
    from ..shell import run_shell

    run_shell(spec, timeout, options.limits_from(limit))
