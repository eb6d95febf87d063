from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.circuits import DERIVATION_TIMEOUT, equiv

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish, show_progress


def command(
    first: Annotated[Path, typer.Argument(metavar="A.qasm")],
    second: Annotated[Path, typer.Argument(metavar="B.qasm")],
    up_to_phase: Annotated[bool, typer.Option("--up-to-phase", help="Allow a global phase.")] = False,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Where certificates go; A.certs by default."),
    ] = None,
    derivation: Annotated[
        bool,
        typer.Option(
            "--derivation/--no-derivation",
            help="Also derive it from relations, on up to three qubits.",
        ),
    ] = True,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", min=0.001, help="The time allowed for that search.")
    ] = DERIVATION_TIMEOUT,
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Decide exactly whether two OpenQASM 2 circuits have the same matrix."""
    result = equiv(
        first,
        second,
        output,
        up_to_phase=up_to_phase,
        derive=derivation,
        timeout=timeout,
        limits=limits_from(limit)._asdict(),
        progress=show_progress,
    )
    finish([replace(result, statement=result.statement[:1])], as_json)
