"""Deciding whether a model with finitely many matrices is faithful."""

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.budget import Search, after, take_turns
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.subgroups.elements import Ball

from ..job import Answer, Job
from ..subclaims import ask
from ..words.models import model_record, soundness
from .collisions import not_faithful
from .decoding import by_infinite_order

MAX_ROWS = 50_000
MAX_MATRICES = 2_000_000
RESTS = 100
DUAL_DELAY = 5


def decide(job: Job, max_rows: int = MAX_ROWS, max_matrices: int = MAX_MATRICES) -> Search[Answer | None]:
    model = job.subject["model"]
    searches = [_by_counting(job, model, max_rows, max_matrices), after(2, not_faithful(job, model, RESTS))]
    if model.presentation.is_group:
        searches.append(after(DUAL_DELAY, _by_dual(job, model, max_rows, max_matrices)))
    if len(model.presentation.generators) == 1:
        searches.append(after(2, by_infinite_order(job, model)))
    return (yield from take_turns(searches))


def _by_dual(job: Job, model: Model, max_rows: int, max_matrices: int) -> Search[Answer | None]:
    """The columns may be far fewer than the rows: a Weyl group's are roots where its rows are weights."""
    transposes = tuple(
        Matrix({i: row[j] for i, row in enumerate(inverse.rows) if j in row} for j in range(model.dimension))
        for inverse in model.letter_matrices[1::2]
    )
    dual = Model(model.name, model.presentation, transposes)
    found = yield from _by_counting(job, dual, max_rows, max_matrices)
    records = model_record(job, model), model_record(job, dual)
    return found and Answer(True, Record("faithful_by_dual", *records, found.conclusion))


def _by_counting(job: Job, model: Model, max_rows: int, max_matrices: int) -> Search[Answer | None]:
    sound = yield from soundness(job, model)
    if sound is None:
        raise Undecided(f"{model.name} is not sound, so counting its matrices shows nothing")
    rows = Rows(model)
    if (moves := (yield from rows.action(max_rows))) is None:
        raise Undecided(
            f"the products in {model.name} have over {max_rows:,} different rows, so they may be "
            "infinitely many; raise `by counting(max_rows = N)`"
        )
    if all(len(set(move)) == len(move) for move in moves):
        chain = StabiliserChain(len(rows.rows))
        yield from chain.grow(moves)
        size, hints = chain.order, chain.hints()
    else:
        ball = Ball(rows, [(letter,) for letter in range(len(moves))])
        yield from ball.grow(max_matrices + 1)
        if not ball.is_whole:
            raise Undecided(
                f"there are over {max_matrices:,} matrices; raise `by counting(max_matrices = N)`"
            )
        size, hints = len(ball.words), None
    order = yield from ask(job, "order", presentation=model.presentation)
    if order.value != size:
        raise Undecided(
            f"{model.name} has {size:,} matrices and {model.presentation.name} has the order {order.value}, "
            "but no two words with one matrix were told apart"
        )
    return Answer(
        True, Record("faithful_by_counting", model_record(job, model), sound, order.conclusion, hints)
    )
