"""The `reidemeister_schreier` tactic."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup, Word
from relcert.rewriting.goals import Search

from ..domain import lazy
from ..job import Answer, Job

_by_syllables = lazy("relcert.solvers.syllables.schreier", "prove_injective")


def prove(
    job: Job,
    model: Model | None = None,
    cosets: tuple[Word, ...] | None = None,
    finite: tuple[Subgroup, ...] | None = None,
) -> Search[Answer | None]:
    if finite is None:
        return None
    found: Answer | None = yield from _by_syllables(job, model=model, cosets=cosets, finite=finite)
    return found
