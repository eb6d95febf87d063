import os
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import files_under
from relcert.api.results import allowed_assumptions, restricted, result_of
from relcert.api.specs import load

from .. import options
from ..rendering import finish, show_progress


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="SPEC...")],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="DIR", help="Write here; by default STEM.certs beside the spec."
        ),
    ] = None,
    claim: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Prove this claim alone.")] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Search each claim this long.")
    ] = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    compress: Annotated[bool, typer.Option("--compress", help="Write NAME.cert.gz.")] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Search again where a valid certificate is stored.")
    ] = False,
    as_json: options.AsJson = False,
    forbid_assumptions: options.ForbidAssumptions = False,
    allowed: options.AllowedAssumptions = None,
    limit: options.LimitSettings = None,
) -> None:
    """Search for proofs, check them, and write their certificates."""
    from relcert.prover.proving import Settings, prove
    from relcert.prover.workers import Workers

    survive_bugs = not os.environ.get("RELCERT_TRACEBACK")
    settings = Settings(options.limits_from(limit), timeout, compress, force, show_progress, survive_bugs)
    specs = [load(path) for path in files_under(tuple(paths), (".rel",), "specs")]
    with Workers(jobs, scheduler) as workers:
        findings = prove(
            [(spec._data, spec._folder(output)) for spec in specs], claim or None, settings, workers
        )
        finish(
            restricted(map(result_of, findings), allowed_assumptions(forbid_assumptions, allowed)), as_json
        )
