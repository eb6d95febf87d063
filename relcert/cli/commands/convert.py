from pathlib import Path
from typing import Annotated

import typer

from relcert.api.converting import FORMATS, convert

from ..options import Output


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    second: Annotated[
        Path | None,
        typer.Argument(metavar="[SECOND]", help="The Z checks of a CSS code, or a kbmag subgroup."),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(metavar="FORMAT", help=f"{', '.join(FORMATS)}. By default rel; for a .rel file, gap."),
    ] = None,
    code: Annotated[
        str | None, typer.Option("--code", metavar="CODE", help="The code to write, as in 'Gross, 12, 6'.")
    ] = None,
    part: Annotated[
        str | None, typer.Option(metavar="x|z", help="Write only these checks of a CSS code.")
    ] = None,
    output: Output = None,
) -> None:
    """Print another tool's presentation, F-symbols or check matrices as .rel, or .rel for another tool."""
    text = convert(file, second, to=to, code=code, part=part, output=output)
    if output is None:
        print(text, end="")
