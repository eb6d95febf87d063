"""Asking Z3 about the side conditions that the checker has already confirmed from their witnesses."""

from dataclasses import replace

from relcert.algebra.conditions import any_of
from relcert.api.results import Result, overruled
from relcert.certificates.checker import Limits
from relcert.certificates.checker.families.cases import Cover
from relcert.display.proofs.outline import Outline
from relcert.errors import Undecided
from relcert.rewriting.families.side_conditions import Arithmetic


def with_second_opinion(result: Result, limits: Limits) -> Result:
    """Z3's disagreement rejects a result. Its agreement adds a note, and nothing else."""
    if result.certificate is None or not result.statement:
        return result
    covers = [item for item in Outline(result.certificate, limits).results if isinstance(item, Cover)]
    for cover in covers:
        (claimed,) = cover.family.read_equations([cover.equation])
        try:
            agrees = Arithmetic(claimed.width).implies(cover.hypothesis, any_of(cover.conditions))
        except Undecided:
            return replace(result, notes=("Z3 reached its limit, and has no opinion",))
        if not agrees:
            return overruled(result, f"Z3 finds indices that no case covers in {claimed}")
    cases = sum(len(cover.conditions) for cover in covers)
    return (
        replace(result, notes=(f"Z3 agrees on the side conditions of {cases} case(s)",)) if covers else result
    )
