from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import check

from ..options import AsJson, LimitSettings, limits_from
from ..rendering import finish


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="CERT_OR_DIR...")],
    as_json: AsJson = False,
    limit: LimitSettings = None,
) -> None:
    """Run the checker alone on certificates."""
    finish(check(*paths, limits=limits_from(limit)), as_json, context_lines=6)
