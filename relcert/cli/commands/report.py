import os
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import check
from relcert.api.results import exit_code
from relcert.api.specs import load
from relcert.certificates.checker.files import SUFFIXES

from .. import options
from ..rendering import show_progress


def command(
    source: Annotated[
        Path, typer.Argument(metavar="SPEC", help="A spec; or a certificate, or a folder of them.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="By default STEM.html beside the spec."),
    ] = None,
    certs: options.Certs = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each claim, if it proves.")
    ] = None,
    limit: options.LimitSettings = None,
) -> None:
    """Write the claims and their proofs as one HTML page. A spec never proved is proved first."""
    from relcert.certificates.storage import write_atomically
    from relcert.display.report.page import page

    limits = options.limits_from(limit)
    if os.path.isdir(source) or source.name.endswith(SUFFIXES):
        data, results = None, check(source, limits=limits._asdict())
    else:
        spec = load(source)
        data, folder = spec._data, spec._folder(certs)
        if folder is not None and os.path.isdir(folder):
            results = spec.replay(folder, limits=limits._asdict())
        else:
            results = spec.prove(folder, timeout=timeout, limits=limits._asdict(), progress=show_progress)
    place = source if source.stem else source.absolute()
    output = output or place.with_name(f"{place.stem}.html")
    write_atomically(output, page(place.name, results, data, limits).encode(errors="replace"))
    print(output)
    raise typer.Exit(exit_code(results))
