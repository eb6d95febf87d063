"""Asking the other engines for what a proof needs on the way."""

from dataclasses import replace
from typing import Any

from relcert.budget import Search
from relcert.grammar.spec import Claim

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
