"""Options that several commands share."""

from pathlib import Path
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
Output = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
]
Jobs = Annotated[
    int | None, typer.Option("--jobs", "-j", metavar="N", help="Use N processes; by default, one a core.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Spread the claims over this Dask cluster.")
]
Certs = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Where the certificates are; by default STEM.certs beside the spec."),
]
ForbidAssumptions = Annotated[
    bool, typer.Option("--forbid-assumptions", help="Reject every result that rests on an assumption.")
]
AllowedAssumptions = Annotated[
    list[str] | None,
    typer.Option(
        "--allow-assumption",
        "--allow-assumptions",
        metavar="NAME[=DIGEST],...",
        help="Reject every result that rests on any other assumption. A digest pins what NAME assumes.",
    ),
]
Verified = Annotated[
    bool, typer.Option("--verified", help="Require that the checker proved correct in Coq accepts too.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Make every warning an error.")]


def limits_from(settings: list[str] | None) -> Limits:
    try:
        return Limits.from_settings(settings or [])
    except ValueError as error:
        raise InputError(str(error)) from None
