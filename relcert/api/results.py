"""What became of a claim."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self, SupportsIndex, overload

from relcert.certificates.checker import Verdict
from relcert.certificates.checker.verify import assumption_digest, assumption_in_words
from relcert.display import drawings, reported_value
from relcert.errors import InputError, InputWarning, NotProvedError

if TYPE_CHECKING:
    from relcert.prover.results import Finding

# Names of assumptions, each with a digest; or with None, if whatever has that name is allowed.
Allowed = set[tuple[str, str | None]]


class Assumption(NamedTuple):
    name: str
    digest: str  # of what is assumed
    statement: tuple[str, ...]  # its lines of the result's statement


@dataclass(frozen=True)
class Result:
    """True only if the claim is proved."""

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
    _question: Any = field(default=None, repr=False, compare=False)  # as the certificate has it
    assumptions: tuple[Assumption, ...] = field(default=(), repr=False)  # those that `assumes` names
    warnings: tuple[InputWarning, ...] = field(default=(), repr=False, compare=False)
    written: str = field(default="", repr=False, compare=False)  # the claim as its file has it
    _exact: Any = field(default=None, repr=False, compare=False)  # the value as the certificate has it
    verified: bool = field(default=False, repr=False)  # the checker that is proved in Coq has accepted it too
    _digest: str = field(default="", repr=False, compare=False)  # of the header that was checked

    def __bool__(self) -> bool:
        return self.status == "proved"

    @property
    def summary(self) -> str:
        """The verified statement in a line, or else why there is none."""
        return self.statement[0] if self.statement else self.reason

    @property
    def exact(self) -> Any:
        """The value, with its numbers, polynomials and matrices as SymPy's. None if there is no value."""
        from relcert.display.answers import exact

        return exact(self._question, self._exact) if self._question and self.statement else None

    def _drawings(self) -> list[tuple[str, str]]:
        return drawings(self._question, self._exact) if self._question and self.statement else []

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
            **({"verified": True} if self.verified else {}),
            **({"digests": {a.name: a.digest for a in self.assumptions}} if self.assumptions else {}),
            **({"reason": self.reason} if self.reason else {}),
            **({"notes": list(self.notes)} if self.notes else {}),
            **({"warnings": [warning.message for warning in self.warnings]} if self.warnings else {}),
        }


class Results(list[Result]):
    """A list in which a result can also be found by its name. Notebooks show it as a table."""

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> Result: ...

    @overload
    def __getitem__(self, key: slice) -> "Results": ...

    def __getitem__(self, key: SupportsIndex | str | slice) -> "Result | Results":
        if isinstance(key, slice):
            return Results(super().__getitem__(key))
        if not isinstance(key, str):
            return super().__getitem__(key)
        named = [result for result in self if result.name == key]
        if len(named) != 1:
            names = ", ".join(result.name for result in self)
            raise KeyError(f"{len(named) or 'no'} results are named {key}; the names are {names}")
        return named[0]

    def __contains__(self, key: object) -> bool:
        return any(key == (result.name if isinstance(key, str) else result) for result in self)

    @property
    def all_proved(self) -> bool:
        """Whether there are results, and each is proved."""
        return len(self) > 0 and all(self)

    def require(self) -> Self:
        """The results, if there are any and all are proved. Otherwise raises NotProvedError."""
        if not self.all_proved:
            failures = (
                f"{result.name} is {result.status}: {result.summary}" for result in self if not result
            )
            raise NotProvedError("\n".join(failures) or "there are no claims")
        return self

    def _repr_html_(self) -> str:
        from relcert.display.report.summary import table

        return table(self)


def accepted(verdict: Verdict, certificate: Path | None) -> Result:
    value = reported_value(verdict.question, verdict.value)
    assumptions = tuple(
        Assumption(entry["name"], assumption_digest(entry), tuple(assumption_in_words(entry)))
        for entry in verdict.assumes
    )
    return Result(
        verdict.name,
        verdict.status,
        value,
        tuple(assumption.name for assumption in assumptions),
        certificate,
        tuple(verdict.statement),
        assumptions=assumptions,
        _question=verdict.question,
        _exact=verdict.value,
        _digest=verdict.digest,
    )


def result_of(finding: "Finding") -> Result:
    result = Result(finding.name, finding.status, certificate=finding.certificate, reason=finding.reason)
    if finding.verdict is not None:
        result = accepted(finding.verdict, finding.certificate)
    file, line = finding.place or (None, None)
    result = replace(result, name=finding.name, file=file, line=line, written=finding.written)
    return replace(result, notes=finding.notes, warnings=finding.warnings)


def overruled(result: Result, reason: str) -> Result:
    """A result that the checker accepted, rejected on other grounds."""
    return replace(result, status="rejected", value=None, statement=(), reason=reason, _exact=None)


def allowed_assumptions(forbid: bool, listed: list[str] | None) -> Allowed | None:
    """The assumptions that may be used, from lists of NAME or NAME=DIGEST; or None if any may."""
    if not forbid and not listed:
        return None
    allowed: Allowed = set()
    for entry in re.split(r",(?![^\[]*\])", ",".join(listed or [])):  # a name's indices hold commas too
        name, is_pinned, digest = (part.strip() for part in entry.partition("="))
        if is_pinned and not re.fullmatch("[0-9a-f]{64}", digest.lower()):
            hint = "a digest is the 64 hexadecimal digits that are shown with the assumption"
            raise InputError(f"`{digest}` is not a digest for the assumption {name}", hint=hint)
        allowed.add((name, digest.lower() if is_pinned else None))
    return allowed


def restricted(results: Iterable[Result], allowed: Allowed | None) -> Iterator[Result]:
    """Rejects the results that rest on an assumption outside `allowed`. None allows any."""
    pinned = {name for name, digest in allowed or () if digest}
    for result in results:
        digests = {name: digest for name, digest, _ in result.assumptions if name in pinned}
        forbidden = [
            name + " (it has another digest)" * (name in pinned)
            for name in result.assumes
            if allowed is not None and (name, digests.get(name)) not in allowed
        ]
        reason = f"it rests on an assumption that is not allowed: {', '.join(forbidden)}"
        yield overruled(result, reason) if forbidden else result


def exit_code(results: Iterable[Result]) -> int:
    statuses = {result.status for result in results} - {"proved"}
    return 0 if not statuses else 3 if statuses == {"unknown"} else 1
