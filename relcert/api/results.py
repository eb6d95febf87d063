"""What became of a claim."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relcert.certificates.checker import Verdict
from relcert.display import DRAWN_BY, drawings, reported_value

if TYPE_CHECKING:
    from relcert.prover.results import Finding


@dataclass(frozen=True)
class Result:
    name: str
    status: str  # proved, refuted, unknown, rejected, stale or missing
    value: Any = None
    assumes: tuple[str, ...] = ()
    certificate: Path | None = None
    statement: tuple[str, ...] = field(default=(), repr=False)  # what the checker verified, in its words
    reason: str = ""  # why it is neither proved nor refuted
    notes: tuple[str, ...] = ()  # the engine's remarks, which the checker does not vouch for
    file: str | None = None  # where the claim is stated
    line: int | None = None
    # Question and exact value.
    _drawn: tuple[Any, Any] | None = field(default=None, repr=False, compare=False)

    @property
    def summary(self) -> str:
        """The verified statement in a line, or else why there is none."""
        return self.statement[0] if self.statement else self.reason

    def _drawings(self) -> list[tuple[str, str]]:
        return drawings(*self._drawn) if self._drawn and self.statement else []

    def _repr_html_(self) -> str:
        from relcert.display.report.summary import card

        return card(self)

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "status": self.status,
            "value": self.value,
            "assumes": list(self.assumes),
            "certificate": None if self.certificate is None else str(self.certificate),
            **({"reason": self.reason} if self.reason else {}),
            **({"notes": list(self.notes)} if self.notes else {}),
        }


class Results(list[Result]):
    """A list that notebooks show as a table."""

    def _repr_html_(self) -> str:
        from relcert.display.report.summary import table

        return table(self)


def accepted(verdict: Verdict, certificate: Path | None) -> Result:
    value = reported_value(verdict.question, verdict.value)
    assumes = tuple(assumption["name"] for assumption in verdict.assumes)
    drawn = (verdict.question, verdict.value) if verdict.question["query"] in DRAWN_BY else None
    return Result(
        verdict.name, verdict.status, value, assumes, certificate, tuple(verdict.statement), _drawn=drawn
    )


def result_of(finding: "Finding") -> Result:
    result = Result(finding.name, finding.status, certificate=finding.certificate, reason=finding.reason)
    if finding.verdict is not None:
        result = accepted(finding.verdict, finding.certificate)
    file, line = finding.place or (None, None)
    return replace(result, name=finding.name, notes=finding.notes, file=file, line=line)


def overruled(result: Result, reason: str) -> Result:
    """A result that the checker accepted, rejected on other grounds."""
    return replace(result, status="rejected", value=None, statement=(), reason=reason)


def allowed_assumptions(forbid: bool, listed: list[str] | None) -> set[str] | None:
    """The assumptions that may be used, or None if any may."""
    if not forbid and not listed:
        return None
    return {name.strip() for names in listed or [] for name in names.split(",")}


def restricted(results: Iterable[Result], allowed: Collection[str] | None) -> Iterator[Result]:
    """Rejects the results that rest on an assumption outside `allowed`. None allows any."""
    for result in results:
        forbidden = [name for name in result.assumes if allowed is not None and name not in allowed]
        reason = f"it rests on an assumption that is not allowed: {', '.join(forbidden)}"
        yield overruled(result, reason) if forbidden else result


def exit_code(results: Iterable[Result]) -> int:
    statuses = {result.status for result in results} - {"proved"}
    return 0 if not statuses else 3 if statuses == {"unknown"} else 1
