from pathlib import Path
from typing import Annotated

import typer

from ..options import Output


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    output: Output = None,
) -> None:
    """Draw a code and its operators, two circuits, a braid, planar diagrams or a word acceptor, as SVG."""
    from relcert.api.checking import verdict_on
    from relcert.certificates.storage import write_atomically
    from relcert.display.sheets import sheet_of

    verdict = verdict_on(certificate)
    drawing = sheet_of(verdict.question, verdict.value).encode()
    if output is None:
        typer.echo(drawing, nl=False)
        return
    write_atomically(output, drawing)
