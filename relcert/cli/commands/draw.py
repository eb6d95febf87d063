from pathlib import Path
from typing import Annotated

import typer


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write here, not to standard output."),
    ] = None,
) -> None:
    """Draw the stabilizers of a code, with its string or logical operators, as SVG."""
    from relcert.api.codes import draw_code
    from relcert.certificates.storage import write_atomically

    drawing = draw_code(certificate).encode()
    if output is None:
        typer.echo(drawing, nl=False)
        return
    write_atomically(output, drawing)
