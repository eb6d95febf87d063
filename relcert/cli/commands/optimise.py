from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.optimising import optimise

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish, show_progress


def command(
    source: Annotated[Path, typer.Argument(metavar="IN", help="An OpenQASM 2 or 3 file, or a .qc file.")],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="OUT", help="The OpenQASM 2 file to write.")
    ],
    todd: Annotated[
        bool,
        typer.Option("--todd/--no-todd", help="Go beyond merging, at the price of more two-qubit gates."),
    ] = True,
    certs: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where the certificate goes; OUT.certs by default.")
    ] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", min=0.001, help="The time allowed; 600 by default.")
    ] = None,
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Lower the T-count of a circuit, and prove that the result is equivalent."""
    limits = limits_from(limit)._asdict()
    result = optimise(
        source, output, certs, todd=todd, timeout=timeout, limits=limits, progress=show_progress
    )
    finish([replace(result, statement=result.statement[:1])], as_json)
