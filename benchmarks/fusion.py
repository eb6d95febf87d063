"""F-symbols beside SageMath's `find_orthogonal_solution`, the rings too large for it, and a census.

python -m benchmarks.fusion [--sage PYTHON] [--all] [--census FILE]
"""

import argparse
import json
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

from .measuring import mean_ratio, print_table, run_process, run_relcert

COMPARED = [("A1", 4), ("B2", 2), ("A1", 6)]
LARGE = [("A1", 10), ("A2", 3)]
LARGER = [("A1", 16), ("G2", 3), ("B10", 2)]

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


def census_outcome(ring, braided, timeout):
    """What `prove` says of one ring, and the CPU time of the whole command."""
    rules = "".join(f"  rule {rule}\n" for rule in ring["rules"])
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "ring.rel")
        claim = f"prove f: f_symbols(X, braided = {str(braided).lower()})"
        spec.write_text(f"fusion X {{\n  labels {list(range(1, ring['rank'] + 1))}\n{rules}}}\n{claim}\n")
        process = run_process(sys.executable, "-m", "relcert", "prove", spec, "--json", "--timeout", timeout)
    result = json.loads(process.output)["claims"][0]
    value = result["value"] or {}
    detail = value.get("obstruction") or ("unitary" if value.get("unitary") else "")
    return f"{result['status']} {detail}".strip(), process.cpu


def census(path, timeout):
    """The file lists rings: each has a name, a rank, rules as text, and `category` and `braided`."""
    times = defaultdict(list)
    for ring in json.loads(Path(path).read_text()):
        questions = [("no category", False)]
        if ring["category"]:
            questions = [("braided", True)] if ring["braided"] else [("a category", False)]
            questions += [("no braiding", True)] * (ring["braided"] is False)
        for kind, braided in questions:
            outcome, seconds = census_outcome(ring, braided, timeout)
            times[kind, outcome].append(seconds)
            print(ring["name"], kind, outcome, f"{seconds:.1f}", sep=", ", file=sys.stderr, flush=True)
    rows = [[*key, len(seconds), median(seconds), max(seconds)] for key, seconds in sorted(times.items())]
    print_table(["the census says", "relcert says", "rings", "median CPU s", "most CPU s"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sage", metavar="PYTHON", help="an interpreter that has passagemath; takes minutes")
    parser.add_argument("--all", action="store_true", help="also three larger rings")
    parser.add_argument("--census", metavar="FILE", help="only the rings of this JSON file")
    parser.add_argument("--timeout", type=float, default=60, help="for each ring of the census")
    options = parser.parse_args()
    if options.census:
        return census(options.census, options.timeout)
    prove_and_check("A1", 1)  # fills the caches of Python and of the grammar
    ours = [prove_and_check(*ring)[0].cpu for ring in COMPARED]
    theirs = [sage_seconds(options.sage, *ring) if options.sage else "-" for ring in COMPARED]
    rows = [[f"{a} level {k}", x, y] for (a, k), x, y in zip(COMPARED, ours, theirs, strict=True)]
    print_table(["ring", "relcert prove, start-up and check included (CPU s)", "Sage (CPU s)"], rows)
    if options.sage:
        print(f"Sage / relcert, geometric mean: {mean_ratio(theirs, ours):.0f}\n")
    rows = []
    for algebra, level in LARGE + LARGER * options.all:
        proving, checking = prove_and_check(algebra, level)
        peak = max(proving.megabytes, checking.megabytes)
        rows.append([f"{algebra} level {level}", proving.cpu, checking.cpu, peak])
    print_table(["ring", "prove, check included (CPU s)", "check alone (CPU s)", "peak MB"], rows)


if __name__ == "__main__":
    main()
