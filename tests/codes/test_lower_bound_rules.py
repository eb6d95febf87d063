"""The checker's lower bound on random codes, against brute force. No part of the prover is used."""

import random
from itertools import combinations, product
from math import comb

import pytest

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.codes.distance import at_least
from relcert.certificates.checker.codes.finite import FiniteCode
from relcert.certificates.checker.codes.logical_operators import Basis
from relcert.certificates.checker.proof import Proof

MOST_OPERATORS = 100_000  # of one weight; codes that need more are passed over
TORI = [
    [[5]],
    [[-7]],
    [[2, 0], [0, 3]],
    [[1, 2], [2, -1]],
    [[3, 1], [1, 3]],
    [[0, 1], [4, 9]],
    [[1, 1, 0], [0, 1, 1], [2, 0, 3]],
    [[2, 0, 0], [0, 2, 0], [1, 1, -1]],
]


def commutator(p, q, d):
    n = len(p) // 2
    return sum(p[k] * q[n + k] - p[n + k] * q[k] for k in range(n)) % d


def commutant(rows, n, d):
    """Generators of the operators that commute with the rows, by Euclid's algorithm on each commutator."""
    generators = [[int(i == j) for j in range(2 * n)] for i in range(2 * n)]
    for row in rows:
        kept, pivot, value = [], [0] * (2 * n), d
        for generator in generators:
            other, rest = generator, commutator(row, generator, d)
            while rest:
                times = value // rest
                pivot, other = other, [(a - times * b) % d for a, b in zip(pivot, other, strict=True)]
                value, rest = rest, value - times * rest
            kept.append(other)
        generators = kept
    return generators


def brute_distance(rows, commuting, n, d):
    def commutes(others, support, letters):
        terms = list(zip(support, letters, strict=True))
        return not any(sum(p[q] * b - p[n + q] * a for q, (a, b) in terms) % d for p in others)

    letters = list(product(range(d), repeat=2))[1:]
    for weight in range(1, n + 1):
        if comb(n, weight) * len(letters) ** weight > MOST_OPERATORS:
            return None
        for operator in product(combinations(range(n), weight), product(letters, repeat=weight)):
            if commutes(rows, *operator) and not commutes(commuting, *operator):
                return weight


def finite_code(rng, d):
    n, rows = rng.randint(4, 9 if d == 2 else 6), []
    for _ in range(n - rng.choice([0, 1, 1, 1, 2])):
        scales = [(rng.randrange(d), generator) for generator in commutant(rows, n, d)]
        rows.append([sum(c * generator[k] for c, generator in scales) % d for k in range(2 * n)])
    return n, [], [[[k, power] for k, power in enumerate(row) if power] for row in rows]


def bicycle_code(rng, d):
    """X checks (f, g) and Z checks (bar g, -bar f). Sometimes Z goes to X Z on one kind of qudit."""
    torus = rng.choice(TORI)
    x, z, is_css = [], [], rng.random() < 0.5
    for qudit in (0, 1):
        power = rng.randrange(1, d)
        for c in rng.choice([[power, d - power], [1, d - 1], [1, 1, 1], [1, d - 1, power, d - power]]):
            site, partner = [rng.randint(-2, 2) for _ in torus], c if qudit else d - c
            x.append([qudit, *site, c])
            z += [[k, *(-i for i in site), partner] for k in ([3 - qudit] if is_css or qudit else [1, 3])]
    return 2, torus, [x, z]


@pytest.mark.parametrize("family", [finite_code, bicycle_code])
@pytest.mark.parametrize(("d", "count"), [(2, 40), (3, 15), (4, 15), (6, 15)])
def test_the_distance_is_accepted_and_nothing_higher(family, d, count):
    rng, distances = random.Random(d), []
    while len(distances) < count:
        qudits, torus, listed = family(rng, d)
        data = {"name": "C", "d": d, "qudits": qudits, "labels": ["S"] * len(listed), "stabilizers": listed}
        proof = Proof({"code": data, "torus": torus}, Limits())
        code = FiniteCode(proof)
        rows = [[row.get(k, 0) for k in range(2 * code.n)] for row in code.stabilizers]
        commuting = commutant(rows, code.n, d)
        if not any(commutator(p, q, d) for p, q in combinations(commuting, 2)):
            continue
        if (distance := brute_distance(rows, commuting, code.n, d)) is None:
            continue
        distances.append(distance)
        proof.items.append(Basis(code, {}, [dict(enumerate(p)) for p in commuting], None))
        assert at_least(proof, 2, distance, None, 10**5).weight == distance
        for excess in (1, 2):
            with pytest.raises(Rejected, match="there is a lighter logical operator"):
                at_least(proof, 2, distance + excess, None, 10**5)
    assert max(distances) > 1
