"""Normal forms of finite subgroups as products, with one element from each of several factors."""

from collections.abc import Sequence

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.products import Factor, factorise, is_factorisation, words_of
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..portfolio import settle
from .orders import bounds
from .setting import prepare, require_finite, residues_of


def factorisation(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    subgroup, factors = job.subject["subgroup"], job.subject["factors"]
    residues = residues_of(job, subgroup.presentation, model)
    require_finite(residues, subgroup)
    setting = yield from prepare(job, residues, finite)
    solved = setting.amalgam.solved(subgroup)
    words = [*subgroup.generators, *(word for factor in factors for word in words_of(factor))]
    upper, lower = yield from bounds(setting, solved, subgroup, words)
    named = [(factor.name if isinstance(factor, Subgroup) else None, words_of(factor)) for factor in factors]
    record = Record("factorisation", (subgroup.name, subgroup.generators), named, upper, lower.maps)
    return Answer(
        is_factorisation(residues, factors, lower.order),
        record,
        (f"{subgroup.name} has order {lower.order}",),
    )


def normal_form(job: Job, factors: Sequence[Factor]) -> Search[Answer]:
    presentation, word = job.subject["presentation"], job.subject["word"]
    residues = residues_of(job, presentation)
    for factor in factors:
        if isinstance(factor, Subgroup):
            require_finite(residues, factor)
    parts = factorise(residues, factors, residues.evaluate(word))
    if parts is None:
        raise Undecided("in the model, the word is no product of one element from each factor")
    form = tuple(letter for part in parts for letter in part)
    goals = Goals(job.theory(presentation), [(word, form)], job.lemmas(presentation))
    yield from settle(job, goals)
    if (word, form) not in goals.equal:
        raise Undecided("the word differs from the product that has its matrix")
    shown = " | ".join(map(presentation.spell, parts))
    return Answer(
        presentation.spell(form),
        Record("equal_form", goals.theory, goals.equal[word, form]),
        (f"the factors: {shown}",),
    )
