"""What the language is handed by the solvers: their queries, tactics, functions and declarations."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from relcert.algebra.presentations import Json

from .arguments import Arguments
from .scope import Builder, Scope
from .tree import Node

__all__ = ["Builder", "Query", "Subject", "TacticSyntax", "Vocabulary"]

# What a claim is about, as plain data by name. With the query's name, its JSON is the certificate's question.
Subject = dict[str, Any]


@dataclass(frozen=True)
class Query:
    """A kind of claim."""

    name: str
    read: Callable[[Arguments], Subject]
    # Reads the right side of `prove ...: query = RIGHT`, where that is not an ordinary value.
    read_value: Callable[[Node, Scope, Subject], Json] | None = None
    field: str | None = None  # the part of an object value that `prove` compares, unless it names another
    boolean: bool = False  # `prove` with no right side claims that the value, or that field, is true
    timeout: float = 60  # seconds, unless the user sets one
    # Queries whose earlier results may serve as lemmas, when they speak of one of the same things.
    uses: tuple[str, ...] = ()
    needs_lemmas: bool = False  # so much that a claim asked for alone has them proved first
    # From the subject and a stored value: why that is not what the spec means, such as a gauge; else nothing.
    differs: Callable[[Subject, Json], str] | None = None
    # For `query >= N` or `<= N`: from the subject, the sign and N, the true-or-false query that says so.
    bounded: Callable[[Subject, str, int], tuple[str, Subject]] | None = None
    hidden: bool = False  # it is only ever reached in that way


class TacticSyntax(Protocol):
    @property
    def queries(self) -> tuple[str, ...]: ...

    def read_options(self, arguments: Arguments, subject: Subject) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Vocabulary:
    queries: Mapping[str, Query]
    tactics: Mapping[str, TacticSyntax]
    functions: Mapping[str, Callable[[Node, Scope], Any]]
    declarations: Mapping[str, Builder]
    constants: Mapping[str, Any]
