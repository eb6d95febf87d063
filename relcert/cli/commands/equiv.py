from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.circuits import equiv

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish, show_progress


def command(
    first: Annotated[Path, typer.Argument(metavar="A", help="An OpenQASM 2 or 3 file, or a .qc file.")],
    second: Annotated[Path, typer.Argument(metavar="B", help="Another; with a layout, the compiled one.")],
    up_to_phase: Annotated[bool, typer.Option("--up-to-phase", help="Allow a global phase.")] = False,
    layout: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="JSON with the lists `initial` and `final`: where B has A's qubits."
        ),
    ] = None,
    ancillas: Annotated[
        list[str] | None,
        typer.Option(
            "--ancillas", "--ancilla", metavar="Q[,Q...]", help="Qubits or registers that start in 0."
        ),
    ] = None,
    tolerance: Annotated[
        str | None,
        typer.Option(metavar="NUMBER", help="Bound the distance in operator norm, up to phase, instead."),
    ] = None,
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
        float | None,
        typer.Option(metavar="SECONDS", min=0.001, help="The time allowed; 600, and 60 for a derivation."),
    ] = None,
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Decide whether two quantum circuits are equivalent, with a certificate."""
    result = equiv(
        first,
        second,
        output,
        up_to_phase=up_to_phase,
        layout=layout,
        ancillas=[qubit for listed in ancillas or [] for qubit in listed.split(",")],
        tolerance=tolerance,
        derive=derivation,
        timeout=timeout,
        limits=limits_from(limit)._asdict(),
        progress=show_progress,
    )
    finish([replace(result, statement=result.statement[:1])], as_json)
