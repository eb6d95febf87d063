from pathlib import Path
from typing import Annotated

import typer

from relcert.errors import InputError


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write here, not to standard output."),
    ] = None,
) -> None:
    """Draw the stabilizers and string operators of a code, as SVG."""
    from relcert.api.codes import draw_code

    drawing = draw_code(certificate).encode()
    if output is None:
        typer.echo(drawing, nl=False)
        return
    try:
        output.write_bytes(drawing)
    except OSError as error:
        raise InputError(f"{output} cannot be written ({error.strerror})") from None
