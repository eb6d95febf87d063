"""Having the checker that is proved in Coq confirm results."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from relcert.certificates.verified.building import built
from relcert.certificates.verified.running import Opinion, opinions

from .results import Result, Results, overruled


def confirmed(results: Iterable[Result], announce: Callable[[str], None] = lambda message: None) -> Results:
    """Each result that the Python checker accepted stays so only if the verified checker agrees."""
    program, listed = built(announce), list(results)
    paths = list(dict.fromkeys(r.certificate for r in listed if r.statement and r.certificate))
    opinion_on = dict(zip(paths, opinions(program, paths), strict=True))
    return Results(
        _judged(r, opinion_on[r.certificate]) if r.statement and r.certificate else r for r in listed
    )


def _judged(result: Result, opinion: Opinion) -> Result:
    if opinion.status == "unknown":
        return replace(overruled(result, opinion.reason), status="unknown")
    if opinion.status == "rejected":
        return overruled(
            result, f"the verified checker refuses what the Python one accepts: {opinion.reason}"
        )
    if (opinion.status, opinion.digest) != (result.status, result._digest):
        return overruled(result, "the two checkers have read different statements")
    return replace(result, verified=True)
