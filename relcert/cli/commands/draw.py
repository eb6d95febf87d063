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
    """Draw the stabilizers of a code, with its string or logical operators, or a word acceptor, as SVG."""
    from relcert.api.checking import verdict_on
    from relcert.api.codes import code_drawing
    from relcert.certificates.storage import write_atomically
    from relcert.display.automatic import acceptor_svg

    verdict = verdict_on(certificate)
    if verdict.question["query"] == "automatic":
        drawing = acceptor_svg(verdict.question, verdict.value).encode()
    else:
        drawing = code_drawing(verdict, certificate, "automatic").encode()
    if output is None:
        typer.echo(drawing, nl=False)
        return
    write_atomically(output, drawing)
