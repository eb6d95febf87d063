"""How a domain tells the prover what it offers."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from relcert.budget import Pace
from relcert.grammar.arguments import Arguments
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.vocabulary import Builder, Query, Subject

# The claims that come down to pairs of words.
WORD_PROBLEMS = ("equal", "unequal", "homomorphism")


class Lazy:
    """Stands for a module or a function in it, until that is called: most claims need few of the topics."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> "Lazy":
        if name.startswith("_"):
            raise AttributeError(name)
        return Lazy(f"{self._path}.{name}")

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        module, name = self._path.rsplit(".", 1)
        return getattr(importlib.import_module(module), name)(*arguments, **options)


def limits(*keys: str) -> Callable[[Arguments, Subject], dict[str, Any]]:
    """Reads the options of a tactic that takes only these limits."""
    return lambda arguments, _: arguments.limits(*keys)


@dataclass(frozen=True)
class Tactic:
    """A way to search, which `by NAME(...)` selects.

    Engines are generators (see `Search`) that are given the options as keywords, or none when no tactic is
    named. One that returns None does not apply or has done what it could; one that gives up raises Undecided.
    """

    name: str
    # By query: engine(job, **options) -> Search[Answer | None].
    answers: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    # For word problems: engine(job, goals, **options) -> Search[None], which settles what goals it can.
    settles: Callable[..., Any] | None = None
    # Reads the options. It may amend the subject, where the tactic changes what is claimed.
    read: Callable[[Arguments, Subject], dict[str, Any]] | None = None
    # With no tactic named, those with a rank take turns, lowest first.
    rank: int | None = None
    pace: Pace = field(default_factory=Pace)  # how many of those turns it has, and from when

    @property
    def queries(self) -> tuple[str, ...]:
        return (*self.answers, *(WORD_PROBLEMS if self.settles else ()))

    def read_options(self, arguments: Arguments, subject: Subject) -> dict[str, Any]:
        return self.read(arguments, subject) if self.read else {}


@dataclass(frozen=True)
class Domain:
    queries: tuple[Query, ...] = ()
    tactics: tuple[Tactic, ...] = ()
    functions: Mapping[str, Callable[[Node, Scope], Any]] = field(default_factory=dict)  # for expressions
    declarations: Mapping[str, Builder] = field(default_factory=dict)  # by the name of the grammar's rule
    constants: Mapping[str, Any] = field(default_factory=dict)  # names that a file may declare otherwise
