"""The `exact_synthesis` tactic."""

from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals
from relcert.rewriting.two_level import Synthesiser
from relcert.rewriting.two_level.lowering import MAX_STEPS
from relcert.rewriting.two_level.rows import dyadic, normal_word

from ..job import Answer, Job
from ..words.models import model_record


def synthesis(job: Job) -> Search[Answer]:
    from .matrices import generator_letters

    model = job.subject["model"]
    letters = generator_letters(model)
    gates = yield from normal_word([[dyadic(*entry) for entry in row] for row in job.subject["matrix"]])
    word = model.presentation.spell(letters[gate] for gate in gates)
    return Answer(word, Record("synthesis", model_record(job, model), job.subject["matrix"]))


def normal_form(job: Job, max_steps: int = MAX_STEPS) -> Search[Answer | None]:
    if job.subject["order"] is not None:  # the least word is wanted, which this is not
        return None
    theory = job.theory(job.subject["presentation"])
    synthesiser = Synthesiser.of(theory, max_steps)
    if synthesiser is None:
        return None
    lemma = yield from synthesiser.normalise(job.subject["word"])
    return Answer(theory.presentation.spell(lemma.right), Record("equal_form", theory, lemma))


def decide(job: Job, goals: Goals, max_steps: int = MAX_STEPS) -> Search[None]:
    """Separates the goals whose matrices differ, and derives the others."""
    key = ("synthesiser", goals.theory)
    if key not in job.shared:
        job.shared[key] = Synthesiser.of(goals.theory, max_steps)
    synthesiser: Synthesiser | None = job.shared[key]
    if synthesiser is None:
        return
    _separate(job, goals, synthesiser)
    if goals.distinct and job.claim.query != "unequal":
        return
    for pair in goals.open_in_own_letters():
        if goals.is_open(pair) and (lemma := (yield from synthesiser.equate(*pair))):
            goals.prove(lemma)
    if goals.open_in_own_letters():
        name = goals.theory.presentation.name
        raise Undecided(f"the matrices in U(n) differ, but {name} has further relations, which they break")


def _separate(job: Job, goals: Goals, synthesiser: Synthesiser) -> None:
    """The file need declare no model: the standard one goes into the certificate."""
    different = [pair for pair in goals.open_in_own_letters() if not synthesiser.agrees(*pair)]
    if different and synthesiser.is_sound():
        from .matrices import standard_model

        model = model_record(job, standard_model(synthesiser.layout, goals.theory.presentation))
        sound = Record("sound", model)
        for pair in different:
            goals.refute(pair, Record("distinct_by_model", model, sound, *pair))
