from pathlib import Path
from typing import Annotated

import typer

from ..options import Output


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    output: Output = None,
) -> None:
    """Print the word acceptor of an automatic group in kbmag's format."""
    from relcert.api.word_problems import word_acceptor
    from relcert.certificates.storage import write_atomically

    text = word_acceptor(certificate).kbmag()
    if output is None:
        typer.echo(text, nl=False)
        return
    write_atomically(output, text.encode())
