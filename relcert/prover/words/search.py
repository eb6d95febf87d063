"""The `search` tactic: goal-directed search for derivations."""

from functools import partial

from relcert.budget import Search, until
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals
from relcert.rewriting.search import Moves, meet

from ..job import Job

MAX_WORDS = 2_000_000
FIRST_WORDS = 2_000


def connect(job: Job, goals: Goals, max_words: int = MAX_WORDS) -> Search[None]:
    """Tries each open goal with a small allowance, then a larger one: easy goals are lemmas for the rest."""
    allowance = min(FIRST_WORDS, max_words)
    moves = Moves(goals.theory)
    while goals.open():
        before = len(goals.lemmas)
        for pair in goals.open():
            moves.learn(goals.lemmas)
            search = until(partial(goals.is_settled, pair), meet(moves, *pair, allowance))
            if lemma := (yield from search):
                goals.prove(lemma)
        if len(goals.lemmas) == before:
            if allowance == max_words:
                raise Undecided(
                    f"the search met {max_words:,} words; raise it with `by search(max_words = N)`"
                )
            allowance = min(4 * allowance, max_words)
