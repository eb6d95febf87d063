"""Enumerating over a cyclic subgroup, whose own order the closed table then gives."""

from math import gcd

import numpy as np

from relcert.algebra.presentations import Word
from relcert.budget import Search

from .alphabets import Alphabet
from .arrays import Array
from .enumeration import Enumeration
from .facts import CAUSE, GENERATOR, LENGTH, WALK
from .kernels import sum_exponents

FACTS_PER_TURN = 30_000


def longest_power(alphabet: Alphabet) -> tuple[Word, int]:
    """The word w of the relator w^n with the greatest n, and n; failing that a generator, and 0."""
    own, inverses = alphabet.theory.presentation.letter_count, alphabet.inverses
    powers: list[tuple[Word, int]] = [((x,), 2) for x in alphabet.generators if inverses.letter(x) == x]
    for relator in alphabet.relators:
        for word in (relator.word, relator.inverse):
            if max(word) < own and relator.period < len(word):
                powers.append((word[: relator.period], len(word) // relator.period))
    return max(powers, key=lambda power: (power[1], -len(power[0])), default=((0,), 0))


def of_unstated_order(alphabet: Alphabet) -> list[Word]:
    """The generators that no relator is a power of. Their orders may be far above any that is stated."""
    own, inverse = alphabet.theory.presentation.letter_count, alphabet.inverses.letter
    stated = {relator.word[0] for relator in alphabet.relators if relator.period == 1}
    return [(x,) for x in alphabet.generators if x < own and inverse(x) != x and not {x, inverse(x)} & stated]


def subgroup_order(enumeration: Enumeration, multiple: int) -> Search[int]:
    """The order of the closed table's cyclic subgroup, with 0 for infinite. It divides `multiple`."""
    images, presentation = enumeration.images, enumeration.alphabet.theory.presentation
    (word,) = enumeration.subgroup
    cosets = np.arange(enumeration.live, dtype=np.int32)
    if multiple:
        generator = cosets
        for letter in word:
            generator = images[letter][generator]
        if _longest_cycle_is(generator, multiple):
            return multiple
    exponents = yield from _exponents(enumeration, multiple)

    def carried(word: Word, points: Array) -> Array:
        total = np.zeros(len(points), exponents.dtype)
        for letter in word:
            total += exponents[points, enumeration.layout.column[letter]]
            points = images[letter][points]
        return total

    order = gcd(multiple, int(carried(word, cosets[:1])[0]) - 1)
    for _, left, right in presentation.axioms:
        order = gcd(order, *set((carried(left, cosets) - carried(right, cosets)).tolist()))
    return order


def _longest_cycle_is(permutation: Array, length: int) -> bool:
    """Whether one of some points spread over the table has a cycle of that length."""
    for start in range(0, len(permutation), 1 + len(permutation) // 20):
        point, steps = permutation[start], 1
        while point != start:
            point, steps = permutation[point], steps + 1
        if steps == length:
            return True
    return False


def _exponents(enumeration: Enumeration, modulus: int) -> Search[Array]:
    """By coset and column, the e in rep(c) x = w^e rep(c x). Without a modulus they can be of any size."""
    log, facts = enumeration.graph.log, enumeration.needed()
    reasons, small = enumeration.graph.reason[enumeration.nodes], np.zeros(len(log), np.int32)
    if sum_exponents(log.data, facts.data, modulus, small.data):  # these views give plain integers uncompiled
        signed: Array = np.sign(reasons) * small[abs(reasons)].astype(np.int64)
        return signed
    exponent: dict[int, int] = {}
    columns = (facts, log[facts + CAUSE], log[facts + LENGTH])
    for count, (fact, cause, length) in enumerate(zip(*(c.tolist() for c in columns), strict=True), 1):
        total = int(cause == GENERATOR)
        if length:
            walk = log[fact + WALK : fact + WALK + length].tolist()
            total = sum(map(exponent.__getitem__, walk))
        exponent[fact] = total % modulus if modulus else total
        exponent[-fact] = -exponent[fact]
        if count % FACTS_PER_TURN == 0:
            yield "finding the order of a cyclic subgroup"
    entries = list(map(exponent.__getitem__, reasons.ravel().tolist()))
    return np.array(entries, object).reshape(reasons.shape)
