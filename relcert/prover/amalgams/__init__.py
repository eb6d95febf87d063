"""Groups that are glued together from finite subgroups, such as the three-qubit Clifford+CS group."""

from typing import Any

from relcert.algebra.presentations import Presentation
from relcert.budget import Search
from relcert.grammar.vocabulary import Query
from relcert.rewriting.goals import Goals

from ..domain import Domain, Tactic, lazy
from ..job import Answer, Job
from . import syntax

NAME = "finite_subgroups"
HEAD_START = 8  # turns, for the engines that settle easy claims at no fixed cost

_equations = lazy(f"{__name__}.equations", "settle")


def applies(job: Job, presentation: Presentation) -> bool:
    """Whether it is worth trying unasked. This loads nothing."""
    models = job.models_of(presentation)
    return bool(models) and len(syntax.declared_subgroups(job, presentation)) > 1


def _turn(job: Job, presentation: Presentation) -> Search[bool]:
    if job.claim.tactic == NAME:
        return True
    if not applies(job, presentation):
        return False
    yield from (None for _ in range(HEAD_START))
    wanted: bool = lazy(f"{__name__}.setting", "is_infinite_amalgam")(job, presentation)
    return wanted


def _settle(job: Job, goals: Goals, **options: Any) -> Search[None]:
    if (yield from _turn(job, goals.theory.presentation)):
        yield from _equations(job, goals, **options)


def _order(job: Job, **options: Any) -> Search[Answer | None]:
    if "subgroup" not in job.subject or not (yield from _turn(job, job.subject["subgroup"].presentation)):
        return None
    found: Answer = yield from lazy(f"{__name__}.orders", "order")(job, **options)
    return found


DOMAIN = Domain(
    queries=(
        Query("amalgam", syntax.of_subgroups, boolean=True, timeout=300, uses=("equal", "order")),
        Query("factorisation", syntax.of_factors, boolean=True, timeout=300, uses=("equal",)),
    ),
    tactics=(
        Tactic(
            NAME,
            {
                "order": _order,
                "amalgam": lazy(f"{__name__}.colimits", "amalgam"),
                "factorisation": lazy(f"{__name__}.products", "factorisation"),
            },
            _settle,
            syntax.options,
            rank=18,
        ),
        Tactic(
            "almost_normal_form",
            {"normal_form": lazy(f"{__name__}.equations", "normal_form")},
            _equations,
            syntax.form_options,
        ),
        Tactic(
            "factors",
            {"normal_form": lazy(f"{__name__}.products", "normal_form")},
            read=syntax.factor_options,
        ),
    ),
)
