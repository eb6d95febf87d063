"""The `exact_synthesis` tactic on words: equations and normal forms in a whole unitary group."""

from contextlib import suppress
from typing import NamedTuple

from relcert.algebra.models import Model
from relcert.budget import Search, within
from relcert.certificates.records import Lemma, Record, Theory
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals, Pair
from relcert.rewriting.two_level.embedding import Embedding, Synthesiser, standard_embedding
from relcert.rewriting.two_level.gates import is_presented
from relcert.rewriting.two_level.lowering import MAX_STEPS

from ..job import Answer, Job, equal_form
from ..words.models import model_record, proved_faithful

# About as many steps, times the cube of the dimension, as it takes to prove the model faithful.
STEPS_WORTH_DERIVING = 100
FEWEST_STEPS = 20_000
# A normal form with more mixers than this, and than so many a dimension, is seldom reached in those steps.
MOST_MIXERS, MIXERS_PER_DIMENSION = 300, 42
RELATIONS_PER_TURN = 200


class Unitary(NamedTuple):
    """A presentation of a whole unitary group, or of a quotient. U(n) is recognised without a model."""

    synthesiser: Synthesiser
    declared: Model | None

    def model(self, job: Job) -> Model:
        from .completeness import standard_models

        key = ("standard model", self.synthesiser.theory)
        if self.declared is None and key not in job.shared:
            (job.shared[key],) = standard_models(self.synthesiser.theory.presentation)
        return self.declared or job.shared[key]


def _unitary(job: Job, theory: Theory, model: Model | None) -> Search[Unitary | None]:
    key = ("unitary", theory)
    if key not in job.shared:
        embedding = "a model is named" if model else standard_embedding(theory)
        if isinstance(embedding, str):
            job.shared[key] = yield from _from_models(
                theory, [model] if model else job.models_of(theory.presentation)
            )
        else:
            job.shared[key] = Unitary(Synthesiser(embedding), None)
    found: Unitary | None = job.shared[key]
    if model and not found:
        raise Undecided(f"the usual relations are not among those given; prove faithful({model.name}) first")
    return found


def _from_models(theory: Theory, models: list[Model]) -> Search[Unitary | None]:
    for model in models:
        from relcert.rewriting.two_level.matrices import has_two_level_mixer
        from relcert.rewriting.two_level.spelling import gate_words

        from .completeness import generating_set

        with suppress(Undecided):
            if has_two_level_mixer(model):
                gates = generating_set(model)
                embedding = Embedding(theory, gates, (yield from gate_words(gates)))
                if not embedding.open():
                    return Unitary(Synthesiser(embedding), model)
    return None


def _equate(
    job: Job, unitary: Unitary, pair: Pair, max_steps: int | None, is_far: bool = False
) -> Search[Lemma | None]:
    """By a derivation if that is short or is asked for, and else because the model is faithful."""
    synthesiser, gates = unitary.synthesiser, unitary.synthesiser.gates
    key = ("faithful", synthesiser.theory)
    if not gates.agrees(*pair):
        return None
    # A claim for all n generalises a derivation, so the theorem is of no use to it.
    if max_steps or job.claim.query == "equal_for_all" or not is_presented(gates.ring, gates.size):
        return (yield from synthesiser.equate(*pair, max_steps or MAX_STEPS))
    for model in job.models_of(gates.presentation):
        if (fact := proved_faithful(job, model)) and model.agrees(*pair):
            return Lemma(synthesiser.theory, *pair, "equal_by_model", model_record(job, model), fact, *pair)
    if key not in job.shared:
        steps = FEWEST_STEPS + STEPS_WORTH_DERIVING * gates.size**3
        if not is_far and (lemma := (yield from within(None, synthesiser.equate(*pair, steps)))):
            return lemma
        from .completeness import faithfulness

        job.shared[key] = yield from faithfulness(job, unitary.model(job), synthesiser)
    record = model_record(job, unitary.model(job))
    return Lemma(synthesiser.theory, *pair, "equal_by_model", record, job.shared[key], *pair)


def normal_form(job: Job, max_steps: int | None = None, model: Model | None = None) -> Search[Answer | None]:
    if job.subject["order"] is not None:  # the least word is wanted, which this is not
        return None
    theory, word = job.theory(job.subject["presentation"]), job.subject["word"]
    if unitary := (yield from _unitary(job, theory, model)):
        gates, form = unitary.synthesiser.gates, (yield from unitary.synthesiser.normal_form(word))
        mixers = sum(len(gates.letters[letter].syllables) for letter in form)
        is_far = mixers > max(MOST_MIXERS, MIXERS_PER_DIMENSION * gates.size)
        lemma = yield from _equate(job, unitary, (word, form), max_steps, is_far)
        return equal_form(lemma) if lemma else None
    return None


def decide(job: Job, goals: Goals, max_steps: int | None = None, model: Model | None = None) -> Search[None]:
    """Separates the goals whose matrices differ, and derives the others."""
    unitary = yield from _unitary(job, goals.theory, model)
    if unitary is None:
        return
    yield from _separate(job, goals, unitary)
    if goals.distinct and job.claim.query != "unequal":
        return
    for pair in goals.open_in_own_letters():
        if goals.is_open(pair) and (lemma := (yield from _equate(job, unitary, pair, max_steps))):
            goals.prove(lemma)
        yield None
    if goals.open_in_own_letters():
        name = goals.theory.presentation.name
        raise Undecided(f"the unitary matrices differ, but {name} has further relations, which they break")


def _separate(job: Job, goals: Goals, unitary: Unitary) -> Search[None]:
    gates = unitary.synthesiser.gates
    different = [pair for pair in goals.open_in_own_letters() if not gates.agrees(*pair)]
    if not different:
        return
    for number, (_, left, right) in enumerate(gates.presentation.relations, 1):
        if not gates.agrees(left, right):
            return
        if number % RELATIONS_PER_TURN == 0:
            yield "multiplying out the relations"
    model = model_record(job, unitary.model(job))
    sound = Record("sound", model)
    for pair in different:
        goals.refute(pair, Record("distinct_by_model", model, sound, *pair))
