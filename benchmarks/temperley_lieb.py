"""Planar diagrams, Jones polynomials, the braid word problem and weaves."""

import tempfile
from pathlib import Path
from random import Random

import numpy as np

from relcert.algebra.diagram_modules import DiagramModule, matching_table
from relcert.api.diagrams import Diagram, multiply_diagrams

from .measuring import best_of, print_table, run_relcert

STRANDS = 8
PRODUCTS = 200_000
MATRIX_PRODUCTS = 20_000
BATCH = 200  # few enough matrices to stay in the cache


def by_matrix_powers(upper, lower):
    """Code 4 of Shmalo's paper, on stacks of connection matrices. It does not count loops."""
    n = upper.shape[1] // 2
    paths = np.zeros((len(upper), 3 * n, 3 * n), np.float32)
    paths[:, : 2 * n, : 2 * n] = lower
    paths[:, n:, n:] += upper
    paths += np.eye(3 * n, dtype=np.float32)
    outer = np.r_[:n, 2 * n : 3 * n]
    return (np.linalg.matrix_power(paths, n + 1)[:, outer][:, :, outer] > 0) ^ np.eye(2 * n, dtype=bool)


def products():
    table = matching_table(2 * STRANDS, 2 * STRANDS)
    matrices = np.array([diagram.matrix() for diagram in Diagram.all(STRANDS)], np.float32)
    first, second = np.random.default_rng(0).integers(len(table), size=(2, PRODUCTS))
    upper, lower = table[first], table[second]
    ours, (found, _) = best_of(10, lambda: multiply_diagrams(upper, lower))
    ours /= PRODUCTS
    above, below = matrices[first[:MATRIX_PRODUCTS]], matrices[second[:MATRIX_PRODUCTS]]
    expected = matrices[[Diagram(partners).rank for partners in found[:MATRIX_PRODUCTS]]]
    rows = [["relcert, in bulk", ours * 1e9, ""]]
    for label, batch in (("one product at a time", 1), (f"{BATCH} products at a time", BATCH)):
        parts = [slice(start, start + batch) for start in range(0, MATRIX_PRODUCTS, batch)]
        theirs, results = best_of(
            3, lambda parts=parts: [by_matrix_powers(above[p], below[p]) for p in parts]
        )
        if not np.array_equal(np.concatenate(results), expected):
            raise SystemExit("the two methods disagree")
        theirs /= MATRIX_PRODUCTS
        rows.append([f"matrix powers in numpy, {label}", theirs * 1e9, theirs / ours])
    print_table([f"product of diagrams, n = {STRANDS}", "ns each", "times relcert's"], rows)


def random_braid(strands, length, random):
    """Freely reduced, so that no crossing is wasted."""
    word = []
    while len(word) < length:
        crossing = random.choice((1, -1)) * random.randrange(1, strands)
        word += [crossing] * (word[-1:] != [-crossing])
    return word


def equal_braids(strands, length, random):
    """Delta u and u' Delta, where u' is u turned over: they share no end, so both are normalised in full."""
    delta = [i for top in range(1, strands) for i in range(top, 0, -1)]
    word = random_braid(strands, length - len(delta), random)
    return delta + word, [strands - i if i > 0 else -strands - i for i in word] + delta


def comparison(strands, left, sign, right):
    u, v = (" ".join(f"s[{abs(i)}]" + "^-1" * (i < 0) for i in word) for word in (left, right))
    return f'use "braid"\nprove c in Braid({strands}): {u} {sign} {v}'


def claims():
    random = Random(0)
    yield "TL_12, certified", "compute c: temperley_lieb(12)"
    for label, word in (
        ("random", random_braid(10, 100, random)),
        ("alternating, dense", ([1, 3, 5, 7, 9, -2, -4, -6, -8] * 12)[:100]),
        ("torus-like", (list(range(1, 10)) * 12)[:100]),
    ):
        yield f"Jones polynomial, 10 strands, 100 crossings, {label}", f"compute c: jones(10, {word})"
    for strands, length in ((8, 200), (8, 2000), (16, 400)):
        left, right = equal_braids(strands, length, random)
        yield f"B_{strands}, equal words of {length} letters", comparison(strands, left, "=", right)
    left = [*random_braid(8, 192, random), 3, 3, 4, 4, -3, -3, -4, -4]  # linking numbers cannot part the two
    right = [*left[:100], 1, 1, 2, 2, -1, -1, -2, -2, *left[100:192]]
    yield "B_8, different words of 200 letters", comparison(8, left, "!=", right)
    for tolerance in ("1e-2", "1e-4"):
        text = f'use "anyons"\ncompute c: weave(Fibonacci, tau, zeta(4) * [[0, 1], [1, 0]], {tolerance})'
        yield f"Fibonacci weave for iX within {tolerance}", text


def main():
    products()
    seconds, _ = best_of(3, lambda: DiagramModule.build(12, "regular", None))
    rows = [["TL_12 and its 11 generators, built in memory", seconds, "", ""]]
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder) / "claim.rel"
        for label, text in claims():
            spec.write_text(text)
            proving = run_relcert("prove", spec, "--force", "--timeout", 600)
            checking = run_relcert("check", spec.with_suffix(".certs"))
            size = (spec.with_suffix(".certs") / "c.cert").stat().st_size
            rows.append([label, proving.cpu, checking.cpu, size / 1000])
    print_table(["task", "proved and checked (CPU s)", "checked alone", "certificate (kB)"], rows)


if __name__ == "__main__":
    main()
