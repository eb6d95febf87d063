"""The `search` tactic: goal-directed search for derivations."""

from relcert.budget import Search
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals, Pair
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
            yield from _connect_one(goals, moves, pair, allowance)
        if len(goals.lemmas) == before:
            if allowance == max_words:
                raise Undecided(
                    f"the search met {max_words:,} words; raise it with `by search(max_words = N)`"
                )
            allowance = min(4 * allowance, max_words)


def _connect_one(goals: Goals, moves: Moves, pair: Pair, allowance: int) -> Search[None]:
    search = meet(moves, *pair, allowance)
    while goals.is_open(pair):
        try:
            progress = next(search)
        except StopIteration as stop:
            if stop.value is not None:
                goals.prove(stop.value)
            return
        yield progress
