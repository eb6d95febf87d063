from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import files_under
from relcert.api.specs import load

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="SPEC_OR_DIR...")],
    certs: Annotated[Path | None, typer.Option(metavar="DIR")] = None,
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Check, with no search, that every claim has a certificate for exactly its present statement."""
    specs = [load(path) for path in files_under(tuple(paths), (".rel",), "specs")]
    finish((result for spec in specs for result in spec.replay(certs, limits=limits_from(limit))), as_json)
