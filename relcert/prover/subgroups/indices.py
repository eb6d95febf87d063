"""The cosets of a subgroup, unless its index is infinite."""

from collections.abc import Sequence

from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Search, take_turns
from relcert.errors import Undecided
from relcert.rewriting.cosets.tables import CosetTable, coset_table

from ..job import Answer, Job
from ..subclaims import beside
from .weights import infinite_index

MAX_COSETS = 4_000_000
ENUMERATED = "the subgroup has a coset table"  # a key of job.shared


def cosets_of(
    job: Job, group: Presentation, generators: Sequence[Word], max_cosets: int
) -> Search[CosetTable]:
    """Gives up as soon as weights show that the index is infinite."""
    weighing = infinite_index(beside(job, "index", subgroup=Subgroup("", group, tuple(generators))))
    enumerating = coset_table(job.theory(group), generators, max_cosets=max_cosets)
    found: Answer | CosetTable = yield from take_turns([weighing, enumerating])
    if isinstance(found, Answer):
        raise Undecided("the subgroup has infinite index")
    job.shared[ENUMERATED] = True
    return found
