"""Refuting the equations case by case, where a case says which unknowns vanish.

Z3 proposes a case that nothing rules out so far. Either an equation has a single term left in it, or
elimination finds a contradiction; both rule out every case that agrees with it on a few unknowns. When Z3
has no more cases, those that it needed are arranged as splits.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import z3

from relcert.algebra.fusion_rings import FusionRing
from relcert.budget import Search, Turns, limited
from relcert.certificates.records import Record
from relcert.errors import Undecided

from ..trees import Array
from .elimination import Elimination
from .polynomials import Polynomials

TURNS_PER_CASE = 300
QUICK_TURNS = 30
TERMS_PER_TURN = 150_000
LONE_TERMS_PER_CASE = 300
Z3_EFFORT = 20_000_000  # in its own units, which do not depend on the clock


class Impossible(NamedTuple):
    zero: frozenset[int]
    nonzero: frozenset[int]
    record: Callable[[], Record]  # few are ever wanted


def refutation(
    ring: FusionRing, braided: bool, ring_record: Record, turns: int = TURNS_PER_CASE
) -> Search[Record | None]:
    """The record of `no_solution`; None if some case is not ruled out in so many turns."""
    yield "looking for a contradiction"
    cases = Cases(Polynomials(ring, braided), Record("symbol_equations", ring_record, braided))
    while (vanishes := cases.unexcluded()) is not None:
        yield from [f"{len(cases.excluded):,} cases ruled out"] * (
            1 + len(cases.polynomials.owner) // TERMS_PER_TURN
        )
        if not cases.exclude_lone_terms(vanishes):
            elimination = Elimination(cases.polynomials, vanishes)
            if (last := (yield from _slowing(limited(elimination.contradiction(), turns)))) is None:
                return None
            cases.exclude([cases.impossible(vanishes, *elimination.trimmed(last))])
    return Record("no_solution", (yield from _joined(cases.needed())).record())


def _slowing(search: Search[int | None]) -> Search[int | None]:
    """A case that does not close soon probably has a solution, so it leaves most turns to other searches."""
    for turn, progress in enumerate(turns := Turns(search)):
        yield from [progress] * (1 + turn // QUICK_TURNS * 4)
    return turns.result


class Cases:
    def __init__(self, polynomials: Polynomials, system: Record) -> None:
        self.polynomials, self.system = polynomials, system
        self.excluded: list[Impossible] = []
        self.never_zero: dict[int, Callable[[], Record]] = {}
        self.is_open = np.arange(polynomials.one + 1) < polynomials.one  # not known to be nonzero
        self.context = z3.Context()
        self.solver = self._solver()
        self._find_never_zero()

    def _solver(self) -> z3.Solver:
        solver = z3.SimpleSolver(ctx=self.context)
        solver.set("rlimit", Z3_EFFORT)
        return solver

    def _find_never_zero(self) -> None:
        """Where an equation has two terms and one is not 0, no factor of the other is. That settles most."""
        polynomials = self.polynomials
        pairs = polynomials.starts[polynomials.sizes == 2]
        sides = np.hstack([[pairs, pairs + 1], [pairs + 1, pairs]])
        while True:
            is_open = self.is_open[polynomials.factors[sides]].any(axis=2)
            terms = sides[1, ~is_open[0] & is_open[1]]
            if not len(terms):
                return
            unknowns, firsts = np.unique(polynomials.factors[terms], return_index=True)
            for x, term in zip(unknowns.tolist(), terms[firsts // polynomials.factors.shape[1]], strict=True):
                if self.is_open[x]:
                    self.never_zero[x] = cache(partial(self._if_zero, x, polynomials.owner[term]))
            self.is_open[unknowns], sides = False, sides[:, is_open[1]]

    def _if_zero(self, x: int, equation: int) -> Record:
        return self._lone_term(np.arange(len(self.is_open)) == x, equation).record()

    def _lone_term(self, vanishes: Array, equation: int) -> Impossible:
        return self.impossible(vanishes, np.array([equation]), None)

    def impossible(self, vanishes: Array, equations: Array, steps: list[object] | None) -> Impossible:
        """With no steps, the one equation is itself the contradiction."""
        zero, nonzero = self.polynomials.assumed(equations, vanishes)

        @cache
        def record() -> Record:
            written = steps or [["equation", *self.polynomials.name(equations[0])]]
            found = Record("impossible_case", self.system, sorted(zero), written)
            for x in sorted(nonzero & self.never_zero.keys()):
                found = Record("case_split", x, self.never_zero[x](), found)
            return found

        return Impossible(zero, nonzero.difference(self.never_zero), record)

    def exclude_lone_terms(self, vanishes: Array) -> bool:
        polynomials = self.polynomials
        is_live = ~vanishes[polynomials.factors].any(axis=1)
        broken = np.flatnonzero(np.add.reduceat(is_live, polynomials.starts, dtype=int) == 1)
        broken = broken[np.argsort(polynomials.sizes[broken], kind="stable")[:LONE_TERMS_PER_CASE]]
        self.exclude({(case := self._lone_term(vanishes, x))[:2]: case for x in broken.tolist()}.values())
        return bool(len(broken))

    def exclude(self, cases: Iterable[Impossible]) -> None:
        new = list(cases)
        self.excluded += new
        self.solver.add(self._clauses(new))

    def _clauses(self, cases: list[Impossible]) -> z3.AstVector:
        """The variable zN says that unknown N is 0. Z3 reads text far faster than Python builds terms."""
        unknowns = sorted({x for case in cases for x in case.zero | case.nonzero})
        lines = [f"(declare-const z{x} Bool)" for x in unknowns]
        for zero, nonzero, _ in cases:
            literals = [*(f"(not z{x})" for x in sorted(zero)), *(f"z{x}" for x in sorted(nonzero))]
            lines.append(f"(assert (or false {' '.join(literals)}))")
        return z3.parse_smt2_string("".join(lines), ctx=self.context)

    def unexcluded(self) -> Array | None:
        if (verdict := self.solver.check()) == z3.unknown:
            raise Undecided("there are too many cases of vanishing symbols to rule out")
        if verdict == z3.unsat:
            return None
        vanishes = np.zeros(len(self.is_open), bool)
        vanishes[list(map(int, re.findall(r"z(\d+) \(\) Bool\s+true", self.solver.model().sexpr())))] = True
        return vanishes

    def needed(self) -> list[Impossible]:
        """Some of the excluded cases, which already cover all."""
        solver = self._solver()
        for number, clause in enumerate(self._clauses(self.excluded)):
            solver.assert_and_track(clause, z3.Bool(f"c{number}", self.context))
        if solver.check() != z3.unsat:
            return self.excluded
        return [self.excluded[n] for n in sorted(int(mark.sexpr()[1:]) for mark in solver.unsat_core())]


def _joined(cases: list[Impossible]) -> Search[Impossible]:
    """Splits until no assumption is left: a search of the cases that learns from each conflict."""
    while True:
        yield None
        trail: dict[
            int, tuple[bool, Impossible | None]
        ] = {}  # whether each is 0, and the case that forced it
        while (conflict := _propagated(cases, trail)) is None:
            counts = Counter(x for case in cases for x in sorted(case.zero | case.nonzero) if x not in trail)
            trail[counts.most_common(1)[0][0]] = True, None
        for x, (is_zero, reason) in reversed(trail.items()):
            if reason and x in (conflict.zero if is_zero else conflict.nonzero):
                conflict = _split(x, conflict, reason) if is_zero else _split(x, reason, conflict)
        if not conflict.zero and not conflict.nonzero:
            return conflict
        cases.append(conflict)


def _propagated(
    cases: list[Impossible], trail: dict[int, tuple[bool, Impossible | None]]
) -> Impossible | None:
    """Extends the trail by what the excluded cases force, until it lies in one of them."""
    before = -1
    while before < len(trail):
        before = len(trail)
        for case in cases:
            literals = [(x, True) for x in case.zero] + [(x, False) for x in case.nonzero]
            if all(trail[x][0] is is_zero for x, is_zero in literals if x in trail):
                if not (left := [(x, is_zero) for x, is_zero in literals if x not in trail]):
                    return case
                if len(left) == 1:
                    trail[left[0][0]] = not left[0][1], case
    return None


def _split(x: int, if_zero: Impossible, otherwise: Impossible) -> Impossible:
    record = Record("case_split", x, if_zero.record(), otherwise.record())
    zero, nonzero = if_zero.zero - {x} | otherwise.zero, if_zero.nonzero | otherwise.nonzero - {x}
    return Impossible(zero, nonzero, lambda: record)
