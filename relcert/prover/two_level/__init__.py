"""Unitary matrices over Z[1/2, i] and Z[1/sqrt(2), i]: completeness, generation, synthesis and equations."""

from math import isqrt
from typing import Any

from relcert.budget import Pace, Search
from relcert.grammar.vocabulary import Query
from relcert.rewriting.goals import Goals

from ..domain import Domain, Lazy, Tactic
from ..job import Job

topic = Lazy(__name__)

# These end at once where they do not apply. Elsewhere they mostly decide before another engine is loaded.
DECISIVE = Pace(share=16, delay=-4)


def _decide(job: Job, goals: Goals, **options: Any) -> Search[None]:
    presentation = goals.theory.presentation
    size = isqrt(len(presentation.generators))
    # U(n) has n^2 generators, and more relations than that.
    may_be_standard = size**2 == len(presentation.generators) <= len(presentation.relations)
    if may_be_standard or job.models_of(presentation):
        yield from topic.equations.decide(job, goals, **options)


DOMAIN = Domain(
    queries=(
        Query("synthesis", topic.syntax.of_matrix, topic.syntax.word_or_none),
        Query("generates", topic.syntax.of_unitary_model, boolean=True),
    ),
    tactics=(
        Tactic(
            "exact_synthesis",
            {
                "normal_form": topic.equations.normal_form,
                "synthesis": topic.synthesis.synthesis,
                "generates": topic.synthesis.generates,
            },
            _decide,
            topic.syntax.options,
            rank=14,
            pace=DECISIVE,
        ),
        Tactic("peak_reduction", {"faithful": topic.completeness.faithful}, rank=12, pace=DECISIVE),
    ),
)
