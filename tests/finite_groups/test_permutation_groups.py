"""Orbits and stabiliser chains, against listing the elements."""

from math import factorial

import numpy as np
from harness import finished
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.algebra.finite_groups.actions import moved, on_orbit, orbit_of_point
from relcert.algebra.finite_groups.stabiliser_chains import Homomorphism, StabiliserChain
from relcert.certificates.checker.cosets.bounds import least_order

DEGREE = 6
PERMUTATIONS = st.permutations(range(DEGREE)).map(tuple)
GENERATORS = st.lists(PERMUTATIONS, min_size=1, max_size=3)


class Unmetered:
    def store(self, amount):
        pass

    spend = store


def listed(generators):
    elements = {tuple(range(DEGREE))}
    while (more := {tuple(g[x] for x in e) for e in elements for g in generators}) - elements:
        elements |= more
    return elements


def chain_of(generators, exact):
    chain = StabiliserChain(len(generators[0]))
    if exact:
        return chain, [generator for generator in generators if chain.add(generator)]
    finished(chain.grow(generators))
    return chain, generators


@settings(max_examples=60)
@given(GENERATORS, PERMUTATIONS, st.booleans())
def test_order_membership_and_hints(generators, candidate, exact):
    (chain, kept), elements = chain_of(generators, exact), listed(generators)
    assert chain.order == len(elements)
    assert least_order(Unmetered(), [*map(list, kept)], *chain.hints()) == len(elements)
    assert (candidate in chain) == (candidate in elements)
    assert np.prod([len(stack) for _, stack in chain.transversals()]) == len(elements)


@settings(max_examples=40)
@given(GENERATORS, PERMUTATIONS)
def test_a_member_is_written_in_the_generators(generators, candidate):
    chain, kept = chain_of(generators, exact=True)
    images = [either for generator in kept for either in (generator, np.argsort(generator))]
    letters = [(2 * k,) for k in range(len(kept))]
    words = Homomorphism(
        chain, letters, lambda parts: sum(parts, ()), lambda w: tuple(x ^ 1 for x in w[::-1])
    )
    word = words(candidate)
    assert (word is not None) == (candidate in listed(generators))
    assert word is None or tuple(moved(images, point, word) for point in range(DEGREE)) == candidate


def test_long_cycles_need_no_deep_recursion():
    cycle = np.roll(np.arange(3000), 1)
    for exact in (True, False):
        chain, _ = chain_of([cycle], exact)
        assert chain.order == 3000
        assert Homomorphism(chain, [1], sum, int.__neg__)(np.roll(np.arange(3000), 2500)) % 3000 == 2500


def test_a_large_symmetric_group():
    chain, _ = chain_of([np.roll(np.arange(30), 1), [1, 0, *range(2, 30)]], exact=False)
    assert chain.order == factorial(30)


@settings(max_examples=30)
@given(GENERATORS)
def test_orbits(generators):
    orbit, elements = (
        orbit_of_point(generators, 0, [(k,) for k in range(len(generators))]),
        listed(generators),
    )
    assert sorted(orbit.points) == sorted({element[0] for element in elements})
    assert [moved(generators, 0, orbit.route(k)[::-1]) for k in range(len(orbit))] == orbit.points
    assert len(on_orbit(generators, tuple(range(DEGREE)), len(elements))[0]) == len(elements)
    assert on_orbit(generators, tuple(range(DEGREE)), len(elements) - 1) is None
