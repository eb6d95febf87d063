"""Buchberger's algorithm over unknowns that are not 0, looking for a consequence with a single term."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly_ctx

from relcert.budget import Meter, Search

from .polynomials import Monomial

Polynomial = dict[Monomial, Fraction]
Multiple = tuple[int, Callable[[], Polynomial]]  # a step, and what it is multiplied by, should that be wanted

WORK_PER_TURN = 20_000
MOST_TERMS = 60  # of a consequence that is kept
MOST_BITS = 200
SATURATION = 3  # the power of each unknown in the term that is tried at the end


class Member(NamedTuple):
    polynomial: Any
    leader: Any
    letters: frozenset[int]  # the positions of the unknowns in the leader
    step: int


def _priority(degree: int, terms: int) -> int:
    """Equations with two terms keep the others' degrees down, whatever their own."""
    return degree + terms // 2 if terms > 2 else 1


class Buchberger:
    def __init__(self, polynomials: dict[int, Polynomial], combine: Callable[[list[Multiple]], int]) -> None:
        """The polynomials are by step. `combine` logs a sum of multiples of steps as a new step."""
        self.combine, self.basis, self.meter = combine, list[Member](), Meter(WORK_PER_TURN)
        self.unknowns = sorted({x for terms in polynomials.values() for m in terms for x, _ in m})
        self.places = {x: place for place, x in enumerate(self.unknowns)}
        self.context = fmpq_mpoly_ctx.get(("x", len(self.unknowns) or 1), "degrevlex")
        self.generators, self.one = self.context.gens(), self.context.constant(1)
        self.queue: list[tuple[int, int, Callable[[], tuple[Any, list[Multiple]]]]] = []
        self.tickets = count()
        for step, terms in polynomials.items():
            lowest: dict[int, int] = {}
            for x, n in (power for m in terms for power in m):
                lowest[x] = min(n, lowest.get(x, 0))
            degree = max(sum(n for _, n in m) for m in terms) - sum(lowest.values()) if terms else 0
            self._push(_priority(degree, len(terms)), partial(self._cleared, step, terms, lowest))

    def _push(self, priority: int, source: Callable[[], tuple[Any, list[Multiple]]]) -> None:
        heappush(self.queue, (priority, next(self.tickets), source))

    def _cleared(self, step: int, terms: Polynomial, lowest: dict[int, int]) -> tuple[Any, list[Multiple]]:
        """Without negative exponents."""
        total = self.context.constant(0)
        for monomial, c in terms.items():
            term, powers = self.one * fmpq(c.numerator, c.denominator), dict(monomial)
            for x, least in lowest.items():
                term *= self.generators[self.places[x]] ** (powers.get(x, 0) - least)
            total += term
        self.meter.work += 4 * len(terms) * len(lowest)
        return total, [(step, lambda: {tuple((x, -n) for x, n in sorted(lowest.items()) if n): Fraction(1)})]

    def _plain(self, polynomial: Any, sign: int = 1) -> Polynomial:
        """With sign -1, the reciprocal of a term."""
        return {
            tuple((x, sign * int(n)) for x, n in zip(self.unknowns, powers, strict=False) if n): Fraction(
                int(c.p), int(c.q)
            )
            ** sign
            for powers, c in polynomial.terms()
        }

    def _sum(self, *parts: tuple[Member, Any]) -> tuple[Any, list[Multiple]]:
        multiples: list[Multiple] = [(member.step, partial(self._plain, times)) for member, times in parts]
        return sum(member.polynomial * times for member, times in parts), multiples

    def single_term(self) -> Search[int | None]:
        while self.queue:
            priority, _, source = heappop(self.queue)
            polynomial, parts = source()
            polynomial = self._reduced(polynomial, parts)
            if len(polynomial) == 1:
                return self.combine(parts)
            if (
                0 < len(polynomial) <= MOST_TERMS
                and max(c.height_bits() for c in polynomial.coeffs()) <= MOST_BITS
            ):
                self._add(polynomial, self.combine(parts), priority)
            if self.meter.turn_is_over():
                yield None
        return self._vanishing_product()

    def _vanishing_product(self) -> int | None:
        """A complete basis need not hold the single terms that follow from it, but it reduces them to 0."""
        rest, step = self.one, self.combine([])  # the step is the rest minus the product so far
        for generator in self.generators * SATURATION:
            parts: list[Multiple] = [(step, partial(self._plain, generator))]
            rest = self._reduced(rest * generator, parts, least=0)
            step = self.combine(parts)
            if not rest:
                return step
        return None

    def _reduced(self, polynomial: Any, parts: list[Multiple], least: int = 1) -> Any:
        """It stops early at `least` terms, or at very many."""
        is_changed = True
        while is_changed and least < len(polynomial) < 4 * MOST_TERMS:
            is_changed, letters = False, {place for place, n in enumerate(polynomial.degrees()) if n}
            self.meter.work += 10 + len(self.basis) // 8 + len(self.unknowns) // 4
            for member in (member for member in self.basis if member.letters <= letters):
                quotient, polynomial = divmod(polynomial, member.polynomial)
                self.meter.work += 2 + len(polynomial) // 4
                if quotient:
                    is_changed = True
                    parts.append((member.step, partial(self._plain, -quotient)))
        return polynomial

    def _add(self, polynomial: Any, step: int, expected: int) -> None:
        content = polynomial.term_content()
        divisor = content * polynomial.leading_coefficient()
        polynomial, step = polynomial / divisor, self.combine([(step, partial(self._plain, divisor, -1))])
        powers = polynomial.monomial(0)
        letters = frozenset(place for place, n in enumerate(powers) if n)
        new = Member(polynomial, self.context.term(1, powers), letters, step)
        # What is left may reduce further, and what has grown waits for its turn.
        if (
            priority := _priority(int(polynomial.total_degree()), len(polynomial))
        ) > expected or content != 1:
            self._push(priority, partial(self._sum, (new, self.one)))
            return
        kept = []
        for old in self.basis:
            if letters.isdisjoint(old.letters):
                kept.append(old)
                continue
            self.meter.work += 10
            common = old.leader.gcd(new.leader)
            if common == new.leader and len(old.polynomial) >= len(polynomial):
                self._push(expected, partial(self._sum, (old, self.one)))
            else:
                kept.append(old)
                pair = (old, new.leader / common), (new, -old.leader / common)
                degree = int(old.leader.total_degree() + pair[0][1].total_degree())
                self._push(
                    _priority(degree, len(old.polynomial) + len(polynomial) - 2), partial(self._sum, *pair)
                )
        self.basis = sorted([*kept, new], key=lambda member: len(member.polynomial))  # short ones swell least
