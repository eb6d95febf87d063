"""This checkout beside another, on claims that every release can prove.

python -m benchmarks.releases CHECKOUT [TOPIC ...]

The two run at once on one core. They then meet the same disturbances, and the ratio of their CPU times
repeats to a few percent even where the times do not. It needs Linux, and the packages of both checkouts.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path
from random import Random
from statistics import median

import numpy as np

from tests.reference import declaration

from . import clifford_cs, clifford_t, codes, temperley_lieb
from .measuring import print_table

HERE = Path(__file__).parent.parent
MOST_RUNS, ENOUGH_SECONDS = 5, 8  # for one claim
ORDERS = ("coxeter_E6", "coxeter_E8", "M12", "M22", "clifford_2", "braid_B5_mod_s3", "fibonacci_F2_7")
COMPLETIONS = ("coxeter_E7", "coxeter_E8", "full_transformation_5", "partition_4")
RINGS = (("A1", 4), ("B2", 2), ("A1", 6), ("E8", 3), ("D5", 2), ("A4", 2), ("A1", 10), ("B10", 2))
UNITARY = ((4, 30), (4, 100), (4, 300), (6, 30), (6, 100), (8, 15), (8, 30), (8, 45), (8, 60), (12, 30))


def normal_form(library, presentation, letters, length, seed, tactic):
    word = " ".join(Random(seed).choices(letters, k=length))
    return f'use "{library}"\ncompute c: normal_form({presentation}, {word}) by {tactic}'


def words():
    yield from ((f"order of {name}", declaration(name) + "compute c: order(G)") for name in ORDERS)
    yield from ((f"system of {name}", declaration(name) + "compute c: convergent(G)") for name in COMPLETIONS)


def clifford():
    for label, claim in clifford_t.THEOREMS.items():
        yield label, f'use "clifford_t"\nprove c: {claim}'
    for length in (1_000, 10_000):
        text = normal_form("clifford_t", "CliffordT", clifford_t.GATES, length, length, "pauli_rotations")
        yield f"{length:,} Clifford+T gates", text
        text = normal_form(
            "clifford_cs", "CliffordCS", clifford_cs.GENERATORS, length, 0, "almost_normal_form"
        )
        yield f"{length:,} Clifford+CS gates", text
    yield (
        "the first release's Clifford+CS example",
        (HERE / "tests/format_1/examples/clifford_cs.rel").read_text(),
    )


def two_level():
    for n, length in UNITARY:
        letters = [f"i[{j}]" for j in range(n)]
        letters += [f"{kind}[{j},{k}]" for j, k in combinations(range(n), 2) for kind in "XK"]
        for seed in range(3):
            text = normal_form("two_level", f"U({n})", letters, length, seed, "exact_synthesis")
            yield f"U({n}), {length} letters, seed {seed}", text


def stabilizers():
    for code in (*codes.CODES, "BB756"):
        yield code, f'use "codes"\ncompute c: topological_order({code})'
    for modulus in (8, 2):
        rows = np.random.default_rng(modulus).integers(0, modulus, (codes.SIZE, codes.SIZE), np.uint8)
        yield f"kernel over Z_{modulus}", f"matrix M over {modulus} = {rows.tolist()}\ncompute c: kernel(M)"


def fusion():
    for algebra, level in RINGS:
        yield (
            f"{algebra} level {level}",
            f"fusion X = quantum_group({algebra}, {level})\ncompute c: f_symbols(X)",
        )


def braids():
    return ((label, text) for label, text, *_ in temperley_lieb.claims())


TOPICS = {topic.__name__: topic for topic in (words, clifford, two_level, stabilizers, fusion, braids)}


def together(checkouts, commands):
    """The CPU time of each."""
    children = [
        subprocess.Popen(
            [sys.executable, "-P", "-m", "relcert", *map(str, command)],
            env={**os.environ, "PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": ""},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        for checkout, command in zip(checkouts, commands, strict=True)
    ]
    times = []
    for child in children:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        times.append(usage.ru_utime + usage.ru_stime)
    if any(child.returncode for child in children):
        raise SystemExit(f"relcert {commands[0][0]} exited with {[child.returncode for child in children]}")
    return times


def compared(checkouts, text):
    """For `prove` and then `check`, the median time of this checkout, and of its ratio to the other's."""
    proofs, checks, start = [], [], time.monotonic()
    while len(proofs) < MOST_RUNS and time.monotonic() < start + ENOUGH_SECONDS:
        with tempfile.TemporaryDirectory() as scratch:
            spec, folders = Path(scratch, "c.rel"), [Path(scratch, name) for name in ("ours", "theirs")]
            spec.write_text(text)
            proofs.append(together(checkouts, [["prove", spec, "-o", f, "--timeout", 3600] for f in folders]))
            checks.append(together(checkouts, [["check", folder] for folder in folders]))
    return [
        median(figures)
        for runs in (proofs, checks)
        for figures in zip(*((ours, ours / theirs) for ours, theirs in runs), strict=True)
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("checkout", type=Path)
    parser.add_argument("topics", nargs="*", metavar="topic", help=", ".join(TOPICS))
    parser.add_argument("--core", type=int, default=min(os.sched_getaffinity(0)))
    options = parser.parse_intermixed_args()
    if not (options.checkout / "relcert/__main__.py").exists():
        parser.error(f"{options.checkout} is no checkout of relcert")
    if unknown := set(options.topics) - set(TOPICS):
        parser.error(f"there is no topic {min(unknown)}")
    os.sched_setaffinity(0, {options.core})
    for topic in options.topics or TOPICS:
        rows = [[label, *compared([HERE, options.checkout], text)] for label, text in TOPICS[topic]()]
        print_table([topic, "prove (s)", "ratio", "check (s)", "ratio"], rows)


if __name__ == "__main__":
    main()
