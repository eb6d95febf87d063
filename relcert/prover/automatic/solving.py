"""Solving a presentation's word problem once, by a convergent system or an automatic structure."""

from collections.abc import Callable
from typing import NamedTuple

from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Pace, Search, take_turns
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.grammar.spec import Claim
from relcert.rewriting.completion.system import Completion

from ..clock import Clock, OutOfTime, silence, time_limit_reached
from ..job import Answer, Job
from ..words import completion as convergent
from . import claims as automatic

AUTOMATIC = Pace(delay=4)


class Solution(NamedTuple):
    query: str  # `convergent` or `automatic`
    answer: Answer
    reduced: Callable[[Word], Word]
    least: Callable[[Word], Record]  # concludes that the reduced word is the least
    rules: Callable[[], list[Lemma]] | None


def solve(presentation: Presentation, timeout: float) -> Solution:
    job = Job(Claim("word_problem", "convergent", {"presentation": presentation}), (), (), ())
    searches = [_by_completion(job, presentation)]
    if presentation.is_group and presentation.order.kind == "shortlex":
        searches.append(_by_automata(job, presentation))
    search = take_turns(searches, paces=[Pace(), AUTOMATIC][: len(searches)])
    clock = Clock(presentation.name, "searching", silence, timeout)
    try:
        found: Solution = clock.run(search)
        return found
    except OutOfTime:
        raise Undecided(time_limit_reached(timeout, clock.doing).replace("--timeout", "`timeout`")) from None


def _by_completion(job: Job, presentation: Presentation) -> Search[Solution]:
    completion = Completion(
        job.theory(presentation), presentation.order, convergent.MAX_RULES, convergent.MEGABYTES
    )
    while not completion.is_convergent:
        completion.advance()
        yield f"completion: {completion.rule_count:,} rules"
    system = completion.record()
    answer = convergent.described(completion, system, True)
    return Solution(
        "convergent",
        answer,
        completion.reduced,
        lambda word: Record("normal_form", system, word),
        completion.rules,
    )


def _by_automata(job: Job, presentation: Presentation) -> Search[Solution]:
    structure = yield from automatic.search(job, presentation)

    def least(word: Word) -> Record:
        return Record("accepted_form", structure.record, structure.reducer.reduction(word))

    return Solution("automatic", automatic.described(structure), structure.reducer.reduced, least, None)
