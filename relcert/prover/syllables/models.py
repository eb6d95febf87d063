"""The models that can say what a presentation's generators are."""

from collections.abc import Iterator

from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation

from ..job import Job


def declared_models(job: Job, presentation: Presentation) -> Iterator[tuple[Model, Map | None]]:
    """The presentation's own, then those of the targets of maps from it, each with its map."""
    yield from ((model, None) for model in job.models_of(presentation))
    for mapping in job.all_declared(Map):
        if mapping.source == presentation and mapping.target != presentation:
            yield from ((model, mapping) for model in job.models_of(mapping.target))


def pulled_back(model: Model, mapping: Map | None) -> Model:
    """The model of the map's source that sends a generator to the matrix of its image."""
    if mapping is None:
        return model
    matrices = (model.evaluate(mapping.images[letter]) for letter in mapping.source.letter_of.values())
    return Model(f"{model.name} after {mapping.name}", mapping.source, tuple(matrices))
