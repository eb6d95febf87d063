"""`injective` for a map into a group, by a homomorphism back from a subgroup of finite index."""

from functools import partial

from relcert.algebra.finite_groups.actions import Images
from relcert.algebra.presentations import Map
from relcert.budget import Search
from relcert.rewriting.cosets.tables import CosetTable
from relcert.rewriting.subgroups.actions import overgroups
from relcert.rewriting.subgroups.generators import on_generators
from relcert.rewriting.subgroups.retractions import Retraction, generating_images, inverse_words
from relcert.rewriting.subgroups.stabilisers import Stabiliser

from ..job import Answer, Job
from .attempts import Attempt, try_best, try_each
from .indices import cosets_of

TURNS_FOR_A_GUESS = 10
MOST_GUESSES = 60


def by_finite_index(job: Job, mapping: Map, max_cosets: int) -> Search[Answer | None]:
    """The image is presented on the generators' images, and its relators must hold in the source."""
    if inverse_words(mapping.source) is None:
        return None
    table = yield from cosets_of(job, mapping.target, generating_images(mapping), max_cosets)
    attempt = yield from _attempt(job, mapping, table.images, table)
    return (yield from attempt.run())


def by_retraction(job: Job, mapping: Map) -> Search[Answer | None]:
    """The image may be a retract of a larger subgroup, whose other generators are then sent to 1."""
    if inverse_words(mapping.source) is None:
        return None
    attempts = []
    for images in overgroups(mapping.target, generating_images(mapping)):
        if images is not None:
            attempts.append((yield from _attempt(job, mapping, images)))
            if found := (yield from try_each(attempts[-1:], TURNS_FOR_A_GUESS)):
                return found
            if len(attempts) == MOST_GUESSES:
                break
        yield "looking for a retraction"
    return (yield from try_best(attempts))


def _attempt(job: Job, mapping: Map, images: Images, table: CosetTable | None = None) -> Search[Attempt]:
    stabiliser, target = Stabiliser(mapping.target, images), job.theory(mapping.target)
    state, own = yield from on_generators(stabiliser, generating_images(mapping), table)
    back = Retraction(mapping, state, own, job.theory(mapping.source), job.lemmas(mapping.source))
    conclude, image_lemma = partial(back.injectivity, target=target), partial(back.image_lemma, target)
    return Attempt(job, mapping, back.goals, conclude, lambda: {} if back.is_onto else None, image_lemma)
