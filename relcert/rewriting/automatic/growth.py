"""The growth series of a word acceptor, as a ratio of integer polynomials."""

from itertools import count

import flint

from ..paths import Graph, counts_by_length


def lumped(graph: Graph) -> Graph:
    """A smaller graph with as many paths of each length, in which states with like futures are one."""
    classes, size = [0] * len(graph), 0
    while size <= max(classes):
        size, numbers = max(classes) + 1, dict[tuple[int, ...], int]()
        futures = [tuple(sorted(classes[end] for end in ends)) for ends in graph]
        classes = [numbers.setdefault(future, len(numbers)) for future in futures]
    members = {kind: state for state, kind in enumerate(classes)}
    return [[classes[end] for end in graph[members[kind]]] for kind in range(size)]


def growth_series(graph: Graph) -> list[list[int]]:
    """The numerator and the denominator, in lowest terms, with their constants first.

    The counts have a recurrence no longer than the graph. It is found modulo a prime, and then tried on them.
    """
    small = lumped(graph)
    counts = counts_by_length(small, 2 * len(small) + 1)
    for doublings in count():
        prime = flint.fmpz(2) ** (128 << doublings) + 1
        while not prime.is_probable_prime():
            prime += 2
        recurrence = [int(c) for c in flint.fmpz_mod_poly_ctx(prime).minpoly(counts).coeffs()]
        denominator = flint.fmpz_poly([c - prime if 2 * c > prime else c for c in reversed(recurrence)])
        numerator = (denominator * flint.fmpz_poly(counts)).truncate(len(counts))
        if numerator.degree() < len(small):
            break
    return [[int(c) for c in polynomial.coeffs()] for polynomial in (numerator, denominator)]
