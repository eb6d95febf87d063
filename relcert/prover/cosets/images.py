"""Lower bounds on an order, from the permutations that the generators make in actions and models."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.finite_groups.rows import Rows
from relcert.algebra.finite_groups.stabiliser_chains import StabiliserChain, permutation_of
from relcert.algebra.presentations import Presentation, Subgroup, Word
from relcert.budget import Search, within
from relcert.certificates.records import Record
from relcert.rewriting.cosets.arrays import Array

from ..job import Answer, Job
from ..words.models import model_record, soundness


def _is_onto(image: Array) -> bool:
    return bool(np.bincount(image, minlength=len(image)).all())


class LowerBound:
    """The largest permutation group seen so far that is an image of what the words generate."""

    def __init__(self, job: Job, presentation: Presentation, words: Sequence[Word]) -> None:
        self.job, self.presentation, self.words = job, presentation, list(words)
        self.theory = job.theory(presentation)
        self.maps = Record("maps_of_actions", self.theory, self.words, [])
        self.chain = StabiliserChain(0)
        self._actions: list[Record] = []
        self._side_by_side = [np.zeros(0, np.int32) for _ in words]
        self._order_in_actions = 1
        self._models = job.models_of(presentation)

    @property
    def order(self) -> int:
        return self.chain.order

    def meeting(self, upper: Record | None, subgroup: Subgroup | None) -> Answer:
        """The order, given the record of an upper bound that is the same."""
        naming = subgroup and subgroup.naming
        return Answer(self.order, Record("order_between", naming, upper, self.maps, *self.chain.hints()))

    def _measure(self, images: list[Array], target: int) -> Search[StabiliserChain]:
        chain = StabiliserChain(len(images[0]))
        yield from chain.grow(images, target)
        return chain

    def try_action(self, images: Array, target: int) -> Search[None]:
        """Sets the action beside the earlier ones, if it tells more elements apart."""
        more = [permutation_of(images, word) for word in self.words]
        if self.order == target or not all(map(_is_onto, more)):
            return
        joined = [
            np.concatenate([old, new + len(old)]) for old, new in zip(self._side_by_side, more, strict=True)
        ]
        chain = yield from self._measure(joined, target)
        if chain.order > self._order_in_actions:
            self._side_by_side, self._order_in_actions = joined, chain.order
            self._actions.append(self.theory.action(images))
        if chain.order > self.order:
            self.chain = chain
            self.maps = Record("maps_of_actions", self.theory, self.words, [*self._actions])

    def try_models(self, most_vectors: int, target: int) -> Search[None]:
        for model in list(self._models):
            if self.order == target:
                return
            sound = yield from soundness(self.job, model)
            rows = Rows(model, [model.evaluate(word) for word in self.words])
            moves = (yield from within(None, rows.action(most_vectors + model.dimension))) if sound else None
            if moves is not None or not sound:
                self._models.remove(model)
            if moves is not None and all(map(_is_onto, images := [*np.array(moves, np.int32)])):
                chain = yield from self._measure(images, target)
                if chain.order > self.order:
                    self.chain = chain
                    self.maps = Record("maps_of_model", model_record(self.job, model), sound, self.words)
