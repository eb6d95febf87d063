"""Warnings for what a claim sounds as if it said, and does not.

`faithful` and `injective` say only that equal images come from equal words. A reader takes it that the
relations hold too, so a short search looks for one that fails.
"""

from collections.abc import Collection
from dataclasses import replace

from relcert.errors import InputWarning
from relcert.grammar.claims import IS_TRUE
from relcert.grammar.spec import Claim, SpecData

from .proving import Settings, prove
from .workers import Workers

SECONDS = 3
PRESUMED = {"faithful": "sound", "injective": "homomorphism"}


def caveats(
    spec: SpecData, names: Collection[str] | None, settings: Settings, workers: Workers
) -> list[InputWarning]:
    """Where the spec itself claims that the relations hold, that claim's result tells the user."""
    stated = [(claim.query, claim.subject) for claim in spec.claims if claim.expected == IS_TRUE]
    doubtful = [
        claim
        for claim in spec.statements
        if claim.query in PRESUMED
        and (PRESUMED[claim.query], claim.subject) not in stated
        and (claim.assumed or names is None or {claim.name, claim.name.partition("[")[0]} & set(names))
    ]
    if not doubtful:
        return []
    checks = tuple(Claim(c.name, PRESUMED[c.query], c.subject, IS_TRUE, span=c.span) for c in doubtful)
    brief = replace(settings, timeout=min(SECONDS, settings.timeout or SECONDS))
    findings = prove([(replace(spec, statements=checks), None)], None, brief, workers)
    return [
        InputWarning(
            "; ".join([finding.verdict.statement[0], *finding.notes]),
            claim.span,
            f"`{claim.query}` does not say that the relations are kept; `{PRESUMED[claim.query]}` does",
        )
        for claim, finding in zip(doubtful, findings, strict=True)
        if finding.status == "refuted" and finding.verdict
    ]
