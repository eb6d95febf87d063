"""Matching stored certificates with the claims of a spec."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from relcert.certificates.checker import Folder, Limits, Rejected, Verdict
from relcert.certificates.checker.shapes import same
from relcert.grammar.spec import Claim, SpecData
from relcert.solvers.attempt import assumption_entry

from .results import Result, accepted


def located(result: Result, claim: Claim) -> Result:
    file, line = (claim.span.file, claim.span.line) if claim.span else (None, None)
    return replace(result, name=claim.name, file=file, line=line)


def staleness(verdict: Verdict, claim: Claim, spec: SpecData) -> str:
    """How the certificate's statement differs from the claim's; nothing if it is the same."""
    if not same(verdict.question, claim.question):
        return "the certificate is for another statement"
    if not same(verdict.claim, claim.expected):
        return "the certificate is for another claimed value"
    for entry in verdict.assumes:
        if not any(same(entry, assumption_entry(assumption)) for assumption in spec.assumptions):
            return f"the certificate assumes {entry['name']}, which the spec has dropped or changed"
    return ""


def replay_claim(claim: Claim, spec: SpecData, folder: Folder) -> Result:
    file = folder.locate(claim.name)
    if file is None:
        return Result(claim.name, "missing", reason=f"there is no {claim.name}.cert in {folder.directory}")
    path = folder.directory / file
    try:
        verdict = folder.verify_file(file)
    except Rejected as rejection:
        return Result(claim.name, "rejected", certificate=path, reason=str(rejection))
    if reason := staleness(verdict, claim, spec):
        return Result(claim.name, "stale", certificate=path, reason=f"{reason}; run `relcert prove`")
    return accepted(verdict, path)


def replay(spec: SpecData, directory: Path, limits: Limits) -> Iterator[Result]:
    folder = Folder(directory, limits)
    for claim in spec.claims:
        yield located(replay_claim(claim, spec, folder), claim)
