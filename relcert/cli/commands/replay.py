import sys
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import files_under
from relcert.api.results import allowed_assumptions, restricted, result_of
from relcert.errors import InputError

from .. import options
from ..rendering import finish


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="SPEC_OR_DIR...")],
    certs: options.Certs = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    junit: Annotated[
        Path | None,
        typer.Option("--junit", "--junit-xml", metavar="FILE", help="Write the results as JUnit XML."),
    ] = None,
    github: Annotated[
        bool,
        typer.Option(envvar="GITHUB_ACTIONS", help="Print a GitHub annotation for each claim that fails."),
    ] = False,
    as_json: options.AsJson = False,
    forbid_assumptions: options.ForbidAssumptions = False,
    allowed: options.AllowedAssumptions = None,
    limit: options.LimitSettings = None,
) -> None:
    """Check, with no search, that every claim has a certificate for exactly its present statement."""
    from relcert.certificates.storage import write_atomically
    from relcert.prover.replaying import replay
    from relcert.prover.workers import Workers

    from ..integration import annotation, error_annotation, junit_xml

    specs = files_under(tuple(paths), (".rel",), "specs")
    annotations = sys.stderr if as_json else sys.stdout
    try:
        with Workers(jobs, scheduler) as workers:
            replayed = map(result_of, replay(specs, certs, options.limits_from(limit), workers))
            results = list(restricted(replayed, allowed_assumptions(forbid_assumptions, allowed)))
    except InputError as error:
        if github:
            print(error_annotation(error), file=annotations)
        raise
    if junit is not None:
        write_atomically(junit, junit_xml(results))
    for result in results:
        if github and result.status != "proved":
            print(annotation(result), file=annotations)
    finish(results, as_json)
