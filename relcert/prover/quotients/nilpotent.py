"""The `nilpotent_quotient` tactic: unitriangular matrices that tell words apart."""

from collections.abc import Callable
from itertools import count
from typing import TYPE_CHECKING

from relcert.algebra.presentations import Presentation, Subgroup
from relcert.budget import Found, Search
from relcert.certificates.records import Record
from relcert.errors import Unsuited
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..words.syntax import presentation_in

if TYPE_CHECKING:
    from relcert.rewriting.quotients.nilpotent import NilpotentQuotient

TACTIC = "nilpotent_quotient"
MAX_MONOMIALS = 400


def _on_each_quotient(
    presentation: Presentation, attempt: Callable[["NilpotentQuotient"], Search[Found | None]], most: int
) -> Search[Found]:
    """By class. If the algebra stops growing, or the first quotient is cyclic, the rest add nothing."""
    from relcert.rewriting.quotients.nilpotent import NilpotentQuotient, monomial_count

    dimension, reason = 1, "the torsion-free nilpotent quotients do not decide it"
    for degree in count(1) if presentation.generators else ():
        if monomial_count(len(presentation.generators), degree) > most:
            reason += f" below class {degree}; raise `by {TACTIC}(max_monomials = N)`"
            break
        quotient = NilpotentQuotient(presentation, degree)
        yield from quotient.impose_relations()
        if len(quotient.basis) > dimension and (found := (yield from attempt(quotient))):
            return found
        if len(quotient.basis) in (dimension, 2):
            break
        dimension = len(quotient.basis)
        yield None
    raise Unsuited(reason)


def separate(job: Job, goals: Goals, max_monomials: int = MAX_MONOMIALS) -> Search[None]:
    def attempt(quotient: "NilpotentQuotient") -> Search[bool]:
        from ..words.models import model_record

        model = None
        for pair in goals.open_in_own_letters():
            if (yield from quotient.separates(*pair)):
                model = model or model_record(job, quotient.model())
                goals.refute(pair, Record("distinct_by_model", model, Record("sound", model), *pair))
        return not goals.open()

    if goals.theory.presentation.is_group or job.claim.tactic == TACTIC:
        yield from _on_each_quotient(goals.theory.presentation, attempt, max_monomials)


def order(job: Job, max_monomials: int = MAX_MONOMIALS) -> Search[Answer | None]:
    """A whole group with such a quotient has an infinite abelian one, which other engines find sooner."""
    subgroup: Subgroup | None = job.subject.get("subgroup")
    presentation = presentation_in(job.subject)

    def attempt(quotient: "NilpotentQuotient") -> Search[Answer | None]:
        from ..element_orders.matrices import infinite_in_model

        for word in subgroup.generators if subgroup else presentation.generator_words:
            if (yield from quotient.separates(word, ())):
                return (yield from infinite_in_model(job, quotient.model()))
        return None

    if job.claim.tactic == TACTIC or (subgroup and presentation.is_group):
        return (yield from _on_each_quotient(presentation, attempt, max_monomials))
    return None
