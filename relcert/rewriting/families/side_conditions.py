"""Conditions on indices, decided by Z3. It answers with points and multipliers, for the checker."""

from collections.abc import Sequence
from math import lcm
from typing import Any

import z3

from relcert.algebra.conditions import Formula, Point, Term, all_of, at_least_zero, negation
from relcert.errors import Undecided


class Arithmetic:
    def __init__(self, width: int) -> None:
        self.context = z3.Context()  # a shared one would let earlier claims sway the answers
        self.variables = [z3.Int(f"x{position}", self.context) for position in range(width)]

    def _formula(self, formula: Formula) -> Any:
        kind, body = formula
        if kind != ">=":
            return (z3.And if kind == "and" else z3.Or)(*map(self._formula, body), self.context)
        summands = [a * x for a, x in zip(body[1:], self.variables, strict=True) if a]
        return z3.Sum([z3.IntVal(body[0], self.context), *summands]) >= 0

    def _model(self, solver: Any) -> Any:
        solver.set("rlimit", 50_000_000)
        outcome = solver.check()
        if outcome == z3.unknown:
            raise Undecided("Z3 could not decide a condition on the indices; simplify the `where` clauses")
        return solver.model() if outcome == z3.sat else None

    def point(self, formula: Formula) -> Point | None:
        """The least point that satisfies the formula: small parameters first, then small indices."""
        optimizer = z3.Optimize(ctx=self.context)
        optimizer.add(self._formula(formula))
        for variable in self.variables:
            optimizer.minimize(z3.If(variable >= 0, 2 * variable, 1 - 2 * variable))
        model = self._model(optimizer)
        if model is None:
            return None
        return tuple(model.eval(variable, model_completion=True).as_long() for variable in self.variables)

    def implies(self, premise: Formula, conclusion: Formula) -> bool:
        solver = z3.SimpleSolver(ctx=self.context)
        solver.add(self._formula(all_of([premise, negation(conclusion)])))
        return self._model(solver) is None

    def witness(self, term: Term, premises: Sequence[Term]) -> list[Any] | None:
        """[term, scale, multipliers], by Farkas's lemma, if the term's being at least 0 follows linearly."""
        for position, premise in enumerate(premises):
            if premise[1:] == term[1:] and premise[0] <= term[0]:
                return [term, 1, [int(place == position) for place in range(len(premises))]]
        multipliers = [z3.Real(f"m{position}", self.context) for position in range(len(premises))]
        solver = z3.SimpleSolver(ctx=self.context)
        solver.add(*(multiplier >= 0 for multiplier in multipliers))
        for column, entry in enumerate(term):
            summands = [p[column] * m for p, m in zip(premises, multipliers, strict=True) if p[column]]
            total = z3.Sum([z3.RealVal(0, self.context), *summands])
            solver.add(total == entry if column else total < entry + 1)
        model = self._model(solver)
        if model is None:
            return None
        found = [model.eval(multiplier, model_completion=True).as_fraction() for multiplier in multipliers]
        scale = lcm(*(fraction.denominator for fraction in found))
        return [term, scale, [int(fraction * scale) for fraction in found]]


def region(path: Sequence[Term]) -> Formula:
    return all_of(map(at_least_zero, path))
