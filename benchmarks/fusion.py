"""F-symbols beside SageMath's `find_orthogonal_solution`, and the rings too large for it.

python -m benchmarks.fusion [--sage PYTHON] [--all]
"""

import argparse
import tempfile
from pathlib import Path

from .measuring import mean_ratio, print_table, run_process, run_relcert

COMPARED = [("A1", 4), ("B2", 2), ("A1", 6)]
LARGER = [("E8", 3), ("D5", 2), ("A4", 2), ("A1", 10)]
LARGEST = ("B10", 2)

# In one process, so that its CPU time is all there is. Starting Sage is not counted.
SAGE = """
import sys, time
import sage.all__sagemath_combinat
from sage.algebras.fusion_rings.fusion_ring import FusionRing
start = time.process_time()
solver = FusionRing(sys.argv[1], int(sys.argv[2])).get_fmatrix()
solver.find_orthogonal_solution(use_mp=False, verbose=False)
print(time.process_time() - start)
"""


def prove_and_check(algebra, level):
    """Two whole runs of the command: `prove`, which checks too, and `check` alone."""
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "ring.rel")
        spec.write_text(f"fusion X = quantum_group({algebra}, {level})\ncompute f: f_symbols(X)\n")
        return run_relcert("prove", spec), run_relcert("check", spec.with_suffix(".certs"))


def sage_seconds(python, algebra, level):
    process = run_process(python, "-c", SAGE, algebra, level)
    if process.code != 0:
        raise SystemExit(f"Sage failed on {algebra} level {level}")
    return float(process.output.split()[-1])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sage", metavar="PYTHON", help="an interpreter that has passagemath; takes minutes")
    parser.add_argument("--all", action="store_true", help="also four rings of middling size")
    options = parser.parse_args()
    prove_and_check("A1", 1)  # fills the caches of Python and of the grammar
    ours = [prove_and_check(*ring)[0].cpu for ring in COMPARED]
    theirs = [sage_seconds(options.sage, *ring) if options.sage else "-" for ring in COMPARED]
    rows = [[f"{a} level {k}", x, y] for (a, k), x, y in zip(COMPARED, ours, theirs, strict=True)]
    print_table(["ring", "relcert prove, start-up and check included (CPU s)", "Sage (CPU s)"], rows)
    if options.sage:
        print(f"Sage / relcert, geometric mean: {mean_ratio(theirs, ours):.0f} (target: 20)\n")
    rows = []
    for algebra, level in [*(LARGER if options.all else []), LARGEST]:
        proving, checking = prove_and_check(algebra, level)
        peak = max(proving.megabytes, checking.megabytes)
        rows.append(
            [f"{algebra} level {level}", proving.wall, proving.cpu, checking.wall, checking.cpu, peak]
        )
    rows.append(["target for B10 level 2, SO(21)_2", 600, "", 120, "", 4096])
    print_table(["ring", "prove (s)", "CPU s", "check (s)", "CPU s", "peak MB"], rows)


if __name__ == "__main__":
    main()
