"""A symplectic basis of the logical operators of a finite code, or of a code on a torus."""

from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from relcert.algebra.codes import Code, Torus
from relcert.algebra.presentations import Json
from relcert.budget import Search
from relcert.certificates.records import Record
from relcert.errors import Undecided

from ..linear.howell import howell_with_transform
from ..linear.modular import Array, multiply, normalising_unit, prime_part
from .tori import by_elimination, size

MOST_QUDITS = 3_000

Pair = tuple[int, Array, Array]  # the order, X and Z


@dataclass(frozen=True)
class Basis:
    code: Code
    torus: Torus
    stabilizers: Array  # a row for each, on the torus
    operators: Array  # X, then Z, of each pair
    value: dict[str, Json]
    record: Record


def pairings(left: Array, right: Array, modulus: int) -> Array:
    """[P, Q] = P_X . Q_Z - P_Z . Q_X for each row P of the left and Q of the right."""
    return multiply(left, _turned(right, modulus), modulus)


def _turned(operators: Array, modulus: int) -> Array:
    x, z = np.hsplit(operators, 2)
    return np.hstack([z, -x % modulus]).T


def weights(operators: Array) -> Array:
    return np.logical_or(*np.hsplit(operators, 2)).sum(axis=-1)


def symplectic_basis(code: Code, torus: Torus) -> Search[Basis]:
    modulus, qudits = code.modulus, code.qudits * torus.cells
    if qudits > MOST_QUDITS:
        raise Undecided(
            f"logical operators are found on up to {MOST_QUDITS:,} qudits, and here are {qudits:,}"
        )
    space = yield from by_elimination(code, torus)
    if not space.dimension:
        raise Undecided("the stabilizers' signs contradict each other, so there is no code space")
    stabilizers = np.zeros((len(code.stabilizers) * torus.cells, 2 * qudits), np.int64)
    for dense, row in zip(stabilizers, torus.rows(code), strict=True):
        dense[list(row)] = list(row.values())
    form, transform = yield from howell_with_transform(_turned(stabilizers, modulus).tolist(), modulus)
    commuting = np.array(transform[len(form) :], np.int64)
    commuting = commuting[np.argsort(weights(commuting), kind="stable")]
    by_prime = []
    for power in _prime_powers(modulus):
        by_prime.append((yield from _pairs(commuting * (modulus // power) % modulus, modulus)))
    operators, pairs = [], []
    for parts in zip_longest(*by_prime, fillvalue=(1, 0, 0)):  # coprime orders make one pair
        order, x, z = int(np.prod([part[0] for part in parts])), *(sum(p[k] for p in parts) for k in (1, 2))
        x, z = _normalised(x % modulus, z % modulus, modulus)
        operators += [lightened(x, stabilizers, modulus), lightened(z, stabilizers, modulus)]
        x, z = (torus.terms(operator.tolist()) for operator in operators[-2:])
        pairs.append({"order": order, "x": x, "z": z})
        yield f"{len(pairs)} pairs of logical operators"
    value = {**size(code, torus, space.dimension), "pairs": pairs}
    record = Record("code_basis", *space.record.arguments, pairs)
    return Basis(code, torus, stabilizers, np.array(operators, np.int64), value, record)


def _prime_powers(number: int) -> list[int]:
    powers = []
    for prime in range(2, number + 1):
        if number % prime == 0:
            powers.append(prime_part(number, prime))
            number //= powers[-1]
    return powers


def _normalised(x: Array, z: Array, modulus: int) -> tuple[Array, Array]:
    """So that [x, z] divides d."""
    return x, z * normalising_unit(int(pairings(x[None], z[None], modulus)[0, 0]), modulus) % modulus


def _pairs(operators: Array, modulus: int) -> Search[list[Pair]]:
    """Gram-Schmidt for operators of prime-power order, where a pairing of the greatest order divides all."""
    gram, pairs = pairings(operators, operators, modulus), []
    while (live := gram.any(axis=1)).any():
        operators, gram = operators[live], gram[np.ix_(live, live)]
        divisors = np.gcd(gram, modulus) if modulus > 2 else 2 - gram
        e, f = np.unravel_index(divisors.argmin(), gram.shape)
        if not np.hsplit(operators[e], 2)[0].any():  # in a CSS code, X is then made of X
            e, f = f, e
        step, unit = int(divisors[e, f]), normalising_unit(int(gram[e, f]), modulus)
        x, z = operators[e], operators[f] * unit % modulus
        with_x, with_z = gram[:, e], gram[:, f] * unit % modulus
        pairs.append((modulus // step, x, z))
        operators = (operators - np.outer(with_z // step, x) + np.outer(with_x // step, z)) % modulus
        gram = (gram + np.outer(with_z // step, with_x) - np.outer(with_x // step, with_z)) % modulus
        yield None
    return pairs


def lightened(operator: Array, stabilizers: Array, modulus: int) -> Array:
    """Times stabilizers, one by one, for as long as that lessens its weight."""
    while True:
        near = stabilizers[stabilizers[:, operator != 0].any(axis=1)]
        options = np.vstack([operator[None], operator + near, operator - near]) % modulus
        best = weights(options).argmin()
        if best == 0:
            return operator
        operator = options[best]
