"""The distance of a code, caught between an enumeration from below and light logical operators from above."""

from collections.abc import Callable

import numpy as np

from relcert.algebra.presentations import Json
from relcert.budget import Search, Turns, until
from relcert.certificates.records import Record
from relcert.errors import Undecided

from ..linear.howell import compiled_form
from ..linear.modular import Array
from .enumeration import Enumeration, enumerations
from .logical_operators import Basis, pairings, weights

MAX_STEPS = 300_000_000  # some minutes of the checker's time, and within its default limit on work
STEPS_FOR_A_TRIAL = 40  # for each entry of the matrix that a trial eliminates


class Interval:
    """No logical operator is lighter than `low`, and `lightest` is one of weight `high`."""

    def __init__(self, basis: Basis) -> None:
        if not len(basis.operators):
            raise Undecided("the code space has dimension 1, so there is no logical operator and no distance")
        self.basis = basis
        self.low, self.steps = 1, 0  # the steps that the checker takes to confirm `low`
        self.lightest = basis.operators[weights(basis.operators).argmin()]
        self.enumerations, self.mirror = enumerations(basis)
        self._random = np.random.default_rng(0)

    @property
    def high(self) -> int:
        return int(weights(self.lightest))

    def __str__(self) -> str:
        return f"the distance is at least {self.low} and at most {self.high}"

    def narrow(self, is_enough: Callable[[], bool], max_steps: int = MAX_STEPS) -> Search[None]:
        def is_done() -> bool:
            return self.low >= self.high or is_enough()

        while not is_done():
            for enumeration in self.enumerations:
                yield from self._exhaust(enumeration, is_done, max_steps)
                if is_done():
                    return
            self.low, self.steps = self.low + 1, sum(each.steps for each in self.enumerations)
            yield str(self)

    def _exhaust(self, enumeration: Enumeration, is_done: Callable[[], bool], max_steps: int) -> Search[None]:
        """Rules out the weight `low`, or finds an operator of it. Random trials get a little of the time."""
        trials, trial_steps = 0, STEPS_FOR_A_TRIAL * self.basis.stabilizers.size
        for _ in (turns := Turns(until(is_done, enumeration.up_to(self.low)))):
            if sum(each.steps for each in self.enumerations) > max_steps:
                raise Undecided(
                    f"{self}, and to go on takes over {max_steps:,} steps; "
                    "raise it with `by stabilizers(max_steps = N)`"
                )
            while trials * trial_steps < enumeration.steps:
                trials += 1
                yield from self._try_information_set()
            yield str(self)
        if turns.result is not None:
            self.lightest = turns.result

    def _try_information_set(self) -> Search[None]:
        """The rows of an echelon form, with the qudits in a random order, tend to be light."""
        basis, modulus = self.basis, self.basis.code.modulus
        order = self._random.permutation(len(self.lightest) // 2)
        columns = np.stack([order, order + len(order)], axis=1).ravel()
        generators = np.vstack([basis.stabilizers, basis.operators]).astype(np.min_scalar_type(modulus))
        form: Array = yield from compiled_form(np.ascontiguousarray(generators[:, columns]), modulus)
        rows = form[:, np.argsort(columns)].astype(np.int64)
        rows = np.vstack([self.lightest[None], rows[pairings(rows, basis.operators, modulus).any(axis=1)]])
        self.lightest = rows[weights(rows).argmin()]

    def operator(self) -> Json:
        return self.basis.torus.terms(self.lightest.tolist())

    def at_least(self) -> Record:
        return Record("distance_at_least", self.basis.record, self.low, self.mirror, self.steps)

    def at_most(self) -> Record:
        return Record("distance_at_most", self.basis.record, self.operator())
