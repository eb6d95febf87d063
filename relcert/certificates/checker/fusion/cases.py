"""Showing from the equations alone that they have no solution, by cases on which symbols vanish."""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.cyclotomic import ZERO
from .numbers import fraction
from .symbols import question
from .unknowns import Monomial, Polynomial, System, Term


class Impossible(NamedTuple):
    """The system has no solution in which these unknowns are 0 and those are not."""

    system: System
    zero: frozenset[int]
    nonzero: frozenset[int]


def read_monomial(data: Json) -> Monomial:
    return tuple((integer(x, 0), integer(n)) for x, n in sequence(data))


class Case:
    """Some unknowns are 0. Every other that a step meets is taken not to be, so one may divide by it."""

    def __init__(self, proof: Proof, system: System, zero: list[int]) -> None:
        self.proof, self.system, self.zero = proof, system, frozenset(zero)
        self.nonzero: set[int] = set()
        self.values: dict[int, Term] = {}  # of the unknowns that have been eliminated
        self.fixed = [key for key, x in system.given.items() if x != ZERO]  # which no gauge may change
        self.vanishing: list[Polynomial] = []  # what the steps have shown to be 0

    def collected(self, polynomial: Polynomial) -> Polynomial:
        totals: dict[Monomial, Fraction] = defaultdict(Fraction)
        for c, monomial in polynomial.terms:
            self.proof.spend(20 + len(monomial) + len(self.values))
            if c and self.zero.isdisjoint(x for x, _ in monomial):
                self.nonzero.update(x for x, _ in monomial)
                k, m = self.substituted(c, monomial)
                totals[m] += k
        self.proof.store(sum(map(len, totals)) + len(totals))
        return Polynomial((c, m) for m, c in totals.items() if c)

    def substituted(self, c: Fraction, monomial: Monomial) -> Term:
        """A value holds only unknowns that were eliminated after it, if at all, so one pass is enough."""
        powers: Counter[int] = Counter()
        for x, n in monomial:
            powers[x] += n
        for x, (k, value) in self.values.items():
            if n := powers.pop(x, 0):
                words = (
                    abs(n) * (max(abs(k.numerator), k.denominator).bit_length() - 1) + n.bit_length()
                ) // 64
                self.proof.spend(len(value) + (words + (c.numerator * c.denominator).bit_length() // 64) ** 2)
                c *= k**n
                powers.update({y: n * power for y, power in value})
        return c, tuple(sorted((x, n) for x, n in powers.items() if n))

    def earlier(self, position: Json) -> Polynomial:
        return self.vanishing[integer(position, 0)]

    def equation(self, family: Json, start: Json, end: Json) -> None:
        self.proof.spend(self.system.trees.largest**3 * 20)
        difference = self.system.equations(family, tuple(integers(start, 0)))
        self.vanishing.append(self.collected(Polynomial([]) + difference[tuple(integers(end))]))

    def combine(self, *parts: Json) -> None:
        """A sum of multiples of what vanishes."""
        terms = []
        for position, multiplier in parts:
            self.proof.spend(len(sequence(multiplier)) * len(self.earlier(position).terms) * 20)
            terms += (Polynomial(map(self.read_term, multiplier)) * self.earlier(position)).terms
        self.vanishing.append(self.collected(Polynomial(terms)))

    def read_term(self, data: Json) -> Term:
        c, *powers = sequence(data)
        return fraction(c), read_monomial(powers)

    def eliminate(self, position: Json, x: Json) -> None:
        """c m + k n = 0, where m / n holds x once, gives x."""
        terms = self.collected(self.earlier(position)).terms
        require(len(terms) == 2, "only an equation with two terms gives a value")
        (c, m), (k, n) = terms
        ratio, powers = self.substituted(-k / c, n + tuple((y, -power) for y, power in m))  # which is 1
        sign = dict(powers).get(integer(x))
        require(sign in (1, -1), "the equation is not linear in the unknown")
        power = -1 if sign == 1 else 1
        self.values[x] = ratio**power, tuple((y, power * n) for y, n in powers if y != x)

    def rename(self, x: Json, new: Json, factor: Json) -> None:
        """x is a new unknown times a monomial: the new one is defined as their quotient."""
        monomial = read_monomial(factor)
        self.nonzero.update([integer(x, 0), *(y for y, _ in monomial)])
        require(integer(new) > self.system.zeta and new not in self.nonzero, "the unknown is not new")
        self.nonzero.add(new)
        self.values[x] = Fraction(1), ((new, 1), *monomial)

    def gauge(self, x: Json, scales: Json) -> None:
        """Multiplying each vertex v by t^scales[v] can make the symbol 1, and moves none that is fixed."""
        trees, key = self.system.trees, self.system.keys[integer(x, 0)]
        exponents = Counter({integer(v, 0): integer(n) for v, n in sequence(scales)})
        require(all(trees.vertices[v].a and trees.vertices[v].b for v in exponents), "the unit is rescaled")

        def weight(key: tuple[int, ...]) -> int:
            return sum(exponents[v] * (1 if 2 * i >= len(key) else -1) for i, v in enumerate(key))

        self.proof.spend(10 * len(self.fixed))
        require(weight(key) != 0, "the change of gauge does not move the symbol")
        require(not any(map(weight, self.fixed)), "the change of gauge moves a symbol that is fixed")
        self.fixed.append(key)
        self.nonzero.add(x)
        self.values[x] = Fraction(1), ()


def impossible_case(proof: Proof, of: Json, zero: Json, steps: Json) -> Impossible:
    """Each step holds of any solution in this case, and the last says that a product of nonzero numbers is 0.

    A change of gauge takes solutions to solutions with the same zeros, so all may be made at the start.
    """
    system = proof.item(of, System)
    proof.spend(len(system.given))
    case = Case(proof, system, integers(zero, 0, system.zeta + 1))
    kinds = {
        step.__name__: step for step in (case.equation, case.combine, case.eliminate, case.rename, case.gauge)
    }
    for kind, *arguments in sequence(steps):
        kinds[kind](*arguments)
    require(len(case.collected(case.vanishing[-1]).terms) == 1, "the case ends in no contradiction")
    return Impossible(system, case.zero, frozenset(x for x in case.nonzero if x <= system.zeta))


def case_split(proof: Proof, x: Json, if_zero: Json, otherwise: Json) -> Impossible:
    """The unknown is 0 or it is not, so what else the two cases assume is impossible."""
    first, second = proof.item(if_zero, Impossible), proof.item(otherwise, Impossible)
    require(first.system is second.system, "the cases are of different equations")
    zero, nonzero = first.zero - {integer(x)} | second.zero, first.nonzero | second.nonzero - {x}
    proof.store(len(zero) + len(nonzero) + 1)
    return Impossible(first.system, zero, nonzero)


def no_solution(proof: Proof, case: Json) -> Fact:
    """An impossible case that assumes nothing covers every solution."""
    system, zero, nonzero = proof.item(case, Impossible)
    require(not zero and not nonzero, "a case is missing")
    return Fact(question(system.ring, system.braided), {"solvable": False, "obstruction": "equations"})
