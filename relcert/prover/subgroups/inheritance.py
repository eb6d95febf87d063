"""Results that follow from earlier claims along maps."""

from collections.abc import Iterator

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation
from relcert.budget import Search, take_turns, within
from relcert.certificates.records import Record
from relcert.errors import Undecided
from relcert.rewriting.goals import Goals

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import beside
from ..words.models import model_record
from .theorem import composite, composite_injectivity

Embedding = tuple[Map, Record]  # a map, and the fact that it is injective

MOST_CHAINS = 200


def embeddings(job: Job, source: Presentation) -> Iterator[Embedding]:
    """The maps from `source` that earlier claims show injective, then their composites, shortest first."""
    links = [
        (k.claim.subject["map"], k.fact) for k in job.known if (k.claim.query, k.value) == ("injective", True)
    ]
    chains: list[tuple[Embedding, list[Map]]] = [
        (link, [link[0]]) for link in links if link[0].source == source
    ]
    for chain, used in chains:
        yield chain
        for link in links:
            if link[0].source == chain[0].target and link[0] not in used and len(chains) < MOST_CHAINS:
                longer = composite(chain[0], link[0])
                chains.append(((longer, composite_injectivity(job, longer, chain, link)), [*used, link[0]]))


def disagreement(model: Model, mapping: Map, larger: Model) -> str | None:
    """Why the larger model does not restrict to the model along the map, if it does not."""
    if model.dimension != larger.dimension:
        return f"{model.name} and {larger.name} have matrices of different sizes"
    for letter, image in enumerate(mapping.images):
        if model.letter_matrices[letter] != larger.evaluate(image):
            name = model.presentation.spell([letter])
            return (
                f"{model.name}({name}) is not the matrix in {larger.name} of its image under {mapping.name}"
            )
    return None


def _faithfulness(job: Job, model: Model) -> Search[Record | None]:
    """An earlier result, or else a proof by peak reduction, which is quick where it applies."""
    if fact := job.fact("faithful", model=model):
        return fact
    from ..two_level.completeness import faithful

    found = yield from within(None, faithful(beside(job, "faithful", model=model)))
    return found.conclusion if found and found.value else None


def faithful_by_embedding(job: Job) -> Search[Answer | None]:
    """A model is faithful if it is the restriction of a faithful one along an injective map."""
    model, reasons = job.subject["model"], []
    for mapping, injective in embeddings(job, model.presentation):
        for larger in job.all_declared(Model):
            if larger.presentation != mapping.target:
                continue
            if reason := disagreement(model, mapping, larger):
                reasons.append(reason)
            elif (faithful := (yield from _faithfulness(job, larger))) is None:
                reasons.append(f"it would follow from faithful({larger.name}), proved or assumed earlier")
            else:
                parts = (model_record(job, model), map_record(job, mapping), model_record(job, larger))
                return Answer(True, Record("faithful_by_embedding", *parts, [injective, faithful]))
            yield None
    if reasons:
        job.details = job.details or tuple(dict.fromkeys(reasons))
    return None


def injective_by_composition(job: Job) -> Search[Answer | None]:
    """A map is injective if it equals a composite of maps that are."""
    mapping = job.subject["map"]
    attempts = [
        _as_composite(job, mapping, first, second)
        for first in embeddings(job, mapping.source)
        for second in embeddings(job, first[0].target)
        if second[0].target == mapping.target
    ]
    try:
        found: Answer = yield from take_turns(attempts[:MOST_CHAINS])
    except Undecided:
        return None
    return found


def _as_composite(job: Job, mapping: Map, first: Embedding, second: Embedding) -> Search[Answer | None]:
    images = zip(mapping.images, composite(first[0], second[0]).images, strict=True)
    pairs = [(own, other) for own, other in images if own != other]
    goals = Goals(job.theory(mapping.target), pairs, job.lemmas(mapping.target))
    yield from settle(job, goals)
    if goals.distinct:
        return None
    return Answer(True, composite_injectivity(job, mapping, first, second, (goals.equal[p] for p in pairs)))
