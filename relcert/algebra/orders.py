"""Reduction orders on words."""

from dataclasses import dataclass
from typing import Any, Literal

OrderKind = Literal["shortlex", "weighted", "recursive"]


@dataclass(frozen=True)
class WordOrder:
    kind: OrderKind
    letters: tuple[int, ...]  # from least to greatest
    weights: tuple[int, ...] = ()  # by letter, for a weighted order alone

    @classmethod
    def shortlex(cls, letter_count: int) -> "WordOrder":
        return cls("shortlex", tuple(range(letter_count)))

    def to_json(self) -> dict[str, Any]:
        return {"kind": self.kind, "letters": list(self.letters), "weights": list(self.weights)}
