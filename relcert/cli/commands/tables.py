from pathlib import Path
from typing import Annotated

import typer

from relcert.api.fusion import write_tables


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    short: Annotated[bool, typer.Option("--short", help="Write AnyonWiki's shorter rows.")] = False,
) -> None:
    """Write certified F-symbols and R-symbols as tables of decimals."""
    for file in write_tables(certificate, folder, short=short):
        print(file)
