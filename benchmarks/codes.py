"""Topological orders, and elimination beside python-flint. `--slow` adds the [[756, 16]] code."""

import json
import os
import sys
import tempfile
from pathlib import Path

from .measuring import best_of, print_table, run_relcert

SIZE = 2000

# The name that each must get.
CODES = {
    "ColorCode": "2 toric codes",
    "Example2": None,
    "ModifiedColorA": "4 toric codes",
    "ModifiedColorB": "8 toric codes",
    "ModifiedColorC": "4 toric codes",
    "ModifiedColorD": "6 toric codes",
    "CSSDoubleSemion": "2 toric codes",
    "DoubleSemion": "double semion",
    "SixSemion": "six-semion",
    "Gross": "8 toric codes",
    "BB360": "27 toric codes",
}


def prove_and_check(folder, text):
    """Two whole runs of the command. `prove` includes a check of its own."""
    spec, certificate = folder / "spec.rel", folder / "spec.certs" / "c.cert"
    spec.write_text(text)
    proving = run_relcert("prove", spec, "--force", "--json", "--timeout", 1000)
    checking = run_relcert("check", certificate)
    value = json.loads(proving.output)["claims"][0]["value"]
    return value, [proving.cpu, checking.cpu, certificate.stat().st_size // 1000]


RUNS = ["prove, CPU (s)", "check, CPU (s)", "certificate (kB)"]


def topological_orders(folder, codes):
    rows = []
    for code, name in codes.items():
        value, figures = prove_and_check(folder, f'use "codes"; compute c: topological_order({code})')
        if value["name"] != name:
            raise SystemExit(f"{code} came out as {value['name']}")
        rows.append([code, name or "not topological", *figures])
    print_table(["code", "result", *RUNS], rows)


def eliminations(folder):
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as in the command; FLINT also runs on one thread
    import numpy as np
    from flint import nmod_mat

    from relcert.solvers.linear.howell import compiled_form

    engines, runs = [], []
    for modulus, prime in ((8, 7), (2, 2)):
        random = np.random.default_rng(modulus)
        ours = random.integers(0, modulus, (SIZE, SIZE), np.uint8)
        theirs = nmod_mat(random.integers(0, prime, (SIZE, SIZE)).tolist(), prime)
        our_time, _ = best_of(3, lambda ours=ours, modulus=modulus: list(compiled_form(ours, modulus)))
        their_time, _ = best_of(3, theirs.rref)
        engines.append([f"Z_{modulus}", our_time, f"mod {prime}", their_time, our_time / their_time])
        text = f"matrix M over {modulus} = {ours.tolist()}\ncompute c: kernel(M)"
        runs.append([f"kernel over Z_{modulus}, from a file", *prove_and_check(folder, text)[1]])
    print_table([f"{SIZE} x {SIZE}", "Howell form, CPU (s)", "peer", "rref, CPU (s)", "ratio"], engines)
    print_table([f"{SIZE} x {SIZE}", *RUNS], runs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        slow = {"BB756": "308 toric codes"} if "--slow" in sys.argv else {}
        topological_orders(Path(scratch), CODES | slow)
        eliminations(Path(scratch))
