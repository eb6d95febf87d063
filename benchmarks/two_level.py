"""The completeness theorems of the unitary groups, and the equations that they decide.

python -m benchmarks.two_level [--full]
"""

import argparse
import tempfile
from itertools import combinations
from pathlib import Path
from random import Random
from statistics import median

import relcert

from .measuring import best_of, print_table, run_relcert

THEOREMS = [("clifford_t", "GreylynLevels"), *(("two_level", f"Levels({n})") for n in (4, 6, 8))]
LARGE_THEOREMS = [("two_level", f"Levels({n})") for n in (12, 16)]
WORDS = [(4, 100), (4, 1000), (8, 30), (8, 100), (8, 300)]

CLIFFORD_T = """use "clifford_t"
prove greylyn: faithful(GreylynLevels)
prove embedding: injective(f)
prove complete: faithful(Gates)
"""
EQUATION_3_4 = """let A = T1 (H1 T1)^{0}
let Ad = Td1 (H1 Td1)^{0}
prove c in CliffordT: CX01 A NX01 Ad = A NX01 Ad CX01
"""


def theorems(folder, models):
    rows = []
    for number, (library, model) in enumerate(models):
        spec = folder / f"theorem{number}.rel"
        spec.write_text(f'use "{library}"\nprove c: faithful({model})\n')
        proving = run_relcert("prove", spec, "--timeout", 900, "--forbid-assumptions")
        certificate = spec.with_suffix(".certs") / "c.cert"
        checking = run_relcert("check", certificate)
        rows.append([model, proving.cpu, proving.megabytes, checking.cpu, certificate.stat().st_size / 1e6])
    print_table(["model", "prove s", "prove MB", "check s", "certificate MB"], rows)


def last_claim(folder, earlier, claim):
    """The CPU time to prove and check a claim, when the earlier ones have their certificates."""
    relcert.loads(earlier).prove(folder).require()
    spec = relcert.loads(earlier + claim)
    seconds, results = best_of(1, lambda: spec.prove(folder))
    results.require()
    return seconds, results["c"].value


def normal_forms(folder):
    rows = []
    for n, length in WORDS:
        generators = [f"i[{j}]" for j in range(n)]
        generators += [f"{kind}[{j},{k}]" for j, k in combinations(range(n), 2) for kind in "XK"]
        samples = []
        for seed in range(3):
            word = " ".join(Random(seed).choices(generators, k=length))
            claim = f"compute c: normal_form(U({n}), {word}) by exact_synthesis()\n"
            seconds, form = last_claim(
                folder / f"u{n}", f'use "two_level"\nprove f: faithful(Levels({n}))\n', claim
            )
            samples.append((sum(int(power.partition("^")[2] or 1) for power in form.split()), seconds))
        letters, seconds = zip(*samples, strict=True)
        rows.append([n, length, median(letters), median(seconds), max(seconds)])
    print_table(["n", "letters", "letters of the normal form", "median s", "most s"], rows)


def commutations(folder):
    rows = [
        [count, last_claim(folder / "t", CLIFFORD_T, EQUATION_3_4.format(count - 1))[0]] for count in (5, 50)
    ]
    print_table(["T gates in A", "s"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--full", action="store_true", help="go on to n = 16")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        theorems(Path(name), THEOREMS + LARGE_THEOREMS * arguments.full)
        normal_forms(Path(name))
        commutations(Path(name))


if __name__ == "__main__":
    main()
