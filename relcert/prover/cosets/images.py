"""Lower bounds on an order, from the permutations that the generators make in actions and models."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.rewriting import low_index
from relcert.rewriting.cosets.kernels import Array
from relcert.rewriting.cosets.stabilisers import StabiliserChain

from ..job import Job
from ..words.models import model_record, soundness

VECTORS_PER_TURN = 200


def small_actions(presentation: Presentation, work_per_table: int) -> Iterator[Array | None]:
    """Every action on a few points, by letter and point, with None between turns. It never ends."""
    for degree in count(2):
        for table in low_index.actions(presentation, degree, work_per_table):
            yield None if table is None else table.T
        yield None


def permutation(images: Array, word: Word) -> Array:
    points = np.arange(images.shape[1], dtype=np.int32)
    for letter in word:
        points = images[letter][points]
    return points


def _is_onto(image: Array) -> bool:
    return bool(np.bincount(image, minlength=len(image)).all())


class LowerBound:
    """The largest permutation group seen so far that is an image of what the words generate."""

    def __init__(self, job: Job, presentation: Presentation, words: Sequence[Word]) -> None:
        self.job, self.presentation, self.words = job, presentation, list(words)
        self.theory = job.theory(presentation)
        self.maps = Record("maps_of_actions", self.theory, self.words, [])
        self.chain = StabiliserChain([], 0)
        self._actions: list[Record] = []
        self._side_by_side = [np.zeros(0, np.int32) for _ in words]
        self._order_in_actions = 1
        self._models = job.models_of(presentation)

    @property
    def order(self) -> int:
        return self.chain.order

    def _measure(self, images: list[Array], target: int) -> Search[StabiliserChain]:
        chain = StabiliserChain(images, len(images[0]))
        yield from chain.grow(target)
        return chain

    def try_action(self, images: Array, target: int) -> Search[None]:
        """Sets the action beside the earlier ones, if it tells more elements apart."""
        more = [permutation(images, word) for word in self.words]
        if self.order == target or not all(map(_is_onto, more)):
            return
        joined = [
            np.concatenate([old, new + len(old)]) for old, new in zip(self._side_by_side, more, strict=True)
        ]
        chain = yield from self._measure(joined, target)
        if chain.order > self._order_in_actions:
            self._side_by_side, self._order_in_actions = joined, chain.order
            self._actions.append(Record("action", self.theory, images.shape[1], images))
        if chain.order > self.order:
            self.chain, self.maps = (
                chain,
                Record("maps_of_actions", self.theory, self.words, [*self._actions]),
            )

    def try_models(self, most_vectors: int, target: int) -> Search[None]:
        for model in list(self._models):
            if self.order == target:
                return
            sound = yield from soundness(self.job, model)
            images = (yield from vector_orbit(model, self.words, most_vectors)) if sound else None
            if images is not None or not sound:
                self._models.remove(model)
            if images is not None and all(map(_is_onto, images)):
                chain = yield from self._measure(images, target)
                if chain.order > self.order:
                    self.chain = chain
                    self.maps = Record("maps_of_model", model_record(self.job, model), sound, self.words)


def vector_orbit(model: Model, words: Sequence[Word], most_vectors: int) -> Search[list[Array] | None]:
    """How the words move the orbit of the unit row vectors, numbered as the checker numbers it."""
    from relcert.algebra.matrices import Row, add_multiple

    def key(vector: Row) -> frozenset[tuple[int, ...]]:
        return frozenset((column, *entry.to_json()) for column, entry in vector.items())

    matrices, vectors = [model.evaluate(word) for word in words], model.evaluate(()).rows
    number = {key(vector): k for k, vector in enumerate(vectors)}
    images: list[list[int]] = [[] for _ in words]
    for done, vector in enumerate(vectors, 1):
        for matrix, image in zip(matrices, images, strict=True):
            total: Row = {}
            for row, entry in vector.items():
                add_multiple(total, entry, matrix.rows[row])
            moved = {column: entry for column, entry in total.items() if entry}
            image.append(number.setdefault(key(moved), len(vectors)))
            if image[-1] == len(vectors):
                vectors.append(moved)
        if len(vectors) > most_vectors + model.dimension:
            return None
        if done % VECTORS_PER_TURN == 0:
            yield f"an orbit of {len(vectors):,} vectors in {model.name}"
    return [np.array(image, np.int32) for image in images]
