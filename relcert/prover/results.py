"""What became of a claim, as the prover knows it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relcert.certificates.checker import Verdict
from relcert.errors import InputWarning
from relcert.grammar.spec import Claim

WARNING = "warning: "


def warning(message: str) -> str:
    """An engine's note that is to be a warning at the claim's line."""
    return WARNING + message


@dataclass(frozen=True)
class Finding:
    name: str
    place: tuple[str, int] | None  # the file and line of the claim
    status: str
    verdict: Verdict | None = None  # if the checker accepted a certificate for the claim
    certificate: Path | None = None
    reason: str = ""  # why there is no verdict
    notes: tuple[str, ...] = ()
    warnings: tuple[InputWarning, ...] = ()
    written: str = ""  # the claim as its file has it

    @classmethod
    def on(cls, claim: Claim, status: str, notes: tuple[str, ...] = (), **details: Any) -> "Finding":
        span = claim.span
        return cls(
            claim.name,
            (span.file, span.line) if span else None,
            status,
            notes=tuple(note for note in notes if not note.startswith(WARNING)),
            warnings=tuple(
                InputWarning(n.removeprefix(WARNING), span) for n in notes if n.startswith(WARNING)
            ),
            written=span.text[span.start : span.end] if span else "",
            **details,
        )

    @classmethod
    def accepted(
        cls, claim: Claim, verdict: Verdict, certificate: Path | None, notes: tuple[str, ...] = ()
    ) -> "Finding":
        # Many findings are kept at once, so each shares its claim's equal question.
        verdict = verdict._replace(question=claim.question)
        return cls.on(claim, verdict.status, verdict=verdict, certificate=certificate, notes=notes)
