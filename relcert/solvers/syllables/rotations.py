"""`normal_form(P, word) by pauli_rotations`."""

from relcert.algebra.models import Model
from relcert.algebra.presentations import Subgroup
from relcert.certificates.records import Record
from relcert.rewriting.goals import Search

from ..job import Answer, Job
from .setting import candidate_models, choose, start, syllables_in_words


def normal_form(
    job: Job, model: Model | None = None, finite: tuple[Subgroup, ...] = (), max_steps: int = 0
) -> Search[Answer]:
    """Standardising needs no search, so `max_steps` does not bear on it."""
    presentation, word = job.subject["presentation"], job.subject["word"]
    setting = yield from choose(job, candidate_models(job, presentation, model), finite)
    system = yield from start(job, setting, job.lemmas(presentation))
    form, lemma = system.form(word), system.standardise(word)
    before, after = (len(system.letters.places(side)) for side in (word, lemma.right))
    tail = presentation.spell(system.spelled([~form.tail]))
    if any(system.conjugates.names):
        notes = [
            f"T-count: {before} before, {after} after",
            "rotations: {}",
            f"then the Clifford operator: {tail}",
        ]
    else:
        notes = [f"syllables: {before} before, {len(form.syllables)} after", "they are: {}", f"then: {tail}"]
    notes[1] = notes[1].format(syllables_in_words(system, form) if form.syllables else "none")
    return Answer(presentation.spell(lemma.right), Record("equal_form", system.theory, lemma), tuple(notes))
