"""A `.rel` file as plain data."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from relcert.algebra.presentations import Json
from relcert.errors import InputWarning, Span


def to_json(data: Any) -> Json:
    if hasattr(data, "to_json"):
        return data.to_json()
    if isinstance(data, dict):
        return {key: to_json(entry) for key, entry in data.items()}
    if isinstance(data, list | tuple):
        return [entry if type(entry) is int else to_json(entry) for entry in data]
    return str(data) if isinstance(data, Fraction) else data


@dataclass(frozen=True, eq=False)
class Claim:
    name: str
    query: str
    subject: dict[str, Any]
    expected: Json = None  # {"field", "relation", "value"}, or None if the value is only to be found
    tactic: str | None = None
    options: dict[str, Any] = field(default_factory=dict)
    span: Span | None = None
    assumed: bool = False

    @cached_property
    def question(self) -> Json:
        """What a certificate must answer."""
        return {"query": self.query, **to_json(self.subject)}

    def as_assumption(self) -> Json:
        """The entry for a certificate's list of assumptions."""
        return {"name": self.name, "question": self.question, "value": self.expected["value"]}


@dataclass(frozen=True, eq=False)
class SpecData:
    path: Path | None
    statements: tuple[Claim, ...]  # claims and assumptions, in order
    declared: dict[str, Any]  # presentations, models and the like, by name; the instances in use among them
    warnings: tuple[InputWarning, ...] = ()

    @property
    def claims(self) -> list[Claim]:
        return [claim for claim in self.statements if not claim.assumed]

    @property
    def assumptions(self) -> list[Claim]:
        return [claim for claim in self.statements if claim.assumed]
