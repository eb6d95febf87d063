"""The extracted checker beside the Python one. --build times a first build, and --export an exported theorem.

The Clifford certificates are proved into examples/, unless they are there already.
"""

import os
import sys
import tempfile
from pathlib import Path

from relcert.certificates import checker
from relcert.certificates.verified.building import built
from relcert.certificates.verified.running import LAUNCHER
from tests.reference import declaration

from .measuring import mean_ratio, print_table, run_process, run_relcert


def theorem(example):
    run_relcert("prove", f"examples/{example}.rel", "--claim", "complete")
    return next(Path(f"examples/{example}.certs").glob("complete.cert*")).resolve()


def order(name, folder):
    (folder / "group.rel").write_text(declaration(name) + f"compute {name}: order(G)\n")
    run_relcert("prove", folder / "group.rel", "-o", folder)
    return folder / f"{name}.cert"


def succeeding(*command, repeats=1):
    processes = [run_process(*command) for _ in range(repeats)]
    if any(process.code for process in processes):
        raise SystemExit(f"{command} failed")
    return min(processes, key=lambda process: process.cpu)


def checkers(folder):
    certificates = {
        "Clifford+CS, with all that it cites": theorem("clifford_cs"),
        "the order of E8": order("coxeter_E8", folder),
        "the order of M22": order("M22", folder),
    }
    in_python = (
        "env",
        f"PYTHONPATH={Path(checker.__file__).parent.parent}",
        sys.executable,
        "-S",
        "-m",
        "checker",
    )
    rows = []
    for title, path in certificates.items():
        python, ocaml = (succeeding(*start, path, repeats=3) for start in (in_python, (*LAUNCHER, built())))
        rows.append([title, python.cpu, ocaml.cpu, python.cpu / ocaml.cpu, python.megabytes, ocaml.megabytes])
    print_table(["certificate", "Python s", "extracted s", "ratio", "Python MB", "extracted MB"], rows)
    print(f"Geometric mean of the ratios: {mean_ratio([r[1] for r in rows], [r[2] for r in rows]):.2g}\n")


def with_coq(folder):
    steps = {}
    if "--build" in sys.argv:
        building = ("-m", "relcert.certificates.verified.building")
        steps["the first build"] = succeeding("env", f"XDG_CACHE_HOME={folder}", sys.executable, *building)
    if "--export" in sys.argv:
        run_relcert("export", theorem("clifford_t"), "--coq", "-o", folder / "complete.v")
        steps["`coqc` on the exported Clifford+T theorem"] = succeeding("coqc", folder / "complete.v")
    if steps:
        print_table(["step", "CPU s", "MB"], [[title, p.cpu, p.megabytes] for title, p in steps.items()])


if __name__ == "__main__":
    os.chdir(Path(__file__).parent.parent)
    with tempfile.TemporaryDirectory() as scratch:
        checkers(Path(scratch))
        with_coq(Path(scratch))
