from importlib.util import find_spec
from typing import Annotated

import typer

from relcert.errors import InputError


def command(
    stdio: Annotated[
        bool, typer.Option("--stdio", help="Some editors pass this; it changes nothing.")
    ] = False,
) -> None:
    """Run the language server, for an editor, on the standard input and output."""
    if find_spec("pygls") is None:
        raise InputError(
            "the language server needs pygls", hint="`pip install '.[lsp]'` in a clone installs it"
        )
    from ..language_server.server import server

    server.start_io()
