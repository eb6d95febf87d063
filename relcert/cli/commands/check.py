from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import check
from relcert.api.results import Result, allowed_assumptions, restricted

from ..options import AllowedAssumptions, AsJson, ForbidAssumptions, LimitSettings, Verified, limits_from
from ..rendering import finish, reporting, with_verified_checker


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="CERT_OR_DIR...")],
    as_json: AsJson = False,
    full: Annotated[bool, typer.Option("--full", help="Print each statement whole, however long.")] = False,
    z3: Annotated[
        bool, typer.Option("--z3", help="Ask Z3 too about the side conditions on indices.")
    ] = False,
    verified: Verified = False,
    forbid_assumptions: ForbidAssumptions = False,
    allowed: AllowedAssumptions = None,
    limit: LimitSettings = None,
) -> None:
    """Run the checker alone on certificates."""
    permitted = allowed_assumptions(forbid_assumptions, allowed)
    with reporting("relcert", "checking"):
        results: list[Result] = check(*paths, limits=limits_from(limit)._asdict())
    if z3:
        from ..second_opinion import with_second_opinion

        results = [with_second_opinion(result, limits_from(limit)) for result in results]
    results = list(restricted(results, permitted))
    finish(with_verified_checker(results) if verified else results, as_json, None if full else 4)
