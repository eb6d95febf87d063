"""The declared models that can guide the search, reduced modulo a prime."""

from collections.abc import Iterable, Iterator

import numpy as np

from relcert.algebra.finite_groups.residues import LARGEST_DIMENSION, Residues
from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation
from relcert.errors import InputError, Unsuited

from ..job import Job
from . import declared_models


def pulled_back(model: Model, mapping: Map | None) -> Model:
    """The model of the map's source that sends a generator to the matrix of its image."""
    if mapping is None:
        return model
    matrices = (model.evaluate(mapping.images[letter]) for letter in mapping.source.letter_of.values())
    return Model(f"{model.name} after {mapping.name}", mapping.source, tuple(matrices))


def candidate_models(job: Job, presentation: Presentation, model: Model | None) -> Iterable[Model]:
    if model and model.presentation == presentation:
        return [model]
    found = [entry for entry in declared_models(job, presentation) if model in (None, entry[0])]
    if model and not found:
        raise InputError(
            f"{model.name} is a model of {model.presentation.name}, not of {presentation.name}",
            hint=f"give a model of {presentation.name}, or of the target of a map from it",
        )
    if not found:
        raise Unsuited(
            f"it takes a model of {presentation.name} to know what the generators are; declare one"
        )
    return (pulled_back(*entry) for entry in found)


def sound_residues(model: Model) -> Residues:
    needs, spell = f"the search needs a sound model of {model.presentation.name}", model.presentation.spell
    if model.dimension > LARGEST_DIMENSION:
        raise Unsuited(f"{needs}, and the matrices of {model.name} have more than {LARGEST_DIMENSION} rows")
    residues = Residues.of(model)
    if broken := residues.broken_relation():
        relation = f"{spell(broken.left)} = {spell(broken.right)}"
        raise Unsuited(f"{needs}, and the model {model.name} breaks the relation {relation}")
    for letter, matrix in enumerate(residues.letters):
        if not residues.determinant(matrix):
            raise Unsuited(f"the matrix of {spell([letter])} in {model.name} has no inverse")
    return residues


def sound_models(models: Iterable[Model]) -> Iterator[tuple[Model, Residues]]:
    """Those that differ. If there is none, it says why the first is not."""
    seen, failures = list[Residues](), []
    for model in models:
        try:
            residues = sound_residues(model)
        except Unsuited as failure:
            failures.append(failure)
            continue
        if not any(np.array_equal(residues.letters, known.letters) for known in seen):
            seen.append(residues)
            yield model, residues
    if not seen:
        raise failures[0]
