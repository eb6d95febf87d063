import os
import sys
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from relcert.api.checking import files_under
from relcert.api.results import allowed_assumptions, restricted, result_of
from relcert.errors import InputError
from relcert.prover.clock import OutOfTime, time_limit_reached

from .. import options
from ..progress import live_bar
from ..rendering import finish, reporting, show_progress, show_warnings

if TYPE_CHECKING:
    from relcert.grammar.spec import SpecData

STANDARD_INPUT = Path("-")
LEAST_READING = 10  # seconds that a spec may take to read, however short the timeout of its claims


def command(
    paths: Annotated[
        list[Path], typer.Argument(metavar="SPEC...", help="Files or folders; `-` reads the standard input.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="DIR", help="Write here; by default STEM.certs beside the spec."
        ),
    ] = None,
    claim: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Prove this claim alone.")] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Search and check each claim this long.")
    ] = None,
    memory: Annotated[
        float | None, typer.Option(metavar="MEGABYTES", help="Let each claim use this much memory.")
    ] = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    compress: Annotated[bool, typer.Option("--compress", help="Write NAME.cert.gz.")] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Search again where a valid certificate is stored.")
    ] = False,
    as_json: options.AsJson = False,
    strict: options.Strict = False,
    forbid_assumptions: options.ForbidAssumptions = False,
    allowed: options.AllowedAssumptions = None,
    limit: options.LimitSettings = None,
) -> None:
    """Search for proofs, check them, and write their certificates."""
    from relcert.prover.caveats import caveats
    from relcert.prover.proving import Settings, prove
    from relcert.prover.replaying import default_folder
    from relcert.prover.workers import Workers

    survive_bugs = not os.environ.get("RELCERT_TRACEBACK")
    settings = Settings(
        options.limits_from(limit), timeout, compress, force, show_progress, survive_bugs, memory
    )
    permitted = allowed_assumptions(forbid_assumptions, allowed)
    specs = _read(paths, max(timeout, LEAST_READING) if timeout else inf)
    show_warnings([warning for spec in specs for warning in spec.warnings], strict)
    targets = [(spec, output or (spec.path and default_folder(spec.path))) for spec in specs]
    claims = (each for spec in specs for each in spec.claims)
    with Workers(jobs, scheduler) as workers, live_bar(claims, timeout):
        show_warnings([w for spec in specs for w in caveats(spec, claim or None, settings, workers)], strict)
        findings = prove(targets, claim or None, settings, workers)
        finish(restricted(map(result_of, findings), permitted), as_json, strict=strict)


def _read(paths: list[Path], seconds: float) -> list["SpecData"]:
    """The specs, or else the errors of them all."""
    from relcert.grammar.elaborate import load_file, load_text
    from relcert.grammar.source import read_stream
    from relcert.prover.table import VOCABULARY

    named = tuple(path for path in paths if path != STANDARD_INPUT)
    files = files_under(named, (".rel",), "specs") if named else []
    specs, errors = [], []
    for path in [STANDARD_INPUT] * (STANDARD_INPUT in paths) + files:
        try:
            text = read_stream(sys.stdin.buffer, "<stdin>") if path == STANDARD_INPUT else None
            with reporting(str(path), "reading", seconds):
                specs.append(
                    load_file(path, VOCABULARY) if text is None else load_text(text, "<stdin>", VOCABULARY)
                )
        except InputError as error:
            errors.append(error)
        except OutOfTime:
            show_progress(f"{path}: {time_limit_reached(seconds, 'reading')}")
            raise typer.Exit(3) from None
    if errors:
        raise InputError.of_all(errors)
    return specs
