"""The completeness theorem for two-qubit Clifford+T, and the almost-normal form of long circuits."""

import re
import tempfile
from pathlib import Path
from random import Random

from .measuring import print_table, run_relcert

GATES = ["H0", "H1", "S0", "S1", "T0", "T1", "CZ"]
THEOREMS = {
    "injective(f), with the options": (
        "injective(f) by reidemeister_schreier("
        "model = GreylynLevels, cosets = {1, om[3]}, finite = {Clifford})"
    ),
    "injective(f), no tactic named": "injective(f)",
    "homomorphism(f) by pauli_rotations": "homomorphism(f) by pauli_rotations",
    "homomorphism(f), no tactic named": "homomorphism(f)",
}
COLUMNS = ["prove (s)", "check (s)", "certificate (MB)", "memory (MB)"]


def measure(claim, folder):
    """The figures for whole runs of the command, and what `prove` printed."""
    spec, certificate = folder / "spec.rel", folder / "c.cert"
    spec.write_text(f'use "clifford_t"\n{claim}\n')
    proving = run_relcert("prove", spec, "-o", folder, "--force", "--jobs", 1)
    checking = run_relcert("check", certificate)
    memory = max(proving.megabytes, checking.megabytes)
    return [proving.cpu, checking.cpu, certificate.stat().st_size / 1e6, memory], proving.output


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = [[title, *measure(f"prove c: {claim}", folder)[0]] for title, claim in THEOREMS.items()]
        print_table(["claim", *COLUMNS], rows)
        rows = []
        for length in (1_000, 10_000):
            word = " ".join(Random(length).choices(GATES, k=length))
            figures, output = measure(f"compute c: normal_form(CliffordT, {word}) by pauli_rotations", folder)
            counts = re.search(r"T-count: (\d+) before, (\d+) after", output).groups()
            rows.append([length, *map(int, counts), *figures])
        print_table(["random gates", "T-count before", "after", *COLUMNS], rows)


if __name__ == "__main__":
    main()
