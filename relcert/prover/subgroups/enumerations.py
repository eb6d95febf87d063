"""Ways to recognise equal words of a presentation without deciding its word problem."""

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.models import Model
from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation
from relcert.budget import Search
from relcert.errors import Undecided
from relcert.rewriting.subgroups.elements import Multiplier, ReducedWords

from ..job import Job

MAX_RULES = 50_000
MEGABYTES = 200
# (elements enumerated, turns for each proof attempted) in successive rounds of guessing.
ROUNDS = ((60, 30), (500, 100), (4_000, 400), (30_000, 1_600))


class Recognisers:
    """The declared models, and a rewriting system that is completed a little further in each round."""

    def __init__(self, job: Job, presentation: Presentation, model: Model | None = None) -> None:
        from relcert.rewriting.completion.system import Completion

        models = [model] if model and model.presentation == presentation else job.all_declared(Model)
        self._rows = [Rows(model) for model in models if model.presentation == presentation]
        order = WordOrder.shortlex(presentation.letter_count)
        self._completion: Completion | None = Completion(
            job.theory(presentation), order, MAX_RULES, MEGABYTES
        )
        self._turns = 2

    def improved(self) -> Search[list[Multiplier]]:
        try:
            for _ in range(self._turns):
                if self._completion and not self._completion.is_convergent:
                    self._completion.advance()
                    yield f"completion: {self._completion.rule_count:,} rules"
        except Undecided:
            self._completion = None
        self._turns *= 3
        return [*([ReducedWords(self._completion)] if self._completion else []), *self._rows]
