import sys
from pathlib import Path
from typing import Annotated

import typer

from relcert.api.checking import files_under
from relcert.api.results import allowed_assumptions, restricted, result_of
from relcert.errors import InputError, InputWarning

from .. import options
from ..rendering import finish, reporting, show_warnings, with_verified_checker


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
    verified: options.Verified = False,
    strict: options.Strict = False,
    forbid_assumptions: options.ForbidAssumptions = False,
    allowed: options.AllowedAssumptions = None,
    limit: options.LimitSettings = None,
) -> None:
    """Check, with no search, that every claim has a certificate for exactly its present statement."""
    from relcert.certificates.storage import write_atomically
    from relcert.prover.replaying import replay
    from relcert.prover.workers import Workers

    from ..integration import annotation, input_annotations, junit_xml

    specs = files_under(tuple(paths), (".rel",), "specs")
    annotations = sys.stderr if as_json else sys.stdout
    permitted, warnings = allowed_assumptions(forbid_assumptions, allowed), list[InputWarning]()
    try:
        with Workers(jobs, scheduler) as workers, reporting("relcert", "reading and checking"):
            findings = replay(specs, certs, options.limits_from(limit), workers, warnings.append)
            results = list(restricted(map(result_of, findings), permitted))
        show_warnings(warnings, strict)
        if verified:
            results = with_verified_checker(results)
    except InputError as error:
        if github:
            print(input_annotations([error, *error.others]), file=annotations)
        raise
    if github and warnings:
        print(input_annotations(warnings), file=annotations)
    if junit is not None:
        write_atomically(junit, junit_xml(results))
    for result in results:
        if github and result.status != "proved":
            print(annotation(result), file=annotations)
    finish(results, as_json)
