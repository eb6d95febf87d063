"""What a certificate has established so far, and the limits on its size."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from .shapes import Json, LimitExceeded, Rejected, integer, require, same

Item = TypeVar("Item")


class Limits(NamedTuple):
    """Bounds on the cost of a hostile certificate. None of them bears on soundness."""

    file_bytes: int = 2_000_000_000
    line_bytes: int = 200_000_000
    expansion: int = 100  # of a compressed file, beyond its first 16 MB
    digits: int = 10_000  # of one integer
    word_length: int = 10_000_000
    memory: int = 200_000_000  # letters and table entries that are computed and kept
    work: int = 2_000_000_000  # operations that the size of the file does not account for
    citation_depth: int = 5_000

    @classmethod
    def from_settings(cls, settings: Iterable[str]) -> "Limits":
        chosen = {}
        for setting in settings:
            key, _, value = setting.partition("=")
            if key not in cls._fields or not value.isdecimal():
                raise ValueError(f"a limit is NAME=INTEGER, where NAME is one of {', '.join(cls._fields)}")
            chosen[key] = int(value)
        return cls(**chosen)

    def enforce(self, key: str, amount: int) -> None:
        allowed = getattr(self, key)
        if amount > allowed:
            raise LimitExceeded(f"the limit {key} = {allowed} is exceeded; raise it with --limit {key}=N")


class Fact(NamedTuple):
    """The answer to `question` is `value`. A rule builds both from data that it has checked."""

    question: dict[str, Json]
    value: Json


class Proof:
    """The results of the records so far. The header is record 1, and a record cites only earlier ones."""

    def __init__(self, question: Json, limits: Limits) -> None:
        self.question = question  # as the header has it: unchecked until a rule reads it
        self.limits = limits
        self.items: list[object] = [None, None]
        self.work = 0
        self.memory = 0

    @property
    def number(self) -> int:
        """The number of the record being checked."""
        return len(self.items)

    def item(self, number: Json, kind: type[Item]) -> Item:
        found = self.items[integer(number, 2, self.number)]
        if not isinstance(found, kind):
            raise Rejected(f"record {number} is not a {kind.__name__}")
        return found

    def require_fact(self, number: Json, question: dict[str, Json], value: Json) -> None:
        require(same(self.item(number, Fact), (question, value)), f"record {number} states another fact")

    def spend(self, work: int) -> None:
        self.work += work
        self.limits.enforce("work", self.work)

    def store(self, entries: int) -> None:
        self.memory += entries
        self.limits.enforce("memory", self.memory)


Rule = Callable[..., object]  # takes the proof, then the record's arguments
Statement = Callable[[Json, Json], list[str]]  # (question, value) in words: the result, then what it is about
