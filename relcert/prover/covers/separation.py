"""The `covers` tactic."""

from relcert.algebra.models import Model
from relcert.budget import Search, hastened
from relcert.certificates.records import Record
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals

from ..job import Job

MAX_POINTS = 2_500
MAX_SHEETS = 3
EAGERNESS = 16  # slices of work in a turn


def separate(
    job: Job,
    goals: Goals,
    model: Model | None = None,
    max_points: int = MAX_POINTS,
    max_sheets: int = MAX_SHEETS,
) -> Search[None]:
    presentation = goals.theory.presentation
    models = [model] if model else job.models_of(presentation)
    for candidate in models if presentation.generators else ():
        # Words that a model does not tell apart are mostly equal, unless the user says that they differ.
        stride = EAGERNESS if job.claim.query == "unequal" else 1
        yield from hastened(stride, _separate(job, goals, candidate, max_points, max_sheets))
    if goals.open():
        raise Unsuited(
            f"no cover of up to {max_sheets} sheets over {max_points:,} points tells the words apart; "
            "raise `by covers(max_points = N, max_sheets = N)`"
            if models
            else f"`covers` needs a model of {presentation.name}"
        )


def _separate(job: Job, goals: Goals, model: Model, max_points: int, max_sheets: int) -> Search[None]:
    from flint import fmpz

    from relcert.rewriting.covers import Covers, projective_spaces

    for space in projective_spaces(model):
        actions = yield from space.orbits(max_points)
        for sheets in (n for n in range(2, max_sheets + 1) if fmpz(n).is_prime()):
            for images in sorted(actions, key=lambda images: len(images[0])):
                covers = Covers(model.presentation, images, sheets)
                for pair in goals.open_in_own_letters() if (yield from covers.solve()) else ():
                    if found := covers.parting(pair):
                        action = goals.theory.action(found[0])
                        goals.refute(pair, Record("distinct_by_action", action, found[1], *pair))
                        if job.claim.query != "unequal" or not goals.open():
                            return
                    yield f"covers with {sheets} sheets over {covers.degree:,} points"
