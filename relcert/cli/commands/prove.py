from pathlib import Path
from typing import Annotated

import typer

from relcert.api.specs import load

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish, show_progress


def command(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC...")],
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="DIR")] = None,
    claim: Annotated[list[str] | None, typer.Option(metavar="NAME")] = None,
    timeout: Annotated[float | None, typer.Option(metavar="SECONDS")] = None,
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Search for proofs, check them, and write their certificates."""
    from relcert.api.checking import read_limits
    from relcert.api.proving import Settings, prove

    settings = Settings(timeout, False, read_limits(limits_from(limit)), show_progress)
    loaded = [load(path) for path in specs]
    finish((r for spec in loaded for r in prove(spec._data, spec._folder(output), claim, settings)), as_json)
