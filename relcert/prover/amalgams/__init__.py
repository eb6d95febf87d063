"""Rewriting modulo finite subgroups: Clifford+T, Clifford+CS, and other groups that finite ones make up."""

from functools import partial
from typing import Any

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation, Subgroup
from relcert.budget import Pace, Search
from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic
from ..job import Job
from ..words.syntax import presentation_in

topic = Lazy(__name__)

ONE, SEVERAL = "pauli_rotations", "finite_subgroups"  # the tactics, by how many subgroups they work modulo
DEFAULT_DIMENSION = 4  # unasked, one subgroup is looked for only among matrices up to this size


def declared_models(job: Job, presentation: Presentation) -> list[tuple[Model, Map | None]]:
    """The presentation's own, then those of the targets of maps from it, each with its map."""
    maps = [each for each in job.all_declared(Map) if each.source == presentation != each.target]
    own: list[tuple[Model, Map | None]] = [(model, None) for model in job.models_of(presentation)]
    return own + [(model, mapping) for mapping in maps for model in job.models_of(mapping.target)]


def declared_subgroups(job: Job, presentation: Presentation) -> list[Subgroup]:
    return [subgroup for subgroup in job.all_declared(Subgroup) if subgroup.presentation == presentation]


def applies(job: Job, tactic: str, presentation: Presentation) -> bool:
    """Whether it is worth trying unasked. This loads nothing."""
    models = declared_models(job, presentation)
    if tactic == ONE:
        return any(1 < model.dimension <= DEFAULT_DIMENSION for model, _ in models)
    return bool(models) and len(declared_subgroups(job, presentation)) > 1


def _if_it_applies(tactic: str, engine: Lazy, job: Job, *goals: Any, **options: Any) -> Search[Any]:
    subject, asked = job.subject, job.claim.tactic == tactic
    if goals:
        presentation = goals[0].theory.presentation
    else:
        presentation = subject["map"].source if "map" in subject else presentation_in(subject)
    if not asked and not applies(job, tactic, presentation):
        return None
    return (yield from engine(job, *goals, tactic=tactic, asked=asked, **options))


def _named_form(job: Job, **options: Any) -> Search[Any]:
    """With no tactic named the least word is wanted, which this is not."""
    if job.claim.tactic != ONE:
        return None
    return (yield from topic.equations.normal_form(job, tactic=ONE, **options))


DOMAIN = Domain(
    queries=(
        Query("amalgam", topic.syntax.of_subgroups, boolean=True, timeout=300, uses=("equal", "order")),
        Query("factorisation", topic.syntax.of_factors, boolean=True, timeout=300, uses=("equal",)),
    ),
    tactics=(
        Tactic(
            ONE,
            {
                "normal_form": _named_form,
                "injective": partial(_if_it_applies, ONE, topic.equations.injective),
            },
            partial(_if_it_applies, ONE, topic.equations.settle),
            topic.syntax.rotation_options,
            rank=19,
            pace=Pace(delay=2),
        ),
        Tactic(
            SEVERAL,
            {
                "order": partial(_if_it_applies, SEVERAL, topic.finite_subgroups.order),
                "injective": partial(_if_it_applies, SEVERAL, topic.equations.injective),
                "amalgam": topic.finite_subgroups.amalgam,
                "factorisation": topic.finite_subgroups.factorisation,
            },
            partial(_if_it_applies, SEVERAL, topic.equations.settle),
            topic.syntax.options,
            rank=18,
            pace=Pace(delay=8),  # for the engines that settle easy claims at no fixed cost
        ),
        Tactic(
            "almost_normal_form",
            {"normal_form": partial(topic.equations.normal_form, tactic=SEVERAL)},
            partial(topic.equations.settle, tactic=SEVERAL),
            topic.syntax.options,
        ),
        Tactic("factors", {"normal_form": topic.finite_subgroups.factors}, read=topic.syntax.factor_options),
    ),
)
