"""Asking the other engines for what a proof needs on the way."""

from contextlib import closing, suppress
from dataclasses import replace
from typing import Any

from relcert.errors import Undecided
from relcert.grammar.spec import Claim
from relcert.rewriting.goals import Found, Search

from . import portfolio
from .job import Answer, Job


def beside(job: Job, query: str, **subject: Any) -> Job:
    """The job for another claim, whose records can go in the same certificate."""
    return replace(job, claim=Claim(job.claim.name, query, subject), shared={}, details=())


def ask(job: Job, query: str, **subject: Any) -> Search[Answer]:
    """An earlier claim's result, or else what the default tactics find."""
    for known in job.known:
        if (known.claim.query, known.claim.subject) == (query, subject):
            return Answer(known.value, known.fact)
    return (yield from portfolio.answer(beside(job, query, **subject), None))


def within(turns: int | None, search: Search[Found]) -> Search[Found | None]:
    """The search's result, or None if it gives up or needs more turns."""
    with suppress(Undecided), closing(search):
        return (yield from search if turns is None else portfolio.limited(search, turns))
    return None


def after(turns: int, search: Search[Found]) -> Search[Found]:
    """Lets the likelier searches have some turns first."""
    yield from [None] * turns
    return (yield from search)
