"""Proving what has just been entered in a session."""

import os
from collections.abc import Iterator
from pathlib import Path

from relcert.api.results import Result, result_of
from relcert.api.sessions import Entered
from relcert.certificates.checker import Limits
from relcert.prover.caveats import caveats
from relcert.prover.proving import Settings, prove
from relcert.prover.workers import Workers

from .progress import live_bar
from .rendering import show_progress, show_warnings


def answers(entered: Entered, folder: Path | None, timeout: float | None, limits: Limits) -> Iterator[Result]:
    for remark in entered.remarks:
        show_progress(remark)
    show_warnings(entered.warnings, strict=False)
    if not entered.claims:
        return
    survive_bugs = not os.environ.get("RELCERT_TRACEBACK")
    settings = Settings(limits, timeout, progress=show_progress, survive_bugs=survive_bugs)
    claims = (claim for claim in entered.spec.claims if claim.name in entered.claims)
    with Workers(None, None) as workers, live_bar(claims, timeout):
        show_warnings(caveats(entered.spec, entered.claims, settings, workers), strict=False)
        yield from map(result_of, prove([(entered.spec, folder)], entered.claims, settings, workers))
