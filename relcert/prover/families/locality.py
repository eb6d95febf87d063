"""In a large member of a family, an equation usually follows from the few relations on its own generators."""

from dataclasses import replace

from relcert.budget import Search, within
from relcert.certificates.records import Theory
from relcert.rewriting.goals import Goals
from relcert.rewriting.transplanting import transplanted

from ..job import Job
from ..words.search import connect

TURNS = 20


def among_own_generators(job: Job, goals: Goals) -> Search[None]:
    """All in one turn, since every other engine's first turn goes through all the relations."""
    whole, pairs = goals.theory.presentation, goals.open_in_own_letters()
    letters = {letter for left, right in pairs for letter in left + right}
    letters |= {letter ^ 1 for letter in letters if whole.is_group}
    own = letters.issuperset
    kept = [number for number, (_, left, right) in enumerate(whole.relations) if own(left) and own(right)]
    if 2 * len(kept) > len(whole.relations) and not job.claim.tactic:
        return
    part = Theory(replace(whole, relations=tuple(whole.relations[number] for number in kept)))
    narrow = Goals(part, pairs)
    for _ in within(TURNS, connect(job, narrow)):
        pass
    axioms = {part.axiom(position): goals.theory.axiom(number) for position, number in enumerate(kept)}
    for lemma in narrow.equal.values():
        goals.prove(transplanted(lemma, goals.theory, axioms))
    yield None
