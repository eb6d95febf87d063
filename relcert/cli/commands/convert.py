from pathlib import Path
from typing import Annotated

import typer

from relcert.api.converting import convert


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    to: Annotated[
        str | None, typer.Option(metavar="rel|gap", help="By default rel; for a .rel file, gap.")
    ] = None,
) -> None:
    """Print a kbmag, GAP or Magma file, a presentation from a paper, or F-symbol tables as .rel."""
    print(convert(file, to=to), end="")
