from pathlib import Path
from typing import Annotated

import typer

from relcert.errors import InputError, Undecided

from ..options import LimitSettings, limits_from
from ..rendering import reporting, show_progress


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    coq: Annotated[bool, typer.Option("--coq", help="Write a theorem that `coqc` proves.")] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="By default NAME.v here; `-` prints it."),
    ] = None,
    limit: LimitSettings = None,
) -> None:
    """Write a certificate as a theorem of a proof assistant, in one file that needs nothing else."""
    from relcert.api.exporting import export_coq
    from relcert.certificates.storage import write_atomically
    from relcert.certificates.verified.statements import identifier

    if not coq:
        raise InputError("no proof assistant is named", hint="add --coq")
    if output is not None and output.name.endswith((".cert", ".cert.gz", ".rel")):
        raise InputError(f"{output} would be taken for a certificate or a spec", hint="end its name in .v")
    try:
        with reporting("relcert", "checking and exporting"):
            text = export_coq(certificate, limits_from(limit)._asdict())
    except Undecided as reason:
        show_progress(f"unknown {certificate}: {reason}")
        raise typer.Exit(3) from None
    if output == Path("-"):
        print(text, end="")
        return
    output = output or Path(identifier(certificate.name.partition(".cert")[0]) + ".v")
    write_atomically(output, text.encode())
    print(output)
    if identifier(output.stem) != output.stem or output.suffix != ".v":
        show_progress(f"warning: coqc needs a file name such as {identifier(output.stem)}.v")
