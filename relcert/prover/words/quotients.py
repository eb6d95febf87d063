"""The `finite_quotient` tactic: telling words apart by an action on a few points."""

from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals

from ..job import Job

MAX_DEGREE = 32


def separate(job: Job, goals: Goals, max_degree: int = MAX_DEGREE) -> Search[None]:
    from relcert.rewriting.low_index import WORK_PER_TABLE, actions, first_difference, packed

    presentation = goals.theory.presentation
    pairs = goals.open_in_own_letters()
    words = packed(pairs)
    for degree in range(2, max_degree + 1):
        for table in actions(presentation, degree, WORK_PER_TABLE + degree * len(words[0])):
            if table is None:
                yield f"looking for actions on {degree} points"
                continue
            record = goals.theory.action(table.T)
            while (found := first_difference(table, *words))[0] >= 0:
                pair = pairs.pop(found[0])
                goals.refute(pair, Record("distinct_by_action", record, found[1], *pair))
                words = packed(pairs)
                yield None
        if degree >= 6:
            yield None
    raise Undecided(
        f"no action on {max_degree} points tells the words apart; raise `by finite_quotient(max_degree = N)`"
    )
