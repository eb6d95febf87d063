"""Results that follow from earlier claims along maps."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation
from relcert.budget import Search, take_turns, within
from relcert.certificates.records import Lemma, Record

from ..job import Answer, Job
from ..portfolio import map_record, settle
from ..subclaims import ask, beside
from ..words.models import model_record, proved_faithful

Embedding = tuple[Map, Record]  # a map, and the fact that it is injective

MOST_CHAINS = 200


def composite(first: Map, second: Map) -> Map:
    """`second` after `first`."""
    images = tuple(second.apply(image) for image in first.images)
    return Map(f"{second.name} after {first.name}", first.source, second.target, images)


def composite_injectivity(
    job: Job, mapping: Map, first: Embedding, second: Embedding, lemmas: Iterable[Lemma] = ()
) -> Record:
    """The fact injective(mapping), from two maps with their facts.

    For each letter x whose two images are different words, `lemmas` has mapping(x) = second(first(x)).
    """
    maps = (map_record(job, factor) for factor in (mapping, first[0], second[0]))
    return Record("injective_composite", *maps, [first[1], second[1]], list(lemmas))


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


def _faithfulness(job: Job, model: Model, may_assume: bool) -> Search[Record | None]:
    """An earlier result, or else a proof by peak reduction, which is quick where it applies."""
    if fact := job.fact("faithful", model=model) if may_assume else proved_faithful(job, model):
        return fact
    from ..two_level.completeness import faithful

    found = yield from within(None, faithful(beside(job, "faithful", model=model)))
    return found.conclusion if found and found.value else None


def _larger_models(job: Job, presentation: Presentation) -> list[Model]:
    """Those that the file declares, or else the standard one of U(n)."""
    from ..two_level.completeness import standard_models

    return job.models_of(presentation) or standard_models(presentation)


def faithful_by_embedding(job: Job) -> Search[Answer | None]:
    """A model is faithful if it is the restriction of a faithful one along an injective map.

    Earlier results come first. Then any declared map is tried, which must be proved injective. As the
    user did not point that way, it brings in no assumption.
    """
    model, reasons = job.subject["model"], []
    known: list[tuple[Map, Record | None]] = list(embeddings(job, model.presentation))
    others = [each for each in job.all_declared(Map) if each.source == model.presentation != each.target]
    for mapping, injective in known + [(each, None) for each in others if each not in dict(known)]:
        for larger in _larger_models(job, mapping.target):
            if reason := disagreement(model, mapping, larger):
                reasons.append(reason)
            elif (faithful := (yield from _faithfulness(job, larger, may_assume=bool(injective)))) is None:
                reasons.append(f"it would follow from faithful({larger.name}), proved or assumed earlier")
            elif fact := injective or (yield from _injectivity(job, mapping, larger)):
                parts = (model_record(job, model), map_record(job, mapping), model_record(job, larger))
                return Answer(True, Record("faithful_by_embedding", *parts, [fact, faithful]))
            yield None
    if reasons:
        job.details = job.details or tuple(dict.fromkeys(reasons))
    return None


def _injectivity(job: Job, mapping: Map, larger: Model) -> Search[Record | None]:
    job.details = (f"it would follow from injective({mapping.name})",)
    guided = job if larger in job.declared else replace(job, declared=(*job.declared, larger))
    found = yield from within(None, ask(guided, "injective", map=mapping))
    return found.conclusion if found and found.value else None


def injective_by_composition(job: Job) -> Search[Answer | None]:
    """A map is injective if it equals a composite of maps that are."""
    mapping = job.subject["map"]
    attempts = [
        _as_composite(job, mapping, first, second)
        for first in embeddings(job, mapping.source)
        for second in embeddings(job, first[0].target)
        if second[0].target == mapping.target
    ]
    return (yield from within(None, take_turns(attempts[:MOST_CHAINS])))


def _as_composite(job: Job, mapping: Map, first: Embedding, second: Embedding) -> Search[Answer | None]:
    images = zip(mapping.images, composite(first[0], second[0]).images, strict=True)
    pairs = [(own, other) for own, other in images if own != other]
    goals = job.goals(mapping.target, pairs)
    yield from settle(job, goals)
    if goals.distinct:
        return None
    return Answer(True, composite_injectivity(job, mapping, first, second, (goals.equal[p] for p in pairs)))
