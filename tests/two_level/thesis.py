"""Algorithm 4.2.9 and the cases of Lemma 4.5.3 of Bian's thesis, to the letter and apart from the engine.

Entries are Python's complex numbers, which are exact on the short dyadic fractions that occur here.
"""

from functools import cache
from itertools import combinations

import numpy as np

import relcert

GAMMA = 1 + 1j
BLOCKS = {"i": [[1j]], "X": [[0, 1], [1, 0]], "K": [[0.5 - 0.5j, 0.5 - 0.5j], [0.5 - 0.5j, -0.5 + 0.5j]]}


@cache
def presentation(n):
    return relcert.loads(f'use "two_level"\nprove c in U({n}): 1 = 1')._data.claims[0].subject["presentation"]


def generators(n):
    return [("i", j) for j in range(n)] + [
        (kind, *pair) for pair in combinations(range(n), 2) for kind in "XK"
    ]


def text(word):
    return " ".join(f"{kind}[{','.join(map(str, indices))}]" for kind, *indices in word) or "1"


def letters(n, word):
    return tuple(presentation(n).letter_of[text([generator])] for generator in word)


def matrix(n, word):
    product = np.eye(n, dtype=complex)
    for kind, *indices in word:
        product[:, indices] = product[:, indices] @ np.array(BLOCKS[kind])
    return product


def is_integral(numbers):
    return bool(np.all(numbers == np.round(numbers)))


def pivot_column(state):
    """The pivot's index, its least denominator exponent, its numerators, and where those are odd."""
    n = len(state)
    p = max(p for p in range(n) if not np.array_equal(state[:, p], np.eye(n)[p]))
    k, w = 0, state[:, p]
    while not is_integral(w):
        k, w = k + 1, w * GAMMA
    return p, k, w, [j for j in range(n) if not is_integral(w[j] * GAMMA / 2)]


def normal(state):
    """The word w of Definition 4.3.1, for which w state = 1."""
    n, word = len(state), []
    while not np.array_equal(state, np.eye(n)):
        p, k, w, (j, *odd) = pivot_column(state)
        if k == 0:
            e = next(e for e in range(4) if 1j**e * w[j] == 1)
            syllable = [("X", j, p)] * (j != p) + [("i", j)] * e
        else:
            q = 0 if is_integral((w[j] - w[odd[0]]) / 2) else 1
            syllable = [("K", j, odd[0])] * 7 + [("i", odd[0])] * q
        state, word = matrix(n, syllable) @ state, syllable + word
    return word


def normal_form(n, word):
    return normal(matrix(n, word).conj().T)


def case(state, basic):
    """The case of the Main Lemma for the basic edge from a state other than 1."""
    p, k, w, odd = pivot_column(state)
    j, (kind, a, *_) = odd[0], basic
    if kind == "i":
        return "1.1" if j > 0 else "1.4" if k > 0 else "1.2" if p == 0 else "1.3"
    if k == 0:
        if kind == "K":
            return "2.1.1" if j < 2 else "2.1.2"
        if a == p - 1:
            return {a + 1: "3.1.2.1", a: "3.1.2.2"}.get(j, "3.1.2.3")
        return "3.1.1" if a >= p else {a: "3.1.3.1", a + 1: "3.1.3.2"}.get(j, "3.1.3.3")
    second = odd[1]
    q = int(not is_integral((w[j] - w[second]) / 2))
    if kind == "K":
        if j > 1:
            return "2.2.4 disjoint" if is_integral((w[0] + w[1]) / 2) else "2.2.4 retrograde"
        return f"2.2.1 q={q}" if second == 1 else "2.2.2" if j == 0 else "2.2.3"
    if a >= p:
        return "3.2.1"
    if second == a and a + 1 in odd:
        special = all(is_integral((w[index] - 1) * GAMMA / 4) for index in odd[:4])
        return "3.2.2.2 special" if special else "3.2.2.2 general"
    if second <= a:
        return "3.2.2.1" if second < a else "3.2.2.2 even"
    if second == a + 1:
        return f"3.2.2.3 q={q}" if j == a else "3.2.2.4"
    return "3.2.2.5" if j < a else {a: "3.2.2.6", a + 1: "3.2.2.7"}.get(j, "3.2.2.8")


CASES = {
    *("1.1", "1.2", "1.3", "1.4", "2.1.1", "2.1.2", "2.2.1 q=0", "2.2.1 q=1", "2.2.2", "2.2.3"),
    *("2.2.4 disjoint", "2.2.4 retrograde", "3.1.1", "3.1.2.1", "3.1.2.2", "3.1.2.3"),
    *("3.1.3.1", "3.1.3.2", "3.1.3.3", "3.2.1", "3.2.2.1", "3.2.2.2 even", "3.2.2.2 special"),
    *("3.2.2.2 general", "3.2.2.3 q=0", "3.2.2.3 q=1", "3.2.2.4", "3.2.2.5", "3.2.2.6", "3.2.2.7", "3.2.2.8"),
}
