"""Options that several commands share."""

from typing import Annotated

import typer

from relcert.certificates.checker import Limits
from relcert.errors import InputError

AsJson = Annotated[bool, typer.Option("--json", help="Print the results as one JSON object.")]
LimitSettings = Annotated[
    list[str] | None,
    typer.Option(
        "--limit", metavar="NAME=N", help=f"Set a limit of the checker: {', '.join(Limits._fields)}."
    ),
]


def limits_from(settings: list[str] | None) -> dict[str, int]:
    try:
        return Limits.from_settings(settings or [])._asdict()
    except ValueError as error:
        raise InputError(str(error)) from None
