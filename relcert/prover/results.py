"""What became of a claim, as the prover knows it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relcert.certificates.checker import Verdict
from relcert.grammar.spec import Claim


@dataclass(frozen=True)
class Finding:
    name: str
    place: tuple[str, int] | None  # the file and line of the claim
    status: str
    verdict: Verdict | None = None  # if the checker accepted a certificate for the claim
    certificate: Path | None = None
    reason: str = ""  # why there is no verdict
    notes: tuple[str, ...] = ()

    @classmethod
    def on(cls, claim: Claim, status: str, **details: Any) -> "Finding":
        place = (claim.span.file, claim.span.line) if claim.span else None
        return cls(claim.name, place, status, **details)

    @classmethod
    def accepted(
        cls, claim: Claim, verdict: Verdict, certificate: Path | None, notes: tuple[str, ...] = ()
    ) -> "Finding":
        # Many findings are kept at once, so each shares its claim's equal question.
        verdict = verdict._replace(question=claim.question)
        return cls.on(claim, verdict.status, verdict=verdict, certificate=certificate, notes=notes)
