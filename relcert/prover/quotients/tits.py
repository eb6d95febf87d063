"""The `tits` tactic: Tits's matrices, for a Coxeter group or a group of its rotations."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation
from relcert.budget import Meter, Search
from relcert.certificates.records import Record
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals
from relcert.rewriting.quotients.diagrams import find_diagram

from ..job import Answer, Job
from ..words.syntax import presentation_in

# With no tactic named, a group's order is left for so many turns to the engines whose rules are simpler.
WAIT_FOR_ORDER = 40
LONGEST_WORDS = 5_000  # the entries grow with the word, so other proofs are then the cheaper
LETTERS_PER_TURN = 2_000


def _model(presentation: Presentation) -> Model:
    """FLINT is loaded only if there is a diagram."""
    if diagram := find_diagram(presentation):
        from relcert.rewriting.quotients.tits import tits_model

        if model := tits_model(presentation, diagram):
            return model
    reason = "has too large a diagram" if diagram else "is not presented as a Coxeter group or its rotations"
    raise Unsuited(f"{presentation.name} {reason}")


def order(job: Job) -> Search[Answer]:
    yield from [None] * (0 if job.claim.tactic or "subgroup" in job.subject else WAIT_FOR_ORDER)
    model = _model(presentation_in(job.subject))
    from ..element_orders.matrices import infinite_in_model

    if found := (yield from infinite_in_model(job, model)):
        return found
    raise Unsuited("none of Tits's matrices was found to have infinite order, which is all that they show")


def separate(job: Job, goals: Goals) -> Search[None]:
    model = _model(goals.theory.presentation)
    from relcert.algebra.finite_groups.residues import Residues

    from ..words.models import model_record, soundness

    residues, meter = Residues.of(model), Meter(LETTERS_PER_TURN)
    for pair in goals.open_in_own_letters():
        length = len(pair[0] + pair[1])
        if (
            goals.is_open(pair)
            and (job.claim.tactic == "tits" or length <= LONGEST_WORDS)
            and not residues.agrees(*pair)
        ):
            sound = yield from soundness(job, model)
            goals.refute(pair, Record("distinct_by_model", model_record(job, model), sound, *pair))
        if meter.turn_is_over((length + 5) * (1 + model.dimension**3 // 2_000)):
            yield "multiplying out Tits's matrices"
    if goals.open():
        raise Unsuited("Tits's matrices do not tell the words apart")
