"""A floating-point solution as a straight-line program in a few seeds, which Newton's method then refines.

Symbols that span the gauge are set to 1, so every other is a gauge invariant, and lies in the smallest field
that the category allows. Each is found from one equation in which it is the only unknown, or else is a seed.
"""

from collections.abc import Iterator
from math import prod
from typing import Any, NamedTuple

import numpy as np
from flint import acb, acb_mat

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.budget import Search
from relcert.errors import Undecided

from .frontier import ZERO, Frontier, term_values
from .gauge import Gauge, weights
from .recognition import evaluate
from .system import System
from .trees import Array

SAMPLE = 100  # equations of a round that are first searched for conditions on the seeds

Term = tuple[int, list[int]]  # a sign, and factors


class Round(NamedTuple):
    variables: Array
    equations: Array  # one for each variable
    terms: Array  # in which the variable occurs


class Step(NamedTuple):
    """The variable is minus the sum of the terms, over the coefficient."""

    variable: int
    terms: list[Term]
    coefficient: Term


class Program:
    def __init__(self, system: System, values: Array, constants: dict[int, Cyclotomic]) -> None:
        """`constants` are the symbols already known exactly."""
        self.system, self.values, self.constants = system, values, constants
        self.basis: list[int] = []  # the symbols that are set to 1
        self.seeds: dict[int, Any] = {}  # each with its value in the new gauge
        self._rounds: list[Round] = []
        self._closed: list[Array] = []
        self._frontier = Frontier(system, system.holomorphic)

    def build(self, scales: Array) -> Search[None]:
        """The values over the scales are in the gauge of the constants."""
        system, frontier, gauge = self.system, self._frontier, Gauge(self.system)
        gauged = self.values[: system.one] / scales
        symbols = system.holomorphic_variables()
        zeros = symbols[np.abs(self.values[symbols]) < ZERO]
        gauge.fix_all(np.setdiff1d(list(self.constants), [*zeros, system.one]))
        self.constants |= dict.fromkeys(zeros.tolist(), Cyclotomic.of(0))
        self._learn(np.array(list(self.constants)))
        while len(unknown := np.flatnonzero(frontier.unknown[: system.one])):
            yield f"{system.one - len(unknown):,} of {system.one:,} symbols expressed exactly"
            variable = self._next(gauge, unknown[np.argsort(-frontier.votes[unknown], kind="stable")])
            if gauge.freedom(variable):
                column = weights(system, gauge.fix(variable), slice(None))
                moved = np.flatnonzero(column)
                gauged[moved] *= (gauged[variable] ** (-1 / column[variable])) ** column[moved]
                self.constants[variable] = Cyclotomic.of(1)
                self.basis.append(variable)
            else:
                self.seeds[variable] = acb(complex(gauged[variable]))
            self._learn(np.array([variable]))
        self.steps = [step for round_ in self._rounds for step in self._steps(round_)]

    def _next(self, gauge: Gauge, ranked: Array) -> int:
        """The first symbol that needs no root. F fixes the gauge before R does, to be real if it can."""
        for variable in ranked:
            freedom = gauge.freedom(variable)
            if freedom == 0 or (freedom == 1 and variable < self.system.first_r):
                return int(variable)
        return int(ranked[gauge.freedom(ranked).argmin()])

    def _learn(self, variables: Array) -> None:
        system, frontier = self.system, self._frontier
        while len(variables):
            touched = frontier.learn(variables, np.abs(self.values[variables]) < ZERO)
            frontier.vote(touched)
            self._closed.append(touched[frontier.counts[touched] == 0])
            equations = touched[frontier.counts[touched] == 1]
            if not len(equations):
                return
            variables, own = frontier.unknowns_in(equations)
            terms, starts = system.terms_of(equations)
            sizes = np.add.reduceat(np.abs(term_values(system, self.values, terms)), starts)
            cancellation = sizes / np.abs(term_values(system, self.values, own))
            best = np.argsort(cancellation + system.sizes[equations] / 2, kind="stable")
            variables, first = np.unique(variables[best], return_index=True)
            self._rounds.append(Round(variables, equations[best[first]], own[best[first]]))

    def _terms(self, equations: Array) -> Iterator[dict[int, Term]]:
        """For each equation, its nonzero terms by number."""
        system = self.system
        terms, starts = system.terms_of(equations)
        live = (np.abs(self.values[system.factors[terms]]) >= ZERO).all(axis=1)
        rows = list(
            zip(*(a.tolist() for a in (terms, live, system.signs[terms], system.factors[terms])), strict=True)
        )
        for start, size in zip(starts.tolist(), system.sizes[equations].tolist(), strict=True):
            yield {t: (sign, factors) for t, kept, sign, factors in rows[start : start + size] if kept}

    def _steps(self, round_: Round) -> Iterator[Step]:
        for variable, own, terms in zip(
            round_.variables.tolist(), round_.terms.tolist(), self._terms(round_.equations), strict=True
        ):
            sign, factors = terms.pop(own)
            yield Step(variable, list(terms.values()), (sign, [x for x in factors if x != variable]))

    def _slopes(self, tangents: Array, equations: Array) -> Array:
        """Logarithmic derivatives do not depend on the gauge, so the old values serve."""
        terms, starts = self.system.terms_of(equations)
        weighted = term_values(self.system, self.values, terms)[:, None] * tangents[
            self.system.factors[terms]
        ].sum(axis=1)
        return np.add.reduceat(weighted, starts)

    def _conditions(self) -> tuple[list[list[Term]], Array]:
        """As many equations as seeds, each to be divided by its first term, and their Jacobian."""
        system, count = self.system, len(self.seeds)
        tangents = np.zeros((2 * system.half, count), complex)
        tangents[list(self.seeds), np.arange(count)] = 1
        for variables, equations, terms in self._rounds:
            tangents[variables] = (
                -self._slopes(tangents, equations) / term_values(system, self.values, terms)[:, None]
            )
        samples = [closed[:: 1 + len(closed) // SAMPLE] for closed in self._closed]
        conditions, rows, free = [], [], np.identity(count, complex)
        for equations in filter(len, samples + self._closed):
            slopes = self._slopes(tangents, equations)
            while (sizes := np.linalg.norm(slopes @ free, axis=1)).max() > 1e-4:
                row, terms_by_number = slopes[sizes.argmax()], next(self._terms(equations[[sizes.argmax()]]))
                conditions.append(list(terms_by_number.values()))
                rows.append(row / term_values(system, self.values, np.array(list(terms_by_number)))[0])
                free = np.linalg.svd(np.array(rows))[2][len(rows) :].conj().T
            if len(rows) == count:
                return conditions, np.array(rows)
        raise Undecided("a solution was found in floating point, but it is not isolated")

    def refined_seeds(self, bits: int) -> list[Any]:
        """Newton's method with a Jacobian in double precision, which gains some thirty bits a step."""
        if not self.seeds:
            return []
        conditions, jacobian = self._conditions()
        needed, steps = {x for terms in conditions for _, factors in terms for x in factors}, []
        for step in reversed(self.steps):
            if step.variable in needed:
                steps.append(step)
                needed.update(x for _, factors in (*step.terms, step.coefficient) for x in factors)
        known = {x: evaluate(self.constants[x]) for x in needed & self.constants.keys()}
        inverse = acb_mat(np.linalg.inv(jacobian).tolist())

        def value(term: Term) -> Any:
            return prod(map(known.__getitem__, term[1]), start=term[0])

        for _ in range(bits // 8):
            known |= self.seeds
            for variable, terms, coefficient in reversed(steps):
                known[variable] = (-sum(map(value, terms)) / value(coefficient)).mid()
            errors = acb_mat([[sum(map(value, terms)) / value(terms[0])] for terms in conditions])
            changes = (inverse * errors).entries()
            self.seeds = {
                x: (y * (1 - change)).mid()
                for (x, y), change in zip(self.seeds.items(), changes, strict=True)
            }
            if all(abs(change.mid()) * 2 ** (bits + 32) < 1 for change in changes):
                break
        return list(self.seeds.values())
