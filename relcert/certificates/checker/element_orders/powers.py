"""Which powers of a word are different elements."""

from fractions import Fraction
from math import gcd
from typing import NamedTuple

from ..cosets.tables import order_question
from ..proof import Fact, Proof
from ..shapes import Json, integer, integers, require, sequence
from ..words.convergence import System
from ..words.cyclotomic import Field, Number, cyclotomic_polynomial, identity
from ..words.equations import separated
from ..words.models import Model
from ..words.theory import Theory, Word


class InfiniteOrder(NamedTuple):
    """The word's powers are all different."""

    theory: Theory
    word: Word


def order_by_powers(
    proof: Proof, of: Json, subgroup: Json, exponents: Json, lemma: Json, distinct: Json
) -> Fact:
    """From w^n = w^i, the powers repeat from i on with the period n - i. So they number n, unless they repeat
    from i - 1 on, or with that period divided by a prime. In a group, i is 0."""
    theory = proof.item(of, Theory)
    question, (word,) = order_question(theory, sequence(subgroup))
    order, start = integers(exponents, 0, length=2)
    period = integer(order - start, 1)
    proof.store(order * (len(word) + 1))
    theory.require_equation(lemma, word * order, word * start)
    primes: list[int] = []
    for divisor in range(2, period + 1):
        if period % divisor == 0 and all(divisor % prime for prime in primes):
            primes.append(divisor)
    sooner = [(start + period // prime, start) for prime in primes] + [(order - 1, start - 1)] * (start > 0)
    for (high, low), number in zip(sooner, sequence(distinct, len(sooner)), strict=True):
        require(separated(proof, theory, number) == (word * high, word * low), "other words are distinct")
    return Fact(question, order)


def mean_of_conjugates(field: Field, number: Number) -> Fraction:
    """The conjugates of a root of unity are the roots of a cyclotomic polynomial, which gives their sum."""
    total = Fraction(0)
    for power, coefficient in enumerate(number[1:]):
        polynomial = cyclotomic_polynomial(field.order // gcd(field.order, power))
        total -= Fraction(coefficient * polynomial[-2], len(polynomial) - 1)
    return total / number[0]


def large_trace(proof: Proof, of: Json, soundness: Json, word: Json) -> InfiniteOrder:
    """If a matrix has finitely many powers, its eigenvalues and their conjugates are roots of unity or 0.
    Their mean is then below 1, unless all are 1 and the matrix is the identity."""
    model = proof.item(of, Model)
    proof.require_fact(soundness, {"query": "sound", "model": model.data}, True)
    matrix = model.evaluate(proof, model.theory.word(word))
    diagonal = [row[k] for k, row in enumerate(matrix) if k in row]
    proof.spend(100 * sum(map(len, diagonal)))
    trace = sum(mean_of_conjugates(model.field, entry) for entry in diagonal)
    require(trace >= model.dimension, "the trace is too small")
    require(matrix != identity(model.dimension), "the matrix is the identity")
    return InfiniteOrder(model.theory, word)


def irreducible_powers(proof: Proof, of: Json, word: Json) -> InfiniteOrder:
    """A left side that lay in some power would lie in this one. So the powers are all normal forms."""
    system = proof.item(of, System)
    system.require_reach(None)
    require(system.theory.word(word) != [], "the word is empty")
    proof.spend(len(system.automaton.rules))
    longest = max((len(left) for left, _ in system.automaton.rules), default=0)
    power = word * (longest // len(word) + 2)
    require(system.normal_form(power) == power, "a power is reducible")
    return InfiniteOrder(system.theory, word)


def infinite_by_element(proof: Proof, of: Json) -> Fact:
    """The word has infinitely many powers."""
    return Fact(order_question(proof.item(of, InfiniteOrder).theory, None)[0], "infinite")


def infinite_subgroup_by_element(
    proof: Proof, of: Json, subgroup: Json, factors: Json, conjugator: Json, lemma: Json
) -> Fact:
    """A product p of the generators has p c = c w, so it is a conjugate of w, with as many powers."""
    theory, word = proof.item(of, InfiniteOrder)
    question, generators = order_question(theory, sequence(subgroup))
    require(theory.word(conjugator) == [] or theory.is_group, "a conjugator needs an inverse")
    proof.store(sum(len(generators[k]) for k in integers(factors, 0, len(generators))))
    theory.require_equation(
        lemma, [x for k in factors for x in generators[k]] + conjugator, conjugator + word
    )
    return Fact(question, "infinite")
