"""Equations claimed for every member of an indexed family."""

from typing import Any

from relcert.budget import Search

from ..domain import Domain, Lazy, Tactic, limits

topic = Lazy(__name__)

MANY_RELATIONS = 5_000


def _locally(job: Any, goals: Any) -> Search[None]:
    if job.claim.tactic or len(goals.theory.presentation.relations) >= MANY_RELATIONS:
        yield from topic.locality.among_own_generators(job, goals)


DOMAIN = Domain(
    tactics=(
        Tactic("cases", {"equal_for_all": topic.cases.prove_for_all}, read=limits("max_cases"), rank=20),
        Tactic("own_generators", settles=_locally, rank=5),
    )
)
