from pathlib import Path
from typing import Annotated

import typer

from relcert.errors import InputError

from .. import options
from ..rendering import finish


def command(
    questions: Annotated[
        list[str],
        typer.Argument(
            metavar="QUESTION...", help="Such as 'order(<a, b | a^2, b^3, (a b)^5>)' or 'a b = b a in G'."
        ),
    ],
    use: Annotated[
        list[str] | None, typer.Option(metavar="SPEC", help="Take the declarations of this file or library.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="Keep the certificates here.")
    ] = None,
    timeout: Annotated[float | None, typer.Option(metavar="SECONDS", help="For each question.")] = None,
    as_json: options.AsJson = False,
    limit: options.LimitSettings = None,
) -> None:
    """Answer a question with no file. Declarations may come before it, parted by `;`."""
    from relcert.api.sessions import Session

    from ..answering import answers

    entered = Session("<question>").enter("\n".join([*(f'use "{name}"' for name in use or ()), *questions]))
    if not entered.claims:
        raise InputError("this asks nothing", hint="end with a query, such as order(G)")
    finish(answers(entered, output, timeout, options.limits_from(limit)), as_json)
