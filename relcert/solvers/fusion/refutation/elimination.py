"""A contradiction from the equations, once it is known which unknowns vanish.

Equations with two terms eliminate unknowns, the gauge sets others to 1, and Buchberger's algorithm works on
the rest, until some equation has a single term. Every step is logged, with the steps that it rests on.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from relcert.algebra.fusion_rings import plain
from relcert.algebra.presentations import Json
from relcert.budget import Search

from ..gauge import Gauge
from ..trees import Array, run_starts
from .buchberger import Buchberger, Polynomial
from .polynomials import Monomial, Polynomials

ELIMINATED_PER_ROUND = 400
WORK_PER_TURN = 4000
MOST_RENAMED = 10_000
MOST_REMAINING = 1500  # equations that Buchberger's algorithm is given


class Value(NamedTuple):
    coefficient: Fraction
    powers: dict[int, int]  # of unknowns that have not been eliminated
    support: int  # the steps that it rests on, as bits


def _ratio(terms: Polynomial) -> dict[int, int]:
    """The first of two monomials over the second."""
    first, second = map(dict, terms)
    return {x: n for x in first | second if (n := first.get(x, 0) - second.get(x, 0))}


class Elimination:
    def __init__(self, polynomials: Polynomials, vanishes: Array) -> None:
        self.polynomials, self.is_live = polynomials, ~vanishes[polynomials.factors].any(axis=1)
        self.steps: list[Json] = []
        self.supports: list[int] = []
        self.values: dict[int, Value] = {}
        self._users: dict[int, set[int]] = defaultdict(set)  # the unknowns in whose values each occurs
        # To scan all equations at once, each value is also a float and a hash, which adds in a product.
        self._hashes = np.random.default_rng(0).integers(1 << 38, size=polynomials.one + 1 + MOST_RENAMED)
        self._hashes[polynomials.one] = 0
        self._floats = np.ones(len(self._hashes))
        self._work = 0
        self._new = iter(range(polynomials.one + 1, len(self._hashes)))
        self._roots = {polynomials.zeta}  # unknowns that some equation makes a root of a known number
        self._active = np.flatnonzero(self.is_live)

    def contradiction(self) -> Search[int | None]:
        """The step that is one, if any is found."""
        for is_gauged in (False, True):
            if is_gauged:
                self._fix_gauge()
            known = -1
            while known < len(self.values):
                yield from self._turns()
                known, (equations, sizes) = len(self.values), self._distinct()
                for equation in equations[sizes <= 2].tolist():
                    step, terms = self._load(equation)
                    if len(terms) == 1:
                        return step
                    if len(terms) == 2:
                        self._eliminate(step, terms)
                    if len(self.values) > known + ELIMINATED_PER_ROUND:
                        break
                if is_gauged and known == len(self.values):
                    for equation in equations[sizes == 2].tolist():
                        self._isolate_root(equation)
        remaining = dict(map(self._load, equations[:MOST_REMAINING].tolist()))
        yield from self._turns()
        return (yield from Buchberger(remaining, self._combine).single_term())

    def _turns(self) -> list[None]:
        """As many as the work since the last call is worth."""
        turns, self._work = 1 + self._work // WORK_PER_TURN, 0
        return [None] * turns

    def _distinct(self) -> tuple[Array, Array]:
        """Equations that are neither 0 = 0 nor multiples of each other, and their sizes, ascending."""
        polynomials, terms = self.polynomials, self._active
        self._work += len(terms) // 10
        factors, powers = polynomials.factors[terms], polynomials.powers[terms]
        hashes = (self._hashes[factors] * powers).sum(axis=1)
        floats = self._floats[factors]
        floats[powers > 1] **= powers[powers > 1]
        order = np.lexsort([hashes, polynomials.owner[terms]])
        owners, hashes = polynomials.owner[terms][order], hashes[order]
        firsts = np.flatnonzero(np.diff(owners, prepend=-1) | np.diff(hashes, prepend=0))
        floats = (floats.prod(axis=1) * polynomials.coefficients[terms])[order]
        totals = np.add.reduceat(floats, firsts) if len(firsts) else floats
        is_kept = np.abs(totals) > 1e-9 * np.abs(floats[firsts])
        owners, hashes, totals = owners[firsts][is_kept], hashes[firsts][is_kept], totals[is_kept]
        if not len(starts := run_starts(owners)):
            return starts, starts
        sizes = np.diff(starts, append=len(owners))
        hashes, totals = hashes - hashes[starts].repeat(sizes), totals / totals[starts].repeat(sizes)
        marks = np.add.reduceat(np.cos(hashes % 1_000_003 + 1.0) * totals, starts)
        chosen = np.unique(marks.round(10), return_index=True)[1]
        chosen = chosen[np.lexsort([chosen, polynomials.sizes[owners[starts[chosen]]], sizes[chosen]])]
        self._active = terms[np.isin(polynomials.owner[terms], owners[starts[chosen]], kind="table")]
        return owners[starts[chosen]], sizes[chosen]

    def _log(self, step: Json, support: int) -> int:
        self.steps.append(step)
        self.supports.append(support | 1 << len(self.supports))
        return len(self.steps) - 1

    def _load(self, equation: int) -> tuple[int, Polynomial]:
        totals: dict[Monomial, Fraction] = defaultdict(Fraction)
        support, start = 0, int(self.polynomials.starts[equation])
        self._work += 3 * int(self.polynomials.sizes[equation])
        for t in range(start, start + self.polynomials.sizes[equation]):
            if self.is_live[t]:
                c, monomial = self.polynomials.term(t)
                powers: dict[int, int] = defaultdict(int)
                for x, n in monomial:
                    k, value, used = self.values.get(x) or (1, {x: 1}, 0)
                    c, support = c if k == 1 else c * k**n, support | used
                    for y, power in value.items():
                        powers[y] += n * power
                totals[tuple(sorted((x, n) for x, n in powers.items() if n))] += c
        return self._log(["equation", equation], support), {m: c for m, c in totals.items() if c}

    def _eliminate(self, step: int, terms: Polynomial) -> None:
        (c, k), powers = terms.values(), _ratio(terms)  # which is -k / c
        movable = [x for x in powers if x not in self._roots] or list(powers)
        linear = [x for x in movable if abs(powers[x]) == 1]
        if linear:
            symbols = self.polynomials.system.one
            x = min(linear, key=lambda x: (x < symbols, len(self._users[x])))
            rest = {y: -n * powers[x] for y, n in powers.items() if y != x}
            self._assign(
                x, (-k / c) ** powers[x], rest, self._log(["eliminate", step, x], self.supports[step])
            )

    def _isolate_root(self, equation: int) -> None:
        """Euclid's algorithm on the exponents of an equation with two terms, as changes of unknowns.

        It ends with the equation holding one unknown, apart from those that are roots already.
        """
        while len((loaded := self._load(equation))[1]) == 2:
            step, terms = loaded
            powers = {x: n for x, n in _ratio(terms).items() if x not in self._roots}
            if len(powers) < 2 or (new := next(self._new, None)) is None:
                self._roots.update(powers)
                return
            x = min(powers, key=lambda x: abs(powers[x]))
            factor = {y: -round(n / powers[x]) for y, n in powers.items() if y != x}
            step = self._log(["rename", x, new, list(factor.items())], self.supports[step])
            self._assign(x, Fraction(1), {new: 1, **factor}, step)

    def _assign(self, x: int, c: Fraction, powers: dict[int, int], step: int) -> None:
        shift = sum(n * int(self._hashes[y]) for y, n in powers.items()) - int(self._hashes[x])
        self.values[x] = Value(Fraction(1), {x: 1}, 0)
        for user in (x, *self._users.pop(x, ())):
            k, old, support = self.values[user]
            if n := old.pop(x, 0):
                self._work += 2 + len(old) // 4
                for y, power in powers.items():
                    old[y] = old.get(y, 0) + n * power
                    self._users[y].add(user)
                new = {y: power for y, power in old.items() if power}
                self.values[user] = Value(k if c == 1 else k * c**n, new, support | self.supports[step])
                self._hashes[user] += n * shift
                self._floats[user] = self.values[user].coefficient

    def _fix_gauge(self) -> None:
        system, gauge = self.polynomials.system, Gauge(self.polynomials.system)
        gauge.fix_all(np.array([x for x, number in self.polynomials.given.items() if number], int))
        met = np.flatnonzero(np.bincount(self.polynomials.factors[self._active].ravel())).tolist()
        left = Counter(y for x in met for y in (self.values[x].powers if x in self.values else [x]))
        free = np.array([x for x, _ in left.most_common() if x < system.one], int)
        while len(free := gauge.movable(free)):
            x = int(free[gauge.freedom(free).argmin()])
            scales = [[v, n] for v, n in enumerate(gauge.fix(x).tolist()) if n]
            self._assign(x, Fraction(1), {}, self._log(["gauge", x, scales], 0))

    def _combine(self, parts: list[tuple[int, Json]]) -> int:
        support = 0
        for step, _ in parts:
            support |= self.supports[step]
        return self._log(["combine", *parts], support)

    def trimmed(self, last: int) -> tuple[Array, list[Json]]:
        """The equations that a step rests on, and the steps that lead to it as a certificate has them."""
        equations, steps, positions = [], [], dict[int, int]()
        for number, (kind, *arguments) in enumerate(self.steps):
            if not self.supports[last] >> number & 1:
                continue
            if kind == "equation":
                equations += arguments
                arguments = self.polynomials.name(arguments[0])
            elif kind == "eliminate":
                arguments[0] = positions[arguments[0]]
            elif kind == "combine":
                arguments = [
                    [positions[i], [[plain(c), *m] for m, c in times().items()]] for i, times in arguments
                ]
            if kind in ("equation", "combine"):
                positions[number] = len(positions)
            steps.append([kind, *arguments])
        return np.array(equations), steps
