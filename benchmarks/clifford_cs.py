"""The three-qubit Clifford+CS theorem. With --all, also every claim of examples/clifford_cs.rel."""

import gzip
import random
import sys
import tempfile
from pathlib import Path

from .measuring import print_table, run_relcert

EXAMPLE = Path(__file__).parent.parent / "examples" / "clifford_cs.rel"
GENERATORS = ("i", "K0", "K1", "K2", "S0", "S1", "S2", "CS01", "CS12")


def measure(spec, *options):
    """CPU seconds to prove and to check, the peak memory, and the compressed size, both in MB."""
    with tempfile.TemporaryDirectory() as folder:
        proving = run_relcert("prove", spec, "-o", folder, "--jobs", 1, "--timeout", 3600, *options)
        checking = run_relcert("check", folder)
        size = sum(len(gzip.compress(path.read_bytes())) for path in Path(folder).glob("*.cert"))
    return proving.cpu, checking.cpu, max(proving.megabytes, checking.megabytes), size / 1e6


def almost_normal_form(gates):
    word = " ".join(random.Random(0).choices(GENERATORS, k=gates))
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder) / "form.rel"
        spec.write_text(
            f'use "clifford_cs"\ncompute c: normal_form(CliffordCS, {word}) by almost_normal_form\n'
        )
        return measure(spec)


def main():
    rows = [("`complete`", *measure(EXAMPLE, "--claim", "embedding", "--claim", "complete"))]
    if "--all" in sys.argv:
        rows.append(("the whole example", *measure(EXAMPLE)))
    for gates in (1_000, 10_000) if "--all" in sys.argv else (1_000,):
        rows.append((f"almost-normal form of {gates:,} gates", *almost_normal_form(gates)))
    print_table(["claims", "prove (s)", "check (s)", "memory (MB)", "compressed (MB)"], rows)


if __name__ == "__main__":
    main()
